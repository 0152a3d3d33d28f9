"""The steps that every record has."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Annotated, Any

from standards.findings import Refused
from standards.times import read_duration, show_duration
from storage import log, reminders
from workflows.core.cards import card, next_deadline
from workflows.core.desk import Desk
from workflows.core.forms import Ask, Form
from workflows.core.history import entry_line
from workflows.core.parts import Action
from workflows.core.people import Role
from workflows.core.records import Record
from workflows.core.replies import Controls, Lines, Menu, Para, Reply
from workflows.core.text import Bold

_SNOOZES = ("15m", "1h", "4h")
_HISTORY_SHOWN = 200


class Note(Form):
    note: Annotated[str, Ask("Note", long=True)]


def add_note(desk: Desk, record: Record[Any], form: Note) -> None:
    desk.log(record, "noted", form.note)


def open_card(desk: Desk, record: Record[Any]) -> Reply:
    """Show the card here. One that came from a file is posted at its desk now."""
    if record.state.is_open:
        desk.show(record)
    return card(desk, record)


def show_history(desk: Desk, record: Record[Any]) -> Reply:
    of_record = log.column.record_id == record.id
    entries = list(log.where(desk.db, of_record, newest_first=True, most=_HISTORY_SHOWN))
    lines = [entry_line(entry, desk.time(entry.at)) for entry in entries]
    title = f"History of {record.title}, newest first"
    return Reply(title, [Para(Bold(title)), Lines(lines), Controls([record.button(OPEN)])])


def acknowledge(desk: Desk, record: Record[Any]) -> None:
    """Say who is on it. The reminders go on, but the repeats stop calling in the coordinators."""
    rows = reminders.of_record(desk.db, record.id)
    reminders.change(desk.db, rows, acknowledged_by=desk.actor.name)
    desk.log(record, "acknowledged the reminder")


def snooze(desk: Desk, record: Record[Any], span: str) -> None:
    """Quiet one item for a while, but never past a deadline."""
    rows = [row for row in reminders.of_record(desk.db, record.id) if row.due_at > desk.now]
    if not rows:
        raise Refused("Its deadline has passed, so it cannot be snoozed. Acknowledge it instead.")
    wanted = desk.now + read_duration(span)
    until = min(wanted, *(row.due_at for row in rows))
    soonest = min(rows, key=lambda row: row.due_at)
    quieted = [r for r in rows if r is soonest or (r.next_at and r.next_at < until)]
    reminders.keep(desk.db, [replace(r, next_at=until, message_key=None) for r in quieted])
    cut_short = "" if until == wanted else ", its deadline"
    desk.log(record, f"snoozed it until {desk.time(until)}{cut_short}")


def _has_reminders(desk: Desk, record: Record[Any]) -> bool:
    return bool(record.kind.deadlines(desk, record))


def _is_not_overdue(desk: Desk, record: Record[Any]) -> bool:
    due = next_deadline(desk, record)
    return _has_reminders(desk, record) and (due is None or due.due > desk.now)


NOTE = Action("note", "Add a note", add_note, form=Note, more=True, any_version=True)
HISTORY = Action(
    "history", "History", show_history, role=Role.MEMBER, writes=False, more=True, any_version=True
)
OPEN = Action("open", "Open", open_card, role=Role.MEMBER, hidden=True, any_version=True)
ACKNOWLEDGE = Action(
    "acknowledge", "Acknowledge", acknowledge, when=_has_reminders, hidden=True, any_version=True
)
SNOOZE = Action(
    "snooze", "Snooze", snooze, when=_is_not_overdue, takes_arg=True, hidden=True, any_version=True
)
COMMON_STEPS = (NOTE, HISTORY, OPEN, ACKNOWLEDGE, SNOOZE)


def snooze_menu(record: Record[Any]) -> Menu:
    labels = {span: f"Snooze {show_duration(read_duration(span))}" for span in _SNOOZES}
    return Menu("Snooze…", [record.button(SNOOZE, label, span) for span, label in labels.items()])


def open_menu(records: Iterable[Record[Any]]) -> Menu:
    """One menu that opens any record of a list."""
    distinct = {record.id: record for record in records}.values()
    return Menu("Open one…", [record.button(OPEN, record.title) for record in distinct])
