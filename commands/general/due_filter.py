"""The words that narrow `/mob due`: overdue, a desk, an incident, mine and tonight."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from standards.findings import Refused, UnreadableLine, quoted
from standards.identifiers import IncidentNumber
from workflows.core.parsing.fields import Field, choice, flag, subject
from workflows.core.parsing.kinds import COUNT, DURATION
from workflows.core.parsing.reader import DidYouMean, Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.settings import DESKS
from workflows.desk_log.api import next_morning
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident

_DESK_WORDS = {
    "aircraft": "aircraft|air|aviation",
    "crews": "crews|crew",
    "equipment": "equipment|equip",
    "overhead": "overhead|ovhd",
    "supplies": "supplies|supply",
    "teams": "teams|team",
    "international": "international|intl",
    "intelligence": "intelligence|intel",
}
_DESK = choice("desk", {desk: f"{_DESK_WORDS.get(desk, desk)} desk?" for desk in DESKS}, many=True)
_NOT_DESK = choice(
    "not desk",
    {
        desk: f"everything? not|no|except|but|without {_DESK_WORDS.get(desk, desk)} desk?"
        for desk in DESKS
    },
    many=True,
)
_OVERDUE = flag("overdue", "overdue, late, past due, over due")
_MINE = flag("mine", "mine, my, me")
_TONIGHT = flag("tonight", "tonight, tonite, overnight, before|by morning")
_TODAY = flag("today", "today")
_TOMORROW = flag("tomorrow", "by|thru|through? tomorrow|tmrw")
_WITHIN = Field("within", DURATION, "in|within? next {}, in|within {}")
_NEXT_HOUR = flag("within an hour", "in|within? next hour, within hour")
_PAGE = Field("page", COUNT, "page {}, {}")
_INCIDENT = Field("incident", incidents.INCIDENT_KIND, loose=True)
_ABOUT = subject("right? now, next, soon, all, list, only, requests, clocks, coming up")
_SPANS: list[Field[Any]] = [_TONIGHT, _TODAY, _TOMORROW, _WITHIN, _NEXT_HOUR]
_FIELDS = _ABOUT, _OVERDUE, _MINE, *_SPANS, _DESK, _NOT_DESK, _PAGE, _INCIDENT
_NEGATION = re.compile(r"(?i)^(?:not|no|except|excluding|but|without|other than)\b")


@dataclass(frozen=True)
class DueFilter:
    overdue: bool = False
    mine: bool = False
    span: str = ""  # the words for it, such as "tonight"
    until: datetime | None = None  # when that span ends
    desks: tuple[str, ...] = ()
    incident: Incident | None = None

    @property
    def line(self) -> str:
        """The line that asks for this list again."""
        words = ["due", *self.desks, self.span]
        if self.overdue:
            words.append("overdue")
        if self.mine:
            words.append("mine")
        if self.incident:
            words.append(self.incident.number.in_full)
        return " ".join(filter(None, words))

    def in_words(self, ctx: ReadContext) -> str:
        """Say back what the list is narrowed to. It is empty for the whole list."""
        parts = [f"{desk} desk" for desk in self.desks]
        if self.incident:
            parts.append(str(self.incident))
        if self.mine:
            parts.append("yours")
        if self.overdue:
            parts.append("overdue only")
        if self.until:
            parts.append(f"due by {ctx.time(self.until)}")
        return " · ".join(parts)


def _incident_number(line: Line) -> IncidentNumber | None:
    try:
        return line.get(_INCIDENT)
    except DidYouMean:
        raise
    except Refused:
        message = (
            f"I did not understand {quoted(line.typed(_INCIDENT))}. After /mob due, type a desk, "
            "an active incident, or words such as overdue, mine, tonight or next 4h."
        )
        # "Due not mine" is a list that I cannot make, and no question about a rule.
        if _NEGATION.search(line.typed(_INCIDENT)):
            raise Refused(message) from None
        raise UnreadableLine(message) from None


def _span(ctx: ReadContext, line: Line) -> tuple[str, datetime | None]:
    """Return the words for how far ahead the line looks, and when that ends."""
    end_of_today = datetime.combine(ctx.today, datetime.max.time(), ctx.zone)
    ends = [(f"next {line.typed(_WITHIN)}", ctx.now + span) for span in line.all(_WITHIN)]
    if _NEXT_HOUR in line:
        ends.append(("next hour", ctx.now + timedelta(hours=1)))
    if _TODAY in line:
        ends.append(("today", end_of_today))
    if _TONIGHT in line:
        ends.append(("tonight", next_morning(ctx, ctx.now)))
    if _TOMORROW in line:
        ends.append(("tomorrow", end_of_today + timedelta(days=1)))
    if not ends:
        return "", None
    return max(ends, key=lambda end: end[1])


def _desks(line: Line) -> tuple[str, ...]:
    """Return the desks that the line names, or all but those that it leaves out."""
    wanted, left_out = line.all(_DESK), line.all(_NOT_DESK)
    if not left_out:
        return tuple(dict.fromkeys(wanted))
    if wanted:
        line.refuse('Name the desks to show, or put "not" before each one to leave out.')
    others = tuple(desk for desk in DESKS if desk not in left_out)
    if not others:
        line.refuse("That leaves out every desk.")
    return others


def read_filter(ctx: ReadContext, text: str) -> tuple[DueFilter, int]:
    """Return what a line narrows the list to, and the page that it asks for."""
    if not text:
        return DueFilter(), 1
    line = read_line(ctx, text, _FIELDS, example="due overhead tonight")
    page = line.get(_PAGE)
    if page == 0:
        line.refuse("The first page is page 1.")
    incident = None
    number = _incident_number(line)
    if number:
        incident = incidents.known(ctx, number)
        if not incident:
            raise Refused(f"I have no incident {number}. Check the number, or use /mob find.")
    span, until = _span(ctx, line)
    desks = _desks(line)
    return DueFilter(_OVERDUE in line, _MINE in line, span, until, desks, incident), page or 1
