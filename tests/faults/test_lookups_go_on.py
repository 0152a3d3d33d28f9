"""A list outlasts an unreadable record, and a lookup outlasts a locked store."""

from contextlib import closing

import pytest

from bot.demo.cast import OVERHEAD
from storage.database import Database
from tests.support.delivery import FRIDAY, alerts, due_soon, sql

DAMAGES = ["state = '{}'", "state = 'not JSON'", "kind = 'retired'"]


@pytest.mark.stores("sqlite")
@pytest.mark.parametrize("damage", DAMAGES)
def test_an_unreadable_record_costs_one_line_of_each_list(make_world, damage):
    world = make_world(now=FRIDAY, slack=False)
    due_soon(world, "O-1", "O-2", "O-3", minutes=30, settle=False)
    sql(world, f"UPDATE records SET {damage} WHERE request = 'O-2'")
    for line, key in [("due", "items"), ("find MT-FNF-567", "matches")]:
        answer = world.ask(line)
        assert {item["request"] for item in answer["data"][key]} == {"O-1", "O-3"}
        assert "I cannot read O-2 · MT-FNF-000567" in answer["text"]
    for line in (
        "export deadlines ics",
        "export log csv",
        "export incident MT-FNF-567",
        "log show",
    ):
        assert world.ask(line)["ok"]
    refusal = world.ask("utf MT-FNF-567 O-2 filled")
    assert not refusal["ok"] and "I cannot read O-2" in refusal["text"]


@pytest.mark.stores("sqlite")
def test_home_the_briefing_and_an_export_say_what_they_left_out(world, dana):
    due_soon(world, "O-1", "O-2", minutes=30)
    sql(world, "UPDATE records SET state = '{}' WHERE request = 'O-2'")
    home = dana.open_home().shown
    assert "O-1" in home and "I cannot read O-2" in home
    dana.mob("export requests csv")
    assert "I cannot read O-2" in dana.told.shown
    assert b"O-1" in world.slack.files[0].content
    draft = dana.mob("brief", OVERHEAD.id).shown
    assert "O-1" in draft and "I cannot read O-2" in draft
    [alert] = alerts(world)
    assert "O-2" in alert


@pytest.mark.stores("sqlite")
def test_a_lookup_by_direct_message_takes_no_write_lock_and_is_answered_once(world, dana):
    due_soon(world, "O-1", minutes=30)
    world.slack.faults.duplicate_events()
    with closing(Database(world.url)) as other, other.write():
        dana.dm("due")
        world.slack.wait_for(lambda: len(world.slack.acks) == 2)
        world.bot.later.wait()
        _, answer = world.slack.dms(dana.id)
    assert "O-1" in answer.shown


@pytest.mark.stores("sqlite")
def test_an_export_by_direct_message_is_made_without_the_write_lock(world, dana, monkeypatch):
    due_soon(world, "O-1", minutes=30)
    events = []
    database = world.runtime.database
    for name in ("read", "write"):
        begin = getattr(database, name)
        monkeypatch.setattr(database, name, lambda n=name, b=begin: events.append(n) or b())
    with world.sending_held():
        dana.dm("export requests csv")
        world.slack.wait_for(lambda: len(world.slack.dms(dana.id)) == 2)
        assert events[-2:] == ["read", "write"]  # the file is made, and only then queued
    assert b"O-1" in world.slack.files[0].content
