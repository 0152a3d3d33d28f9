"""Undoing an answer, an ending or a move puts back all that followed from it."""

from datetime import date

import pytest

from bot.demo.cast import BEN, CORA
from tests.support.actors import NotDone
from tests.support.extensions import OTHER_ORDER, ExtensionDispatcher
from workflows.core.jobs import JobRunner

FIRST_FIRE = "O-7 · Cañon Creek (MT-FNF-000567)"
SLIP = {"reason": "Wrong card"}
DENIAL = {"verdict": "denied", "note": "No."}


@pytest.fixture
def dispatcher(direct):
    return ExtensionDispatcher(direct)


def incident_of(dispatcher, record_id):
    return dispatcher.press("open", record_id)["incident"]


def pass_days(world, days):
    world.advance(days=days)
    JobRunner(world.runtime).run_due()


def set_level(world, national):
    world.person(CORA).send_form("pl.set", national=str(national), area="1")


def test_undoing_the_last_approval_restores_the_last_work_day(direct, dispatcher):
    one = dispatcher.track()
    request = dispatcher.extend(one, added="14")
    waiting = direct.state(one)
    dispatcher.sign(request)
    assert dispatcher.send_form("approval.undo", request, **SLIP)["status"] == "waiting"
    assert direct.state(one) == waiting
    assert [step.is_approved for step in direct.state(request).chain.steps] == [1, 1, 1, 0]
    dispatcher.sign(request)
    assert (direct.state(one).length, direct.state(one).extensions) == (30, 1)


def test_undoing_a_denial_asks_that_approver_again(direct, dispatcher):
    request = dispatcher.extend(one := dispatcher.track())
    dispatcher.sign(request, steps=2)
    dispatcher.sign(request, steps=1, **DENIAL)
    dispatcher.send_form("approval.undo", request, **SLIP)
    assert (direct.state(request).chain.turn.key, direct.state(one).asking) == (
        "supervisor",
        request,
    )


@pytest.mark.parametrize(
    ("since", "refusal"),
    [
        (lambda d, one: d.send_form("release", one, last_day="7/20"), "released or canceled"),
        (lambda d, one: d.extend(one, added="1"), "another request open"),
        (lambda d, one: d.sign(d.extend(one, added="1")), "Another extension"),
        (lambda d, one: d.sign(d.send_form("reassign", one, **OTHER_ORDER)["id"]), "AZ-CRA"),
    ],
)
def test_an_approval_is_not_undone_under_what_was_built_on_it(dispatcher, since, refusal):
    request = dispatcher.extend(one := dispatcher.track(), added="3")
    dispatcher.sign(request)
    since(dispatcher, one)
    with pytest.raises(NotDone, match=refusal):
        dispatcher.send_form("approval.undo", request, **SLIP)


@pytest.mark.parametrize(
    ("step", "values", "way_back"),
    [
        ("release", {"last_day": "7/17"}, "reopen"),
        ("cancel", {"reason": "Typo"}, "reopen"),
        ("reassign", OTHER_ORDER, "undo-reassign"),
    ],
)
def test_an_undo_brings_back_the_request_that_was_withdrawn(
    direct, dispatcher, step, values, way_back
):
    request = dispatcher.extend(one := dispatcher.track())
    dispatcher.sign(request, steps=2)
    before = direct.state(one), direct.state(request)
    dispatcher.send_form(step, one, **values)
    assert dispatcher.send_form(way_back, one, **SLIP)["incident"] == "MT-FNF-000567"
    assert (direct.state(one), direct.state(request)) == before


def test_a_reassignment_dated_next_week_moves_on_its_date(direct, dispatcher):
    dispatcher.sign(dispatcher.extend(one := dispatcher.track()))
    request = dispatcher.send_form("reassign", one, **OTHER_ORDER, moves_on="7/22")["id"]
    dispatcher.sign(request)
    pass_days(direct, 6)
    assert incident_of(dispatcher, one) == "MT-FNF-000567"
    assert direct.state(one).moves_on == date(2026, 7, 22)
    pass_days(direct, 0.5)
    assert incident_of(dispatcher, one) == "AZ-CRA-000231"
    assert not (direct.state(one).asking or direct.state(request).is_open)


