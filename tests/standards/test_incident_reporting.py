import pytest

from standards.findings import Level
from standards.ics209 import Fuel, is_required
from standards.incident_names import IncidentType, check_name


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
        ("Elk Creek", IncidentType.WILDFIRE, []),
        ("Firehole", IncidentType.WILDFIRE, []),
        ("Elk FIRE", IncidentType.WILDFIRE, [Level.WARN]),
        ("Deadmans Gulch", IncidentType.WILDFIRE, [Level.WARN]),
        ("Dead-Man Fire", IncidentType.WILDFIRE, [Level.WARN] * 3),
        ("X", IncidentType.WILDFIRE, [Level.BLOCK]),
        ("X" * 55, IncidentType.WILDFIRE, []),
        ("X" * 56, IncidentType.WILDFIRE, [Level.BLOCK]),
        ("Elk", IncidentType.COMPLEX, [Level.BLOCK]),
        ("Elk Rx", IncidentType.PRESCRIBED, []),
        ("Frog Pond", IncidentType.REHABILITATION, [Level.BLOCK]),
        ("Elk BAER", IncidentType.STABILIZATION, []),
        ("Elk District", IncidentType.SEVERITY, [Level.BLOCK]),
    ],
)
def test_irwins_rules_block_a_name_and_the_advice_warns(name, kind, levels):
    assert [finding.level for finding in check_name(name, kind)] == levels
