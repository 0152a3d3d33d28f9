from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.demo.cast import ALMA, CORA, DANA, GUS, IVAN, OVERHEAD, SAM
from tests.approvals import sample_workflow
from workflows.core.approvals import approval_rows


def start(world, subject=SAM, **given):
    with world.person(DANA).context(writes=True) as ctx:
        sample_workflow.ask_to_stay(ctx, subject, **given)
    world.bot.settle()
    return world.card(OVERHEAD)


@pytest.fixture
def card(world):
    return start(world, home=GUS, ic=IVAN)


def approve(world, *users):
    for user in users:
        world.person(user).click(world.card(user), "Approve")


def record(dispatcher, card, **values):
    dispatcher.click(card, "Record answer")
    return dispatcher.send({"Their answer": "Approved", "How": "By phone", **values})


def state(world):
    with world.context() as ctx:
        return ctx.records.of(sample_workflow.Stay)[0].state


def test_each_is_asked_in_turn_a_guest_too_and_the_desk_is_told_at_the_end(world, card):
    assert "asks you to concur" in world.card(SAM).shown
    assert "Mon 7/20" in world.card(SAM).shown and not world.cards(GUS)
    approve(world, SAM)
    assert "Waiting on Gus Hale" in card.shown and not world.card(SAM).buttons
    assert "Mon 7/20" in world.card(SAM).shown  # he can still see what he agreed to
    approve(world, GUS, IVAN)
    assert state(world).status == "approved"
    assert [notice.pings for notice in world.notices(OVERHEAD)] == [{DANA.id}]
    world.advance(days=4)
    assert not world.reminders(OVERHEAD) and not world.reminders(IVAN)


def test_a_denial_ends_it_with_the_reason(world, card):
    approve(world, SAM)
    gus = world.person(GUS)
    gus.click(world.card(GUS), "Deny")
    gus.send({"Reason": "Needed at home <now>"})
    assert state(world).status == "denied" and not world.cards(IVAN)
    assert "Needed at home <now>" in card.shown
    assert "Gus Hale denied the stay" in world.notices(OVERHEAD)[0].shown


def test_what_is_sent_back_returns_to_the_same_step_with_the_desks_answer(world, dana, card):
    approve(world, SAM)
    gus = world.person(GUS)
    gus.click(world.card(GUS), "Send back")
    gus.send({"What must change": "Who covers the district?"})
    gus.close()
    dana.click(card, "Send again")
    dana.send({"Your answer to them": "Lena does."})
    assert len(world.cards(GUS)) == 2 and "Lena does." in world.card(GUS).shown
    approve(world, GUS, IVAN)
    assert state(world).status == "approved"


def test_nobody_approves_facts_that_changed_after_they_saw_them(world, dana, card):
    world.advance(hours=2)
    dana.click(card, "Change")
    dana.send({"Last day": "7/25"})
    assert "from Mon 7/20 to Sat 7/25" in world.notices(SAM)[0].shown
    sam = world.person(SAM)
    sam.click(world.reminders(SAM)[0], "Approve")
    assert "changed after you saw it" in sam.told.shown
    assert len(world.cards(SAM)) == 1 and "Sat 7/25" in world.card(SAM).shown
    approve(world, SAM)
    dana.click(card, "Change")
    dana.send({"Camp": "Spike"})
    assert "Camp changed from Base to Spike" in world.card(SAM).shown
    assert not world.card(GUS).buttons


def test_a_step_that_the_rules_add_midway_is_not_passed_over(world, card):
    approve(world, SAM, GUS)
    sample_workflow.DIRECTED.add("NMAC")
    approve(world, IVAN)
    assert "now waiting on NMAC" in world.person(IVAN).told.shown
    assert "Nobody is named as NMAC" in card.shown and "Name approver" in card.buttons
    assert "Nobody is named as NMAC" in world.notices(OVERHEAD)[0].shown
    sample_workflow.DIRECTED.clear()
    with world.context(writes=True) as ctx:
        found = ctx.records.of(sample_workflow.Stay)[0]
        assert sample_workflow.APPROVALS.rework(ctx, found, "NMAC lifted it")
        assert not sample_workflow.APPROVALS.rework(ctx, found, "nothing")
    world.bot.settle()
    approve(world, IVAN)
    assert state(world).status == "approved"


