"""What each preparedness level requires, and the Northern Rockies drawdown matrix.

The national level and a geographic area's level are set apart and often differ.
"""

from dataclasses import dataclass

from standards.findings import Refused
from standards.sources import Source, national, northern_rockies

LEVELS = range(1, 6)


@dataclass(frozen=True)
class Requirements:
    level: int
    situation: str
    actions: tuple[str, ...]
    source: Source


@dataclass(frozen=True)
class Drawdown:
    """What the area aims to keep at home. It guides managers and binds nobody."""

    level: int
    national_resources: dict[str, str]
    area_resources: dict[str, str]
    notes: tuple[str, ...]
    source: Source


def requirements(level: int) -> Requirements:
    """What a national level means, and what NICC and NMAC do at it."""
    situation, *actions = _NATIONAL[_checked(level)]
    source = national(10, "Preparedness Level Actions Taken by NICC/NMAC")
    return Requirements(level, situation, tuple(actions), source)


def northern_rockies_requirements(level: int) -> Requirements:
    """What the area's own level adds to the levels below it."""
    actions = _NORTHERN_ROCKIES[_checked(level)]
    situation = "Everything from the lower levels continues."
    if level == 1:
        situation = "The area's base level."
    source = northern_rockies(f"Northern Rockies - Preparedness Level {level}")
    return Requirements(level, situation, actions, source)


def drawdown(level: int) -> Drawdown:
    """One column of the Northern Rockies matrix, by the area's own level."""
    column = _checked(level) - 1
    national_resources, area_resources = (
        {resource: str(row[column]) for resource, row in matrix.items()}
        for matrix in (_NATIONAL_DRAWDOWN, _AREA_DRAWDOWN)
    )
    source = northern_rockies("Northern Rockies Resource Drawdown Levels")
    return Drawdown(level, national_resources, area_resources, _DRAWDOWN_NOTES, source)


def _checked(level: int) -> int:
    if level not in LEVELS:
        raise Refused(f"There is no preparedness level {level}. Enter a level from 1 to 5.")
    return level


_RX = "Prescribed fire may proceed with approval from the agency's regional or state office."
_NICC_ALLOCATES = "NICC allocates national resources, by criteria agreed with NMAC."

# The situation first, then the actions.
_NATIONAL = {
    1: (
        "Areas handle their fires with local resources and need little or no national help.",
        "The IMSR comes out on Fridays, and more often if activity calls for it.",
        "NMAC meets as needed.",
        _NICC_ALLOCATES,
        "The NICC CIMT Coordinator monitors the teams.",
    ),
    2: (
        "A few areas are getting busy and may need national help. There are enough resources.",
        "The IMSR comes out every weekday.",
        "NMAC meets regularly.",
        _NICC_ALLOCATES,
        "NICC works with the areas to assess and coordinate IMTs.",
    ),
    3: (
        "Several areas have teams out and depend on national mobilization, so national "
        "priorities are set.",
        "The IMSR comes out every day.",
        "NMAC takes over assigning Type 1 and Type 2IA crews.",
        "NMAC watches CIMT assignments, may step in, and meets on a formal schedule.",
        "NMAC's Crew, CIMT and Smokejumper Coordinators are activated, so NMAC approves every "
        "CIMT and NIMO request and extension.",
        "Each geographic area must name its own CIMT Coordinator.",
        "Assigned Airspace Coordinators join the airspace meeting each weekday (chapter 50).",
    ),
    4: (
        "National resources are heavily committed, every area is affected, and national priorities "
        "govern all of them.",
        "NMAC assigns all crews and all CIMTs, and may want a rationale form with each request.",
        "NMAC considers calling on the military or other countries.",
        "NMAC meets every weekday, and on weekends if needed.",
        "Areas are asked to status their surge teams in IROC (chapter 20).",
        "The full national BAER team needs NMAC's concurrence (chapter 20).",
        _RX,
    ),
    5: (
        "National resources are fully committed. Busy areas take emergency measures and quiet "
        "ones are nearing drawdown.",
        "NMAC may manage any suppression resource itself, and add support functions.",
        "NMAC takes requests for surge packages, builds them and allocates them.",
        "NMAC may bring in the military or other countries.",
        "NMAC meets daily, and areas may need to stand up their own MAC groups.",
        "The full national BAER team needs NMAC's concurrence (chapter 20).",
        _RX,
    ),
}

