"""What can be done to an international mobilization, and when."""

from collections.abc import Callable
from typing import Any
from zoneinfo import ZoneInfo

from standards.findings import Refused, block, warn
from standards.international import SOURCE, check_submission
from standards.person_names import same_name
from standards.phrases import listed
from standards.times import local_to_utc, show_time
from workflows.core.actions import ActionOn, FormAction, RecordAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.fields import ReasonForm, check_has_happened
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Para, Reply
from workflows.incidents import api as incidents
from workflows.international.forms import NewTrip, Submission, Trip, ZoneForm
from workflows.international.model import MILESTONES, InternationalOrder, Item, Milestone, Status
from workflows.international.views import needed_both_ways, zone_warnings
from workflows.requests import api as requests
from workflows.requests.api import request_key

Order = Record[InternationalOrder]


def start(ctx: Context, form: NewTrip) -> Reply:
    check_leaves(ctx, form)
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    key = request_key("international", incident, form.request)
    requests.check_not_spent(ctx, incident, form.request)
    existing = ctx.records.keyed(key)
    existing = existing or requests.join_shared(ctx, incident, form.request, InternationalOrder)
    if existing:
        return cards.already_there(ctx, existing)
    details = form.model_dump(include={"needed", "country", "traveler", "leaves", "vehicle"})
    trip = InternationalOrder(zone=form.zone.key, zone_is_a_guess=form.zone_is_a_guess, **details)
    ctx.warnings += zone_warnings(trip)
    if trip.due <= ctx.now:
        late = "The manifest's deadline has passed, so the order will be canceled. Call NICC now."
        ctx.warnings.append(warn(late))
    record = ctx.records.new(trip, key, incident, form.request)
    needed = needed_both_ways(ctx, trip)
    ctx.save(record, "started the clock", f"needed {needed}")
    leaves = [("Travel starts", ctx.time(trip.leaves))] if trip.leaves else []
    return cards.started(ctx, record, "Clock started", [("Needed", needed), *leaves])


def tick(ctx: Context, order: Order, item: str) -> None:
    if item not in order.state.ticked:
        order.state.ticked.append(Item(item))
        ctx.save(order, f'ticked "{Item(item).label}"')


def mark_submitted(ctx: Context, order: Order, form: Submission) -> None:
    trip, at = order.state, form.submitted or ctx.now
    check_has_happened(ctx, at, "submitted")
    goes_with_it = [item for item in trip.checklist if item is not Item.ATTACHMENTS]
    missing = [f'"{item.label}"' for item in goes_with_it if item not in form.ticked]
    if missing:
        raise Refused(
            block(f"NICC needs it whole. Not ticked: {listed(missing)}.", SOURCE, "ticked")
        )
    trip.ticked = form.ticked
    trip.reach(Milestone.SUBMITTED, at)
    ctx.warnings += check_submission(trip.needed, at)
    ctx.save(order, "submitted the manifest", f"sent {ctx.time(at)}")


def confirm_agency(ctx: Context, order: Order) -> None:
    order.state.reach(Milestone.AGENCY, ctx.now)
    ctx.save(order, "confirmed agency clearance")


def confirm_country(ctx: Context, order: Order) -> None:
    order.state.reach(Milestone.COUNTRY, ctx.now)
    ctx.save(order, "confirmed Electronic Country Clearance")


def mark_told(ctx: Context, order: Order) -> None:
    missing = [item.label for item in order.state.checklist if item not in order.state.ticked]
    if missing:
        raise Refused(block(f'First do and tick "{missing[0]}" on the card.', SOURCE))
    order.state.reach(Milestone.TOLD, ctx.now)
    ctx.save(order, "told the traveler that they are cleared")


def cancel(ctx: Context, order: Order, form: ReasonForm) -> None:
    order.state.reach(Milestone.CANCELED, ctx.now)
    order.state.reason = form.reason
    ctx.save(order, "canceled it", form.reason)


def undo(ctx: Context, order: Order) -> None:
    ctx.save(order, f'undid "{MILESTONES[order.state.step_back()]}"')


