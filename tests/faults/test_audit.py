from datetime import timedelta

import pytest

from bot.demo.cast import CENTER, MAIN, OVERHEAD
from storage import reminders
from tests.support.centers import ELSEWHERE
from tests.support.delivery import FRIDAY, alerts, due_soon, sql
from workflows.core.reminders.audit import audit


def hours_to_next(world):
    with world.context() as ctx:
        rows = reminders.of_records(ctx.db, [1, 2])
        return {row.record_id: (row.next_at - ctx.now) / timedelta(hours=1) for row in rows}


@pytest.mark.parametrize(
    "damage",
    [
        "DELETE FROM reminders",
        "UPDATE reminders SET next_at = NULL",
        "UPDATE reminders SET message_key = 'lost'",
    ],
)
def test_the_audit_mends_a_deadline_that_has_no_pending_reminder(world, damage):
    due_soon(world, "O-1")
    assert audit(world.runtime) == 0
    sql(world, damage)
    assert [audit(world.runtime), audit(world.runtime)] == [1, 0]
    world.advance(minutes=1)
    assert len(world.reminders(OVERHEAD)) == 1


def test_the_audit_names_an_unreadable_record_and_mends_the_rest(world):
    world.expects_errors = True
    due_soon(world, "O-1", "O-2")
    sql(world, "DELETE FROM reminders")
    sql(world, "UPDATE records SET state = '[]' WHERE request = 'O-1'")
    assert audit(world.runtime) == 1
    world.advance(minutes=1)
    assert "O-1" in alerts(world)[0] and "O-2" in world.reminders(OVERHEAD)[0].shown


def test_changed_steps_apply_to_running_clocks_but_spare_a_snooze(make_world):
    steps = {}
    world = make_world(now=FRIDAY, reminders=steps)
    due_soon(world, "O-1", "O-2", minutes=10 * 60)
    with world.context(writes=True) as ctx:
        snoozed = reminders.of_record(ctx.db, 2)
        reminders.change(ctx.db, snoozed, next_at=ctx.now + timedelta(hours=7))
    assert hours_to_next(world) == {1: 6, 2: 7}
    for before, hours in ((["8h"], 2), (["2h"], 8)):
        steps["utf"] = {"before": before}
        world.restart()
        assert hours_to_next(world) == {1: hours, 2: 7}


def test_a_new_supplement_adds_its_deadlines_to_running_clocks(make_world):
    center = {}
    world = make_world(now=FRIDAY, center=center)
    world.ask("utf MT-FNF-567 O-1")
    center["supplement"] = "northern-rockies"
    world.restart()
    world.advance(hours=3)
    assert "NRCC" in world.reminders(OVERHEAD)[0].shown and "NRCC" in world.card(OVERHEAD).shown


def test_a_center_taken_out_of_the_settings_is_reported_and_keeps_its_clocks(make_world):
    other = {"unit": "MT-NRC", "time_zone": "America/Denver", "desks": {"default": ELSEWHERE.id}}
    centers = [CENTER]
    world = make_world(now=FRIDAY, centers=centers)
    there = make_world(now=FRIDAY, slack=False, centers=[other])
    there.ask("utf MT-FNF-567 O-1 received 47h ago")
    there.stop()
    world.restart(hours=1)
    assert "MT-NRC is no longer in app.yaml" in alerts(world)[0]
    assert world.bot.health.problems() == [] and not world.reminders(MAIN)
    centers.append(other)
    world.restart()
    assert len(world.reminders(ELSEWHERE)) == len(world.cards(ELSEWHERE)) == 1
