"""`/mob assignments` lists who is out. `/mob days` counts days, and keeps no record."""

import re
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
from standards.dates import read_date, tidy
from standards.findings import Refused, UnreadableLine, enforce, quoted
from standards.phrases import counted
from workflows.assignments.calendar import calendar_marks, draw_calendar
from workflows.assignments.dates import LAST_DAY_WORDS, read_day, read_days
from workflows.assignments.queries import (
    MOST_LISTED,
    count_running,
    released_but_unavailable,
    running,
)
from workflows.assignments.views import command_passes, last_day_label, list_dates, list_line
from workflows.core.common_actions import open_menu
from workflows.core.declarations import Command
from workflows.core.parsing.lines import first_word, split_keywords
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Facts, Lines, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold

_HOW = "Give the first work day, as in days 7/1, or the IC's travel day, as in days team 7/1."
_KEYWORDS = {
    **dict.fromkeys(("extend", "extended", "add"), "added"),
    **dict.fromkeys(LAST_DAY_WORDS, "last"),
    **{word: word for word in ("home", "off")},
}
_FEDERAL = (
    "Days off after are federal policy: a state or local agency's may differ, and AD and contract "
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


def _read_added(text: str) -> int:
    typed = re.fullmatch(r"(?i)(?:by )?\+?([0-9]{1,9}) ?(?:d|days?)?", tidy(text))
    if not typed:
        raise Refused(f"{quoted(text)} is not a number of added work days. Type it as in extend 7.")
    return int(typed[1])


def _tour(ctx: ReadContext, first_day: date, given: dict[str, str]) -> AssignmentPeriod:
    off = read_days(ctx, given.get("off", ""), first_day)
    tour = AssignmentPeriod(first_day)
    if "last" not in given:
        return tour.extended(_read_added(given.get("added", "0")), off)
    tour = tour.until(read_day(ctx, given["last"], first_day), off)
    if "added" in given and tour.added != _read_added(given["added"]):
        text = f"A last work day of {ctx.date(tour.last_day)} adds {tour.added} work days"
        raise Refused(f"{text}, not {_read_added(given['added'])}. Give extend or last, not both.")
    return tour


def count_days(ctx: ReadContext, text: str) -> Reply:
    text, remote = re.subn(r"(?i)(?<!\S)remote(?!\S)", "", text)
    head, given = split_keywords(text, _KEYWORDS)
    word, rest = first_word(head)
    team = word in ("team", "cimt", "imt", "nimo")
    start = rest if team else head
    if not start:
        if given:
            raise UnreadableLine(_HOW)
        raise Refused(_HOW)
    first_day = read_date(start, ctx.today)
    if team:
        first_day = team_first_day(first_day)
    tour = _tour(ctx, first_day, given)
    if remote and (team or "home" in given):
        raise Refused("Remote work has no return travel. Leave out remote, or else home and team.")
    home = None
    if remote:
        home = tour.last_day
    elif "home" in given:
        home = read_day(ctx, given["home"], tour.first_day)
        ctx.warnings += enforce(check_home(tour, home, team=team))
    return _days_reply(ctx, tour, home, team=team)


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
    note = "Add home and the day of return travel to see the rest after it."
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
        "days 7/1 last 7/24 off 7/18, 7/19",
        "days team 7/1 home 7/16",
        "days 7/1 remote",
    ],
    shareable=True,
    order=31,
)
