"""Reads a `/mob travel` line as a drive."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta, tzinfo
from typing import Any

from commands.calculators.shared_fields import ASKING, BREAKS, RESTED, WHO
from standards import directory
from standards.dates import DateBias
from standards.fatigue import Drive
from standards.findings import quoted
from standards.time_zones import find_zone
from standards.times import read_time
from workflows.core.parsing import free_text
from workflows.core.parsing.fields import FILLER, Field, Kind, choice, flag, subject
from workflows.core.parsing.kinds import COUNT, HOURS, TIME, WORDS, quantity
from workflows.core.parsing.reader import DidYouMean, Line
from workflows.core.read_context import ReadContext

_LEAVE = "leave|leaves|leaving|left|depart|departs|departed|departing|departure|etd"
_SET_OUT = "start|starts|starting|roll|rolls|rolling|head|heads|heading|hit"
_FIRE = "fire|incident|camp|icp|assignment"
_DRIVE = "drive|drives|driving|drove|travel|traveling|trip"
_ARRIVE = "needed|arrive|arrives|arriving|arrival|eta|due|report|reporting|there"
_NOT = "not|can't|cant|cannot|won't|wont|don't|dont"
_SPEEDS_OFFERED = 45, 55, 65  # mph
_NO_PLACE = FILLER | {"no", "not", "never", "from", "to"}


def _route_shape(ctx: ReadContext, text: str) -> str:
    """Return a pattern for `from A to B`. A place is in the directory, or has a capital letter."""
    towns = [office.place or "" for office in directory.offices().values()]
    towns += [zone.name for zone in directory.zones().values()]
    places = {town.partition(",")[0] for town in towns} - {""}
    keywords = {
        word
        for field in FIELDS
        for phrase in field.phrases
        for word in re.findall(r"\w+", phrase.words)
    }
    for word in re.findall(r"\b[A-Z][a-z]+\b", text)[:20]:
        if word.lower() not in keywords | _NO_PLACE and not re.fullmatch(_NOT_A_TOWN, word):
            places.add(word)
    either = "|".join(map(re.escape, sorted(places, key=len, reverse=True)))
    place = rf"(?:{either})(?: (?:{either})){{0,2}}"
    return rf"(?:from )?{place} to {place}|(?:from|to) {place}"


_NOT_A_TOWN = rf"(?i){free_text.ZONE}|alaska|{free_text.ANY_DATE}"
ROUTE = Field("", Kind(_route_shape, WORDS.read))
LENGTH = Field(
    "driving",
    HOURS,
    f"about? {{}} total?, {_DRIVE}|takes time? {{}}, about? {{}} {_DRIVE}|away|out time?",
)
MORE_DRIVING = Field("and", HOURS, f"plus|+|another {{}} more? {_DRIVE}?", many=True)
EACH_WAY = flag("each way", "each way|direction")
WHOLE_TRIP = choice("", {"round trip": "round trip, roundtrip", "one way": "one|1 way"})
DISTANCE = Field("distance", quantity("miles", {"mi|mile|miles": 1, "km": 0.621371}, bare=False))
SPEED = Field("at", quantity("mph", {"mph": 1}, bare=False))
LEAVES_FOR_HOME = Field(
    "leaves for home",
    TIME,
    f"""{_LEAVE}|{_SET_OUT} for home by|before? {{}}, head|heads|heading home|back {{}},
    {_LEAVE} from? {_FIRE} by|before? {{}}, released|demob|demobs|demobbed|demobing {{}}""",
)
LEAVES_HOME = Field("leaves home", TIME, f"{_LEAVE} from? home|station by|before? {{}}")
LEAVES = Field(
    "leaves",
    TIME,
    f"""{_LEAVE}|{_SET_OUT} out|road|driving? by|before? {{}}, {{}} departure|start|etd,
    {_NOT} {_LEAVE}|{_SET_OUT} out? before|until|till|til {{}}""",
)
HOME_BY = Field("home by", TIME, f"{_ARRIVE}|get|be? home|back by|before|at {{}}")
ARRIVES = Field(
    "arrives by",
    TIME,
    f"""{_ARRIVE}|need|needs there|{_FIRE}? by|before? {{}}, by|before {{}}, {{}} arrival|eta,
    be at {_FIRE} by? {{}}""",
)
BARE_TIME = Field("leaves", TIME)
ON_DUTY = Field(
    "on duty since",
    TIME,
    """on duty|shift since|from? {}, on|working|up? since {}, shift|day started|began|start {},
    started|began|start work|shift|day|duty {}, came on {}""",
)
WORKED = Field(
    "worked",
    HOURS,
    """after|already? worked|working|work {} already|first?, on duty|shift {} already?,
    after? {} work|worked|shift already|first?, after? {} on duty|shift|line""",
)
DRIVERS = Field("drivers", COUNT, "only? {} driver|drivers, drivers {}, {} people driving")
ALONE = flag(
    "one driver",
    """solo, alone, single driver, by myself|himself|herself,
    no|without second|2nd|other|relief|backup|extra|co driver, no|without codriver""",
)
NOT_HOME = flag("not going home", "not going|heading|headed|returning home")
HOMEWARD = choice(
    "going",
    {
        "home": f"""home by|before 2200, going|heading|headed|back|to|return|returning? home unit?,
            demob|demobbing|demobing|demobilizing|demobilization|release|released|homebound,
            from|leaving|off {_FIRE}""",
        "to the incident": f"""mob|mobing|mobbing|mobilize|mobilizing|mobilization|outbound,
            going|heading|headed|out? to {_FIRE}, from|leaving home""",
    },
    many=True,
)
THERE = Field("to zone", Kind(f"{free_text.ZONE}|alaska", WORDS.read), "to|into|in? {} time? zone?")
NORTHERN_ROCKIES = flag("Northern Rockies rules", "in? nr|nrcc, in? northern rockies")
ABOUT = subject(
    f"{_DRIVE}, plan, {_LEAVE} by?, make it?, arrive, latest, in one|1 day|shift, straight through"
)
FIELDS: list[Field[Any]] = [
    *(HOMEWARD, LENGTH, MORE_DRIVING, EACH_WAY, WHOLE_TRIP, DISTANCE, SPEED, DRIVERS, ALONE),
    *(LEAVES_FOR_HOME, LEAVES_HOME, LEAVES, HOME_BY, ARRIVES, BARE_TIME, THERE, ROUTE, BREAKS),
    *(ON_DUTY, WORKED, RESTED, NORTHERN_ROCKIES, NOT_HOME, WHO, ABOUT, ASKING),
]
# Beside one of these, a time with no word of its own could be either end of the trip.
_MAY_MEAN_ARRIVAL = re.compile(r"(?i)\b(?:needs?|be|get|arrive|make)\b|(?:home|fire)(?: at)? \d{4}")


@dataclass(frozen=True)
class Trip:
    drive: Drive
    needed: datetime | None  # when they must arrive, if the line says


def _length_one_way(line: Line) -> timedelta:
    length, miles, speed = line.get(LENGTH), line.get(DISTANCE), line.get(SPEED)
    if length is None and miles and speed:
        length = timedelta(minutes=round(60 * miles / max(speed, 1)))
    if length is None and miles:
        typed = line.typed(DISTANCE)
        raise DidYouMean(
            "The limits are in hours, so give the driving time. Or pick their average speed.",
            typed,
            {f"{mph} mph": f"{typed} at {mph} mph" for mph in _SPEEDS_OFFERED},
        )
    if length is None:
        line.refuse_as_incomplete("the driving time")
    return sum(line.all(MORE_DRIVING), length)


def _is_homeward(line: Line) -> bool | None:
    """Return None unless the line says just one way, so that both ways' rules are checked."""
    ways = line.all(HOMEWARD)
    back = "home" in ways or LEAVES_FOR_HOME in line or HOME_BY in line
    out = "to the incident" in ways or LEAVES_HOME in line or NOT_HOME in line
    if back == out or EACH_WAY in line or line.get(WHOLE_TRIP) == "round trip":
        return None
    return back


