"""Watches that Slack answers. The outage is kept in the store, so replicas tell of it once."""

from datetime import datetime, timedelta

from bot.slack.api import RateLimited, Slack, SlackError
from storage import outages, outbox
from workflows.core import audiences, outside
from workflows.core.context import Context
from workflows.core.runtime import Runtime
from workflows.core.ui.replies import Reply

CHECK_SECONDS = 15
DOWN_AFTER = timedelta(minutes=5)


def check_slack(runtime: Runtime, slack: Slack) -> None:
    """Declare an outage once Slack has failed for `DOWN_AFTER`, and end it when Slack is back."""
    failing_since = _failing_since(runtime, slack)
    with runtime.database.read() as db:
        if not failing_since and not outages.current(db):
            return
    with runtime.context(runtime.settings.centers[0], writes=True) as ctx:
        outage = outages.lock(ctx.db)
        if not failing_since:
            outages.keep(ctx.db, None)
            if outage and outage.is_declared:
                _tell_of_recovery(ctx, outage.since)
            return
        outage = outage or outages.Outage(failing_since)
        since = min(outage.since, failing_since)
        is_declared = outage.is_declared or ctx.now - since >= DOWN_AFTER
        outages.keep(ctx.db, outages.Outage(since, is_declared))
        if is_declared and not outage.is_declared:
            _tell_admins_outside(
                ctx,
                "mobdesk cannot reach Slack",
                f"mobdesk has not been able to post to Slack since {ctx.time(since)}. Until it "
                "can, deadlines go out by email or text. Check the network and the Slack token.",
            )


def _failing_since(runtime: Runtime, slack: Slack) -> datetime | None:
    """Return when Slack began to fail, as far as is known now, or None if it works."""
    now = runtime.clock()
    with runtime.database.read() as db:
        stuck_since = outbox.reminder_failing_since(db, list(runtime.settings.by_unit))
    if stuck_since:  # Slack can answer a test, and still take no posts
        return min(stuck_since, now)
    try:
        slack.call("auth_test")
    except RateLimited:
        return None
    except SlackError:
        return now
    return None


def _tell_of_recovery(ctx: Context, since: datetime) -> None:
    said = (
        f"mobdesk could not post to Slack from {ctx.time(since)} to {ctx.time(ctx.now)}. "
        "It can again, and nothing that waited is lost."
    )
    _tell_admins_outside(ctx, "mobdesk can reach Slack again", said)
    for admin in ctx.settings.admins or ctx.center.coordinators:
        ctx.tell(audiences.user(admin), Reply(said))


def _tell_admins_outside(ctx: Context, subject: str, text: str) -> None:
    for admin in ctx.settings.admins or ctx.center.coordinators:
        outside.send(ctx, admin, subject, [outside.Line(text)])
