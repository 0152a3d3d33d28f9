"""What can be done to an international mobilization, and when."""

from collections.abc import Callable
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from standards.findings import Refused, block, note, warn
from standards.international import SOURCE, check_submission
from standards.person_names import name_key, same_name
from standards.phrases import listed
from standards.time_zones import country_of
from standards.times import local_to_utc, show_time
from workflows.core.actions import (
    ActionOn,
    FormAction,
    Outcome,
    RecordAction,
    RecordFormAction,
)
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.fields import ReasonForm, check_has_happened
from workflows.core.invocation import Invocation
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Para, Reply
from workflows.incidents import api as incidents
from workflows.international.forms import (
    CrewClearanceForm,
    HoldForm,
    NewTrip,
    Submission,
    Trip,
    ZoneForm,
)
from workflows.international.model import (
    CLEARANCES,
    MILESTONES,
    InternationalOrder,
    Item,
    Milestone,
    Status,
)
from workflows.international.views import needed_both_ways, some_names, zone_warnings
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
    details = form.model_dump(include={"needed", "country", "crew_name", "leaves", "vehicle"})
    trip = InternationalOrder(zone=form.zone.key, zone_is_a_guess=form.zone_is_a_guess, **details)
    trip.set_travelers(form.names)
    ctx.warnings += zone_warnings(trip)
    if trip.due <= ctx.now:
        late = "The manifest's deadline has passed, so the order will be canceled. Call NICC now."
        ctx.warnings.append(warn(late))
    record = ctx.records.new(trip, key, incident, form.request)
    needed = needed_both_ways(ctx, trip)
    ctx.save(record, "started the clock", f"needed {needed}{_for_whom(trip, trip.crew)}")
    leaves = [("Travel starts", ctx.time(trip.leaves))] if trip.leaves else []
    read = [("Needed", needed), *leaves, ("Crew", "; ".join(trip.crew))]
    return cards.started(ctx, record, "Clock started", read)


def _for_whom(trip: InternationalOrder, names: list[str]) -> str:
    """Return the end of a log note, which names each crew member that it is about."""
    if not trip.crew:
        return ""
    return f" for {'; '.join(names)}"


def check_off(ctx: Context, order: Order, item: str) -> None:
    if item not in order.state.ticked:
        order.state.ticked.append(Item(item))
        ctx.save(order, f'checked off "{Item(item).label}"')


def mark_submitted(ctx: Context, order: Order, form: Submission) -> None:
    at = form.submitted or ctx.now
    check_has_happened(ctx, at, "submitted")
    missing = [f'"{item.label}"' for item in _unchecked(order, form.ticked)]
    if missing:
        raise Refused(
            block(
                f"NICC needs the complete manifest. Check off {listed(missing)}.", SOURCE, "ticked"
            )
        )
    _submit(ctx, order, form.ticked, at)


def mark_all_sent(ctx: Context, order: Order) -> None:
    _submit(ctx, order, order.state.checklist, ctx.now)


def _submit(ctx: Context, order: Order, done: list[Item], at: datetime) -> None:
    trip = order.state
    names = trip.names_at(Status.MANIFEST_DUE)
    trip.ticked = done
    trip.record([Milestone.SUBMITTED], names, at)
    ctx.warnings += check_submission(trip.needed, at)
    ctx.save(order, "submitted the manifest", f"sent {ctx.time(at)}{_for_whom(trip, names)}")


def confirm_both(ctx: Context, order: Order) -> None:
    order.state.record(CLEARANCES, order.state.names, ctx.now)
    ctx.save(order, "confirmed agency clearance and Electronic Country Clearance")


def clear_crew(ctx: Context, order: Order, form: CrewClearanceForm) -> None:
    trip, milestones = order.state, form.clearance.milestones
    if form.held and form.only:
        raise Refused("Choose who is held or who is cleared, but not both.", field="only")
    waiting = trip.names_at(Status.SUBMITTED)
    lacking = [name for name in waiting if set(milestones) - trip.reached_by(name).keys()]
    names = [name for name in lacking if name in (form.only or waiting) and name not in form.held]
    if not names:
        text = "Those people already have that clearance. Change the people or the clearance."
        raise Refused(text, field="clearance")
    trip.record(milestones, names, ctx.now)
    notes = [f"Cleared: {'; '.join(names)}."]
    if form.held:
        notes.append(f"Held: {'; '.join(form.held)}.")
    what = listed([MILESTONES[milestone] for milestone in milestones])
    action = f"confirmed {what} for {len(names)} of {len(trip.crew)}"
    ctx.save(order, action, " ".join([*notes, form.note]).strip())


