"""What an international mobilization's card says."""

from typing import Any
from zoneinfo import ZoneInfo

from standards import limits
from standards.international import check_submission
from standards.times import show_time
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.core.replies import Block, Facts, Lines, Para, Small, show_findings
from workflows.core.text import Bold, Text
from workflows.international.model import MILESTONES, Milestone, Mobilization, Status
from workflows.international.steps import TICK


def needed_both_ways(desk: Desk, trip: Mobilization) -> str:
    there, here = show_time(trip.needed, ZoneInfo(trip.zone), desk.now), desk.time(trip.needed)
    return here if there == here else f"{there} ({here} here)"


def card(desk: Desk, record: Record[Mobilization]) -> list[Block]:
    trip = record.state
    facts = Facts(
        [
            ("Manifest due", desk.time(trip.due) if trip.status == Status.MANIFEST_DUE else None),
            ("Needed", needed_both_ways(desk, trip)),
            ("Country", trip.country),
            ("Travel starts", desk.time(trip.leaves) if trip.leaves else None),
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
        *([_milestones(desk, trip)] if submitted else []),
        *show_findings(late),
        *_whose_turn(desk, trip),
    ]


def _may_they_travel(trip: Mobilization) -> Text:
    if trip.status == Status.CLEARED:
        return "✅ ", Bold("Cleared for travel.")
    return (
        "⛔ ",
        Bold("Nobody may travel"),
        " until agency clearance and Electronic Country Clearance are both confirmed and passed "
        "on to the traveler. Travel can be booked.",
    )


def _checklist(record: Record[Mobilization]) -> list[Block]:
    trip = record.state
    done = [f"✅ {item.label}" for item in trip.checklist if item in trip.ticked]
    to_do = [
        Para(f"⬜ {item.label}", record.button(TICK, arg=item.value))
        for item in trip.checklist
        if item not in trip.ticked
    ]
    return [Lines(done if trip.status == Status.MANIFEST_DUE else []), *to_do]


def _milestones(desk: Desk, trip: Mobilization) -> Block:
    return Lines(
        [
            f"✅ {label}, {desk.time(at)}" if (at := trip.reached.get(one)) else f"⬜ {label}"
            for one, label in MILESTONES.items()
            if one is not Milestone.CANCELED
        ]
    )


def _whose_turn(desk: Desk, trip: Mobilization) -> list[Block]:
    who = Bold("International desk:")
    if trip.status == Status.MANIFEST_DUE and trip.due <= desk.now:
        missed = " the deadline has passed, so the order will be canceled. Call NICC now."
        return [Para(("🔴 ", who, missed))]
    if trip.status == Status.MANIFEST_DUE:
        return [Para((who, " send NICC the manifest by the deadline, or the order is canceled."))]
    if trip.status == Status.CLEARANCES_IN:
        return [Para((who, " tell the traveler that they are cleared."))]
    if trip.status == Status.SUBMITTED and trip.travels <= desk.now:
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


def data(desk: Desk, record: Record[Mobilization]) -> dict[str, Any]:
    shown = record.state.model_dump(include={"needed", "zone", "country", "traveler", "leaves"})
    return {**shown, "due": record.state.due}
