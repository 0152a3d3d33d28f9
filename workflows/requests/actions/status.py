"""Starts a clock, marks its status, undoes that, and corrects its times."""

from collections.abc import Callable
from typing import Any

from standards.findings import Refused
from standards.utf import check_needed, check_received
from workflows.core.actions import (
    ActionOn,
    OpenForm,
    Outcome,
    RecordAction,
    RecordFormAction,
)
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.fields import ReasonForm, check_has_happened, check_position
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Reply, Small
from workflows.incidents.api import Incident
from workflows.requests.actions.place import return_one_step
from workflows.requests.deadlines import must_confirm
from workflows.requests.events import RequestStatusChanged
from workflows.requests.forms import Correction, MoreTime, Reorder
from workflows.requests.model import STATUS_CHANGES, STATUS_LABELS, Request, RequestStatus, key_of
from workflows.requests.notices import context_at
from workflows.requests.whole_request import WholeRequest, holder_of


def reorder(ctx: Context, old: Record[Request], form: Reorder) -> Reply:
    """Start a clock under a new number, and link the two."""
    assert old.incident and old.request
    if holder_of(ctx, old.incident, form.request):
        raise Refused(
            f"{form.request} is already used on this incident. Enter a new number.", field="request"
        )
    old.state.reordered_as = form.request
    ctx.save(old, f"reordered it as {form.request}")
    request = Request(
        received=form.received or ctx.now,
        needed=form.needed,
        position=old.state.position,
        reorder_of=old.request,
    )
    return start(ctx, old.incident, form.request, request)


def start(ctx: Context, incident: Incident, number: str, request: Request) -> Reply:
    """Check and save a new request, which starts its clock, and say back its times."""
    check_has_happened(ctx, request.received, "received")
    check_position(ctx, request.position, number)
    ctx.warnings += check_received(request.received, ctx.now)
    ctx.warnings += check_needed(request.received, request.needed)
    record = ctx.records.new(request, key_of(incident, number), incident, number)
    times = [("Received", request.received), ("Needed", request.needed)]
    typed = [(label, ctx.time(at)) for label, at in times if at]
    note = ", ".join(f"{label.lower()} {time}" for label, time in typed)
    ctx.save(record, "started the clock", note)
    return cards.started(ctx, record, "Clock started", typed)


def mark_can_fill(ctx: Context, request: Record[Request]) -> None:
    request.state.move_to(RequestStatus.CAN_FILL)
    ctx.save(request, "said it can be filled")


def mark_filled(ctx: Context, request: Record[Request]) -> None:
    request.state.move_to(RequestStatus.FILLED)
    ctx.save(request, "marked it filled")


def mark_unable_to_fill(ctx: Context, request: Record[Request], form: ReasonForm) -> None:
    if request.state.placement_at(ctx.center.unit):
        return_one_step(ctx, request, form)
        return
    request.state.move_to(RequestStatus.UTF, form.reason)
    ctx.save(request, "returned it UTF", form.reason)


def cancel(ctx: Context, request: Record[Request], form: ReasonForm) -> None:
    request.state.move_to(RequestStatus.CANCELED, form.reason)
    ctx.save(request, "canceled it", form.reason)


def follow_request(event: RequestStatusChanged) -> str:
    """Give a clock the status that its request has, and return the words for the log."""
    state: Request = event.record.state
    if state.reordered_as:
        raise Refused(f"It was reordered as {state.reordered_as}. Use that number instead.")
    action = STATUS_CHANGES[event.status]
    if event.status in state.earlier or event.status is RequestStatus.OPEN:
        action = f'undid "{STATUS_LABELS[state.status]}"'
    state.follow(event.status, event.reason)
    return action


def undo_actions(
    save: Callable[[Context, Record[Any], str, str], object],
) -> list[ActionOn[Request]]:
    """Return Undo and its form. What took a reason takes one to undo."""

    def go_back(ctx: Context, request: Record[Request], form: ReasonForm | None = None) -> Outcome:
        if not form and _ENDED(ctx, request):
            return OpenForm(request.press("reopen"))
        was = STATUS_LABELS[request.state.status]
        request.state.go_back()
        save(ctx, request, f'undid "{was}"', form.reason if form else "")
        return None

    stopped = _in(
        RequestStatus.CAN_FILL, RequestStatus.FILLED, RequestStatus.UTF, RequestStatus.CANCELED
    )
    reopen = RecordFormAction(
        "reopen",
        "Undo",
        go_back,
        form=ReasonForm,
        submit="Reopen it",
        intro=_say("Use this only for a mistake made here. If IROC shows it UTF, reorder it."),
        when=_ENDED,
        hidden=True,
        words="undo, reopen",
    )
    return [RecordAction("undo", "Undo", go_back, when=stopped), reopen]


