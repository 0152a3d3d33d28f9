"""Tells the other centers on a request what one of them has done."""

from collections.abc import Iterable
from typing import Any

from workflows.core import audiences
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Para, Reply
from workflows.core.ui.text import Bold
from workflows.requests.whole_request import WholeRequest


def center_name(ctx: ReadContext, unit: str) -> str:
    """Return a center's name. One outside this installation has only its unit."""
    return str(ctx.settings.by_unit.get(unit, unit))


def context_at(ctx: Context, unit: str) -> Context:
    """Return the context at a center, or this one if that center is not in the settings."""
    return ctx.at(ctx.settings.by_unit.get(unit, ctx.center))


def tell_centers(ctx: Context, whole: WholeRequest, centers: Iterable[str], news: str) -> None:
    """Post the news once at each of these centers, except the one that it comes from."""
    for unit in centers:
        records = whole.at(unit)
        if records and unit in ctx.settings.by_unit and unit != ctx.center.unit:
            desk = audiences.desk(records[0].type.desk(records[0]))
            context_at(ctx, unit).tell(desk, notice(records[0], news))


def notice(record: Record[Any], news: str) -> Reply:
    text = Bold(record.title), f" · {news}"
    return Reply(text, [Para(text, record.button(OPEN))])


def with_reason(news: str, reason: str) -> str:
    if not reason:
        return f"{news}."
    return f"{news}. Reason: {reason.rstrip('.')}."


def tell_people(ctx: Context, record: Record[Any], news: str) -> None:
    """Send the news to each person who was sent the record's card, such as an approver."""
    shown_to = map(audiences.user_in, ctx.redraw(record))
    for user_id in sorted(set(filter(None, shown_to)) - {ctx.actor.id}):
        ctx.tell(audiences.user(user_id), Reply((Bold(record.title), f" · {news}")))
