"""`/mob assignments` lists who is out. `/mob days` counts days, and keeps no record."""

import re
from dataclasses import replace
from datetime import date
from typing import Any

from standards import limits
from standards.assignments import (
    STANDARD_DAYS,
    TEAM_DAYS,
    AssignmentPeriod,
    check_home,
    command_passes_by,
    days,
    days_off_after,
    team_available_on,
    team_first_day,
)
from standards.findings import Refused, UnreadableLine, enforce, quoted
from standards.phrases import counted
from workflows.assignments.calendar import calendar_marks, draw_calendar
from workflows.assignments.dates import read_day, read_days
from workflows.assignments.queries import (
    MOST_LISTED,
    count_running,
    released_but_unavailable,
    running,
)
from workflows.assignments.views import command_passes, last_day_label, list_dates, list_line
from workflows.core.common_actions import open_menu
from workflows.core.declarations import Command
from workflows.core.parsing.fields import Field, Kind, flag, subject
from workflows.core.parsing.free_text import ANY_DATE
from workflows.core.parsing.kinds import COUNT, DATE, WORDS, count
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Facts, Lines, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold

_EXAMPLE = "days 7/1 for the first work day, or /mob days team 7/1 for the IC's travel day"
_EXTEND = "extend|extends|extended|extending|extension|ext"
_DATES = Kind(rf"(?:{ANY_DATE})(?:(?:\s*[,;&]\s*|\s+and\s+|\s+)(?:{ANY_DATE}))*", WORDS.read)
_LONGEST_IN_WORK_DAYS = 2 * STANDARD_DAYS

START = Field("from", DATE, loose=True)
FIRST_DAY = Field(
    "day 1",
    DATE,
    """first|1st full? work|working? day|shift? {}, day 1|one {}, {} first work? day,
    start|starts|started|starting|began|from|since work|working? {}""",
)
TRAVELED = Field(
    "traveled",
    DATE,
    "ic? travel|travels|traveled|travelled|traveling|mobilized|mobed|mobbed day|in|out? {}",
)
STARTED_NEXT_DAY = flag(
    "started the next day", "start|starts|started|starting|began work? next|following day|morning"
)
TODAY_IS = Field("today is day", COUNT, "day {} today, today day {}, currently day {}")
ADDED = Field(
    "added work days",
    count("added work days"),
    f"""{_EXTEND}|add|adding|plus|+ by|another? {{}} more? work? d|day|days?,
    {_EXTEND}|add by? {{}}, plus|+? {{}} d|day|days {_EXTEND}, {{}} more|extra days""",
    loose=True,
)
ADDED_WEEKS = Field(
    "added weeks", COUNT, f"{_EXTEND}|add|adding|plus|+ by|another? {{}} more? week|weeks|wk|wks"
)
NOT_EXTENDED = flag("no extension", f"no|not|without {_EXTEND}")
LENGTH = Field(
    "days in all",
    COUNT,
    f"{_EXTEND}|going? to day? {{}} d|day|days?, {{}} day|days assignment|tour|total|roll",
)
LAST_DAY = Field(
    "last work day",
    DATE,
    f"last work|working? day? {{}}, lwd {{}}, {_EXTEND}? to|thru|through|until {{}}",
    loose=True,
)
HOME = Field(
    "home",
    DATE,
    """home {}, travel|travels|traveled|traveling|get|gets|got|arrives|back|drive home {},
    return|returns|returned|returning travel|home? {}""",
    loose=True,
)
DAYS_OFF = Field("off", _DATES, "day|days? off {}", loose=True)
TEAM = flag("a team", "team|cimt|imt|nimo")
REMOTE = flag("remote", "remote|remotely|virtual")
ABOUT = subject(
    """last work? day, lwd, day 14, 14th day, time|times|timed out, count, assignment|tour,
    crew|engine|resource|overhead|person, days off, r&r, available again?"""
)
_FIELDS: list[Field[Any]] = [
    *(FIRST_DAY, TRAVELED, START, ADDED, ADDED_WEEKS, NOT_EXTENDED, LENGTH, LAST_DAY, HOME),
    *(STARTED_NEXT_DAY, TODAY_IS, DAYS_OFF, TEAM, REMOTE, ABOUT),
]
_FEDERAL = (
    "These days off are federal policy. A state or local agency's may differ, and AD and contract "
    "resources are not paid for them."
)


