"""Mending an order's record: its details, the times that the 72 hours rest on, and a UTF."""

from datetime import datetime
from typing import Annotated

from pydantic import BaseModel

from standards.dates import Lean
from standards.findings import Refused
from storage import teams
from workflows.core.changes import correct
from workflows.core.desk import Desk
from workflows.core.fields import Reason, check_has_happened
from workflows.core.forms import Ask, Asking, Form
from workflows.core.parts import Action, Values
from workflows.core.records import Record
from workflows.core.replies import Small
from workflows.extension import whereabouts
from workflows.rotation.orders.answers import save_and_go_on
from workflows.rotation.orders.approval import APPROVALS, follow_the_level
from workflows.rotation.orders.calling import CallDown, redraw_pending
from workflows.rotation.orders.forms import NEEDED, RATIONALE
from workflows.rotation.orders.model import Order, Status
from workflows.rotation.turns import assignment_of
from workflows.utf import model as utf


class Correction(Form):
    needed: Annotated[datetime, NEEDED]
    rationale: Annotated[str, RATIONALE] = ""
    reason: Annotated[str, Ask("Why")] = ""


def correct_details(desk: Desk, record: Record[Order], form: Correction) -> None:
    changes = correct(desk, record.state, form, {"needed": "needed", "rationale": "rationale"})
    APPROVALS.save(desk, record, f"corrected {changes}", form.reason)


def _details(desk: Desk, record: Record[Order]) -> Values:
    return {"needed": desk.time(record.state.needed), "rationale": record.state.rationale}


def _is_canceled(asking: Asking) -> bool:
    return bool(asking.record and asking.record.state.status == Status.CANCELED)


class Times(Form):
    filled: Annotated[datetime, Ask("Filled in IROC at", lean=Lean.PAST)]
    canceled: Annotated[
        datetime | None,
        Ask("Canceled in IROC at", lean=Lean.PAST, when=_is_canceled, required=True),
    ] = None
    reason: Annotated[str, Ask("Why", most=300)]


class _Recorded(BaseModel):
    filled: datetime
    canceled: datetime | None


def _recorded(desk: Desk, order: Order) -> _Recorded:
    assert order.fill
    assignment = assignment_of(desk, order.fill) if order.status == Status.CANCELED else None
    canceled = assignment.state.released_at if assignment else None
    return _Recorded(filled=order.fill.at, canceled=canceled)


def _times(desk: Desk, record: Record[Order]) -> Values:
    times = _recorded(desk, record.state)
    return {name: desk.time(at) for name, at in times if at}


def correct_times(desk: Desk, record: Record[Order], form: Times) -> None:
    teams.hold(desk.db)
    order, times = record.state, _recorded(desk, record.state)
    assert order.fill
    was_canceled = times.canceled
    labels = {"filled": "the fill", "canceled": "the cancellation"}
    did = f"corrected {correct(desk, times, form, labels)}"
    check_has_happened(desk, times.filled, "filled")
    if times.canceled:
        check_has_happened(desk, times.canceled, "canceled")
        if times.canceled < times.filled:
            raise Refused(f"That is before the fill, {desk.time(times.filled)}.", field="canceled")
    order.fill.at = order.calls[-1].answered_at = times.filled
    desk.save(record, did, form.reason)
    if times.canceled != was_canceled:
        keeper = desk.at(desk.settings.by_unit[order.fill.center])
        assignment = keeper.records.get(order.fill.assignment)
        assignment.state.released_at = times.canceled
        whereabouts.save(keeper, assignment, whereabouts.Event.CHANGED, did, form.reason)
    redraw_pending(desk)


def undo_utf(desk: Desk, record: Record[Order], form: Reason) -> None:
    """The answers stand, and so nobody may be left to call until one of them is undone too."""
    assert record.incident and record.request
    clock = desk.records.keyed(utf.key_of(record.incident, record.request))
    if clock and clock.state.reordered_as:
        raise Refused(f"It was reordered as {clock.state.reordered_as}. Order the team under that.")
    record.state.status, record.state.reason = Status.CALLING, ""
    save_and_go_on(CallDown.held(desk, record), "undid the UTF", form.reason)
    follow_the_level(desk, record)
    if clock and clock.state.status == utf.Status.UTF:
        clock.state.go_back()
        desk.save(clock, "undid the UTF", form.reason)


STEPS = (
    Action(
        "undo-utf",
        "Undo",
        undo_utf,
        form=Reason,
        submit="Reopen it",
        intro=lambda desk, record: [
            Small("Only for a mistake made here. If IROC has it UTF, order under a new number.")
        ],
        when=lambda desk, record: record.state.status == Status.UTF,
    ),
    Action(
        "correct",
        "Correct details",
        correct_details,
        form=Correction,
        prefill=_details,
        when=lambda desk, record: record.state.is_pending,
        more=True,
    ),
    Action(
        "times",
        "Correct a time",
        correct_times,
        form=Times,
        prefill=_times,
        when=lambda desk, record: record.state.fill is not None,
        more=True,
    ),
)
