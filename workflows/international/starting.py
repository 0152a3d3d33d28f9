"""Starting the manifest's clock, by form or by `/mob intl`."""

from datetime import tzinfo
from zoneinfo import ZoneInfo

from standards.findings import Refused, note, quoted, warn
from standards.times import read_time
from workflows.core.actions import FormAction, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.lines import NEEDED, split_keywords, split_request
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Reply
from workflows.incidents import api as incidents
from workflows.international.card import needed_both_ways
from workflows.international.forms import NewTrip
from workflows.international.model import InternationalOrder
from workflows.international.steps import check_leaves
from workflows.requests.api import request_key


def start(ctx: Context, form: NewTrip) -> Reply:
    check_leaves(ctx, form)
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    key = request_key("international", incident, form.request)
    if existing := ctx.records.keyed(key):
        return cards.already_there(ctx, existing)
    details = form.model_dump(include={"needed", "country", "traveler", "leaves", "vehicle"})
    trip = InternationalOrder(zone=form.zone.key, **details)
    if trip.due <= ctx.now:
        late = "The manifest's deadline has passed, so the order will be canceled. Call NICC now."
        ctx.warnings.append(warn(late))
    record = ctx.records.new(trip, key, incident, form.request)
    needed = needed_both_ways(ctx, trip)
    ctx.save(record, "started the clock", f"needed {needed}")
    leaves = [("Travel starts", ctx.time(trip.leaves))] if trip.leaves else []
    return cards.started(ctx, record, "Clock started", [("Needed", needed), *leaves])


START = FormAction("intl.start", "International order", start, form=NewTrip, submit="Start clock")


def _zone_typed(ctx: ReadContext, needed: str) -> tzinfo | None:
    try:
        return read_time(needed, ctx.now, ctx.zone).zone
    except Refused as refusal:
        if not needed[-1].isalpha():
            raise
        raise Refused(f"{refusal} A zone abroad goes by name, as in Australia/Sydney.") from None


def intl(ctx: Context, text: str) -> Outcome:
    head, values = split_keywords(text, NEEDED | {"country": "country", "traveler": "traveler"})
    incident, request, rest = split_request(head)
    if rest:
        raise Refused(f"I cannot place {quoted(rest)}. Put needed, country or traveler before it.")
    if "needed" in values:
        typed = _zone_typed(ctx, values["needed"])
        values["zone"] = typed.key if isinstance(typed, ZoneInfo) else ctx.zone.key
        if typed is None:
            text = (
                f"No zone was given, so I took the needed time as this center's ({ctx.zone.key}). "
                "If the order means the destination's, use Change details on the card."
            )
            ctx.warnings.append(note(text))
    return run_or_open_form(ctx, START, {"incident": incident, "request": request, **values})


VERB = Command(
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
