"""Places a request with another center, records that it came back, and undoes either."""

from itertools import takewhile
from typing import Any

from standards.findings import Refused, note
from standards.utf import used_number
from workflows.core.actions import ActionOn, RecordFormAction
from workflows.core.context import Context
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, RefusedAbout
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.requests import queries
from workflows.requests.actions.void import void_at
from workflows.requests.events import RequestPlacing
from workflows.requests.forms import PlaceWithForm, center_typed, read_center
from workflows.requests.model import (
    PENDING,
    STATUS_LABELS,
    Placement,
    Request,
    RequestRecord,
    RequestStatus,
    key_of,
)
from workflows.requests.notices import center_name, context_at, tell_centers, with_reason
from workflows.requests.ordering_chain import note_placement
from workflows.requests.status import change_status, set_status
from workflows.requests.whole_request import WholeRequest


def place_with(ctx: Context, record: Record[RequestRecord], center: str) -> Reply:
    """Pass a request on to the center with this unit, which gets its own card and 48 hours."""
    ctx.publish(RequestPlacing(record))
    whole = WholeRequest.of(ctx, record)
    here = ctx.center.unit
    standing = whole.placed_by(here)
    if standing and standing.center == center:
        return _placed(ctx, record, "Already placed", standing)
    _check_may_place(ctx, whole, record, center)
    placement = Placement(by=here, center=center, at=ctx.now)
    had_it = whole.status_at(center)
    # A name request that is not ready to place stays where it is.
    note_placement(ctx, [one for one in whole.at(here) if one.state.request_status], placement)
    if had_it:
        set_status(context_at(ctx, center), whole, whole.route(center), had_it)
    elif center in ctx.settings.by_unit:
        _hand_over(ctx, whole, center)
    return _placed(ctx, record, "Placed", placement)


def _check_may_place(
    ctx: ReadContext, whole: WholeRequest, record: Record[Any], center: str
) -> None:
    here = ctx.center.unit
    if whole.returned_by:
        raise RefusedAbout(record, used_number(whole.number).text)
    status = whole.status_at(here) or RequestStatus.CANCELED
    if status is not RequestStatus.OPEN:
        text = f'{whole.number} is marked "{STATUS_LABELS[status]}". Only open ones can be placed.'
        raise RefusedAbout(record, text)
    if center == here:
        raise Refused(
            f"{center} is this center. Enter the center that you are placing it with.",
            field="center",
        )
    standing = whole.placed_by(here)
    if standing:
        text = f"It is with {center_name(ctx, standing.center)}. Take it back from there first."
        raise RefusedAbout(record, text)
    if center in whole.route(here):
        text = f"It came through {center_name(ctx, center)}. To send it back, return it UTF."
        raise Refused(text, field="center")
    if whole.placed_at(center):
        raise Refused(
            f"{center_name(ctx, center)} already has it from another center.", field="center"
        )


def _hand_over(ctx: Context, whole: WholeRequest, center: str) -> None:
    """Start the next center's own clock, unless it has the request as a shared record."""
    queries.keep(
        ctx, [queries.RequestRow(whole.incident.id, whole.number, center, RequestStatus.OPEN)]
    )
    ours = whole.at(ctx.center.unit)[0].state
    if not isinstance(ours, Request) or ours.is_shared:
        return
    there = context_at(ctx, center)
    unplaced = there.records.keyed(key_of(whole.incident, whole.number))
    if unplaced:
        raise Refused(
            f"{there.center} has a name request on that number: {unplaced.title}. Call them."
        )
    clock = Request(
        received=ctx.now,
        needed=ours.needed,
        position=ours.position,
        reorder_of=ours.reorder_of,
        handed_over=True,
    )
    record = there.records.new(
        clock, key_of(whole.incident, whole.number), whole.incident, whole.number
    )
    there.save(record, f"placed it here from {ctx.center}")


def _placed(ctx: ReadContext, record: Record[Any], lead: str, placement: Placement) -> Reply:
    name = center_name(ctx, placement.center)
    said = f"✅ {lead}: ", Bold(record.title), f" is with {name} as of {ctx.time(placement.at)}."
    then = f"{name} has its own card. Its answer will show on yours."
    if placement.center not in ctx.settings.by_unit:
        then = f"{name} does not use this mobdesk, so mark its answer on your card."
    blocks: list[Block] = [Para(said), Small(f"{then} Place it in IROC too.")]
    return Reply(said, blocks, cards.data(ctx, record) | {"placed_with": placement.center})