def list_assignments(ctx: ReadContext, text: str) -> Reply:
    released = released_but_unavailable(ctx, text)
    total = count_running(ctx, text) + len(released)
    shown = [*running(ctx, text), *released][:MOST_LISTED]
    matching = f" matching {quoted(text)}" if text else ""
    heading = f"{counted(total, 'resource')}{matching} on assignment or resting"
    blocks: list[Block] = [
        Para(Bold(heading)),
        Lines([list_line(ctx, record) for record in shown]),
        Controls([open_menu(shown), line_button("Track an assignment", "extend")]),
    ]
    if total > len(shown):
        blocks.append(Small(f"These are the first {len(shown)}. Add a name or an incident."))
    items = [cards.data(ctx, record) for record in shown]
    return Reply(heading, blocks, {"items": items, "total": total})


def _counted_back(ctx: ReadContext, line: Line, today_is: int) -> date:
    """Return day 1, given which day today is. Past day 14, days off may have come between."""
    if any(field in line for field in (FIRST_DAY, START, TRAVELED, STARTED_NEXT_DAY)):
        line.refuse("Enter either the day that they are on or the date that they started.")
    if not 1 <= today_is <= STANDARD_DAYS:
        line.refuse(f"I can count back only from days 1 to {STANDARD_DAYS}. Enter the first day.")
    return ctx.today - days(today_is - 1)


def _first_day(ctx: ReadContext, line: Line) -> date:
    """Return day 1. A team's is the day after its IC travels, and so is anyone's who traveled."""
    today_is = line.get(TODAY_IS)
    if today_is is not None:
        return _counted_back(ctx, line, today_is)
    first, start, traveled = (line.get(field) for field in (FIRST_DAY, START, TRAVELED))
    if STARTED_NEXT_DAY in line and (first or not traveled):
        line.refuse("Enter either the day that they traveled or their first work day.")
    if start and (first or traveled):
        line.refuse(f"Say what {quoted(line.typed(START))} is: last, home or off.")
    if TEAM in line and not first:
        traveled = traveled or start
    if traveled and TEAM in line:
        if first not in (None, team_first_day(traveled)):
            line.refuse("A team's day 1 is the day after its IC travels. Enter only one of them.")
        return team_first_day(traveled)
    if traveled and not first:
        return traveled + days(1)
    first = first or start
    if not first:
        missing = "Enter the first work day, or the IC's travel day."
        may_ask = any(field in line for field in (ADDED, LAST_DAY, HOME, DAYS_OFF, ABOUT))
        if may_ask and not re.fullmatch(ANY_DATE, line.typed(LAST_DAY), re.IGNORECASE):
            raise UnreadableLine(f"{missing} {line.how}")  # as in "days off after 14"
        line.refuse(missing)
    return first


def _added_days(line: Line) -> int | None:
    given = [*line.all(ADDED), *(7 * weeks for weeks in line.all(ADDED_WEEKS))]
    if NOT_EXTENDED in line:
        given.append(0)
    if len(given) > 1:
        line.refuse("Say once how long the extension is.")
    added, length = next(iter(given), None), line.get(LENGTH)
    if length is None:
        return added
    if length < STANDARD_DAYS:
        line.refuse(f"An assignment is {STANDARD_DAYS} days. If it is shorter, enter its last day.")
    if length == limits.LONGEST_ASSIGNMENT_DAYS.value:  # that figure counts the days off too
        length = _LONGEST_IN_WORK_DAYS
    if added not in (None, length - STANDARD_DAYS):
        line.refuse("Enter the added days or the total days, but not both.")
    return length - STANDARD_DAYS


