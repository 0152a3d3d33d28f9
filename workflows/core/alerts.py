"""Alerts the admins to problems that only they can fix."""

from datetime import timedelta

from storage import records
from storage.rate_limits import RateLimit, try_acquire
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Reply
from workflows.core.ui.text import Text

_REPEAT_AFTER = timedelta(hours=12)  # once a shift, for as long as it lasts


def tell_admins(ctx: Context, topic: str, text: Text) -> None:
    if try_acquire(ctx.db, RateLimit(f"alert {topic}", _REPEAT_AFTER), ctx.now):
        for admin in ctx.settings.admins or ctx.center.coordinators:
            ctx.tell(audiences.user(admin), Reply(("⚠️ ", text)))


def name_of(ctx: ReadContext, record_id: int) -> str:
    """Return a record's name from its columns alone, for when its state cannot be read."""
    stored = records.get(ctx.db, record_id)
    known = [str(part) for part in (stored.request, stored.incident) if part]
    return " · ".join([*known, f"{stored.kind} record {record_id}"])


def report_unreadable(ctx: Context, record_id: int) -> None:
    text = (
        f"I cannot read or draw {name_of(ctx, record_id)} at {ctx.center}. Its reminders go out "
        "as plain notices. The cause is in the bot's log."
    )
    tell_admins(ctx, f"record {record_id}", text)