def take_back(ctx: Context, record: Record[RequestRecord], form: ReasonForm) -> None:
    """Undo a placement, and void the cards that came of it."""
    whole = WholeRequest.of(ctx, record)
    here, *further = whole.onward(ctx.center.unit)
    if whole.returned_by:
        raise Refused(f"{center_name(ctx, whole.returned_by[0])} has already returned it UTF.")
    for ours in whole.at(here):
        if ours.center in further:
            keeper = center_name(ctx, ours.center)
            raise Refused(f"{keeper} entered it first. If it is not needed, cancel it.")
    # A center that entered the request itself keeps its card, and so do those that it placed with.
    voided = set(takewhile(lambda center: not whole.was_entered_at(center), further))
    news = with_reason(f"{ctx.center} took it back", form.reason)
    tell_centers(ctx, whole, voided, news)
    if len(voided) < len(further):
        keeper = further[len(voided)]
        tell_centers(ctx, whole, [keeper], f"{news} Your card stays, since you entered it too.")
        ctx.warnings.append(note(f"{center_name(ctx, keeper)} entered it too, so its card stays."))
    for ours in whole.at(here):
        kept = [one for one in ours.state.placements if one.center not in further]
        ours.state.placements = kept
        ctx.save(ours, f"took it back from {center_name(ctx, further[0])}", form.reason)
    void_at(ctx, WholeRequest.of(ctx, record), voided, news)


def return_one_step(ctx: Context, record: Record[RequestRecord], form: ReasonForm) -> None:
    """Return a shared record UTF to the center that placed it here, where it stays open."""
    whole = WholeRequest.of(ctx, record)
    change_status(ctx, whole, ctx.center.unit, RequestStatus.UTF, form.reason)


def _came_back(ctx: Context, record: Record[RequestRecord], form: ReasonForm) -> None:
    whole = WholeRequest.of(ctx, record)
    outside = whole.onward(ctx.center.unit)[-1]
    change_status(ctx, whole, outside, RequestStatus.UTF, form.reason)


def _undo_return(ctx: Context, record: Record[RequestRecord], form: ReasonForm) -> None:
    whole = WholeRequest.of(ctx, record)
    placement = _return_to_undo(ctx, record)
    assert placement
    status = whole.status_at(placement.by) or RequestStatus.OPEN
    change_status(ctx, whole, placement.center, status, form.reason)


def _return_to_undo(ctx: ReadContext, record: Record[RequestRecord]) -> Placement | None:
    """Return the UTF that this center gave on a shared record, or recorded for one outside."""
    here = ctx.center.unit
    for one in record.state.placements:
        recorded_here = one.by == here and one.center not in ctx.settings.by_unit
        if one.returned and (one.center == here or recorded_here):
            return one
    return None


def _may_place(ctx: ReadContext, record: Record[RequestRecord]) -> bool:
    state = record.state
    is_spent = any(one.returned for one in state.placements)
    is_free = not is_spent and not state.placement_by(ctx.center.unit)
    return ctx.settings.has_chain and state.is_placeable and bool(record.key) and is_free


def _is_away(ctx: ReadContext, record: Record[RequestRecord]) -> bool:
    return record.state.request_status in PENDING and bool(
        record.state.placed_with(ctx.center.unit)
    )


def _is_outside(ctx: ReadContext, record: Record[RequestRecord]) -> bool:
    center = record.state.placed_with(ctx.center.unit)
    return _is_away(ctx, record) and center not in ctx.settings.by_unit


def _may_return(ctx: ReadContext, record: Record[RequestRecord]) -> bool:
    state = record.state
    placement = state.placement_at(ctx.center.unit)
    has_it = placement is not None and not placement.returned
    return has_it and state.request_status in PENDING and not isinstance(state, Request)


def _place_as_typed(ctx: Context, record: Record[RequestRecord], words: str) -> Reply:
    center = center_typed(ctx, words)
    if not center:
        raise Refused("Type the center too, as in place with MT-NRC.")
    return place_with(ctx, record, read_center(ctx, center))


PLACE_WITH: RecordFormAction[RequestRecord, PlaceWithForm] = RecordFormAction(
    "place-with",
    "Place with",
    lambda ctx, record, form: place_with(ctx, record, form.center),
    form=PlaceWithForm,
    submit="Place it",
    prefill=lambda ctx, record: {"center": ctx.center.orders_from},
    when=_may_place,
    words="placed with, placed, place, sent to, sent up to",
    from_line=_place_as_typed,
)
ACTIONS: list[ActionOn[RequestRecord]] = [
    PLACE_WITH,
    RecordFormAction(
        "came-back",
        "Came back UTF",
        _came_back,
        form=ReasonForm,
        submit="Record it",
        intro=lambda ctx, record: [Small("It stays open here, but cannot be placed again.")],
        when=_is_outside,
    ),
    RecordFormAction(
        "return-one-step",
        "Send back UTF",
        return_one_step,
        form=ReasonForm,
        submit="Return UTF",
        intro=lambda ctx, record: [Small("Return it in IROC too. It cannot be placed again.")],
        when=_may_return,
        more=True,
    ),
    RecordFormAction(
        "undo-return",
        "Undo the return",
        _undo_return,
        form=ReasonForm,
        when=lambda ctx, record: record.state.is_open and bool(_return_to_undo(ctx, record)),
        more=True,
    ),
    RecordFormAction(
        "take-back",
        "Take it back",
        take_back,
        form=ReasonForm,
        submit="Take it back",
        intro=lambda ctx, record: [
            Small(
                "Use this if you placed it by mistake. The other center's card is voided, "
                "unless that center entered the request itself."
            )
        ],
        when=lambda ctx, record: _is_away(ctx, record) and record.state.is_placeable,
        more=True,
    ),
]
