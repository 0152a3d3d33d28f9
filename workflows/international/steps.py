"""What can be done to an international mobilization, and when."""

from collections.abc import Callable
from typing import Any
from zoneinfo import ZoneInfo

from standards.findings import Refused, block
from standards.international import SOURCE, check_submission
from standards.names import same_name
from standards.spelling import listed
from standards.times import show_time
from workflows.core.changes import correct
from workflows.core.desk import Desk
from workflows.core.fields import Reason, check_has_happened
from workflows.core.parts import Action
from workflows.core.records import Record
from workflows.core.replies import Para
from workflows.international.forms import Submission, Trip
from workflows.international.model import MILESTONES, Item, Milestone, Mobilization, Status

Order = Record[Mobilization]


def tick(desk: Desk, order: Order, item: str) -> None:
    if item not in order.state.ticked:
        order.state.ticked.append(Item(item))
        desk.save(order, f'ticked "{Item(item).label}"')


def mark_submitted(desk: Desk, order: Order, form: Submission) -> None:
    trip, at = order.state, form.submitted or desk.now
    check_has_happened(desk, at, "submitted")
    goes_with_it = [item for item in trip.checklist if item is not Item.ATTACHMENTS]
    if missing := [f'"{item.label}"' for item in goes_with_it if item not in form.ticked]:
        raise Refused(
            block(f"NICC needs it whole. Not ticked: {listed(missing)}.", SOURCE, "ticked")
        )
    trip.ticked = form.ticked
    trip.reach(Milestone.SUBMITTED, at)
    desk.warnings += check_submission(trip.needed, at)
    desk.save(order, "submitted the manifest", f"sent {desk.time(at)}")


def confirm_agency(desk: Desk, order: Order) -> None:
    order.state.reach(Milestone.AGENCY, desk.now)
    desk.save(order, "confirmed agency clearance")


def confirm_country(desk: Desk, order: Order) -> None:
    order.state.reach(Milestone.COUNTRY, desk.now)
    desk.save(order, "confirmed Electronic Country Clearance")


def mark_told(desk: Desk, order: Order) -> None:
    if missing := [item.label for item in order.state.checklist if item not in order.state.ticked]:
        raise Refused(block(f'First do and tick "{missing[0]}" on the card.', SOURCE))
    order.state.reach(Milestone.TOLD, desk.now)
    desk.save(order, "told the traveler that they are cleared")


def cancel(desk: Desk, order: Order, form: Reason) -> None:
    order.state.reach(Milestone.CANCELED, desk.now)
    order.state.reason = form.reason
    desk.save(order, "canceled it", form.reason)


def undo(desk: Desk, order: Order) -> None:
    desk.save(order, f'undid "{MILESTONES[order.state.step_back()]}"')


def change_trip(desk: Desk, order: Order, form: Trip) -> None:
    """A changed needed time moves the deadline. Clearance is for one person and one country."""
    trip, before = order.state, order.state.model_copy()
    check_leaves(desk, form)
    labels = {name: name for name in ("needed", "zone", "country", "traveler", "vehicle")}
    given = form.model_copy(update={"zone": form.zone.key})
    changes = correct(desk, trip, given, labels | {"leaves": "travel start"})
    replaced = [
        name
        for name in ("traveler", "country")
        if getattr(before, name) and not same_name(getattr(before, name), getattr(trip, name))
    ]
    if replaced and trip.reached:
        desk.confirm(
            Para(
                f"A different {listed(replaced)} needs a new manifest and new clearances, so "
                "this starts again from the checklist."
            )
        )
        trip.start_again()
        changes += "; the manifest and clearances start again"
    desk.save(order, f"changed {changes}")


def check_leaves(desk: Desk, form: Trip) -> None:
    if form.leaves and form.leaves > form.needed:
        text = f"That is after the needed time, {desk.time(form.needed)}. Correct one of them."
        raise Refused(text, field="leaves")


def _trip(desk: Desk, order: Order) -> dict[str, Any]:
    trip = order.state
    there = show_time(trip.needed, ZoneInfo(trip.zone), desk.now)
    # Abroad, a zone's letters may mean something else or nothing: the zone field says it instead.
    wall = there.rsplit(" ", 1)[0]
    leaves = desk.time(trip.leaves) if trip.leaves else None
    return trip.model_dump() | {"needed": wall, "leaves": leaves}


def _in(*statuses: Status) -> Callable[[Desk, Order], bool]:
    return lambda desk, order: order.state.status in statuses


def _awaits(clearance: Milestone) -> Callable[[Desk, Order], bool]:
    return lambda desk, order: (
        order.state.status == Status.SUBMITTED and clearance not in order.state.reached
    )


def _is_open(desk: Desk, order: Order) -> bool:
    return order.state.is_open


TICK = Action("tick", "Tick", tick, takes_arg=True, when=_is_open, hidden=True, any_version=True)
STEPS = (
    TICK,
    Action(
        "submitted",
        "Submitted",
        mark_submitted,
        form=Submission,
        title="Manifest submitted",
        prefill=lambda desk, order: {"ticked": order.state.ticked},
        when=_in(Status.MANIFEST_DUE),
        style="primary",
    ),
    Action("agency", "Agency cleared", confirm_agency, when=_awaits(Milestone.AGENCY)),
    Action("country", "Country cleared", confirm_country, when=_awaits(Milestone.COUNTRY)),
    Action("told", "Traveler told", mark_told, when=_in(Status.CLEARANCES_IN), style="primary"),
    Action("change", "Change details", change_trip, form=Trip, prefill=_trip, when=_is_open),
    Action("undo", "Undo", undo, when=lambda desk, order: bool(order.state.reached)),
    Action(
        "cancel",
        "Cancel",
        cancel,
        form=Reason,
        title="Cancel order",
        submit="Cancel it",
        when=lambda desk, order: order.state.status != Status.CANCELED,
    ),
)
