"""The manifest's deadline, and then the clearances' as travel nears."""

from standards import limits
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.international.model import InternationalOrder, Status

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
        todo=(
            "Both clearances are in. Tell the traveler, who may not leave until then."
            if trip.status == Status.CLEARANCES_IN
            else "Clearance is outstanding, so nobody may travel. Ask the NICC International "
            "Coordinator where it stands."
        ),
        consequence="nobody may travel",
    )
    if trip.status != Status.MANIFEST_DUE:
        return [clearance]
    return [manifest, clearance] if clearance.due < manifest.due else [manifest]
