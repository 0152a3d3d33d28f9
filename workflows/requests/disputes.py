"""Tells the coordinators, once, of requests whose stored records disagree about their status."""

from datetime import datetime

from standards.phrases import counted
from workflows.core import audiences
from workflows.core.common_actions import open_menu
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Controls, Lines, Para, Reply
from workflows.core.ui.text import Bold, Text
from workflows.requests import queries
from workflows.requests.model import STATUS_LABELS, RequestRecord
from workflows.requests.titles import request_title
from workflows.requests.whole_request import WholeRequest

_PER_MESSAGE = 20


def _when_any_are_untold(ctx: ReadContext, after: datetime) -> datetime | None:
    return after if queries.disputed(ctx) else None


def _tell_coordinators(ctx: Context, due: datetime) -> None:
    people = ctx.center.coordinators or ctx.settings.admins
    told = [audiences.user(person) for person in people] or [audiences.desk("default")]
    for rows in queries.batches(queries.disputed(ctx), _PER_MESSAGE):
        for audience in told:
            ctx.tell(audience, _notice(ctx, rows))
    queries.clear_disputes(ctx)


def _notice(ctx: ReadContext, rows: list[queries.RequestRow]) -> Reply:
    lines: list[Text] = []
    records = []
    for row in rows:
        own = queries.records_of(ctx, row)
        found = WholeRequest.of(ctx, own[0]).records[::-1]
        said = "; ".join(_describe(ctx, record) for record in found)
        counts_as = STATUS_LABELS[row.status]
        lines.append((Bold(request_title(own[0])), f' · {said} · Here it counts as "{counts_as}".'))
        records += own
    lead = (
        f"⚠️ The cards for {counted(len(rows), 'request')} at {ctx.center} disagree. I changed "
        "nothing. Check each request in IROC, then fix the card that is wrong. If an order was "
        "entered twice, void the duplicate. Canceling it would end the request itself."
    )
    return Reply(lead, [Para(lead), Lines(lines), Controls([open_menu(records)])])


def _describe(ctx: ReadContext, record: Record[RequestRecord]) -> str:
    if record.center == ctx.center.unit:
        return f"{record.type.noun}: {record.status_label}"
    return f"{record.type.noun} at {record.center}: {record.status_label}"


JOB = ScheduledJob("request-disputes", _when_any_are_untold, _tell_coordinators)