@pytest.mark.parametrize(
    ("steps", "ends_on"),
    [
        (["withdraw"], "MT-FNF-000567"),
        (["approval.undo"], "MT-FNF-000567"),
        (["cancel"], "MT-FNF-000567"),
        (["cancel", "reopen"], "AZ-CRA-000231"),
    ],
)
def test_a_dated_move_can_be_called_off(direct, dispatcher, steps, ends_on):
    dispatcher.sign(dispatcher.extend(one := dispatcher.track()))
    request = dispatcher.send_form("reassign", one, **OTHER_ORDER, moves_on="7/22")["id"]
    dispatcher.sign(request)
    for step in steps:
        dispatcher.send_form(step, one if step in ("cancel", "reopen") else request, **SLIP)
    pass_days(direct, 7)
    assert incident_of(dispatcher, one) == ends_on


@pytest.mark.parametrize(
    ("way_back", "status"), [("undo-reassign", "withdrawn"), ("approval.undo", "waiting")]
)
def test_nmac_approves_a_teams_reassignment_and_it_can_be_undone(
    direct, dispatcher, way_back, status
):
    team = dispatcher.track_team()
    set_level(direct, 5)
    request = dispatcher.send_form("reassign", team, **OTHER_ORDER)["id"]
    assert (dispatcher.roles(request), incident_of(dispatcher, team)) == (["NMAC"], "MT-FNF-000567")
    dispatcher.sign(request)
    assert incident_of(dispatcher, team) == "AZ-CRA-000231"
    dispatcher.send_form(way_back, team if way_back == "undo-reassign" else request, **SLIP)
    assert (incident_of(dispatcher, team), direct.state(request).status) == (
        "MT-FNF-000567",
        status,
    )
    assert direct.state(team).earlier_orders == []


def test_a_teams_reassignment_goes_ahead_when_the_level_falls(direct, dispatcher):
    team = dispatcher.track_team()
    set_level(direct, 3)
    dispatcher.send_form("reassign", team, **OTHER_ORDER)
    set_level(direct, 2)
    assert incident_of(dispatcher, team) == "AZ-CRA-000231"


def test_the_teams_page_and_the_export_keep_the_first_fire(direct, dispatcher):
    dispatcher.send_form("reassign", dispatcher.track_team(), **OTHER_ORDER)
    assert FIRST_FIRE in repr(dispatcher.reply_to_line("teams Northern Team 3"))
    for line in ("export assignments csv", "export assignments MT-FNF-567 csv"):
        [file] = dispatcher.reply_to_line(line).files
        assert FIRST_FIRE in file.content.decode()


def test_the_card_and_the_reminder_do_not_mislead(dispatcher):
    one = dispatcher.track(first_day="7/17")
    assert "primary" not in dispatcher.card_text(one)
    assert "Last work day Thu 7/30 0900" not in dispatcher.last_answer
    assert "decision due: Thu 7/30 0900" in dispatcher.last_answer


def test_an_approver_undoes_their_own_denial_and_the_desk_hears(world):
    dispatcher, ben = ExtensionDispatcher(world), world.person(BEN)
    request = dispatcher.extend(dispatcher.track_team(), administrator=BEN)
    ben.send_form("approval.deny", request, reason="No.")
    ben.click(world.card(BEN), "Undo my answer")
    ben.send({"Reason": "I meant the other team"})
    assert "Approve" in world.card(BEN).shown
    [notice] = [
        m.shown
        for m in world.slack.messages(world.channel(ctx="teams").id)
        if "I meant the other team." in m.shown
    ]
    assert "undid the denial by Ben Cole (Agency administrator)" in notice
