"""`/mob days`: counts an assignment's days, and keeps no record."""

import re
from datetime import date
from typing import Any

from standards import assignments, limits
from standards.assignments import STANDARD_DAYS, AssignmentPeriod, days
from standards.dates import read_date, take_date, tidy
from standards.findings import Refused, UnreadableLine, enforce, quoted
from workflows.core.declarations import Command
from workflows.core.parsing.lines import first_word, split_keywords
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Facts, Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.extension import calendar
from workflows.extension.card import command_passes, dates, last_day

_HOW = "Give the first work day, as in days 7/1, or the IC's travel day, as in days team 7/1."
LAST_DAY_WORDS = "last work day", "last day", "last"  # longest first, since the first match wins
_KEYWORDS = {
    **dict.fromkeys(("extend", "extended", "add"), "added"),
    **dict.fromkeys(LAST_DAY_WORDS, "last"),
    **{word: word for word in ("home", "off")},
}
_FEDERAL = (
    "Days off after are federal policy: a state or local agency's may differ, and AD and contract "
    "resources are not paid for them."
)


def read_day(ctx: ReadContext, text: str, near: date) -> date:
    """A date with no year is the one nearest to the assignment, however long ago that was."""
    typed, _ = take_date(tidy(text).lower())
    return read_date(text, near if typed.month else ctx.today)


def read_days(ctx: ReadContext, text: str, near: date, field: str | None = None) -> list[date]:
    """`7/18, 7/19`, `7/18 and 7/19` or `7/18 7/19`."""
    between = r"(?i)\s*(?:[;&]|\band\b|,(?!\s*\d{4}\s*(?:$|[,;&]|and)))\s*|(?<=\d)\s+(?=\d+[/-])"
    try:
        return [read_day(ctx, part, near) for part in re.split(between, text) if part.strip()]
    except Refused as refusal:
        raise Refused(str(refusal), field=field) from None


def _read_added(text: str) -> int:
    if not (typed := re.fullmatch(r"(?i)(?:by )?\+?([0-9]{1,9}) ?(?:d|days?)?", tidy(text))):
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
    if not (start := rest if team else head):
        raise UnreadableLine(_HOW) if given else Refused(_HOW)
    typed = read_date(start, ctx.today)
    tour = _tour(ctx, assignments.team_first_day(typed) if team else typed, given)
    if remote and (team or "home" in given):
        raise Refused("Remote work has no return travel. Leave out remote, or else home and team.")
    home = read_day(ctx, given["home"], tour.first_day) if "home" in given else None
    if home:
        ctx.warnings += enforce(assignments.check_home(tour, home, team=team))
    return _answer(ctx, tour, tour.last_day if remote else home, team=team)


def _answer(ctx: ReadContext, tour: AssignmentPeriod, home: date | None, *, team: bool) -> Reply:
    after = assignments.days_off_after(tour, home) if home else []
    available = assignments.team_available_on(tour, home) if team and home else None
    travel = [tour.first_day - days(1)] if team else []
    if home:
        travel.append(home)
    lead = f"Last work day {last_day(ctx, tour)}"
    facts = [
        ("Day 1", ctx.date(tour.first_day)),
        ("Work days", f"{STANDARD_DAYS} and {tour.added} added" if tour.added else None),
        ("Days off during", dates(ctx, tour.days_off)),
        ("Command passes by", command_passes(ctx, tour) if team else None),
        (
            "Days off after",
            (dates(ctx, after) or f"None under {STANDARD_DAYS} days") if home else None,
        ),
        ("Available on", ctx.date(available) if available else None),
    ]
    hint = "Add home and the day of return travel to see the rest after it."
    source = assignments.TEAM_DAYS if team else limits.ASSIGNMENT_DAYS.source
    blocks: list[Block] = [
        Para(Bold(lead)),
        Facts(facts),
        *calendar.draw(calendar.marks(tour, travel=travel, off=after, available_on=available)),
        Small(f"{_FEDERAL if after else '' if home else hint} {source}".strip()),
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
        data |= {"available_on": available, "command_by": assignments.command_passes_by(tour)}
    gist = " ".join([f"{lead}.", *(f"{label}: {value}." for label, value in facts if value)])
    return Reply(gist, blocks, data)


VERB = Command(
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
