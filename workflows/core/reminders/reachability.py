"""What follows when Slack will not take a direct message to someone, and when it does again."""

from storage import people, reminders
from workflows.core import audiences, directory
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.record_rows import deadlines_at
from workflows.core.reminders import reminder_rows


def people_awaited(ctx: ReadContext) -> list[str]:
    """Return the member IDs of those on whose answer a record waits."""
    return list(filter(None, map(audiences.user_in, reminders.people_awaited(ctx.db))))


def set_reachable(ctx: Context, user_id: str, reachable: bool) -> None:
    """Store whether a person can be reached. If not, what waits on them goes to its own desk at
    once. Once they can, the audit moves it back."""
    if people.is_unreachable(ctx.db, user_id) != reachable:
        return
    people.set_unreachable(ctx.db, user_id, not reachable)
    if reachable:
        return
    for row in reminders.for_audience(ctx.db, audiences.user(user_id)):
        center = ctx.settings.by_unit.get(row.center)
        if center:
            there = ctx.at(center)
            record = there.records.get(row.record_id)
            reminder_rows.sync_all(there, [(record, deadlines_at(there, record))])
            there.log(record, f"could not reach {directory.name_of(ctx, user_id)} in Slack")
