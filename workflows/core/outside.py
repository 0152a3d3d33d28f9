"""Queues a short text for email, SMS or Teams, and works out what is left of it when it is sent."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from standards.typed_text import normalized, with_quote_bars
from storage import outbox, records, reminders
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline
from workflows.core.settings import Settings
from workflows.core.ui.replies import Attachment


@dataclass(frozen=True)
class Line:
    """One line of a message. It leaves the building, so it must hold no notes.

    It is left out if its deadline has gone or moved by the time it is sent. With a record and no
    deadline, it is left out if the record has closed. The field names are a stored format.
    """

    text: str
    record_id: int | None = None
    deadline: str = ""  # the deadline's name
    due: str = ""  # and its time, in ISO 8601


def line_for(ctx: ReadContext, record: Record[Any], deadline: Deadline) -> Line:
    """Return a line that names a deadline. It gives the time itself, as it may be read late."""
    text = f"{record.title}: {deadline.what} {ctx.time(deadline.due)}"
    if deadline.binding and deadline.due <= ctx.now:
        text += " (overdue)"
    return Line(text, record.id, deadline.name, deadline.due.isoformat())


def can_reach(settings: Settings, name: str) -> bool:
    """Return whether app.yaml gives this member ID or name any address outside Slack."""
    return bool(settings.addresses_of(name))


def send(
    ctx: Context,
    name: str,
    subject: str,
    lines: Sequence[Line],
    file: Attachment | None = None,
    *,
    route: str | None = None,
) -> bool:
    """Queue a message to each address of a member ID or a name in app.yaml, or only to the one on
    `route`. Return whether there was any. It arrives at least once, unless no line is left."""
    addresses = [one for one in ctx.settings.addresses_of(name) if route in (None, one.route)]
    payload: dict[str, Any] = {
        "subject": " ".join(normalized(subject).split()),
        "lines": [vars(line) | {"text": with_quote_bars(line.text)} for line in lines],
    }
    content = None
    if file:
        payload["name"] = file.name
        content = file.content
    for address in addresses:
        to = ctx.center.unit, address.audience
        kind = outbox.MessageKind.OUTSIDE
        outbox.enqueue(ctx.db, kind, to, ctx.now, payload=payload, content=content)
    return bool(addresses)


def copy(ctx: Context, desk: str, subject: str, text: str) -> None:
    """Queue a notice to each address that gets this desk's copies."""
    for name in ctx.center.copied_to(desk):
        send(ctx, name, subject, [Line(line) for line in text.splitlines()])


def lines_that_stand(ctx: ReadContext, payload: dict[str, Any]) -> list[str]:
    """Return a waiting message's lines, without those whose item has been dealt with."""
    lines = [Line(**stored) for stored in payload["lines"]]
    return [line.text for line in lines if _stands(ctx, line)]


def _stands(ctx: ReadContext, line: Line) -> bool:
    if line.record_id is None:
        return True
    if not line.deadline:
        this_record = records.column.id == line.record_id
        return records.count(ctx.db, this_record, records.column.is_open.is_(True)) > 0
    running = [(row.name, row.due_at) for row in reminders.of_record(ctx.db, line.record_id)]
    return (line.deadline, datetime.fromisoformat(line.due)) in running
