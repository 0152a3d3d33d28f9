from datetime import UTC, datetime, timedelta

import pytest

from bot.demo.cast import CORA, DANA, MAIN, OVERHEAD
from tests.support.world import NOW

HOUR = timedelta(hours=1)


def hours_after(world, start, channel=OVERHEAD):
    sent = [datetime.fromtimestamp(float(m.ts), UTC) for m in world.reminders(channel)]
    return [round((at - start) / HOUR) for at in sent]


def test_the_default_steps_and_who_they_call_in(world, dana):
    dana.mob("utf MT-FNF-567 O-12")
    world.run_for(hours=58)
    assert hours_after(world, NOW) == [24, 44, 47, 48, 49, 53, 57]
    assert [m.pings for m in world.reminders(OVERHEAD)] == [set()] * 3 + [{CORA.id}] * 4
    assert "the deadline has passed" in world.card(OVERHEAD).shown
    assert world.ask("find O-12")["data"]["matches"][0]["status"] == "open"


def test_steps_can_be_set(make_world):
    world = make_world(reminders={"utf": {"before": ["2h"], "every": None}})
    world.ask("utf MT-FNF-567 O-12 received 44h ago")
    world.run_for(hours=12)
    assert hours_after(world, NOW) == [2, 4, 5]


def test_past_steps_are_skipped_and_an_overdue_start_is_raised_once(world, dana):
    dana.mob("utf MT-FNF-567 O-1 received 45h ago")
    dana.mob("utf MT-FNF-567 E-1 received 70h ago")
    world.advance(minutes=30)
    assert hours_after(world, NOW) == [] and hours_after(world, NOW, MAIN) == [0]


def test_a_restart_loses_nothing_and_raises_each_item_once_marked_late(world, dana):
    dana.mob("utf MT-FNF-567 O-12")
    world.restart(hours=55)
    (late,) = world.reminders(OVERHEAD)
    assert "Late" in late.shown and late.pings == {CORA.id}
    dana.click(late, "Filled")
    assert "Filled" in dana.told.shown and "Undo" in world.card(OVERHEAD).buttons


def test_reminders_due_together_are_one_digest_that_opens_any_of_them(world, dana):
    for number in ("A-1", "C-2", "E-3"):
        dana.mob(f"utf MT-FNF-567 {number}")
    world.advance(hours=24)
    (digest,) = world.reminders(MAIN)
    assert all(number in digest.shown for number in ("A-1", "C-2", "E-3"))
    dana.click(digest, "C-2 · MT-FNF-000567")
    assert "C-2" in dana.told.shown and "Filled" in dana.told.buttons


def test_snooze_quiets_one_item_but_never_past_its_deadline(world, dana):
    dana.mob("utf MT-FNF-567 O-12 received 43h ago")
    world.advance(hours=1)
    world.advance(minutes=30)
    dana.click(world.reminders(OVERHEAD)[0], "Snooze 4 h")
    world.run_for(minutes=210, every=HOUR / 2)
    assert hours_after(world, NOW) == [1, 5]
    assert not world.reminders(OVERHEAD)[-1].options
    dana.click(world.reminders(OVERHEAD)[0], "Snooze 1 h")
    assert "does not apply" in dana.told.shown


def test_acknowledging_spares_the_coordinators_the_repeats_but_not_the_deadline(world, dana):
    dana.mob("utf MT-FNF-567 O-12 received 46h ago")
    world.advance(hours=1)
    dana.click(world.reminders(OVERHEAD)[0], "Acknowledge")
    assert "Dana Reyes is on it" in world.card(OVERHEAD).shown
    world.run_for(hours=2)
    assert [m.pings for m in world.reminders(OVERHEAD)] == [set(), {CORA.id}, set()]


@pytest.mark.parametrize(
    ("zone", "now", "received", "due"),
    [
        ("America/Boise", "2026-03-07T22:00Z", "3/7 1400", "Mon 3/9 1500 MDT"),
        ("America/Boise", "2026-10-31T21:00Z", "10/31 1400", "Mon 11/2 1300 MST"),
        ("America/Phoenix", "2026-03-07T22:00Z", "3/7 1400", "Mon 3/9 1400 MST"),
        ("America/Anchorage", "2026-10-31T23:00Z", "10/31 1400", "Mon 11/2 1300 AKST"),
    ],
)
def test_hours_are_elapsed_hours_across_a_clock_change(make_world, zone, now, received, due):
    world = make_world(now=datetime.fromisoformat(now), center={"time_zone": zone})
    assert due in world.person(DANA).mob(f"utf MT-FNF-567 O-1 received {received}").shown
    world.advance(hours=46, minutes=59)
    assert not any(m.pings for m in world.reminders(OVERHEAD))
    world.advance(minutes=1)
    assert f"UTF deadline now · {due}" in world.reminders(OVERHEAD)[-1].shown


def test_the_running_tick_sends_a_reminder_at_its_second(world, dana):
    dana.mob("utf MT-FNF-567 O-12")
    world.advance(hours=24, seconds=-1)
    assert not world.reminders(OVERHEAD)
    world.bot.start_ticking()
    world.clock.advance(timedelta(seconds=1))
    (sent,) = world.slack.wait_for(lambda: world.reminders(OVERHEAD), timeout=20)
    assert float(sent.ts) - (NOW + 24 * HOUR).timestamp() < 2


def test_a_post_whose_reply_was_lost_is_found_and_not_repeated(world, dana):
    dana.mob("utf MT-FNF-567 O-12 received 23h ago")
    world.slack.faults.drop_reply("chat.postMessage", 1)
    world.advance(hours=1)
    world.run_for(seconds=10, every=timedelta(seconds=2))
    assert len(world.reminders(OVERHEAD)) == 1
    world.advance(hours=20)
    assert len(world.reminders(OVERHEAD)) == 2


def test_a_reminder_that_waited_is_dropped_if_its_item_closed(world, dana):
    dana.mob("utf MT-FNF-567 O-12 received 23h ago")
    world.slack.faults.server_error("chat.postMessage", 1)
    world.advance(hours=1)
    dana.click(world.card(OVERHEAD), "Filled")
    world.advance(minutes=1)
    assert not world.reminders(OVERHEAD)


def test_the_due_list_and_home_say_when_a_request_is_needed_before_its_deadline(dana):
    dana.mob("utf MT-FNF-567 O-1 needed 7/15 1800")
    dana.mob("utf MT-FNF-567 O-2 needed 7/20 1800")
    for shown in (dana.mob("due").shown, dana.open_home().shown):
        assert "needed Wed 7/15 1800 MDT" in shown and "7/20" not in shown
