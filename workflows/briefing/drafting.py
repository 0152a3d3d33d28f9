"""Drafts a briefing from the records, the deadlines and the log, whichever workflow made them."""

from collections.abc import Callable, Iterable
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from sqlalchemy import select

from standards import national_resources
from storage import log, reminders
from storage.log import Entry
from storage.records import Predicate, column
from workflows.briefing.model import KIND, WHOLE_CENTER, Briefing, Draft, Section, Status
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.history import who_did
from workflows.core.ui.text import joined, plain
from workflows.desk_log import api as desk_log
from workflows.desk_log.api import Shift, next_change, shift_at

MOST = 12  # lines in a section
_LONGEST_LINE = 220
_ENTRIES_READ = 2000
_RUNS_LATE = timedelta(hours=2)  # a handover this long after the change still ends the old shift
_LOOKS_BACK = timedelta(days=3)

# Every open approval chain keeps a reminder by this name.
_AWAITS_APPROVAL = column.id.in_(
    select(reminders.column.record_id).where(reminders.column.name == "approver")
)


def ending_shift(ctx: ReadContext) -> Shift:
    running = shift_at(ctx, ctx.now)
    grace = min(_RUNS_LATE, (running.ends - running.starts) / 2)
    return shift_at(ctx, ctx.now - grace)


def earlier_briefings(ctx: ReadContext, name: str) -> list[Record[Briefing]]:
    recent = (column.created_at > ctx.now - _LOOKS_BACK) | column.is_open
    found = ctx.records.of(Briefing, recent)
    return [record for record in found if record.state.desk == name]


def draft(ctx: ReadContext, name: str) -> Draft:
    """It reaches back to the last briefing that anyone acknowledged, so nothing falls between."""
    shift = ending_shift(ctx)
    read = [r.state for r in earlier_briefings(ctx, name) if r.state.status == Status.ACKNOWLEDGED]
    since = min([shift.starts, *(last.draft.at for last in read[-1:])])
    until = next_change(ctx, shift.ends)
    due = column.due_at
    later = (
        column.is_open & ~_AWAITS_APPROVAL & (column.kind != KIND) & (due.is_(None) | (due > until))
    )
    soon, due_by = (due > ctx.now) & (due <= until), f"Due by {ctx.time(until)}"
    at_desk = partial(_records, ctx, name)
    sections = [
        at_desk("Overdue", due <= ctx.now, _by_deadline, "Nothing is overdue."),
        at_desk(due_by, soon, _by_deadline, "Nothing is due next shift."),
        at_desk(
            "Waiting for approval", _AWAITS_APPROVAL, _by_standing, "Nothing waits for approval."
        ),
        *_from_the_log(ctx, name, since),
        at_desk("Also open", later, _by_deadline),
        _section("Notes in the last briefing", (n.text for last in read[-1:] for n in last.notes)),
    ]
    return Draft(at=ctx.now, since=since, until=until, sections=sections)


def _by_deadline(ctx: ReadContext, record: Record[Any]) -> str:
    if not (deadline := cards.next_deadline(ctx, record)):
        return _by_standing(ctx, record)
    cost = deadline.consequence if deadline.due <= ctx.now else ""
    return plain(joined([record.title, f"{deadline.what} {ctx.time(deadline.due)}", cost]))


def _by_standing(ctx: ReadContext, record: Record[Any]) -> str:
    return f"{record.title} · {record.type.noun} · {record.status_label}"


def _section(heading: str, lines: Iterable[str], if_empty: str = "", total: int = 0) -> Section:
    whole = [" ".join(line.split()) for line in lines]
    cut = [line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}…" for line in whole]
    return Section(heading=heading, lines=cut[-MOST:], total=total or len(whole), if_empty=if_empty)


def _records(
    ctx: ReadContext,
    name: str,
    heading: str,
    test: Predicate,
    show: Callable[[ReadContext, Record[Any]], str],
    if_empty: str = "",
) -> Section:
    soonest = column.due_at.is_(None), column.due_at, column.id
    if name == WHOLE_CENTER:
        found = list(ctx.records.where(test, order=soonest, most=MOST))
        total = ctx.records.count(test)
    else:
        found = [r for r in ctx.records.where(test, order=soonest) if r.type.desk(r) == name]
        total = len(found)
    return _section(heading, (show(ctx, record) for record in found[:MOST]), if_empty, total)


def _from_the_log(ctx: ReadContext, name: str, since: datetime) -> list[Section]:
    tests = [log.column.center == ctx.center.unit, log.column.at >= since]
    if name != WHOLE_CENTER:  # what was logged at no desk, or the default one, is for everyone
        tests.append(log.column.desk.in_([name, WHOLE_CENTER]) | log.column.desk.is_(None))

    def read(test: Predicate) -> list[tuple[Entry, str]]:
        found = list(log.where(ctx.db, *tests, test, newest_first=True, most=_ENTRIES_READ))[::-1]
        return list(zip(found, desk_log.subjects(ctx, found), strict=True))

    def show(entry: Entry, subject: str) -> str:
        said = who_did(entry) + f": {entry.note}" * bool(entry.note)
        return plain(joined([ctx.time(entry.at), subject, said]))

    def is_national(entry: Entry, subject: str) -> bool:
        flagged = entry.action.startswith(desk_log.MOVED)
        return flagged or national_resources.mentions_national_resource(f"{subject} | {entry.note}")

    briefings = select(column.id).where(column.center == ctx.center.unit, column.kind == KIND)
    elsewhere = log.column.record_id.is_(None) | log.column.record_id.not_in(briefings)
    written = read(desk_log.WRITTEN & elsewhere)
    steps = read(desk_log.BY_A_PERSON & (log.column.version > 1) & elsewhere)
    latest_steps = {one[0].record_id: one for one in steps if is_national(*one)}
    moves = [*(one for one in written if is_national(*one)), *latest_steps.values()]
    national = sorted(moves, key=lambda one: one[0].at)
    none_moved = "No national resource is in the log."
    return [
        _section("National resources", (show(*one) for one in national), none_moved),
        _section("Logged", (show(*one) for one in written if not is_national(*one))),
    ]
