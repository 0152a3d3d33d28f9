"""Alerts the admins to problems that only they can fix."""

from datetime import timedelta

from storage import records
from storage.rate_limits import RateLimit, try_acquire
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.repository import stored_name
from workflows.core.runtime import Runtime
from workflows.core.ui.replies import Reply
from workflows.core.ui.text import Text

_REPEAT_AFTER = timedelta(hours=12)  # once a shift, for as long as it lasts


def tell_admins(ctx: Context, topic: str, text: Text) -> None:
    if try_acquire(ctx.db, RateLimit(f"alert {topic}", _REPEAT_AFTER), ctx.now):
        for admin in ctx.settings.admins or ctx.center.coordinators:
            ctx.tell(audiences.user(admin), Reply(("⚠️ ", text)))


def name_of(ctx: ReadContext, record_id: int) -> str:
    """Return a record's name from its columns alone, for when its state cannot be read."""
    return stored_name(records.get(ctx.db, record_id))


def report_unreadable(ctx: Context, record_id: int) -> None:
    text = (
        f"I cannot read or display {name_of(ctx, record_id)} at {ctx.center}. Lists leave it out, "
        "and its reminders go out as plain notices. The cause is in the bot's log."
    )
    tell_admins(ctx, f"record {record_id}", text)


def report_left_out(runtime: Runtime) -> None:
    """Report each unreadable record that a list has left out since the last call."""
    for record_id in list(runtime.unreadable):
        with runtime.context(runtime.settings.centers[0], writes=True) as ctx:
            center = runtime.settings.by_unit.get(records.center_of(ctx.db, record_id) or "")
            if center:
                report_unreadable(ctx.at(center), record_id)
        runtime.unreadable.discard(record_id)