def _one_time(line: Line, *fields: Field[datetime]) -> str:
    typed = [line.typed(field) for field in fields if field in line]
    if len(typed) > 1:
        line.refuse(f"Give one time to leave and one to arrive. {quoted(typed[1])} is extra.")
    return "".join(typed)


def _departure(ctx: ReadContext, line: Line) -> datetime | None:
    if BARE_TIME in line and _MAY_MEAN_ARRIVAL.search(line.text):
        line.refuse(f"Put leave or arrive before {quoted(line.typed(BARE_TIME))}.")
    typed = _one_time(line, LEAVES, LEAVES_FOR_HOME, LEAVES_HOME, BARE_TIME)
    if not typed:
        return None
    has_left = re.search(r"(?i)\b(?:left|departed)\b", line.text)
    return free_text.read(ctx, typed, DateBias.PAST if has_left else DateBias.COMING)


def _destination_zone(ctx: ReadContext, line: Line, arrival: str) -> tzinfo:
    if THERE in line:
        return find_zone(line.typed(THERE)) or ctx.zone
    if arrival:
        return read_time(arrival, ctx.now, ctx.zone).zone or ctx.zone
    return ctx.zone


def read_trip(ctx: ReadContext, line: Line) -> Trip:
    one_way = _length_one_way(line)
    length = 2 * one_way if EACH_WAY in line else one_way
    drivers = line.get(DRIVERS)
    if not length or drivers == 0:
        line.refuse("The driving time and the number of drivers must be more than zero.")
    if ALONE in line and drivers not in (None, 1):
        line.refuse("You gave the number of drivers twice.")
    if DRIVERS not in line and "drivers" in line.typed(WHO).lower():
        line.refuse("Say how many drivers there are.")
    if ARRIVES in line and length != one_way:
        line.refuse("For a round trip, give the time that they leave.")
    leaves = _departure(ctx, line)
    arrival = _one_time(line, ARRIVES, HOME_BY)
    there = _destination_zone(ctx, line, arrival)
    stops = sum(line.all(BREAKS), timedelta())
    needed = None
    if arrival:
        needed = free_text.read(ctx, arrival, DateBias.COMING, leaves, there)
        leaves = leaves or needed - length - stops
    worked = line.get(WORKED) or timedelta()
    if ON_DUTY in line:
        if WORKED in line:
            line.refuse("Give the hours worked or the time on duty, not both.")
        leaves = leaves or ctx.now
        on_duty = free_text.read(ctx, line.typed(ON_DUTY), DateBias.PAST, leaves)
        worked = leaves - on_duty
        if not free_text.names_its_day(line.typed(ON_DUTY)):
            worked %= timedelta(days=1)
        if worked < timedelta():
            line.refuse("They would leave before they are on duty.")
    drive = Drive(
        length,
        ctx.zone,
        there,
        drivers or 1,
        leaves,
        worked,
        line.get(RESTED),
        _is_homeward(line),
        NORTHERN_ROCKIES in line or bool(ctx.center.supplement),
        stops,
    )
    return Trip(drive, needed)