_NORTHERN_ROCKIES = {
    1: (
        "Staff units to the initial attack level in their budgets.",
        "Report every fire daily, prescribed ones too, and keep availability current in IROC.",
        "State agencies send out their duty officer rosters.",
        "Put up prevention signs, inspect buildings for fire code, and line up media contacts.",
    ),
    2: (
        "Get small mobilization facilities ready, and consider the need for expanded dispatch.",
        "Have qualified people trained, fitness tested and red carded.",
        "Check that prescribed fires follow their burn plans and mop-up standards.",
        "Aim prevention at known problems, and coordinate press releases with zone partners.",
        "Forecasts and the area's situation report come daily or on request.",
    ),
    3: (
        "Staff NRCC and dispatch centers every day, 0900 to 1800 or longer.",
        "NRCC warns NICC of likely needs and keeps it informed.",
        "Make sure that qualified people are available, and coordinate prepositioning.",
        "Watch prescribed fire against suppression needs, and go over contingency plans.",
        "Ask units what severity they need, prevention included.",
        "Consider extra staff for NRCC: FBAN, frequency, airspace, GISS, EDSD, PIO.",
        "Step up prevention, go over restrictions and closures, and consider a prevention team.",
    ),
    4: (
        "Be ready to run dispatch centers around the clock.",
        "NRCC holds a daily briefing. Consider daily GMAC calls or activating a MAC group.",
        "Prescribed fire may go ahead; an agency can require regional or state office approval.",
        "Coordinate restrictions and news releases, and consider a regional prevention team.",
        "Consider prepositioning, training the National Guard, and a state emergency declaration.",
    ),
    5: (
        "The GMAC is activated and meets daily.",
        "Provide liaisons for military and international resources.",
        "Prescribed fire needs regional or state office approval, with the GMAC's feedback; the "
        "decision goes in the daily situation report.",
        "Plan for contingencies, staff more staging areas, and consider training more crews.",
        "Preposition critical resources, and consider longer hours for prepositioned aircraft.",
        "Brief the state agencies and governors' offices, impose restrictions, and consider "
        "closures last.",
        "Increase media outreach, and consider an information center.",
    ),
}

_Matrix = dict[str, tuple[int | str, ...]]
_NATIONAL_DRAWDOWN: _Matrix = {
    "Type 1 IMT": ("on call", "on call", "on call", "on call", "staged"),
    "Type 1 crews": (0, 1, 3, 4, 6),
    "Airtankers and scoopers": (0, 2, 3, 4, 5),
    "Lead planes and ASMs": (0, 1, 2, 3, 3),
    "Type 1 helicopters": (0, 1, 2, 3, 4),
    "Type 2 helicopters": (0, 1, 2, 3, 5),
    "Smokejumpers": (16, 24, 24, 32, 40),
    "Smokejumper aircraft": (2, 3, 3, 4, 4),
    "4390 starter systems": (1, 2, 4, 4, 4),
}
_AREA_DRAWDOWN: _Matrix = {
    "Type 2 IMT": ("on call", "on call", "on call", "staged", "staged"),
    "Type 3 IMT": ("on call", "on call", "consider", "staged", "staged"),
    "Type 2IA crews": (0, 3, 5, 10, 15),
    "Engines": (0, 0, "assess area-wide", "assess area-wide", "assess area-wide"),
    "SEATs": (0, 5, 5, 6, 7),
    "Air attack": (1, 2, 3, 4, 5),
    "Type 3 helicopters": (2, 2, 4, 5, 5),
    "National Guard helicopters": (0, 0, 0, "on alert", "on alert"),
    "Cache vans (250)": (2, 3, 4, 5, 5),
    "Mobilization centers": (0, 0, "consider", "area", "area"),
}
_DRAWDOWN_NOTES = (
    "A guide for June to September. National resources are allocated nationally.",
    "The GMAC decides on staging a team; when it is not active, NRCG does.",
    "State-contracted SEATs normally stay in their state, and contract Type 2IA crews may be "
    "sent out before agency crews.",
)