def correct_details(ctx: Context, request: Record[Request], form: Correction) -> None:
    check_has_happened(ctx, form.received, "received")
    ctx.warnings += check_received(form.received, ctx.now)
    labels = {"received": "received", "needed": "needed", "position": "position"}
    if form.position != request.state.position:
        check_position(ctx, form.position, request.request)
    ctx.save(request, f"corrected {correct(ctx, request.state, form, labels)}", form.reason)
    if request.key:
        _correct_along_chain(ctx, request, form.reason)


def _correct_along_chain(ctx: Context, request: Record[Request], reason: str) -> None:
    """Give the other centers' clocks the needed time and position. Each keeps its own receipt."""
    ours = request.state
    whole = WholeRequest.of(ctx, request)
    for center in whole.route(ctx.center.unit):
        for other in whole.at(center):
            theirs = other.state
            if type(theirs) is not Request:
                continue
            if theirs.needed != ours.needed or theirs.position != ours.position:
                there = context_at(ctx, center)
                labels = {"needed": "needed", "position": "position"}
                note = "; ".join(filter(None, [f"at {ctx.center}", reason]))
                there.save(other, f"corrected {correct(there, theirs, ours, labels)}", note)


def give_more_time(ctx: Context, request: Record[Request], form: MoreTime) -> None:
    state = request.state
    if form.until <= max(state.confirm_by, ctx.now):
        earliest = ctx.time(max(state.confirm_by, ctx.now))
        raise Refused(
            f"{ctx.time(form.until)} adds no time. Enter a time after {earliest}.", field="until"
        )
    if form.until > state.due:
        raise Refused(f"That is past the UTF deadline, {ctx.time(state.due)}.", field="until")
    state.extra_until, state.extra_agreed_by = form.until, form.agreed_by
    ctx.save(request, f"got until {ctx.time(form.until)} to answer", f"agreed by {form.agreed_by}")


def _details(ctx: ReadContext, request: Record[Request]) -> dict[str, Any]:
    state = request.state
    needed = ctx.time(state.needed) if state.needed else None
    return {"received": ctx.time(state.received), "needed": needed, "position": state.position}


def _still_needed(ctx: ReadContext, request: Record[Request]) -> dict[str, Any]:
    needed = request.state.needed
    return {"needed": ctx.time(needed)} if needed and needed > ctx.now else {}


def _in(*statuses: RequestStatus) -> Callable[[ReadContext, Record[Request]], bool]:
    """A center that has given up the number, or sent the request back, has no clock to act on."""

    def applies(ctx: ReadContext, request: Record[Request]) -> bool:
        state = request.state
        has_left = state.reordered_as or state.was_returned_by(ctx.center.unit)
        return state.status in statuses and bool(request.key) and not has_left

    return applies


def _say(text: str) -> Callable[[ReadContext, Record[Request]], list[Small]]:
    return lambda ctx, request: [Small(text)]


_PENDING = _in(RequestStatus.OPEN, RequestStatus.CAN_FILL)
_ENDED = _in(RequestStatus.UTF, RequestStatus.CANCELED)

CAN_FILL = RecordAction(
    "can-fill",
    "Can fill",
    mark_can_fill,
    when=_in(RequestStatus.OPEN),
    several=True,
    words="canfill",
)
FILLED = RecordAction(
    "filled", "Filled", mark_filled, when=_PENDING, style="primary", several=True, words="fill"
)
UTF = RecordFormAction(
    "utf",
    "UTF",
    mark_unable_to_fill,
    form=ReasonForm,
    title="Return UTF",
    submit="Return UTF",
    intro=_say("Return it in IROC too. Its number cannot be used again."),
    when=_PENDING,
    style="danger",
    several=True,
    words="utfd, utf'd, unable to fill, cannot fill, can't fill, cant fill, can not fill",
)
CANCEL = RecordFormAction(
    "cancel",
    "Cancel",
    cancel,
    form=ReasonForm,
    title="Cancel request",
    submit="Cancel it",
    several=True,
    words="canceled, cancelled",
    when=_PENDING,
)
REORDER = RecordFormAction(
    "reorder",
    "Reorder",
    reorder,
    form=Reorder,
    submit="Start clock",
    prefill=_still_needed,
    when=_in(RequestStatus.UTF),
    style="primary",
)
MORE_TIME = RecordFormAction(
    "more-time",
    "More time",
    give_more_time,
    form=MoreTime,
    when=lambda ctx, request: (
        request.state.status == RequestStatus.OPEN and must_confirm(ctx, request.state)
    ),
)
CORRECT = RecordFormAction(
    "correct",
    "Correct a time",
    correct_details,
    form=Correction,
    prefill=_details,
    more=True,
    when=lambda ctx, request: not request.state.voided,
)
ACTIONS: list[ActionOn[Request]] = [
    CAN_FILL,
    FILLED,
    UTF,
    CANCEL,
    MORE_TIME,
    REORDER,
    *undo_actions(Context.save),
    CORRECT,
]
