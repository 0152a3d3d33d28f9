"""Who is told personally of a deadline, and who is told when they do not answer."""

from datetime import UTC, datetime, timedelta

import pytest

from bot.demo.cast import ALMA, BEN, CORA, DANA, IVAN, MAIN, OVERHEAD
from tests.support.delivery import deactivate, replica, retry, sql
from tests.support.extensions import ExtensionDispatcher
from tests.support.world import NOW
from workflows.core import directory
from workflows.core.reminders.audit import audit
from workflows.core.reminders.ladder import climb_ladders

QUARTER = timedelta(minutes=15)
pytestmark = pytest.mark.stores("sqlite")
on_both = pytest.mark.stores("sqlite", "postgresql")


def personal(world, user):
    return world.posts(user, "personal")


def minutes(world, user):
    """When a person was told, in minutes from the start."""
    sent = [datetime.fromtimestamp(float(post.ts), UTC) for post in personal(world, user)]
    return [round((at - NOW) / timedelta(minutes=1)) for at in sent]


def start(world, request="O-12", due_in=75):
    received = world.now - timedelta(hours=48, minutes=-due_in)
    return world.ask(f"utf MT-FNF-567 {request} received {received.isoformat()}")["data"]["id"]


def staff(world):
    world.ask(f"duty @{DANA.id}")
    world.ask(f"duty second @{BEN.id}")


def history(world, record_id):
    return repr(world.terminal.reply_to_press("history", record_id))


@on_both
def test_each_rung_in_turn_and_once_more_from_the_deadline(make_world, webhook):
    world = make_world(**webhook.settings(U0DANA="101"))
    staff(world)
    record_id = start(world)
    texts = []
    for _ in range(10):
        world.advance(minutes=15)
        texts.append(len(webhook.texts("101")))
    assert minutes(world, DANA) == [15, 75]
    assert texts == [0, 1, 1, 1, 1, 2, 2, 2, 2, 2]
    assert minutes(world, BEN) == [45, 105] and minutes(world, CORA) == [60, 120]
    log = history(world, record_id)
    for rung in (
        "told Dana Reyes, on duty, by direct message",
        "queued a message outside Slack to Dana Reyes",
        "told Ben Cole, second on call",
        "told Cora Diaz, a coordinator",
    ):
        assert log.count(rung) == 2


def test_a_rung_with_nobody_on_it_is_not_waited_on_and_a_center_sets_the_wait(make_world):
    world = make_world(escalation={"after": "1h"}, center={"escalation": {"after": "5m"}})
    world.ask(f"duty @{DANA.id}")
    start(world, due_in=60)
    world.run_for(minutes=10, every=timedelta(minutes=5))
    assert minutes(world, DANA) == [0] and minutes(world, CORA) == [5]


def test_with_nobody_set_the_coordinators_are_told_once_of_each_kind_that_climbs(world):
    start(world, due_in=60)
    world.ask("intl MT-FNF-567 O-30 needed 7/18 1300")
    world.run_for(minutes=45, every=QUARTER)
    assert [post.shown.count("You are on duty") for post in personal(world, CORA)] == [1, 1]
    assert "Manifest due" in personal(world, CORA)[1].shown


def test_the_owner_is_told_in_place_of_whoever_is_on_duty_until_they_give_it_back(world, ben):
    world.ask(f"duty @{DANA.id}")
    start(world)
    ben.click(world.card(OVERHEAD), "Take it as mine")
    assert "Owner: Ben Cole" in world.card(OVERHEAD).shown
    world.advance(minutes=15)
    assert minutes(world, BEN) == [15] and not personal(world, DANA)
    ben.click(world.card(OVERHEAD), "Give it back")
    assert minutes(world, DANA) == [15] and "Owner" not in world.card(OVERHEAD).shown


