"""`/mob flight`: whether a flight needs a flight schedule. It asks what it was not told."""

from dataclasses import dataclass
from typing import Any

from commands.calculators.answers import answer
from commands.calculators.shared_fields import ASKING
from standards import aircraft, figures
from workflows.core.declarations import Command, Topic
from workflows.core.parsing.fields import Field, choice, flag, subject
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Lines, Reply, line_button

_CRITERIA = figures.FLIGHT_SCHEDULE_CRITERIA
_NOT = "no|not|non|without|never|isn't|isnt|won't|wont|doesn't|doesnt"
_ZONE = "dispatch|local? zone|area"


def _yes_or_no(label: str, yes: str, no: str) -> Field[bool]:
    """Return a field that the `yes` phrases make true, and that they deny after a negation."""
    denied = [f"{_NOT} {phrase}" for phrase in yes.split(",")]
    return choice(label, {True: yes, False: ", ".join([*denied, no])})


CONTROL = _yes_or_no(
    "under agency control",
    "under? agency operational? control?, under? operational control",
    """before|pre map, before|pre mandatory? availability period?, before contract starts?,
    prior to map""",
)
CONTRACT = choice(
    "",
    {
        "CWN": "cwn, call when needed",
        "exclusive use": "exclusive use, eu",
        "government aircraft": """government|govt|gov|fleet|usfs|fs|blm|doi owned?, agency owned,
            forest service""",
    },
)
ORDERED = flag("on an order", "on resource? order, ordered|hired|mobilizing|mob")
RELEASED = flag(
    "released", "released|release|demob|demobbed|demobing, going|returning? back? to vendor"
)
ABOARD = _yes_or_no(
    "carrying government people or cargo",
    """carrying? government|govt|gov|agency? passenger|passengers|pax|people|personnel|cargo|crew
    aboard|onboard|board?, carrying? passengers|pax|personnel or|and cargo aboard|onboard|board?""",
    "empty, nobody aboard|onboard|board, pilot only",
)
LEAVES_ZONE = _yes_or_no(
    "leaving the zone",
    f"""going|flying? leave|leaves|leaving|out|outside|cross|crosses|crossing {_ZONE}|zones,
    leave|leaves|leaving, cross|crosses|crossing|across dispatch|zone|gacc
    boundary|boundaries|lines,
    cross|crosses|crossing|across|between|leaving geographic? area|areas|gacc|gaccs|zones,
    to another|different|neighboring dispatch|geographic? zone|gacc|area, out of gacc""",
    f"""stay|stays|staying? in|inside|within {_ZONE}, same {_ZONE},
    stay|stays|staying? local|locally""",
)
STOPS = _yes_or_no(
    "stopping on the way",
    """one|1? scheduled|planned? fuel|briefing|passenger? stop|stops|stopping,
    stop|stops|stopping for fuel|gas|briefing|passengers|pax, refuel|refueling,
    passenger|pax? pickup|dropoff, passenger|pax? pick|picking up,
    passenger|pax? drop|dropping off""",
    "nonstop",
)
POINT_TO_POINT = _yes_or_no(
    "point to point",
    "point to point, p2p|ptp|admin|administrative|ferry|ferrying|repositioning, non tactical",
    "not p2p",
)
MISSION = flag("a mission", "mission|tactical|recon|detection, initial attack")
ABOUT = subject(
    """flight, schedule, strip, request, aircraft|airplane|plane|ship|helicopter|helo|heli,
    tanker|airtanker|seat, charter, fixed wing, air attack, flying|going, needed, file, en route,
    enroute, on way, to fire|incident, to? home base?, back, but"""
)
_FIELDS: list[Field[Any]] = [
    *(CONTROL, CONTRACT, ORDERED, RELEASED, ABOARD, LEAVES_ZONE, STOPS, POINT_TO_POINT, MISSION),
    *(ABOUT, ASKING),
]


@dataclass(frozen=True)
class _Question:
    text: str
    answers: dict[str, str]  # the words that each button adds to the line


_QUESTIONS = (
    _Question(
        "Is the aircraft under agency operational control? A government aircraft is, and so is a "
        "CWN on its way to an order. A CWN that is released empty is not, and neither is an "
        "exclusive-use aircraft that moves before its availability period.",
        {"Yes": "agency", "No": "not agency"},
    ),
    _Question("Does it leave the dispatch zone?", {"Yes": "leaving zone", "No": "local"}),
    _Question(
        "What kind of flight is it?",
        {
            "Point to point": "point to point",
            "Mission, with a stop": "mission with a stop",
            "Mission, no stop": "mission no stop",
        },
    ),
)


def _is_under_agency_control(line: Line) -> bool | None:
    """Only a CWN aircraft passes out of agency control on its release, and only if it is empty."""
    if CONTROL in line:
        return line.get(CONTROL)
    contract = line.get(CONTRACT)
    if RELEASED in line and not line.get(ABOARD):
        return contract != "CWN" if contract else None
    if contract or ORDERED in line or RELEASED in line:
        return True
    return None


def _is_direct_or_stops(line: Line) -> bool | None:
    if line.get(POINT_TO_POINT) or line.get(STOPS):
        return True
    is_a_mission = MISSION in line or POINT_TO_POINT in line
    if is_a_mission and STOPS in line:
        return False
    return None


def flight(ctx: ReadContext, text: str) -> Reply:
    line = read_line(ctx, text, _FIELDS, "flight cwn leaving zone point to point")
    known = _is_under_agency_control(line), line.get(LEAVES_ZONE), _is_direct_or_stops(line)
    required = aircraft.needs_flight_schedule(*known)
    marks = {True: "Yes", False: "No", None: "Unknown"}
    criteria = zip(known, _CRITERIA.value, strict=True)
    more: list[Block] = [Lines([f"{marks[holds]}: {words}" for holds, words in criteria])]
    if required is None:
        question = _QUESTIONS[known.index(None)]
        headline = "A flight schedule is required only if all three of these are true."
        why = question.text
        choices = [
            line_button(label, f"flight {text} {add}") for label, add in question.answers.items()
        ]
        more.insert(0, Controls(choices))
    elif required:
        headline = "Yes, a flight schedule is required."
        why = "The pilot or flight manager fills it out for the originating dispatch center."
        more.append(Controls([line_button("Flight request form", "form flight")]))
    else:
        headline = "No flight schedule is required."
        why = "All three of these would have to be true. Flight following is a separate duty."
        if RELEASED in line and ABOARD not in line and known[0] is False:
            why += " I assumed that no government people or cargo are aboard."
    more.append(line.said_back)
    return answer(headline, why, *more, source=_CRITERIA.source, data={"required": required})


COMMAND = Command(
    "flight",
    "Whether a flight needs a flight schedule",
    flight,
    examples=["flight", "flight cwn leaving zone point to point", "flight mission no stop"],
    shareable=True,
    topic=Topic.CALCULATOR,
)
