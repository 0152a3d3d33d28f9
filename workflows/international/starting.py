"""Starting the manifest's clock, by form or by `/mob intl`."""

from datetime import tzinfo
from zoneinfo import ZoneInfo

from standards.findings import Refused, note, quoted, warn
from standards.times import read_time
from workflows.core import cards, incidents
from workflows.core.acting import act_or_ask
from workflows.core.desk import Desk
from workflows.core.lines import NEEDED, split_keywords, split_request
from workflows.core.naming import request_key
from workflows.core.parts import Action, Outcome, Verb
from workflows.core.records import Record
from workflows.core.replies import Reply
from workflows.international.card import needed_both_ways
from workflows.international.forms import NewTrip
from workflows.international.model import Mobilization
from workflows.international.steps import check_leaves


def start(desk: Desk, form: NewTrip) -> Reply:
    check_leaves(desk, form)
    incident = incidents.enter(desk, form.incident, form.incident_name)
    key = request_key("international", incident, form.request)
    if existing := desk.records.keyed(key):
        return cards.already_there(desk, existing)
    details = form.model_dump(include={"needed", "country", "traveler", "leaves", "vehicle"})
    trip = Mobilization(zone=form.zone.key, **details)
    if trip.due <= desk.now:
        late = "The manifest's deadline has passed, so the order will be canceled. Call NICC now."
        desk.warnings.append(warn(late))
    record = Record(desk.catalog.kinds["international"], trip, key, incident, form.request)
    needed = needed_both_ways(desk, trip)
    desk.start(record, "started the clock", f"needed {needed}")
    leaves = [("Travel starts", desk.time(trip.leaves))] if trip.leaves else []
    return cards.started(desk, record, "Clock started", [("Needed", needed), *leaves])


START = Action("intl.start", "International order", start, form=NewTrip, submit="Start clock")


def _zone_typed(desk: Desk, needed: str) -> tzinfo | None:
    try:
        return read_time(needed, desk.now, desk.zone).zone
    except Refused as refusal:
        if not needed[-1].isalpha():
            raise
        raise Refused(f"{refusal} A zone abroad goes by name, as in Australia/Sydney.") from None


def intl(desk: Desk, text: str) -> Outcome:
    head, values = split_keywords(text, NEEDED | {"country": "country", "traveler": "traveler"})
    incident, request, rest = split_request(head)
    if rest:
        raise Refused(f"I cannot place {quoted(rest)}. Put needed, country or traveler before it.")
    if "needed" in values:
        typed = _zone_typed(desk, values["needed"])
        values["zone"] = typed.key if isinstance(typed, ZoneInfo) else desk.zone.key
        if typed is None:
            text = (
                f"No zone was given, so I took the needed time as this center's ({desk.zone.key}). "
                "If the order means the destination's, use Change details on the card."
            )
            desk.warnings.append(note(text))
    return act_or_ask(desk, START, {"incident": incident, "request": request, **values})


VERB = Verb(
    "intl",
    "Track an international order from its manifest to clearance",
    intl,
    examples=[
        "intl ID-NIC-000042 O-3 needed 7/25 0800 America/Edmonton country Canada",
        "intl",
    ],
    aliases=["international", "manifest"],
    writes=True,
    menu="International",
    order=40,
)