def _period(ctx: ReadContext, line: Line) -> AssignmentPeriod:
    first_day = _first_day(ctx, line)
    off = read_days(ctx, line.typed(DAYS_OFF), first_day)
    added = _added_days(line)
    period = AssignmentPeriod(first_day)
    if LAST_DAY not in line:
        return period.extended(added or 0, off)
    period = period.until(read_day(ctx, line.typed(LAST_DAY), first_day), off)
    if added not in (None, period.added):
        text = f"A last work day of {ctx.date(period.last_day)} adds {period.added} work days"
        raise Refused(f"{text}, not {added}. Enter the days or the date, not both.")
    return period


def count_days(ctx: ReadContext, text: str) -> Reply:
    line = read_line(ctx, text, _FIELDS, _EXAMPLE)
    team = TEAM in line
    period = _period(ctx, line)
    if REMOTE in line and (team or HOME in line):
        raise Refused("Remote work has no return travel. Leave out remote, or else home and team.")
    home = None
    if REMOTE in line:
        home = period.last_day
    elif HOME in line:
        home = read_day(ctx, line.typed(HOME), period.first_day)
        ctx.warnings += enforce(check_home(period, home, team=team))
    reply = _days_reply(ctx, period, home, team=team)
    return replace(reply, blocks=[*reply.blocks, line.said_back])


def _days_reply(
    ctx: ReadContext, tour: AssignmentPeriod, home: date | None, *, team: bool
) -> Reply:
    facts = {"Day 1": ctx.date(tour.first_day)}
    if tour.added:
        facts["Work days"] = f"{STANDARD_DAYS} and {tour.added} added"
    if tour.days_off:
        facts["Days off during"] = list_dates(ctx, tour.days_off)
    travel = []
    source = limits.ASSIGNMENT_DAYS.source
    if team:
        facts["Command passes by"] = command_passes(ctx, tour)
        travel.append(tour.first_day - days(1))
        source = TEAM_DAYS
    after = []
    available = None
    note = "To see the days off after it, add the return travel, as in home 7/25."
    if home:
        travel.append(home)
        after = days_off_after(tour, home)
        facts["Days off after"] = list_dates(ctx, after) or f"None under {STANDARD_DAYS} days"
        note = _FEDERAL if after else ""
        if team:
            available = team_available_on(tour, home)
            facts["Available on"] = ctx.date(available)
    heading = f"Last work day {last_day_label(ctx, tour)}"
    blocks: list[Block] = [
        Para(Bold(heading)),
        Facts(list(facts.items())),
        *draw_calendar(calendar_marks(tour, travel=travel, off=after, available_on=available)),
        Small(f"{note} {source}".strip()),
    ]
    data: dict[str, Any] = {
        "first_day": tour.first_day,
        "last_day": tour.last_day,
        "length": tour.length,
        "added": tour.added,
        "days_off_during": len(tour.days_off),
        "days_off": list(tour.days_off),
        "days_off_after": after,
    }
    if team:
        data |= {"available_on": available, "command_by": command_passes_by(tour)}
    summary = " ".join([f"{heading}.", *(f"{label}: {value}." for label, value in facts.items())])
    return Reply(summary, blocks, data)


ASSIGNMENTS_COMMAND = Command(
    "assignments",
    "Who is on which day of an assignment, or on days off",
    list_assignments,
    examples=["assignments", "assignments canon creek"],
    needs_center=True,
    shareable=True,
    order=32,
)
DAYS_COMMAND = Command(
    "days",
    "Count an assignment's days, with a calendar",
    count_days,
    examples=[
        "days 7/1",
        "days 7/1 extend 14 home 7/31",
        "days 7/1 extend to 21",
        "days 7/1 last 7/24 off 7/18, 7/19",
        "days team 7/1 home 7/16",
        "days 7/1 remote",
    ],
    shareable=True,
    order=31,
)
