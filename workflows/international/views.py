"""What an international mobilization's card says."""

from datetime import datetime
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
    CLEARANCES,
    MILESTONES,
    STATUS_LABELS,
    InternationalOrder,
    Milestone,
    Status,
)
from workflows.requests import api as requests

_MOST_NAMED = 5


def some_names(names: list[str]) -> str:
    """Return a few names, or how many there are. A name may have a comma in it."""
    if len(names) > _MOST_NAMED:
        return f"{len(names)} people"
    return "; ".join(names)


def needed_both_ways(ctx: ReadContext, trip: InternationalOrder) -> str:
    there, here = show_time(trip.needed, ZoneInfo(trip.zone), ctx.now), ctx.time(trip.needed)
    return here if there == here else f"{there} ({here} here)"


def zone_warnings(trip: InternationalOrder) -> list[Finding]:
    if not (trip.zone_is_a_guess and trip.is_open):
        return []
    text = (
        f"The time zone of the needed time is not confirmed. For now I am using {trip.zone}, "
        f"which gives the earliest deadline for this center or {trip.country}. Press Confirm zone."
    )
    return [warn(text)]


def status_label(record: Record[InternationalOrder]) -> str:
    trip = record.state
    if trip.voided:
        return requests.VOID_LABEL
    cleared = trip.names_at(Status.CLEARED)
    if trip.is_open and cleared:
        return f"{len(cleared)} cleared, {len(trip.crew) - len(cleared)} held"
    if trip.crew and trip.status == Status.CLEARANCES_IN:
        return "Tell the crew"
    return STATUS_LABELS[trip.status]


def card(ctx: ReadContext, record: Record[InternationalOrder]) -> list[Block]:
    trip = record.state
    facts = Facts(
        [
            ("Manifest due", ctx.time(trip.due) if trip.status == Status.MANIFEST_DUE else None),
            ("Needed", needed_both_ways(ctx, trip)),
            ("Country", trip.destination),
            ("Travel starts", ctx.time(trip.leaves) if trip.leaves else None),
            *requests.route(ctx, record),
            ("Reason", trip.reason),
        ]
    )
    if trip.status == Status.CANCELED:
        return [facts, Para("The order is canceled. Nobody travels on it.")]
    sent = [trip.reached_by(name).get(Milestone.SUBMITTED) for name in trip.names]
    submitted = max(filter(None, sent), default=None)
    late = check_submission(trip.needed, submitted) if submitted and trip.is_open else []
    progress = _crew(ctx, trip)
    if submitted and not trip.crew:
        progress = [_milestones(ctx, trip)]
    return [
        Para(_may_they_travel(trip)),
        facts,
        *_checklist(record),
        *progress,
        *show_findings([*zone_warnings(trip), *late]),
        *_whose_turn(ctx, trip),
    ]


def _may_they_travel(trip: InternationalOrder) -> Text:
    if trip.status == Status.CLEARED:
        return "✅ ", Bold("Cleared for travel.")
    cleared = trip.names_at(Status.CLEARED)
    if cleared:
        held = some_names([name for name in trip.crew if name not in cleared])
        return "⛔ ", Bold(f"{held} may not travel."), " The rest of the crew is cleared."
    return (
        "⛔ ",
        Bold("Nobody may travel"),
        " until agency clearance and Electronic Country Clearance are both confirmed and passed "
        "on to the traveler. You can book travel in the meantime.",
    )


def _crew(ctx: ReadContext, trip: InternationalOrder) -> list[Block]:
    """Return the crew in groups by where each stands, with those furthest behind first."""
    if not trip.crew:
        return []
    groups: dict[str, list[str]] = {}
    for status in Status:
        for name in trip.names_at(status):
            groups.setdefault(_standing(ctx, status, trip.reached_by(name)), []).append(name)
    blocks: list[Block] = []
    for standing, names in groups.items():
        blocks.append(Para((Bold(f"{standing} ({len(names)})"), "\n", "; ".join(names))))
    return blocks


def _standing(ctx: ReadContext, status: Status, reached: dict[Milestone, datetime]) -> str:
    if status == Status.MANIFEST_DUE:
        return "Manifest not sent"
    if status == Status.CLEARANCES_IN:
        return "⬜ Both clearances are in, not told yet"
    if status == Status.CLEARED:
        return f"✅ Cleared and told {ctx.time(reached[Milestone.TOLD])}"
    missing = [clearance for clearance in CLEARANCES if clearance not in reached]
    if missing == [Milestone.AGENCY]:
        return "⛔ Waiting for agency clearance"
    if missing == [Milestone.COUNTRY]:
        return "⛔ Waiting for Electronic Country Clearance"
    return "⛔ Waiting for both clearances"


def _checklist(record: Record[InternationalOrder]) -> list[Block]:
    trip = record.state
    done = [f"✅ {item.label}" for item in trip.checklist if item in trip.ticked]
    to_do = [
        Para(f"⬜ {item.label}", Button("Check off", record.press("tick", item.value)))
        for item in trip.checklist
        if item not in trip.ticked
    ]
    if trip.status != Status.MANIFEST_DUE:
        return [*to_do]
    all_done = Button("All done and sent", record.press("all-sent"), "primary")
    return [
        Lines(done),
        *to_do,
        Para("If all of that is done and you just sent it to NICC, press this.", all_done),
    ]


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
    to_tell = trip.names_at(Status.CLEARANCES_IN)
    if trip.crew and to_tell:
        return [Para((who, f" tell {some_names(to_tell)} that they are cleared."))]
    if trip.status == Status.CLEARANCES_IN:
        return [Para((who, " tell the traveler that they are cleared."))]
    if trip.status == Status.SUBMITTED and trip.travels <= ctx.now:
        late = " it is time to travel, and they are not cleared. Hold them, and call NICC now."
        if trip.crew:
            held = some_names(trip.names_at(Status.SUBMITTED))
            late = f" it is time to travel. Hold {held}, and call NICC now."
        return [Para(("🔴 ", who, late))]
    if trip.status == Status.SUBMITTED:
        least, most = limits.FEDERAL_APPROVAL_DAYS.value
        wait = (
            f"Review may take {limits.hours(limits.MANIFEST_REVIEW)} hours or more. Full approval "
            f"for a federal employee takes {least} to {most} days."
        )
        return [Para((who, " record each clearance when NICC confirms it.")), Small(wait)]
    return []


def data(ctx: ReadContext, record: Record[InternationalOrder]) -> dict[str, Any]:
    shown = record.state.model_dump(include={"needed", "zone", "country", "traveler", "leaves"})
    placed_with = record.state.placed_with(ctx.center.unit)
    crew = [_member_data(record.state, name) for name in record.state.crew]
    return {**shown, "due": record.state.due, "placed_with": placed_with, "crew": crew}


def _member_data(trip: InternationalOrder, name: str) -> dict[str, Any]:
    reached = trip.reached_by(name)
    times = {one.value: reached.get(one) for one in Milestone if one is not Milestone.CANCELED}
    return {"name": name, **times}