def change_trip(ctx: Context, order: Order, form: Trip) -> None:
    """A changed needed time moves the deadline. Clearance is for one person and one country."""
    trip, before = order.state, order.state.model_copy()
    check_leaves(ctx, form)
    labels = {name: name for name in ("needed", "zone", "country", "traveler", "vehicle")}
    given = form.model_copy(update={"zone": form.zone.key})
    labels["leaves"] = "travel start"
    changes = correct(ctx, trip, given, labels)
    if trip.zone != before.zone:
        trip.zone_is_a_guess = False
    replaced = [
        name
        for name in ("traveler", "country")
        if getattr(before, name) and not same_name(getattr(before, name), getattr(trip, name))
    ]
    if replaced and trip.reached:
        ctx.confirm(
            Para(
                f"A different {listed(replaced)} needs a new manifest and new clearances, so "
                "this starts again from the checklist."
            )
        )
        trip.start_again()
        changes += "; the manifest and clearances start again"
    ctx.save(order, f"changed {changes}")


def confirm_zone(ctx: Context, order: Order, form: ZoneForm) -> None:
    """Keep the needed time as it was typed, and read it in the confirmed zone."""
    trip = order.state
    wall_clock = trip.needed.astimezone(ZoneInfo(trip.zone)).replace(tzinfo=None)
    trip.needed = local_to_utc(wall_clock, form.zone)
    trip.zone = form.zone.key
    trip.zone_is_a_guess = False
    ctx.save(order, f"confirmed the zone as {trip.zone}", f"needed {needed_both_ways(ctx, trip)}")


def check_leaves(ctx: ReadContext, form: Trip) -> None:
    if form.leaves and form.leaves > form.needed:
        text = f"That is after the needed time, {ctx.time(form.needed)}. Correct one of them."
        raise Refused(text, field="leaves")


def _trip(ctx: ReadContext, order: Order) -> dict[str, Any]:
    trip = order.state
    there = show_time(trip.needed, ZoneInfo(trip.zone), ctx.now)
    # Abroad, a zone's letters may mean something else or nothing: the zone field says it instead.
    wall = there.rsplit(" ", 1)[0]
    leaves = ctx.time(trip.leaves) if trip.leaves else None
    return trip.model_dump() | {"needed": wall, "leaves": leaves}


def _in(*statuses: Status) -> Callable[[ReadContext, Order], bool]:
    return lambda ctx, order: order.state.status in statuses


def _awaits(clearance: Milestone) -> Callable[[ReadContext, Order], bool]:
    return lambda ctx, order: (
        order.state.status == Status.SUBMITTED and clearance not in order.state.reached
    )


def _is_open(ctx: ReadContext, order: Order) -> bool:
    return order.state.is_open


START = FormAction("intl.start", "International order", start, form=NewTrip, submit="Start clock")
TICK = RecordAction(
    "tick", "Tick", tick, takes_arg=True, when=_is_open, hidden=True, any_version=True
)
ACTIONS: tuple[ActionOn[InternationalOrder], ...] = (
    TICK,
    RecordFormAction(
        "submitted",
        "Submitted",
        mark_submitted,
        form=Submission,
        title="Manifest submitted",
        prefill=lambda ctx, order: {"ticked": order.state.ticked},
        when=_in(Status.MANIFEST_DUE),
        style="primary",
    ),
    RecordFormAction(
        "zone",
        "Confirm zone",
        confirm_zone,
        form=ZoneForm,
        when=lambda ctx, order: order.state.is_open and order.state.zone_is_a_guess,
    ),
    RecordAction("agency", "Agency cleared", confirm_agency, when=_awaits(Milestone.AGENCY)),
    RecordAction("country", "Country cleared", confirm_country, when=_awaits(Milestone.COUNTRY)),
    RecordAction(
        "told", "Traveler told", mark_told, when=_in(Status.CLEARANCES_IN), style="primary"
    ),
    RecordFormAction(
        "change", "Change details", change_trip, form=Trip, prefill=_trip, when=_is_open
    ),
    RecordAction(
        "undo", "Undo", undo, when=lambda ctx, order: bool(order.state.reached and order.key)
    ),
    RecordFormAction(
        "cancel",
        "Cancel",
        cancel,
        form=ReasonForm,
        title="Cancel order",
        submit="Cancel it",
        when=lambda ctx, order: order.state.status != Status.CANCELED,
    ),
)
