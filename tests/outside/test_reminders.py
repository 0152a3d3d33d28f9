import re
from datetime import timedelta

import pytest

from bot.demo.cast import CORA, DANA, OVERHEAD
from bot.service import Bot
from standards.findings import Refused
from tests.support.delivery import FRIDAY, POST, alerts, due_soon, retry, sql, waiting
from tests.support.world import open_runtime

MINUTE = timedelta(minutes=1)


def break_slack(world, methods=(POST, "auth.test")):
    for method in methods:
        world.slack.faults.server_error(method, times=10_000)


def told(webhook):
    """The requests in each of the coordinator's texts."""
    return [re.findall(r"O-\d+", text) for text in webhook.texts("101")]


@pytest.fixture
def copying(make_world, phones):
    return make_world(now=FRIDAY, center={"copies": {"overhead": ["teams"]}}, **phones)


def test_a_desk_copies_each_reminder_once_without_its_notes(copying, webhook):
    [record] = due_soon(copying, "O-1")
    due_soon(copying, "E-1")
    with copying.context(writes=True) as ctx:
        ctx.log(ctx.records.get(record), "noted", "Call her at home")
    copying.run_for(MINUTE, minutes=3)
    assert webhook.texts("teams") == [
        "Reminder from Practice Coordination Center\n"
        "O-1 · MT-FNF-000567: UTF deadline Fri 7/17 1201 MDT (overdue)"
    ]
    assert len(copying.reminders(OVERHEAD)) == 1


def test_a_copy_does_not_wait_for_slack_and_is_not_repeated_when_slack_is_back(copying, webhook):
    due_soon(copying, "O-1")
    break_slack(copying)
    copying.advance(minutes=1)
    assert len(webhook.texts("teams")) == 1 and not copying.reminders(OVERHEAD)
    copying.slack.faults.clear()
    retry(copying, 1)
    assert len(webhook.texts("teams")) == len(copying.reminders(OVERHEAD)) == 1


def test_copies_name_only_addresses_that_exist(phones):
    with pytest.raises(Refused, match=r"copies names .team.,.*Did you mean"):
        open_runtime("sqlite://", lambda: FRIDAY, {"copies": {"teams": ["team"]}}, **phones)


@pytest.mark.parametrize("broken", [(POST, "auth.test"), (POST,)])
def test_after_five_minutes_without_slack_deadlines_go_outside(world, webhook, broken):
    due_soon(world, "O-1", "O-2")
    due_soon(world, "O-3", minutes=20)
    break_slack(world, broken)
    world.advance(minutes=1)
    world.ask("utf MT-FNF-567 O-2 filled")
    world.advance(minutes=4)
    assert webhook.received == []
    world.advance(minutes=1)
    [down] = webhook.texts("102")
    assert told(webhook) == [["O-1"]] and "since Fri 7/17 1201 MDT" in down

    world.advance(minutes=14)
    assert told(webhook) == [["O-1"], ["O-3"]]  # and the ladder repeats neither
    world.advance(minutes=41)  # O-1 comes up again an hour after its deadline
    assert told(webhook)[2:] == [["O-1"]] and len(webhook.texts("102")) == 1

    world.slack.faults.clear()
    retry(world)
    [_, back] = webhook.texts("102")
    assert "can reach Slack again" in back and "It can again" in alerts(world)[0]
    assert len(told(webhook)) == 3 and waiting(world) == []


@pytest.mark.parametrize("between_rungs", ["15m", "2m"])
def test_in_an_outage_a_last_warning_is_texted_once(make_world, phones, webhook, between_rungs):
    world = make_world(now=FRIDAY, escalation={"after": between_rungs}, **phones)
    due_soon(world, "O-1", minutes=61)
    break_slack(world)
    for minutes in (1, 2, 4, 10):
        world.advance(minutes=minutes)
    assert told(webhook) == [["O-1"]]


def test_a_bot_that_starts_without_slack_sends_outside_and_then_connects(world, webhook, dana):
    due_soon(world, "O-1")
    world.stop()
    break_slack(world, ["*"])
    world.bot = Bot(world.runtime, world.slack.bot_token, world.slack.api_url)
    world.bot.connect(world.slack.app_token)
    world.advance(minutes=1)
    world.advance(minutes=5)
    assert told(webhook) == [["O-1"]] and "cannot reach Slack" in webhook.texts("102")[0]
    assert "Not connected to Slack." in world.bot.health.problems()

    world.slack.faults.clear()
    world.slack.wait_connected()
    retry(world, 1)
    dana.click(world.reminders(OVERHEAD)[0], "Filled")
    assert "Filled" in world.card(OVERHEAD).shown and waiting(world) == []


def test_the_thursday_notice_is_copied(make_world, phones, webhook):
    world = make_world(center={"copies": {"teams": ["teams"]}}, **phones)
    world.advance(days=1)
    [notice] = webhook.texts("teams")
    assert "The national CIMT rotation has turned" in notice


def test_in_an_outage_a_deadline_goes_to_whoever_is_on_duty(make_world, webhook):
    world = make_world(now=FRIDAY, **webhook.settings(**{CORA.id: "101", DANA.id: "103"}))
    world.person(DANA).run("duty take")
    due_soon(world, "O-1", minutes=6)
    break_slack(world)
    world.advance(seconds=1)
    world.advance(minutes=6)
    assert "O-1" in webhook.texts("103")[0] and webhook.texts("101") == []


def test_a_short_outage_sends_nothing_outside(world, webhook):
    due_soon(world, "O-1")
    break_slack(world)
    world.run_for(MINUTE, minutes=4)
    world.slack.faults.clear()
    world.run_for(MINUTE, minutes=4)
    assert webhook.received == [] and alerts(world) == []


def test_an_unreadable_record_still_has_its_deadline_named_outside(world, webhook):
    world.expects_errors = True
    break_slack(world)
    due_soon(world, "O-1", "O-2", minutes=10)
    sql(world, "UPDATE records SET state = '{}' WHERE request = 'O-1'")
    world.advance(minutes=5)
    world.advance(minutes=5)
    assert "O-1" in str(webhook.texts("101")) and "O-2" in str(webhook.texts("101"))