def test_acting_from_the_message_stops_it_and_every_earlier_reminder_says_so(world, dana):
    staff(world)
    start(world)
    world.advance(minutes=15)
    dana.click(personal(world, DANA)[0], "Filled")
    for post in (*world.reminders(OVERHEAD), *personal(world, DANA)):
        assert "Dealt with · Filled" in post.shown and "Fill it" not in post.shown
        assert not post.buttons and not post.options
    dana.click(world.card(OVERHEAD), "Undo")
    assert "Filled" in world.reminders(OVERHEAD)[0].buttons
    dana.click(world.card(OVERHEAD), "Filled")
    world.run_for(hours=2)
    assert not personal(world, BEN) and not personal(world, CORA)


def test_an_acknowledgment_stops_the_climb_until_the_duty_changes_hands(world, dana):
    world.ask(f"duty @{DANA.id}")
    start(world)
    world.advance(minutes=15)
    dana.click(personal(world, DANA)[0], "Acknowledge")
    assert "Acknowledge" not in personal(world, DANA)[0].buttons
    world.run_for(minutes=90, every=2 * QUARTER)
    assert minutes(world, DANA) == [15, 75] and not personal(world, CORA)
    dana.mob("duty @ben.cole")
    world.advance(minutes=15)
    assert minutes(world, BEN) == [105] and minutes(world, CORA) == [120]
    assert "is on it" not in world.card(OVERHEAD).shown


@pytest.mark.parametrize("button", ["posted", "of the first release"])
def test_acknowledging_the_nrcc_reminder_does_not_quiet_the_utf_repeats(make_world, button):
    world = make_world(center={"supplement": "northern-rockies"})
    record_id = start(world, due_in=48 * 60)
    world.advance(minutes=30)
    if button == "posted":
        world.person(DANA).click(world.reminders(OVERHEAD)[0], "Acknowledge")
    else:
        world.person(DANA).press("acknowledge", record_id)
    world.advance(minutes=30)
    assert not world.reminders(OVERHEAD)[-1].pings
    world.advance(hours=47)
    world.advance(hours=1)
    assert "1 h overdue" in world.reminders(OVERHEAD)[-1].shown
    assert world.reminders(OVERHEAD)[-1].pings == {CORA.id}


@on_both
def test_one_message_holds_all_that_is_a_persons_and_one_click_answers_it(world, dana):
    staff(world)
    with world.sending_held():
        for request in ("O-1", "E-2", "C-3", "A-4"):
            start(world, request, due_in=60)
    (message,) = personal(world, DANA)
    assert message.shown.count("MT-FNF-000567") == 1 and len(message.options) == 4
    start(world, "O-5", due_in=59)
    dana.click(message, "Acknowledge all")
    world.advance(minutes=15)
    (passed_on,) = personal(world, BEN)
    assert "O-5" in passed_on.shown and "O-1" not in passed_on.shown


@on_both
def test_after_downtime_it_starts_from_the_bottom_once_however_many_replicas_run(world):
    staff(world)
    start(world)
    world.stop()
    world.clock.advance(timedelta(hours=6))
    world.start()
    other = replica(world)
    other.settle()
    other.stop()
    assert minutes(world, DANA) == [360] and not personal(world, BEN)
    world.restart(minutes=15)
    assert minutes(world, DANA) == [360] and minutes(world, BEN) == [375]


def test_what_waited_for_slack_is_sent_once_and_never_for_a_closed_item(world):
    world.ask(f"duty @{DANA.id}")
    closed = start(world, "O-1")
    start(world, "O-2")
    world.clock.advance(QUARTER)
    climb_ladders(world.runtime)
    world.slack.faults.drop_reply("chat.postMessage", 3)
    world.ask("utf MT-FNF-567 O-1 filled")
    retry(world)
    (message,) = personal(world, DANA)
    assert "O-2" in message.shown and "O-1" not in message.shown
    assert "told Dana" not in history(world, closed)


@pytest.mark.parametrize("damage", ["DELETE FROM reminders", "UPDATE reminders SET rung_at = NULL"])
def test_the_audit_puts_a_deadline_back_on_its_ladder(world, damage):
    start(world)
    sql(world, damage)
    assert [audit(world.runtime), audit(world.runtime)] == [1, 0]
    world.advance(minutes=15)
    assert minutes(world, CORA) == [15]


