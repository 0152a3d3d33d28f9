from copy import copy
from datetime import UTC, datetime, timedelta

import pytest

from bot.demo.cast import CORA, DANA, MAIN
from storage import log


def raised(world):
    """The occurrences that were raised at or after their time, in order."""
    with world.context() as ctx:
        sent = log.where(ctx.db, log.column.action.in_(["escalated", "sent a reminder"]))
        return [" ".join(entry.note.split()[-3:]) for entry in sent]


def test_each_occurrence_is_raised_though_nobody_marks_any_done(world, dana):
    dana.mob("clock daily 1300 read the weather")
    world.run_for(days=3, every=timedelta(hours=6))
    assert raised(world) == [f"7/{day} 1300 MDT" for day in (15, 16, 17)]
    assert "last one missed" in world.reminders(MAIN)[-1].shown
    assert len(world.cards(MAIN)) == 1


@pytest.mark.parametrize(
    ("start", "at", "expected"),
    [
        ((3, 6), "0230", ["3/7 0230 MST", "3/8 0330 MDT", "3/9 0230 MDT"]),
        ((10, 30), "0130", ["10/31 0130 MDT", "11/1 0130 MDT", "11/2 0130 MST"]),
    ],
)
def test_a_skipped_or_doubled_hour_is_raised_once_and_the_hour_then_holds(
    make_world, start, at, expected
):
    world = make_world(now=datetime(2026, *start, 18, tzinfo=UTC))
    world.person(DANA).mob(f"clock daily {at} send the report")
    world.run_for(days=3, every=timedelta(hours=4))
    assert raised(world) == expected


def test_after_days_of_downtime_the_latest_is_raised_once_and_the_clock_goes_on(world, dana):
    dana.mob("clock 209 MT-FNF-567")
    world.restart(days=3, hours=5)
    [late] = world.reminders(MAIN)
    assert "Sat 7/18 0200 MDT" in late.shown
    assert "Fri 7/17 0200 MDT and 1 before it" in world.history(world.card(MAIN))[-1]
    world.run_for(hours=9)
    assert raised(world) == ["7/18 0200 MDT", "7/19 0200 MDT", "7/19 0200 MDT"]


def test_an_occurrence_slept_through_is_raised_before_the_clock_moves_on(world, dana):
    dana.mob("clock daily 1300 read the weather")
    world.restart(hours=20)
    assert raised(world) == ["7/15 1300 MDT"] and "Late" in world.reminders(MAIN)[0].shown
    world.run_for(hours=5)
    assert raised(world) == ["7/15 1300 MDT", "7/16 1300 MDT"]


@pytest.mark.parametrize("hours_late", [13, 25])
def test_a_missed_209_calls_in_the_coordinator_and_stays_on_the_lists(world, dana, hours_late):
    dana.mob("clock 209")
    world.advance(hours=14 + hours_late)
    assert CORA.id in world.reminders(MAIN)[0].pings
    world.advance(minutes=30)
    assert all("last one missed" in world.ask(line)["text"] for line in ("due", "brief"))


def test_a_second_press_of_done_does_not_silence_tomorrows(world, dana, ben):
    dana.mob("clock 209")
    card = world.card(MAIN)
    dana.click(card, "Done")
    ben.click(card, "Done")
    assert "Dana Reyes already marked" in ben.told.shown and "Fri 7/17 0200" in card.shown
    ben.click(ben.told, "That one is done too")
    assert "Sat 7/18 0200" in card.shown


def test_done_quiets_only_this_occurrence_and_can_be_undone(world, dana):
    dana.mob("clock 209")
    card = world.card(MAIN)
    dana.click(card, "Done")
    assert "Fri 7/17 0200" in card.shown
    dana.click(card, "Undo")
    assert "Thu 7/16 0200" in card.shown
    dana.click(card, "Done")
    world.advance(hours=20)
    assert raised(world) == []
    world.advance(hours=18)
    assert raised(world) == ["7/17 0200 MDT"]
    dana.click(card, "Done")
    assert "Sat 7/18 0200" in card.shown


def test_yesterdays_reminder_cannot_mark_todays_done(world, dana):
    dana.mob("clock daily 1300 read the weather")
    world.advance(hours=1)
    yesterdays = copy(world.reminders(MAIN)[0])  # as a phone that has not refreshed shows it
    world.advance(hours=13)
    dana.click(yesterdays, "Done")
    assert "Not done" in dana.told.shown and not world.reminders(MAIN)[0].buttons
    assert "Out of date" in world.reminders(MAIN)[0].shown
    card = world.card(MAIN)
    dana.click(card, "Last one was done")
    assert "Thu 7/16 1300" in card.shown and "not marked done" not in card.shown


def test_a_209_goes_weekly_and_ends_with_a_final_one(world, dana):
    dana.mob("clock 209 MT-FNF-567")
    card = world.card(MAIN)
    dana.click(card, "Report weekly")
    assert "Fridays at 0200 Mountain" in card.shown
    dana.click(card, "Contained")
    assert "Final ICS-209 Thu 7/16 0200" in card.shown
    dana.click(card, "Done")
    world.advance(days=9)
    assert raised(world) == []


def test_a_stopped_clock_is_silent_until_the_stop_is_undone(world, dana):
    dana.mob("clock every 2h check pending")
    card = world.card(MAIN)
    dana.click(card, "Stop")
    dana.send()
    world.advance(hours=7)
    assert raised(world) == []
    dana.click(card, "Undo")
    world.run_for(hours=1)
    assert raised(world)[-1] == "7/15 2000 MDT" and len(raised(world)) <= 2
