"""The actions that every record has."""

from collections.abc import Iterable
from typing import Annotated

from standards.findings import Refused, quoted
from standards.times import read_duration, show_duration
from storage import log, reminders
from workflows.core.actions import RecordAction, RecordFormAction, actions_on
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, State
from workflows.core.reminders.acknowledgments import acknowledge
from workflows.core.ui.cards import card, data, is_legal, next_deadline
from workflows.core.ui.history import entry_line, redact_button
from workflows.core.ui.replies import Button, Controls, Lines, Menu, Para, Press, Reply
from workflows.core.ui.text import Bold

CHECK_SEVERAL = "several.check"  # the name of an action that the requests package declares
_MOST_CHECKED = 50
_SNOOZES = ("15m", "1h", "4h")
_USUAL_SNOOZE = "1h"
_HISTORY_SHOWN = 200


class NoteForm(Form):
    note: Annotated[str, Ask("Note", long=True)]


def add_note(ctx: Context, record: Record[State], form: NoteForm) -> None:
    ctx.log(record, "noted", form.note)


def open_card(ctx: Context, record: Record[State]) -> Reply:
    """Show the card here. One that came from a file is posted at its desk now."""
    if record.state.is_open and ctx.center.unit in record.centers:
        ctx.show(record)
    return card(ctx, record)


def show_history(ctx: ReadContext, record: Record[State]) -> Reply:
    entries = log.of_record(ctx.db, record.id, most=_HISTORY_SHOWN)
    lines = [entry_line(entry, ctx.time(entry.at), ctx.center.unit) for entry in entries]
    title = f"History of {record.title}, newest first"
    buttons = Controls([record.button(OPEN), *redact_button(ctx.role)])
    return Reply(title, [Para(Bold(title)), Lines(lines), buttons])


def snooze(ctx: Context, record: Record[State], span: str) -> Reply:
    """Hold a record's reminders for a while, but never past a deadline."""
    rows = [
        row
        for row in reminders.of_record(ctx.db, record.id, ctx.center.unit)
        if row.due_at > ctx.now
    ]
    if not rows:
        raise Refused("Its deadline has passed, so it cannot be snoozed. Acknowledge it instead.")
    wanted = ctx.now + read_duration(span.removeprefix("for ") or _USUAL_SNOOZE)
    until = min(wanted, *(row.due_at for row in rows))
    soonest = min(rows, key=lambda row: row.due_at)
    quieted = [row for row in rows if row is soonest or (row.next_at and row.next_at < until)]
    reminders.change(ctx.db, quieted, next_at=until, message_key=None, snoozed=True)
    climbing = [row for row in rows if row.rung_at and row.rung_at < until]
    reminders.change(ctx.db, climbing, rung_at=until)
    ends = ctx.time(until)
    if until < wanted:
        ends += ", its deadline"
    ctx.log(record, f"snoozed it until {ends}")
    return _confirmation(ctx, record, f"is snoozed until {ends}")


def _acknowledge_typed(ctx: Context, record: Record[State], words: str) -> Reply:
    if words:
        raise Refused(f"I did not understand {quoted(words)}, so I did nothing. Leave it out.")
    acknowledge(ctx, record)
    return _confirmation(ctx, record, "is acknowledged, and its clock is still running")


def _confirmation(ctx: ReadContext, record: Record[State], news: str) -> Reply:
    text = "✅ ", Bold(record.title), f" {news}."
    return Reply(text, [Para(text, record.button(OPEN))], data(ctx, record))


def _has_reminders(ctx: ReadContext, record: Record[State]) -> bool:
    return bool(record.type.deadlines(ctx, record))


def _is_not_overdue(ctx: ReadContext, record: Record[State]) -> bool:
    due = next_deadline(ctx, record)
    return _has_reminders(ctx, record) and (due is None or due.due > ctx.now)


NOTE = RecordFormAction(
    "note", "Add a note", add_note, form=NoteForm, more=True, any_version=True, words="note"
)
HISTORY = RecordAction(
    "history", "History", show_history, role=Role.MEMBER, writes=False, more=True, any_version=True
)
OPEN = RecordAction("open", "Open", open_card, role=Role.MEMBER, hidden=True, any_version=True)
ACKNOWLEDGE = RecordAction(
    "acknowledge",
    "Acknowledge",
    acknowledge,
    when=_has_reminders,
    takes_arg=True,
    hidden=True,
    any_version=True,
    words="acknowledge, acknowledged, ack",
    from_line=_acknowledge_typed,
)
SNOOZE = RecordAction(
    "snooze",
    "Snooze",
    snooze,
    when=_is_not_overdue,
    takes_arg=True,
    hidden=True,
    any_version=True,
    words="snooze",
    from_line=snooze,
)
COMMON_ACTIONS = (NOTE, HISTORY, OPEN, ACKNOWLEDGE, SNOOZE)


def snooze_menu(record: Record[State]) -> Menu:
    labels = {span: f"Snooze {show_duration(read_duration(span))}" for span in _SNOOZES}
    return Menu("Snooze…", [record.button(SNOOZE, label, span) for span, label in labels.items()])


def open_menu(records: Iterable[Record[State]]) -> Menu:
    """Return one menu that opens any of these records."""
    distinct = {record.id: record for record in records}.values()
    return Menu("Open one…", [record.button(OPEN, record.title) for record in distinct])


def several_button(ctx: ReadContext, records: Iterable[Record[State]]) -> list[Button]:
    """Return the button that lets a person check some of these and mark them, if two can be."""
    ids = []
    for record in {record.id: record for record in records}.values():
        actions = actions_on(ctx.registry, record.type).values()
        if any(action.several and is_legal(ctx, record, action) for action in actions):
            ids.append(str(record.id))
    if len(ids) < 2:
        return []
    return [Button("Mark several…", Press(CHECK_SEVERAL, arg=" ".join(ids[:_MOST_CHECKED])))]
