"""Reading the log back, by request, incident, shift, day or words."""

import re
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, timedelta

from sqlalchemy import select

from standards.dates import DateBias, read_date
from standards.findings import quoted
from standards.identifiers import match_incident, match_request
from standards.phrases import counted
from standards.text_folding import fold
from storage import incidents, log
from storage.records import Predicate, column
from workflows.core.parsing import free_text
from workflows.core.parsing.lines import split_request
from workflows.core.read_context import ReadContext
from workflows.core.settings import DESKS
from workflows.core.ui.replies import Block, Controls, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold
from workflows.desk_log import entries
from workflows.desk_log.shifts import shift_at
from workflows.incidents.api import Incident, known, take_incident

PAGE = 20
_SHIFT = re.compile(r"(?:(this|last|previous) )?shift(?: (.+))?|last night")


@dataclass(frozen=True)
class Scope:
    title: str
    tests: tuple[Predicate, ...]
    whole: bool = False  # with the bot's own reminders, which would drown a shift's log
    earlier: str = ""  # the line that reads the shift before


def _between(title: str, starts: datetime, ends: datetime, earlier: str = "") -> Scope:
    return Scope(title, (log.column.at >= starts, log.column.at < ends), earlier=earlier)


def _by_time(ctx: ReadContext, text: str) -> Scope | None:
    if re.fullmatch(free_text.DATE, text):
        day = read_date(text, ctx.today, DateBias.PAST)
        starts = datetime.combine(day, time(), ctx.zone)
        ends = starts + timedelta(days=1)
        return _between(ctx.date(day), starts.astimezone(UTC), ends.astimezone(UTC))
    asked = _SHIFT.fullmatch(text)
    if not asked or (asked[2] and free_text.time_at_start(asked[2]) != asked[2]):
        return None
    shift = shift_at(ctx, free_text.read(ctx, asked[2], DateBias.PAST) if asked[2] else ctx.now)
    if text.startswith(("last", "previous")):
        shift = shift_at(ctx, shift.starts - timedelta(minutes=1))
    before = shift.starts - timedelta(minutes=1)
    title = f"the shift from {ctx.time(shift.starts)} to {ctx.time(shift.ends)}"
    return _between(title, shift.starts, shift.ends, f"shift {before:%m/%d/%Y %H%M}Z")


def _incident(ctx: ReadContext, text: str) -> Incident | None:
    """A number that was never entered has an empty log, under an id that nothing has."""
    number = match_incident(text)
    found = incidents.where(ctx.db, incidents.numbered(number)) if number else []
    if number and found:
        return known(ctx, number) or found[0]
    named = incidents.where(ctx.db, incidents.matching(text)) if fold(text) else []
    if same := [one for one in named if fold(one.name) == fold(text)]:
        return same[0]
    is_a_number = number and take_incident(ctx, text) == (text, "")
    return Incident(0, number, "") if number and is_a_number else None


def _by_subject(ctx: ReadContext, text: str) -> Scope | None:
    if incident := _incident(ctx, text):
        return Scope(str(incident), (log.column.incident_id == incident.id,))
    typed, request, rest = split_request(text)
    if not typed and rest:
        typed, rest = rest, ""
    incident = _incident(ctx, typed) if typed else None
    if rest or not (number := match_request(request)) or (typed and not incident):
        return None
    its_records = log.column.record_id.in_(select(column.id).where(column.request == number))
    actions = [entries.action_for(national=national, request=number) for national in (True, False)]
    tests: list[Predicate] = [its_records | log.column.action.in_(actions)]
    if incident:
        tests.append(log.column.incident_id == incident.id)
    return Scope(f"{number} · {incident}" if incident else number, tuple(tests), whole=True)


def _by_words(text: str) -> Scope:
    held = (log.column.note.icontains(word, autoescape=True) for word in text.split()[:8])
    return Scope(quoted(text), tuple(held))


def scope_of(ctx: ReadContext, text: str) -> Scope | None:
    """What a line asks to read, if that is all it does."""
    words = text.lower().strip(" ?").split()
    desks = [word for word in words[:1] + words[-1:] if word in DESKS]
    asked = " ".join(word for word in words if word not in desks)
    if len(words) > 8:
        return None
    if scope := _by_time(ctx, asked or "shift"):
        if not desks:
            return scope
        return Scope(
            f"{scope.title}, {desks[0]} desk",
            (*scope.tests, log.column.desk == desks[0]),
            earlier=scope.earlier and f"{scope.earlier} {desks[0]}",
        )
    return _by_subject(ctx, " ".join(words))


def read_back(ctx: ReadContext, text: str) -> Reply:
    parts = re.fullmatch(r"(?is)(?:for |of )?(.*?)\s*(?:page ([1-9]\d{0,2}))?", text)
    assert parts
    asked, page = parts[1], int(parts[2] or 1)
    scope = scope_of(ctx, asked) or _by_words(asked)
    tests = [log.column.center == ctx.center.unit, *scope.tests]
    tests += [] if scope.whole else [entries.BY_A_PERSON]
    newest = list(log.where(ctx.db, *tests, newest_first=True, most=page * PAGE + 1))
    shown, has_more = newest[(page - 1) * PAGE :][:PAGE][::-1], len(newest) > page * PAGE
    about = entries.subjects(ctx, shown)
    title = f"Log for {scope.title}"
    turns = [
        *[line_button("Older entries", f"log show {asked} page {page + 1}")] * has_more,
        *[line_button("Newer entries", f"log show {asked} page {page - 1}")] * (page > 1),
        *[line_button("The shift before", f"log show {scope.earlier}")] * bool(scope.earlier),
    ]
    count = counted(len(shown), "entry", "entries") if shown else "Nothing is logged"
    blocks: list[Block] = [
        Para(Bold(title)),
        *(
            Para(entries.line(ctx, entry, "" if subject == scope.title else subject))
            for entry, subject in zip(shown, about, strict=True)
        ),
        Small(count + (", and there are older ones." if has_more else ".")),
        Controls(turns),
    ]
    listed = [
        {"at": e.at, "who": e.actor_name, "action": e.action, "note": e.note, "about": subject}
        for e, subject in zip(shown, about, strict=True)
    ]
    reply = Reply(f"{title}: {count.lower()}.", blocks, {"entries": listed})
    return replace(reply, line=f"log show {text}")
