from datetime import UTC, date, datetime, timedelta

import pytest

from standards.buying_rotation import BuyingRotation
from standards.call_order import (
    Call,
    CallBasis,
    TeamNeed,
    WeeklyRotation,
    candidates,
    order_in_week,
    order_of_call,
)
from standards.team_status import DutyStatus, Reach, TeamSnapshot

DAY = date(2026, 7, 16)
TABLE = ["North", "South", "East", "West"]


def staged(name, area, working_in, nicc=False, **more):
    return TeamSnapshot(
        name, area, DutyStatus.PREPOSITIONED, working_in=working_in, staged_by_nicc=nicc, **more
    )


STAGED = [
    staged("N1", "North", "South", nicc=True),
    staged("E1", "East", "East"),
    staged("S1", "South", "East", nicc=True),
    staged("W1", "West", "West"),
]


def called(teams=(), rotation=None, **need):
    national = (rotation or WeeklyRotation(TABLE)).calls()
    calls = order_of_call(TeamNeed("East", DAY, **need), teams, national)
    return [call.team or call.area for call in calls]


def test_an_area_calls_its_own_teams_before_the_table():
    assert called() == ["East", "North", "South", "West"]


def test_prepositions_come_first_in_their_area_and_niccs_come_first_nationally():
    assert called(STAGED) == ["S1", "E1", "East", "N1", "North", "South", "West"]


def test_under_imminent_threat_an_area_has_its_own_teams_but_not_niccs_preposition():
    assert called(STAGED, imminent_threat=True) == ["E1", "East"]


def test_niccs_preposition_comes_from_the_table_and_moves_no_staged_team():
    assert called(STAGED, preposition=True, national_only=True) == TABLE


def test_a_staged_team_whose_days_end_before_it_is_needed_is_not_called():
    teams = [
        staged(name, "East", "East", last_day=DAY + timedelta(days=left))
        for name, left in [("spent", -1), ("one day", 0)]
    ]
    assert called(teams)[:2] == ["one day", "East"]


def test_whoever_has_answered_an_order_is_not_called_for_it_again():
    left = called(STAGED, passed_areas=["East", "North"], passed_teams=["S1", "E1"])
    assert left == ["N1", "South", "West"]


def test_the_table_starts_again_at_the_top_without_its_unavailable_areas():
    calls = WeeklyRotation(TABLE, {"North": 1, "South": 1, "West": 1}, ["South"]).calls()
    assert calls == [
        Call(CallBasis.ROTATION, "East"),
        Call(CallBasis.RESTART, "North"),
        Call(CallBasis.RESTART, "West"),
    ]


@pytest.mark.parametrize(("turns", "first"), [({"A": 1}, "B"), ({"A": 1, "B": 1}, "A")])
def test_an_area_listed_twice_has_two_turns(turns, first):
    assert WeeklyRotation(["A", "B", "A", "C"], turns).calls()[0] == Call(CallBasis.ROTATION, first)


WEST = [
    TeamSnapshot("local", "West", reach=Reach.LOCAL),
    TeamSnapshot("in area", "West", reach=Reach.AREA),
    TeamSnapshot("three substitutes", "West", substitutes=3),
    TeamSnapshot("two substitutes", "West", substitutes=2),
    *(
        TeamSnapshot(s, "West", s)
        for s in DutyStatus
        if s not in (DutyStatus.AVAILABLE, DutyStatus.PREPOSITIONED)
    ),
    staged("staged at home", "West", "West"),
    staged("staged away", "West", "North"),
    TeamSnapshot("another area's", "North"),
]


@pytest.mark.parametrize(
    ("ordering", "able"),
    [
        ("East", ["staged at home", "two substitutes"]),
        ("West", ["staged at home", "in area", "three substitutes", "two substitutes", "local"]),
    ],
)
def test_an_area_offers_only_teams_that_are_free_to_go_that_far(ordering, able):
    offered = candidates(Call(CallBasis.ROTATION, "West"), TeamNeed(ordering, DAY), WEST)
    assert [team.name for team in offered] == able


def test_only_an_override_reaches_a_resting_team():
    need = TeamNeed("East", DAY)
    assert candidates(Call(CallBasis.OVERRIDE, "West", "resting"), need, WEST)
    assert not candidates(Call(CallBasis.NICC_PREPOSITION, "West", "resting"), need, WEST)


@pytest.mark.parametrize(("weeks", "order"), [(0, "abc"), (1, "bca"), (2, "cab"), (3, "abc")])
def test_an_areas_own_order_turns_each_thursday(weeks, order):
    assert order_in_week("abc", DAY, DAY + timedelta(weeks=weeks)) == list(order)


NOON = datetime(2026, 7, 1, 18, tzinfo=UTC)
BUYING = BuyingRotation(tuple(TABLE), NOON)


def test_a_buying_team_is_on_call_for_14_days_at_most():
    end = NOON + timedelta(days=14)
    assert BUYING.at(end - timedelta(seconds=1)).order[0] == "North"
    assert (BUYING.at(end).order[0], BUYING.at(end).since) == ("South", end)
    assert BUYING.at(NOON + timedelta(days=57)).order[0] == "North"


def test_an_order_starts_the_next_buying_teams_period_at_that_hour():
    at = NOON + timedelta(days=3, hours=2)
    after = BUYING.requested("North", at)
    assert (after.order, after.until) == (TABLE[1:] + TABLE[:1], at + timedelta(days=14))


def test_an_area_unable_to_fill_waits_for_its_slot_to_come_round():
    rotation = BUYING.requested("North", NOON).requested("South", NOON).unable("North")
    assert rotation.unavailable == rotation.requested("East", NOON).unavailable == ["North"]
    assert rotation.requested("West", NOON).unavailable == []
