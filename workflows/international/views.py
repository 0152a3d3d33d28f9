"""What an international mobilization's card says."""

from typing import Any
from zoneinfo import ZoneInfo

from standards import limits
from standards.findings import Finding, warn
from standards.international import check_submission
from standards.times import show_time
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Button, Facts, Lines, Para, Small, show_findings
from workflows.core.ui.text import Bold, Text
from workflows.international.model import (
    MILESTONES,
    STATUS_LABELS,
    InternationalOrder,
    Milestone,
    Status,
)
from workflows.requests import api as requests


def needed_both_ways(ctx: ReadContext, trip: InternationalOrder) -> str:
    there, here = show_time(trip.needed, ZoneInfo(trip.zone), ctx.now), ctx.time(trip.needed)
    return here if there == here else f"{there} ({here} here)"


def zone_warnings(trip: InternationalOrder) -> list[Finding]:
    if not (trip.zone_is_a_guess and trip.is_open):
        return []
    text = (
        f"The time zone of the needed time is not confirmed. Until then I count from {trip.zone}, "
        f"which gives the earliest deadline for this center or {trip.country}. Use Confirm zone."
    )
    return [warn(text)]


def status_label(record: Record[InternationalOrder]) -> str:
    return requests.VOID_LABEL if record.state.voided else STATUS_LABELS[record.state.status]


def card(ctx: ReadContext, record: Record[InternationalOrder]) -> list[Block]:
    trip = record.state
    facts = Facts(
        [
            ("Manifest due", ctx.time(trip.due) if trip.status == Status.MANIFEST_DUE else None),
            ("Needed", needed_both_ways(ctx, trip)),
            ("Country", trip.country),
            ("Travel starts", ctx.time(trip.leaves) if trip.leaves else None),
            *requests.route(ctx, record),
            ("Reason", trip.reason),
        ]
    )
    if trip.status == Status.CANCELED:
        return [facts, Para("The order is canceled. Nobody travels on it.")]
    submitted = trip.reached.get(Milestone.SUBMITTED)
    late = check_submission(trip.needed, submitted) if submitted and trip.is_open else []
    return [
        Para(_may_they_travel(trip)),
        facts,
        *_checklist(record),
        *([_milestones(ctx, trip)] if submitted else []),
        *show_findings([*zone_warnings(trip), *late]),
        *_whose_turn(ctx, trip),
    ]


def _may_they_travel(trip: InternationalOrder) -> Text:
    if trip.status == Status.CLEARED:
        return "✅ ", Bold("Cleared for travel.")
    return (
        "⛔ ",
        Bold("Nobody may travel"),
        " until agency clearance and Electronic Country Clearance are both confirmed and passed "
        "on to the traveler. Travel can be booked.",
    )


def _checklist(record: Record[InternationalOrder]) -> list[Block]:
    trip = record.state
    done = [f"✅ {item.label}" for item in trip.checklist if item in trip.ticked]
    to_do = [
        Para(f"⬜ {item.label}", Button("Tick", record.press("tick", item.value)))
        for item in trip.checklist
        if item not in trip.ticked
    ]
    return [Lines(done if trip.status == Status.MANIFEST_DUE else []), *to_do]


def _milestones(ctx: ReadContext, trip: InternationalOrder) -> Block:
    lines = []
    for milestone, label in MILESTONES.items():
        if milestone is Milestone.CANCELED:
            continue
        if milestone in trip.reached:
            lines.append(f"✅ {label}, {ctx.time(trip.reached[milestone])}")
        else:
            lines.append(f"⬜ {label}")
    return Lines(lines)


def _whose_turn(ctx: ReadContext, trip: InternationalOrder) -> list[Block]:
    who = Bold("International desk:")
    if trip.status == Status.MANIFEST_DUE and trip.due <= ctx.now:
        missed = " the deadline has passed, so the order will be canceled. Call NICC now."
        return [Para(("🔴 ", who, missed))]
    if trip.status == Status.MANIFEST_DUE:
        return [Para((who, " send NICC the manifest by the deadline, or the order is canceled."))]
    if trip.status == Status.CLEARANCES_IN:
        return [Para((who, " tell the traveler that they are cleared."))]
    if trip.status == Status.SUBMITTED and trip.travels <= ctx.now:
        late = " it is time to travel, and they are not cleared. Hold them, and call NICC now."
        return [Para(("🔴 ", who, late))]
    if trip.status == Status.SUBMITTED:
        least, most = limits.FEDERAL_APPROVAL_DAYS.value
        wait = (
            f"Review may take {limits.hours(limits.MANIFEST_REVIEW)} hours or more, and a federal "
            f"employee's whole approval {least} to {most} days."
        )
        return [Para((who, " record each clearance when NICC confirms it.")), Small(wait)]
    return []


def data(ctx: ReadContext, record: Record[InternationalOrder]) -> dict[str, Any]:
    shown = record.state.model_dump(include={"needed", "zone", "country", "traveler", "leaves"})
    placed_with = record.state.placed_with(ctx.center.unit)
    return {**shown, "due": record.state.due, "placed_with": placed_with}
