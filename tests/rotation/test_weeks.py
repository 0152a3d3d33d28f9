from datetime import date, datetime

import pytest

from bot.demo.cast import TEAMS
from storage import rotation

AREAS = ["Northwest", "Southern", "Alaska", "Eastern", "Southwest", "Great Basin"]


@pytest.mark.parametrize(
    ("when", "starts", "ends", "required"),
    [
        ("7/23/2026 0000", "2026-07-16T06:01Z", "2026-07-23T06:01Z", 6),
        ("7/23/2026 0001", "2026-07-23T06:01Z", "2026-07-30T06:01Z", 6),
        ("7/23/2026", "2026-07-23T06:01Z", "2026-07-30T06:01Z", 6),
        ("4/29/2026", "2026-04-23T06:01Z", "2026-04-30T06:01Z", 2),
        ("4/30/2026", "2026-04-30T06:01Z", "2026-05-07T06:01Z", 6),
        ("10/1/2026", "2026-10-01T06:01Z", "2026-10-08T06:01Z", 2),
        ("11/2/2026", "2026-10-29T06:01Z", "2026-11-05T07:01Z", 2),
    ],
)
def test_a_week_runs_from_thursday_0001_mountain(direct, when, starts, ends, required):
    data = direct.ask(f"rotation {when}")["data"]
    read = datetime.fromisoformat
    assert (read(data["starts"]), read(data["ends"])) == (read(starts), read(ends))
    assert (data["areas_required"], data["areas"]) == (required, [])


def load(world, areas):
    with world.context(writes=True) as ctx:
        rotation.load(ctx.db, {date(2026, 7, 16): areas})


def test_the_teams_desk_hears_on_wednesday_afternoon_and_at_0001(world):
    load(world, AREAS)
    world.advance(hours=2)
    world.advance(hours=10)
    (heads_up,) = world.notices(TEAMS)
    assert "turns tonight" in heads_up.shown and "1. Northwest" in heads_up.shown
    world.advance(minutes=1)
    world.restart(minutes=1)
    _, turned = world.notices(TEAMS)
    assert "has turned" in turned.shown and "6. Great Basin" in turned.shown


def test_with_no_table_the_notice_says_how_to_load_one(world):
    world.restart(days=15)
    (notice,) = world.notices(TEAMS)
    assert "late" in notice.shown and "Thu 7/30 0001" in notice.shown
    assert "No table covers this week" in notice.shown and "/mob import rotation" in notice.shown


def test_too_few_areas_only_warns(world, dana):
    load(world, AREAS[:3])
    shown = dana.mob("rotation")
    dana.click(shown, "Week after")
    assert "3. Alaska" in dana.told.shown and "at least 6" in dana.told.shown