def _who_waits(ctx: ReadContext, order: Order) -> list[Block]:
    return [Para(f"Waiting for clearance: {some_names(order.state.names_at(Status.SUBMITTED))}.")]


def hold(ctx: Context, order: Order, form: HoldForm) -> None:
    order.state.hold(form.held, ctx.now)
    ctx.save(order, f"held {'; '.join(form.held)}", form.reason)


def _submit_as_typed(ctx: Context, order: Order, when: str) -> Outcome:
    """Mark it submitted. That says that all of its parts went, so they are checked off too."""
    implied = _unchecked(order, order.state.ticked)
    if implied:
        labels = listed(f'"{item.label}"' for item in implied)
        text = f"I checked off {labels}. If NICC does not have all of that, press Undo."
        ctx.warnings.append(note(text))
    values = {"ticked": [*order.state.ticked, *implied], "submitted": when}
    return Invocation.aimed_by(ctx, order.press("submitted")).submit(values)


def _unchecked(order: Order, checked: list[Item]) -> list[Item]:
    goes_with_it = [item for item in order.state.checklist if item is not Item.ATTACHMENTS]
    return [item for item in goes_with_it if item not in checked]


def confirm_agency(ctx: Context, order: Order) -> None:
    order.state.reach(Milestone.AGENCY, ctx.now)
    ctx.save(order, "confirmed agency clearance")


def confirm_country(ctx: Context, order: Order) -> None:
    order.state.reach(Milestone.COUNTRY, ctx.now)
    ctx.save(order, "confirmed Electronic Country Clearance")


def mark_told(ctx: Context, order: Order) -> None:
    trip = order.state
    if Item.ATTACHMENTS not in trip.ticked:
        text = f'First check off "{Item.ATTACHMENTS.label}" on the card.'
        raise Refused(block(text, SOURCE))
    names = trip.names_at(Status.CLEARANCES_IN)
    trip.record([Milestone.TOLD], names, ctx.now)
    if trip.crew:
        action = f"told {len(names)} of {len(trip.crew)} that they are cleared"
        ctx.save(order, action, "; ".join(names))
    else:
        ctx.save(order, "told the traveler that they are cleared")


def cancel(ctx: Context, order: Order, form: ReasonForm) -> None:
    order.state.reach(Milestone.CANCELED, ctx.now)
    order.state.reason = form.reason
    ctx.save(order, "canceled it", form.reason)


def undo(ctx: Context, order: Order) -> None:
    ctx.save(order, f'undid "{order.state.step_back()}"')


def change_trip(ctx: Context, order: Order, form: Trip) -> None:
    """A changed needed time moves the deadline. Clearance is for one person and one country."""
    trip, before = order.state, order.state.model_copy(deep=True)
    check_leaves(ctx, form)
    if trip.crew and not form.names:
        raise Refused("List who is still going, or cancel the order.", field="traveler")
    labels = {name: name for name in ("needed", "zone", "country", "traveler", "vehicle")}
    labels |= {"leaves": "travel start", "crew_name": "crew name"}
    # The travelers are compared as one text, so that the log has the list before and after.
    trip.traveler = "; ".join(before.names)
    given = form.model_copy(update={"zone": form.zone.key, "traveler": "; ".join(form.names)})
    changes = correct(ctx, trip, given, labels)
    trip.traveler = before.traveler
    trip.set_travelers(form.names)
    if trip.zone != before.zone:
        trip.zone_is_a_guess = False
    replaced = _replaced(before, trip)
    if replaced and before.is_under_way:
        ctx.confirm(
            Para(
                f"A different {listed(replaced)} needs a new manifest and new clearances, so "
                "the checklist starts over."
            )
        )
        trip.start_again()
        changes += "; the manifest and clearances start over"
    elif trip.crew and before.is_under_way:
        _confirm_crew_change(ctx, before, trip)
    ctx.save(order, f"changed {changes}")


def _replaced(before: InternationalOrder, trip: InternationalOrder) -> list[str]:
    """Return which of the lone traveler and the country is another one."""
    replaced = []
    if before.traveler and not trip.crew and not same_name(before.traveler, trip.traveler):
        replaced.append("traveler")
    if before.country:
        is_elsewhere = not same_name(before.country, trip.destination)
    else:
        is_elsewhere = bool(before.destination) and before.destination != country_of(trip.zone)
    if is_elsewhere:
        replaced.append("country")
    return replaced


