"""Voids a request that was entered by mistake, which frees its number."""

from workflows.core.actions import RecordFormAction
from workflows.core.context import Context
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Lines, Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.requests import queries
from workflows.requests.events import RequestVoided
from workflows.requests.model import Request, RequestRecord, key_of
from workflows.requests.notices import (
    center_name,
    context_at,
    tell_centers,
    tell_people,
    with_reason,
)
from workflows.requests.ordering_chain import unlink_other_entries
from workflows.requests.subscribers import drop_unheld
from workflows.requests.whole_request import WholeRequest


def void(ctx: Context, record: Record[RequestRecord], reason: str) -> Reply:
    """Void the request at every center that has had it, with everything under its number."""
    said = "✅ ", Bold(record.title), " is void."
    if record.request:
        news = with_reason(f"{ctx.actor.name} at {ctx.center} voided it as a mistake", reason)
        unlink_other_entries(ctx, record, news)
        whole = WholeRequest.of(ctx, record)
        centers = whole.ever_with(record.centers)
        tell_centers(ctx, whole, centers, news)
        for one in whole.everything_at(centers):
            tell_people(ctx, one, news)
        void_at(ctx, whole, centers, reason)
        said = "✅ ", Bold(record.title), f" is void, and {record.request} is free again."
    else:
        _void_record(ctx, record, reason)
    return Reply(said, [Para(said)], cards.data(ctx, ctx.records.get(record.id)))


def void_at(ctx: Context, whole: WholeRequest, centers: set[str], reason: str) -> None:
    """Void the records of exactly these centers, and free the number there."""
    records = whole.everything_at(centers)
    relink_reorders(ctx, whole, centers, "")
    # The request's own records are marked first, so that nothing that follows is passed on.
    own = [record for record in records if isinstance(record.state, RequestRecord)]
    for record in own:
        _void_record(ctx, record, reason)
    for record in records:
        if record not in own:
            keeper = context_at(ctx, record.center)
            keeper.publish(RequestVoided(keeper.records.get(record.id), reason))
    queries.remove(ctx, whole.incident, whole.number, centers)


def void_copy(ctx: Context, record: Record[RequestRecord], reason: str) -> None:
    """Void one record that duplicates another. The request itself goes on."""
    _void_record(ctx, record, reason)
    drop_unheld(ctx, WholeRequest.of(ctx, record))


def _void_record(ctx: Context, record: Record[RequestRecord], reason: str) -> None:
    keeper = ctx if ctx.center.unit in record.centers else context_at(ctx, record.center)
    record.state.voided = reason
    keeper.publish(RequestVoided(record, reason))
    record.key = None
    where = "" if keeper is ctx else f"at {ctx.center}; "
    keeper.save(record, "voided it", where + reason)


def relink_reorders(ctx: Context, whole: WholeRequest, centers: set[str], number: str) -> None:
    """Keep a UTF and its reorder pointing at each other. With no number, the link is dropped."""
    for record in whole.records:
        state = record.state
        if not (isinstance(state, Request) and record.center in centers):
            continue
        keeper = context_at(ctx, record.center)
        for linked in filter(None, [state.reorder_of, state.reordered_as]):
            other = keeper.records.keyed(key_of(whole.incident, linked))
            if other and other.state.relink(whole.number, number):
                keeper.save(other, f"corrected its link to {whole.number}", number)
        if not number:
            state.reorder_of = state.reordered_as = ""


def _what_is_voided(ctx: ReadContext, record: Record[RequestRecord]) -> list[Block]:
    blocks: list[Block] = [
        Small(
            "Void a request only if it was entered by mistake. Its history is kept, and its "
            "number can be used again."
        )
    ]
    if not record.request:
        return blocks
    whole = WholeRequest.of(ctx, record)
    others = [
        f"{other.type.noun} at {center_name(ctx, other.center)}"
        for other in whole.everything_at(whole.ever_with(record.centers))
        if other.id != record.id
    ]
    if others:
        blocks += [Para("These will be voided with it:"), Lines(others)]
    return blocks


def is_correctable(ctx: ReadContext, record: Record[RequestRecord]) -> bool:
    """Return whether the record still stands for a request."""
    return bool(record.key) or record.state.is_open


VOID: RecordFormAction[RequestRecord, ReasonForm] = RecordFormAction(
    "void",
    "Void",
    lambda ctx, record, form: void(ctx, record, form.reason),
    form=ReasonForm,
    title="Void request",
    submit="Void it",
    intro=_what_is_voided,
    when=is_correctable,
    more=True,
)
