"""A job's notice that lists open items. It is drawn as it is sent, so a late one is true."""

from typing import Any

from storage import outbox
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Reply
from workflows.core.ui.stored_replies import serialize


def queue(ctx: Context, job: ScheduledJob, to: str, about: dict[str, Any]) -> None:
    """Queue a job's notice, if it has anything to say. `about` is JSON for its `draw_notice`."""
    payload: dict[str, Any] = {"job": job.name, "about": about}
    notice = draw(ctx, payload)
    if notice:
        address = ctx.center.unit, to
        payload |= serialize(notice)  # in case it cannot be drawn again
        outbox.enqueue(ctx.db, outbox.MessageKind.NOTICE, address, ctx.now, payload=payload)


def is_live(payload: dict[str, Any]) -> bool:
    return "job" in payload


def draw(ctx: ReadContext, payload: dict[str, Any]) -> Reply | None:
    """Return the notice as things stand now, or None if it has nothing left to say."""
    job = ctx.registry.named(ScheduledJob)[payload["job"]]
    assert job.draw_notice
    return job.draw_notice(ctx, payload["about"])
