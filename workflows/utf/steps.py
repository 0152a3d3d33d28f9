"""What can be done to a request, and when."""

from collections.abc import Callable
from typing import Any

from standards.findings import Refused
from standards.utf import check_received
from workflows.core.changes import correct
from workflows.core.desk import Desk
from workflows.core.fields import Reason, check_has_happened, check_position
from workflows.core.parts import Action, OpenForm, Outcome
from workflows.core.records import Record
from workflows.core.replies import Small
from workflows.utf.deadlines import must_confirm
from workflows.utf.forms import Correction, MoreTime, Reorder
from workflows.utf.model import STANDING, Request, Status
from workflows.utf.starting import reorder


def mark_can_fill(desk: Desk, request: Record[Request]) -> None:
    request.state.move_to(Status.CAN_FILL)
    desk.save(request, "said it can be filled")


def mark_filled(desk: Desk, request: Record[Request]) -> None:
    request.state.move_to(Status.FILLED)
    desk.save(request, "marked it filled")


def mark_unable_to_fill(desk: Desk, request: Record[Request], form: Reason) -> None:
    request.state.move_to(Status.UTF, form.reason)
    desk.save(request, "returned it UTF", form.reason)


def cancel(desk: Desk, request: Record[Request], form: Reason) -> None:
    request.state.move_to(Status.CANCELED, form.reason)
    desk.save(request, "canceled it", form.reason)


def undo_steps(save: Callable[[Desk, Record[Any], str, str], None]) -> tuple[Action, Action]:
    """What was done in one click is undone in one. What took a reason takes one to undo."""

    def go_back(desk: Desk, request: Record[Request], form: Reason | None = None) -> Outcome:
        if not form and _ENDED(desk, request):
            return OpenForm(request.press("reopen"))
        was = STANDING[request.state.status]
        request.state.go_back()
        save(desk, request, f'undid "{was}"', form.reason if form else "")
        return None

    stopped = _in(Status.CAN_FILL, Status.FILLED, Status.UTF, Status.CANCELED)
    reopen = Action(
        "reopen",
        "Undo",
        go_back,
        form=Reason,
        submit="Reopen it",
        intro=_say("Only for a mistake made here. If IROC has it UTF, reorder it instead."),
        when=_ENDED,
        hidden=True,
    )
    return Action("undo", "Undo", go_back, when=stopped), reopen


def correct_details(desk: Desk, request: Record[Request], form: Correction) -> None:
    check_has_happened(desk, form.received, "received")
    desk.warnings += check_received(form.received, desk.now)
    labels = {"received": "received", "needed": "needed", "position": "position"}
    if form.position != request.state.position:
        check_position(desk, form.position, request.request)
    desk.save(request, f"corrected {correct(desk, request.state, form, labels)}", form.reason)


def give_more_time(desk: Desk, request: Record[Request], form: MoreTime) -> None:
    state = request.state
    if form.until <= max(state.confirm_by, desk.now):
        earliest = desk.time(max(state.confirm_by, desk.now))
        raise Refused(
            f"{desk.time(form.until)} adds no time. Give one after {earliest}.", field="until"
        )
    if form.until > state.due:
        raise Refused(f"That is past the UTF deadline, {desk.time(state.due)}.", field="until")
    state.extra_until, state.extra_agreed_by = form.until, form.agreed_by
    desk.save(
        request, f"got until {desk.time(form.until)} to answer", f"agreed by {form.agreed_by}"
    )


def _details(desk: Desk, request: Record[Request]) -> dict[str, Any]:
    state = request.state
    needed = desk.time(state.needed) if state.needed else None
    return {"received": desk.time(state.received), "needed": needed, "position": state.position}


def _still_needed(desk: Desk, request: Record[Request]) -> dict[str, Any]:
    needed = request.state.needed
    return {"needed": desk.time(needed)} if needed and needed > desk.now else {}


def _in(*statuses: Status) -> Callable[[Desk, Record[Request]], bool]:
    """One that has given up its number has no clock to act on."""
    return lambda desk, request: (
        request.state.status in statuses and bool(request.key) and not request.state.reordered_as
    )


def _say(text: str) -> Callable[[Desk, Record[Request]], list[Small]]:
    return lambda desk, request: [Small(text)]


_PENDING = _in(Status.OPEN, Status.CAN_FILL)
_ENDED = _in(Status.UTF, Status.CANCELED)

CAN_FILL = Action("can-fill", "Can fill", mark_can_fill, when=_in(Status.OPEN))
FILLED = Action("filled", "Filled", mark_filled, when=_PENDING, style="primary")
UTF = Action(
    "utf",
    "UTF",
    mark_unable_to_fill,
    form=Reason,
    title="Return UTF",
    submit="Return UTF",
    intro=_say("Return it in IROC too. Its number cannot be used again."),
    when=_PENDING,
    style="danger",
)
CANCEL = Action(
    "cancel",
    "Cancel",
    cancel,
    form=Reason,
    title="Cancel request",
    submit="Cancel it",
    when=_PENDING,
)
REORDER = Action(
    "reorder",
    "Reorder",
    reorder,
    form=Reorder,
    submit="Start clock",
    prefill=_still_needed,
    when=_in(Status.UTF),
    style="primary",
)
MORE_TIME = Action(
    "more-time",
    "More time",
    give_more_time,
    form=MoreTime,
    when=lambda desk, request: (
        request.state.status == Status.OPEN and must_confirm(desk, request.state)
    ),
)
CORRECT = Action(
    "correct", "Correct a time", correct_details, form=Correction, prefill=_details, more=True
)
STEPS = (CAN_FILL, FILLED, UTF, CANCEL, MORE_TIME, REORDER, *undo_steps(Desk.save), CORRECT)
