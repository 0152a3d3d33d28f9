"""Acknowledging: saying that one has seen a deadline. It covers that deadline and no other."""

from collections.abc import Sequence

from standards.findings import Refused
from standards.phrases import counted
from storage import posted_reminders, reminders
from workflows.core.actions import Action
from workflows.core.context import Context
from workflows.core.records import Record, State
from workflows.core.reminders.items import Item, items_in, readable_items
from workflows.core.ui.replies import Reply


def acknowledge(ctx: Context, record: Record[State], deadline_name: str = "") -> None:
    """Acknowledge one deadline. A button that names none means the record's soonest."""
    rows = reminders.of_record(ctx.db, record.id, ctx.center.unit)
    if deadline_name:
        rows = [row for row in rows if row.name == deadline_name]
    items = items_in(ctx, rows[:1])
    if not items:
        raise Refused(f"{record.title} no longer has that deadline, so nothing was changed.")
    if items[0].row.acknowledged_by != ctx.actor.name:  # a second click is not logged again
        _acknowledge(ctx, items)


def _acknowledge_all(ctx: Context, message_key: str) -> Reply:
    """Acknowledge what one personal message named, and nothing that has come since."""
    posted = posted_reminders.in_post(ctx.db, message_key)
    running = reminders.running(ctx.db, ctx.center.unit, [one.record_id for one in posted])
    rows = [running.get((one.record_id, one.name, one.due_at)) for one in posted]
    items = readable_items(ctx, [row for row in rows if row and not row.acknowledged_by])
    if not items:
        raise Refused("There is nothing left to acknowledge in that message. See /mob due.")
    _acknowledge(ctx, items)
    return Reply(f"You acknowledged {counted(len(items), 'deadline')}.")


def _acknowledge(ctx: Context, items: Sequence[Item]) -> None:
    for item in items:  # first, to lock each record before its reminder, as a save does
        ctx.log(item.record, "acknowledged the reminder", item.when(ctx))
    rows = [item.row for item in items]
    reminders.change(ctx.db, rows, acknowledged_by=ctx.actor.name)
    posted_reminders.queue_edits(ctx.db, rows, ctx.now, personal_only=True)


ACKNOWLEDGE_ALL = Action("acknowledge-all", "Acknowledge all", _acknowledge_all, takes_arg=True)