def test_someone_whom_slack_cannot_reach_is_passed_over_at_once(world):
    staff(world)
    record_id = start(world)
    deactivate(world, DANA)
    world.advance(minutes=15)
    assert minutes(world, BEN) == [15]
    assert "could not reach Dana Reyes" in history(world, record_id)
    assert "I cannot reach Dana Reyes" in world.ask("duty")["text"]
    world.advance(minutes=60)
    assert minutes(world, BEN) == [15, 75]


@pytest.mark.parametrize("deactivated", ["before being asked", "after being asked", "unannounced"])
def test_an_approver_who_cannot_be_reached_is_the_owning_desks_to_replace(world, dana, deactivated):
    world.ask(f"duty @{DANA.id}")
    desk = ExtensionDispatcher(world)
    if deactivated == "before being asked":
        deactivate(world, IVAN)
    desk.extend(desk.track(), need=IVAN)
    if deactivated == "after being asked":
        deactivate(world, IVAN)
        world.advance(hours=2)
    if deactivated == "unannounced":  # Slack still takes their messages, and only users.info tells
        world.slack.faults.deactivate(IVAN.id)
        world.advance(minutes=10)
    card = world.card(OVERHEAD, "Extension")
    assert "I cannot reach Ivan Chee" in card.shown and "was asked" not in card.shown
    chase = world.reminders(OVERHEAD)[-1]
    assert "I cannot reach Ivan Chee" in chase.shown and chase.pings == {DANA.id}
    assert not world.reminders(MAIN) and "Approve" not in chase.buttons
    dana.click(chase, "Change approver")
    dana.send({"Approver in Slack": ALMA.id})
    assert "cannot reach" not in world.card(OVERHEAD, "Extension").shown
    assert "Approve" in world.card(ALMA).buttons


@on_both
def test_an_approver_whom_users_info_calls_deleted_is_out_of_reach_until_they_are_back(world):
    world.slack.faults.deactivate(IVAN.id)  # before the bot has ever met them
    desk = ExtensionDispatcher(world)
    desk.extend(desk.track(), need=IVAN)
    world.advance(minutes=1)
    assert "I cannot reach Ivan Chee" in world.card(OVERHEAD, "Extension").shown
    assert "I cannot reach Ivan Chee" in world.reminders(OVERHEAD)[-1].shown
    world.slack.faults.deactivate(IVAN.id, False)
    world.advance(minutes=6)
    world.person(IVAN).mob("due")
    with world.context() as ctx:
        assert not directory.is_unreachable(ctx, IVAN.id)


def test_a_deadline_is_snoozed_and_acknowledged_by_a_typed_line(direct):
    record_id = start(direct, due_in=180)
    assert "until Wed 7/15 1300 MDT" in direct.ask("O-12 snooze")["text"]
    assert "until Wed 7/15 1230 MDT" in direct.ask("snooze O-12 for 30m")["text"]
    assert "1500 MDT, its deadline" in direct.ask("snooze O-12 4h")["text"]
    for line in ("snooze O-12 soonish", "ack O-12 maybe"):
        assert not direct.ask(line)["ok"]
    for line in ("ack O-12", "O-12 acknowledged"):
        assert "is acknowledged" in direct.ask(line)["text"]
    assert history(direct, record_id).count("acknowledged the reminder") == 1


def test_due_mine_lists_what_falls_to_a_coordinator_while_nobody_is_on_duty(direct):
    start(direct)
    assert direct.person(CORA).run("due mine")["total"] == 1
    staff(direct)
    assert direct.person(CORA).run("due mine")["total"] == 0


def test_remind_me_mentions_me_alone_and_in_a_digest(world, dana, ben):
    dana.run("remind me in 20 minutes to call the IC")
    world.advance(minutes=20)
    assert "@Dana Reyes" in world.reminders(MAIN)[-1].shown
    ben.run("clock 30m check the fax")
    world.advance(minutes=30)
    digest = world.reminders(MAIN)[-1].shown
    assert "@Dana Reyes" in digest and "@Ben" not in digest
    assert "Call the IC · 30 min overdue" in digest
