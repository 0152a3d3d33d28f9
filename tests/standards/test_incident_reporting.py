import pytest

from standards.findings import Level
from standards.ics209 import Fuel, is_required
from standards.incident_names import Kind, check_name


@pytest.mark.parametrize(
    ("acres", "fuel", "required"),
    [
        (99.9, Fuel.TIMBER, False),
        (100, Fuel.SLASH, True),
        (299, Fuel.GRASS, False),
        (300, Fuel.BRUSH, True),
        (99, None, False),
        (100, None, None),
        (300, None, True),
    ],
)
def test_a_large_fire_needs_a_209(acres, fuel, required):
    assert is_required(acres, fuel).required is required


def test_a_team_makes_any_fire_large():
    assert is_required(1, Fuel.GRASS, team_assigned=True).required


@pytest.mark.parametrize(
    ("name", "kind", "levels"),
    [
        ("Elk Creek", Kind.WILDFIRE, []),
        ("Firehole", Kind.WILDFIRE, []),
        ("Elk FIRE", Kind.WILDFIRE, [Level.WARN]),
        ("Deadmans Gulch", Kind.WILDFIRE, [Level.WARN]),
        ("Dead-Man Fire", Kind.WILDFIRE, [Level.WARN] * 3),
        ("X", Kind.WILDFIRE, [Level.BLOCK]),
        ("X" * 55, Kind.WILDFIRE, []),
        ("X" * 56, Kind.WILDFIRE, [Level.BLOCK]),
        ("Elk", Kind.COMPLEX, [Level.BLOCK]),
        ("Elk Rx", Kind.PRESCRIBED, []),
        ("Frog Pond", Kind.REHABILITATION, [Level.BLOCK]),
        ("Elk BAER", Kind.STABILIZATION, []),
        ("Elk District", Kind.SEVERITY, [Level.BLOCK]),
    ],
)
def test_irwins_rules_block_a_name_and_the_advice_warns(name, kind, levels):
    assert [finding.level for finding in check_name(name, kind)] == levels
