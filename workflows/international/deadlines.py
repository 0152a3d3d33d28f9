"""The manifest's deadline, and then the clearances' as travel nears."""

from standards import limits
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.international.model import InternationalOrder, Status
from workflows.international.views import some_names

MANIFEST = schedule("manifest", before="48h 24h 4h 1h", after="1h", every="4h")
CLEARANCE = schedule("clearance", before="48h 24h 4h 1h", after="1h", every="4h")


def deadlines(ctx: ReadContext, record: Record[InternationalOrder]) -> list[Deadline]:
    trip = record.state
    if not trip.is_open or trip.was_returned_by(ctx.center.unit):
        return []
    manifest = Deadline(
        "manifest",
        "Manifest due",
        trip.due,
        MANIFEST,
        todo="Send NICC the manifest with the itinerary. If it is late, the order is canceled.",
        missed=(
            f"The manifest missed its {limits.hours(limits.MANIFEST_LEAD)}-hour deadline, so the "
            "order will be canceled. Call the NICC International Coordinator now."
        ),
        consequence="the order will be canceled",
    )
    clearance = Deadline(
        "clearance",
        "Travel clearance due",
        trip.travels,
        CLEARANCE,
        todo=_clearance_todo(trip),
        consequence=f"{_who_is_stopped(trip)} travel",
    )
    if trip.status != Status.MANIFEST_DUE:
        return [clearance]
    if trip.is_under_way or clearance.due < manifest.due:
        return [manifest, clearance]
    return [manifest]


def _who_is_stopped(trip: InternationalOrder) -> str:
    cleared = trip.names_at(Status.CLEARED)
    if cleared:
        return f"{len(trip.crew) - len(cleared)} of {len(trip.crew)} may not"
    return "nobody may"


def _clearance_todo(trip: InternationalOrder) -> str:
    ask = "Ask the NICC International Coordinator where it stands."
    waiting = trip.names_at(Status.MANIFEST_DUE, Status.SUBMITTED)
    if not waiting and trip.crew:
        return "Both clearances are in. Tell the crew. Nobody may leave before they are told."
    if not waiting:
        return "Both clearances are in. Tell the traveler, who may not leave until then."
    if len(waiting) == len(trip.names):
        return f"Clearance is outstanding, so nobody may travel. {ask}"
    return f"Clearance is outstanding for {some_names(waiting)}, who may not travel. {ask}"
