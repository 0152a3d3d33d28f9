"""Drafts a briefing from the records, the deadlines and the log, whichever workflow made them."""

from collections.abc import Callable, Iterable
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import select

from standards import national_resources
from storage import log, reminders
from storage.log import Entry
from storage.records import Test, column
from workflows.briefing.model import KIND, WHOLE_CENTER, Briefing, Draft, Section, Status
from workflows.core import cards
from workflows.core.desk import Desk
from workflows.core.history import who_did
from workflows.core.records import Record
from workflows.core.text import plain
from workflows.desk_log import entries
from workflows.desk_log.shifts import Shift, next_change, shift_at

MOST = 12  # lines in a section
_LONGEST_LINE = 220
_ENTRIES_READ = 2000
_RUNS_LATE = timedelta(hours=2)  # a handover this long after the change still ends the old shift
_LOOKS_BACK = timedelta(days=3)
_IF_EMPTY = {
    "Overdue": "Nothing is overdue.",
    "Due": "Nothing is due next shift.",
    "Waiting": "Nothing waits for approval.",
    "National": "No national resource is in the log.",
}

# Every open approval chain keeps a reminder by this name.
_AWAITS_APPROVAL = column.id.in_(
    select(reminders.column.record_id).where(reminders.column.name == "approver")
)


def ending_shift(desk: Desk) -> Shift:
    running = shift_at(desk, desk.now)
    grace = min(_RUNS_LATE, (running.ends - running.starts) / 2)
    return shift_at(desk, desk.now - grace)


def earlier_briefings(desk: Desk, name: str) -> list[Record[Briefing]]:
    recent = (column.created_at > desk.now - _LOOKS_BACK) | column.is_open
    found = desk.records.of(desk.catalog.kinds[KIND], recent)
    return [record for record in found if record.state.desk == name]


def draft(desk: Desk, name: str) -> Draft:
    """It reaches back to the last briefing that anyone acknowledged, so nothing falls between."""
    shift = ending_shift(desk)
    read = [r.state for r in earlier_briefings(desk, name) if r.state.status == Status.ACKNOWLEDGED]
    since = min([shift.starts, *(last.draft.at for last in read[-1:])])
    until = next_change(desk, shift.ends)
    due, others = column.due_at, ~_AWAITS_APPROVAL & (column.kind != KIND)

    def by_deadline(record: Record[Any]) -> str:
        deadline = cards.next_deadline(desk, record)
        if not deadline:
            return by_standing(record)
        cost = f" · {deadline.consequence}" * bool(
            deadline.consequence and deadline.due <= desk.now
        )
        return f"{record.title} · {deadline.what} {desk.time(deadline.due)}{cost}"

    def by_standing(record: Record[Any]) -> str:
        return f"{record.title} · {record.kind.noun} · {record.standing}"

    later = column.is_open & others & (due.is_(None) | (due > until))
    sections = [
        _records(desk, name, "Overdue", due <= desk.now, by_deadline),
        _records(
            desk, name, f"Due by {desk.time(until)}", (due > desk.now) & (due <= until), by_deadline
        ),
        _records(desk, name, "Waiting for approval", _AWAITS_APPROVAL, by_standing),
        *_from_the_log(desk, name, since),
        _records(desk, name, "Also open", later, by_deadline),
        _section("Notes in the last briefing", (n.text for last in read[-1:] for n in last.notes)),
    ]
    return Draft(at=desk.now, since=since, until=until, sections=sections)


def _section(heading: str, lines: Iterable[str], total: int | None = None) -> Section:
    whole = [" ".join(line.split()) for line in lines]
    cut = [line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}…" for line in whole]
    if_empty = next((said for start, said in _IF_EMPTY.items() if heading.startswith(start)), "")
    return Section(heading=heading, lines=cut[-MOST:], total=total or len(whole), if_empty=if_empty)


def _records(
    desk: Desk, name: str, heading: str, test: Test, show: Callable[[Record[Any]], str]
) -> Section:
    soonest = column.due_at.is_(None), column.due_at, column.id
    if name == WHOLE_CENTER:
        found = list(desk.records.where(test, order=soonest, most=MOST))
        return _section(heading, map(show, found), desk.records.count(test))
    found = [one for one in desk.records.where(test, order=soonest) if one.kind.desk(one) == name]
    return _section(heading, map(show, found[:MOST]), len(found))


def _from_the_log(desk: Desk, name: str, since: datetime) -> list[Section]:
    tests = [log.column.center == desk.center.unit, log.column.at >= since]
    if name != WHOLE_CENTER:  # what was logged at no desk, or the default one, is for everyone
        tests.append(log.column.desk.in_([name, WHOLE_CENTER]) | log.column.desk.is_(None))

    def read(test: Test) -> list[tuple[Entry, str]]:
        found = list(log.where(desk.db, *tests, test, newest_first=True, most=_ENTRIES_READ))[::-1]
        return list(zip(found, entries.subjects(desk, found), strict=True))

    def show(entry: Entry, subject: str) -> str:
        said = who_did(entry) + f": {entry.note}" * bool(entry.note)
        return plain([desk.time(entry.at), f" · {subject}" * bool(subject), f" · {said}"])

    def is_national(entry: Entry, subject: str) -> bool:
        flagged = entry.action.startswith(entries.MOVED)
        return flagged or national_resources.names_one(f"{subject} | {entry.note}")

    briefings = select(column.id).where(column.center == desk.center.unit, column.kind == KIND)
    elsewhere = log.column.record_id.is_(None) | log.column.record_id.not_in(briefings)
    written = read(entries.WRITTEN & elsewhere)
    steps = read(entries.BY_A_PERSON & (log.column.version > 1) & elsewhere)
    national = sorted((one for one in written + steps if is_national(*one)), key=lambda o: o[0].at)
    return [
        _section("National resources", (show(*one) for one in national)),
        _section("Logged", (show(*one) for one in written if not is_national(*one))),
    ]
