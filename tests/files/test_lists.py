import pytest

from standards.findings import Refused
from tests.support.reports import INCIDENTS, POSITIONS, ROTATION, UNITS, listed, load, tally


def test_a_rotation_table_answers_for_its_weeks_and_leaves_the_others(direct):
    load(direct, ROTATION, "rotation")
    plan = load(direct, "Start,End,Areas\n10/8/26,10/14/26,Alaska\n10/22/26,,A,B", "rotation")
    assert tally(plan) == (1, 1, 0)
    assert [one.lines for one in plan.remarks.values()] == [
        ["Thu 10/8/2026 lists 1 area"],
        ["No row for Thu 10/15/2026"],
    ]
    assert direct.ask("rotation 10/2")["data"]["areas"] == ["Northwest", "Great Basin"]
    assert direct.ask("rotation 10/9")["data"]["areas"] == ["Alaska"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("10/14/2026,Alaska", "Wed 10/14/2026 is not a Thursday"),
        ("10/15/2026,,", "no area follows"),
        ("10/15/2026,10/21/2026,Alaska", "not the name of an area"),
        ("10/8/2026,Alaska", "also in row 3"),
    ],
)
def test_a_wrong_week_refuses_the_table(direct, line, cause):
    with pytest.raises(Refused, match=f"Row 4.*{cause}"):
        load(direct, ROTATION + line, "rotation")
    assert listed(direct, "rotation") == []


def test_loaded_lists_feed_lookups_and_type_ahead(world, dana):
    for content, what in [(UNITS, "units"), (POSITIONS, "positions"), (INCIDENTS, "incidents")]:
        assert tally(load(world, content, what)) == (2, 0, 0)
    assert "Made-up Forest" in world.ask("unit ID-ZZF")["text"]
    assert world.ask("find oneil")["data"]["matches"][0]["incident"] == "ID-ZZF-000031"
    dana.mob("utf")
    assert dana.suggest("Incident", "tow") == ["ID-ZZF-AB-12345 Tower"]
    assert dana.suggest("Position or item", "made-up")[0] == "ZZZZ Made-up Position"


def test_a_list_updates_names_and_erases_nothing(direct):
    load(direct, INCIDENTS, "incidents")
    plan = load(direct, "Incident,Name\n2025-ID-ZZF-31,Renamed\n2026-ID-ZZF-AB-12345,", "incidents")
    assert plan.changed.lines == ["2025-ID-ZZF-000031: name from O'Neil #2 to Renamed"]
    assert [(one["name"], one["acres"]) for one in listed(direct, "incidents")] == [
        ("Renamed", 246.2),
        ("Tower", None),
    ]