def _confirm_crew_change(
    ctx: Context, before: InternationalOrder, trip: InternationalOrder
) -> None:
    was, now = set(map(name_key, before.names)), set(map(name_key, trip.names))
    joined = [name for name in trip.names if name_key(name) not in was]
    left = [name for name in before.names if name and name_key(name) not in now]
    preview = []
    if left:
        preview.append(Para(f"Taken off the order: {'; '.join(left)}."))
    if joined:
        preview.append(
            Para(f"Added, and still needing a manifest and clearances: {'; '.join(joined)}.")
        )
        trip.ticked = []
    if preview:
        ctx.confirm(*preview, Para("Everyone else keeps their clearances."))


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
    return trip.model_dump() | {"needed": wall, "leaves": leaves, "traveler": "\n".join(trip.names)}


def _in(*statuses: Status) -> Callable[[ReadContext, Order], bool]:
    return lambda ctx, order: order.state.status in statuses


def _awaits(*clearances: Milestone) -> Callable[[ReadContext, Order], bool]:
    """Whether a lone traveler lacks each of these."""

    def awaits(ctx: ReadContext, order: Order) -> bool:
        trip = order.state
        if trip.crew or trip.status != Status.SUBMITTED:
            return False
        return not any(clearance in trip.reached for clearance in clearances)

    return awaits


def _crew_has(*statuses: Status) -> Callable[[ReadContext, Order], bool]:
    def has(ctx: ReadContext, order: Order) -> bool:
        trip = order.state
        return bool(trip.crew and trip.status != Status.CANCELED and trip.names_at(*statuses))

    return has


def _can_change(ctx: ReadContext, order: Order) -> bool:
    """A cleared crew can still swap a member."""
    return order.state.is_open or _crew_has(Status.CLEARED)(ctx, order)


def _is_open(ctx: ReadContext, order: Order) -> bool:
    return order.state.is_open


START = FormAction("intl.start", "International order", start, form=NewTrip, submit="Start clock")
CHECK_OFF = RecordAction(
    "tick", "Check off", check_off, takes_arg=True, when=_is_open, hidden=True, any_version=True
)
ACTIONS: tuple[ActionOn[InternationalOrder], ...] = (
    CHECK_OFF,
    RecordFormAction(
        "submitted",
        "Submitted",
        mark_submitted,
        form=Submission,
        title="Manifest submitted",
        words="submit, manifest submitted, manifest sent",
        from_line=_submit_as_typed,
        prefill=lambda ctx, order: {"ticked": order.state.ticked},
        when=_in(Status.MANIFEST_DUE),
    ),
    RecordAction(
        "all-sent", "All done and sent", mark_all_sent, when=_in(Status.MANIFEST_DUE), hidden=True
    ),
    RecordFormAction(
        "zone",
        "Confirm zone",
        confirm_zone,
        form=ZoneForm,
        when=lambda ctx, order: order.state.is_open and order.state.zone_is_a_guess,
    ),
    RecordAction("both", "Both cleared", confirm_both, when=_awaits(*CLEARANCES), style="primary"),
    RecordAction("agency", "Agency cleared", confirm_agency, when=_awaits(Milestone.AGENCY)),
    RecordAction("country", "Country cleared", confirm_country, when=_awaits(Milestone.COUNTRY)),
    RecordAction(
        "told",
        "Traveler told",
        mark_told,
        when=lambda ctx, order: order.state.status == Status.CLEARANCES_IN and not order.state.crew,
        style="primary",
    ),
    RecordAction(
        "crew-told",
        "Told those cleared",
        mark_told,
        when=_crew_has(Status.CLEARANCES_IN),
        style="primary",
    ),
    RecordFormAction(
        "crew-clearance",
        "Record clearance",
        clear_crew,
        form=CrewClearanceForm,
        intro=_who_waits,
        when=_crew_has(Status.SUBMITTED),
    ),
    RecordFormAction(
        "hold",
        "Hold someone",
        hold,
        form=HoldForm,
        when=_crew_has(Status.SUBMITTED, Status.CLEARANCES_IN, Status.CLEARED),
        more=True,
    ),
    RecordFormAction(
        "change", "Change details", change_trip, form=Trip, prefill=_trip, when=_can_change
    ),
    RecordAction(
        "undo", "Undo", undo, when=lambda ctx, order: bool(order.state.is_under_way and order.key)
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
