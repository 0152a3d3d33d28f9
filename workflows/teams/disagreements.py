"""Tells a center's coordinators, once, of the records that an upgrade found to disagree."""

from datetime import datetime

from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Lines, Para, Reply
from workflows.core.ui.text import Mention, joined
from workflows.teams.queries import disagreements, forget_disagreements


def _when_any_are_untold(ctx: ReadContext, after: datetime) -> datetime | None:
    if disagreements(ctx):
        return after
    return None


def _tell(ctx: Context, due: datetime) -> None:
    called = joined(map(Mention, ctx.center.coordinators or ctx.settings.admins), " ")
    news = (
        "These records disagree about where a team is, or track one resource twice. I kept them "
        "all. Find each with /mob find, and release, cancel or correct the one that is wrong. "
        "After canceling a copy, track it again to share the other center's."
    )
    text = joined([called, news], " ")
    blocks: list[Block] = [Para(text)]
    for ids in disagreements(ctx):
        lines = [
            f"• {record.type.noun} at {at.center.unit}: {record.title}, {record.status_label}"
            for at in ctx.everywhere
            for record in at.records.with_ids(ids)
            if record.center == at.center.unit
        ]
        blocks.append(Lines(lines))
    ctx.tell(audiences.desk("teams"), Reply(text, blocks))
    forget_disagreements(ctx)


TELL = ScheduledJob("team-disagreements", _when_any_are_untold, _tell)