def test_an_answer_from_outside_slack_is_recorded_with_name_means_and_time(world, dana):
    card = start(world, home="Lena Marsh", ic=IVAN)
    approve(world, SAM)
    assert "Ask Lena Marsh (Supervisor) to approve" in world.notices(OVERHEAD)[0].shown
    world.advance(hours=1)
    assert "before Sam Okafor" in record(dana, card, When="1130").errors["When"]
    assert "already passed" in dana.send({"When": "7/15 1500"}).errors["When"]
    assert (
        "reason" in dana.send({"When": "1230", "Their answer": "Denied"}).errors["Reason or note"]
    )
    dana.send({"Their answer": "Approved"})
    assert "Dana Reyes, for Lena Marsh, approved" in world.history(card)[-1]
    with world.context() as ctx:
        assert approval_rows(ctx, state(world).chain)[1] == (
            "Supervisor",
            "Lena Marsh",
            "Approved",
            "Wed 7/15/2026 1230 MDT",
            "by phone, recorded by Dana Reyes Wed 7/15 1300 MDT",
        )


def test_a_reassigned_step_is_no_longer_the_first_persons_to_answer(world, dana, card):
    approve(world, SAM)
    world.advance(hours=2)
    gus = world.person(GUS)
    with world.sending_held():  # so that his reminder still has its buttons
        dana.click(card, "Change approver")
        dana.send({"Approver in Slack": ALMA.id})
        gus.click(world.reminders(GUS)[0], "Approve")
    assert "named Alma Aldous as Supervisor" in gus.told.shown
    assert not world.reminders(GUS)[0].buttons and "Alma" not in world.reminders(GUS)[0].shown
    assert not world.card(GUS).buttons and "Approve" in world.card(ALMA).buttons
    alma = world.person(ALMA)
    alma.click(world.card(ALMA), "Deny")
    alma.send({"Reason": "Injured"})
    assert (
        "no longer an approver" in world.card(GUS).shown and "Injured" not in world.card(GUS).shown
    )


def test_of_two_answers_at_once_one_wins_and_the_other_is_told(world, dana, card):
    approve(world, SAM)
    gus = world.person(GUS)
    gus.click(world.card(GUS), "Deny")
    record(dana, card)
    assert "Dana Reyes, for Gus Hale, approved" in gus.send({"Reason": "No."}).shown
    assert state(world).chain.turn.role == "IC"


def test_a_double_click_answers_once(world):
    start(world, home=GUS, ic=GUS)
    approve(world, SAM)
    world.advance(hours=2)
    gus, asked = world.slack.person(GUS.id), world.reminders(GUS)[0]
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda _: gus.click(asked, "Approve"), range(2)))
    world.slack.wait_for(lambda: len(gus.ephemerals) == 2)
    assert state(world).status == "approved"
    assert sum("Not done" in told.shown for told in gus.ephemerals) == 1


def test_a_waiting_step_is_chased_by_dm_then_escalated_at_the_desk(world, card):
    world.advance(hours=2)
    assert world.reminders(SAM)[0].buttons == ["Approve", "Send back", "Deny"]
    assert not world.reminders(OVERHEAD)
    world.advance(hours=28)
    assert "Sam Okafor (Resource) has not answered" in world.reminders(OVERHEAD)[0].shown
    world.advance(hours=24)
    assert world.reminders(OVERHEAD)[-1].pings == {CORA.id}


def test_an_approver_can_answer_from_a_card_that_they_open(world, card):
    sam = world.person(SAM)
    assert "Waiting on you (1)" in sam.open_home().shown
    sam.click(sam.mob("find okafor"), "Approve")
    assert state(world).chain.steps[0].is_approved


def test_withdrawing_stops_the_asking(world, dana, card):
    dana.click(card, "Withdraw")
    world.advance(days=3)
    assert "withdrawn" in world.card(SAM).shown and not world.reminders(SAM)
