"""The manual resource order, for when IROC is down. Block numbers are the paper form's."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import datetime
from typing import Annotated, Any

from standards.coordinates import read_point
from standards.dates import DateBias
from standards.findings import Finding, block, warn
from standards.identifiers import CATALOGS
from standards.sources import job_aid
from standards.times import show_time
from standards.utf import used_number
from workflows.core.context import Context
from workflows.core.files.formats import Document
from workflows.core.forms.definition import Ask, FormContext, Values
from workflows.core.forms.fields import REQUEST
from workflows.core.forms.remembered import remembered
from workflows.core.read_context import ReadContext
from workflows.incidents import api as incidents
from workflows.incidents.api import IncidentForm
from workflows.paperwork.model import ManualOrder
from workflows.paperwork.paper import (
    FINANCIAL_CODE,
    CheckedForm,
    Paper,
    airport,
    as_last_time,
    phone,
)
from workflows.requests.api import key_of

SOURCE = job_aid("Manual Resource Order Form Instructions")
_CUI = "CONTROLLED UNCLASSIFIED INFORMATION//BASIC"  # chapter 50 wants it wherever frequencies show
_RADIO = re.compile(r"(?i)\b(?:radios?|repeaters?|starter (?:system|kit)|4390)\b")


def _for(letters: str) -> Callable[[FormContext], bool]:
    return lambda form_ctx: (form_ctx.values.get("catalog") or "-") in letters


def _catalogs(form_ctx: FormContext) -> dict[str, str]:
    return {letter: f"{name.capitalize()} ({letter})" for letter, name in CATALOGS.items()}


def _read_point(ctx: ReadContext, text: str) -> str:
    point, assumed = read_point(text)
    ctx.warnings += assumed
    return point.ddm


def _remembered(field: str, ask: Ask) -> Ask:
    return remembered(ask, as_last_time(field, ManualOrder))


class OrderForm(IncidentForm):
    catalog: Annotated[str, Ask("Catalog", choices=_catalogs, steers=True)]
    request: Annotated[str, REQUEST]
    resource: Annotated[str, Ask("Resource requested", example="DIVS, or Type 3 engine", most=100)]
    quantity: Annotated[
        str, Ask("Quantity and unit of issue", example="10 ea", when=_for("S"), required=True)
    ] = "1"
    local_purchase: Annotated[bool, Ask("Local purchase, with no NFES number", when=_for("S"))] = (
        False
    )
    crew_needs: Annotated[
        str,
        Ask(
            "Crew details",
            hint="Configuration, tools, meals, time frame and transport.",
            long=True,
            most=600,
            when=_for("C"),
            required=True,
        ),
    ] = ""
    needed: Annotated[datetime, Ask("Needed", example="7/17 0600", lean=DateBias.COMING)]
    deliver_to: Annotated[str, replace(airport("Deliver to"), example="MSO, or a place in full")]
    special_needs: Annotated[str, Ask("Special needs", long=True, most=600, more=True)] = ""
    ordered_by: Annotated[str, Ask("Who gave you the order", example="Name and office", most=80)]
    ordered: Annotated[
        datetime | None,
        Ask("When they gave it", hint="Leave it blank if it was just now.", lean=DateBias.PAST),
    ] = None
    code: Annotated[str, FINANCIAL_CODE]
    location: Annotated[
        str,
        _remembered(
            "location", Ask("Incident location", hint="With directions, if it ships there.")
        ),
    ]
    billing: Annotated[
        str,
        _remembered(
            "billing",
            Ask("Billing address", hint="For equipment and accountable supplies.", when=_for("ES")),
        ),
    ] = ""
    phone: Annotated[str, _remembered("phone", phone("Incident or dispatch phone"))]
    agency: Annotated[
        str, _remembered("agency", Ask("Jurisdiction", example="USFS, BLM or State", most=40))
    ]
    office: Annotated[str, _remembered("office", Ask("Ordering office", most=80))]
    coordinates: Annotated[
        str,
        _remembered(
            "coordinates",
            Ask(
                "Latitude and longitude",
                example="45 07.0 N 117 50.5 W",
                hint="For aircraft and radios.",
                when=_for("AE"),
                read=_read_point,
            ),
        ),
    ] = ""
    vor: Annotated[str, Ask("VOR, bearing and distance", when=_for("A"), more=True)] = ""
    air_contact: Annotated[str, Ask("Air contact and frequency", when=_for("A"))] = ""
    ground_contact: Annotated[str, Ask("Ground contact and frequency", when=_for("A"))] = ""
    reload_base: Annotated[str, Ask("Reload base", when=_for("A"), more=True)] = ""
    hazards: Annotated[str, Ask("Other aircraft and hazards", when=_for("A"))] = ""


def _check(ctx: ReadContext, form: OrderForm) -> Iterator[Finding]:
    if form.request[0] != form.catalog:
        text = f"{form.request} is not a number for {CATALOGS[form.catalog]}. Check the catalog."
        yield block(text, SOURCE, "request")
    incident = incidents.known(ctx, form.incident)
    if incident:
        request = ctx.records.keyed(key_of(incident, form.request))
        if request and request.state.status == "utf":
            yield replace(used_number(form.request), field="request")
    if form.catalog == "S":
        if not re.fullmatch(r"(?i)[1-9][\d,]* ?[a-z]{2,}.*", form.quantity):
            yield block("Enter a number and its unit of issue, as in 10 ea.", SOURCE, "quantity")
        if not (form.local_purchase or re.match(r"(?i)(nfes\W{0,3})?\d{4,6}\b", form.resource)):
            yield block("Start with the NFES number, or check Local purchase.", SOURCE, "resource")
    elif re.match(r"(?i)([2-9]|\d\d)(?![\d-]| ?(person|man|pax)) ?x?\b", form.resource):
        text = "Only supplies have a quantity. Give each resource its own request number."
        yield block(text, SOURCE, "resource")
    is_radio = form.catalog == "E" and _RADIO.search(form.resource)
    if (form.catalog == "A" or is_radio) and not form.coordinates:
        yield block("An order for aircraft or radios needs coordinates.", SOURCE, "coordinates")
    if form.catalog == "E" and not form.billing:
        yield block("An equipment order needs a billing address.", SOURCE, "billing")
    if form.ordered and form.ordered > ctx.now:
        yield block(f"{ctx.time(form.ordered)} is in the future.", field="ordered")
    if form.needed < (form.ordered or ctx.now):
        yield warn(f"It is needed {ctx.time(form.needed)}, which is before it was ordered.")


def _document(ctx: Context, form: OrderForm, ordered: datetime) -> Document:
    has_frequency = re.search(
        r"\d{3}\.\d", form.air_contact + form.ground_contact + form.special_needs
    )
    document = Document("Resource order (manual)", footer=_CUI if has_frequency else "")
    incident = incidents.enter(ctx, form.incident)
    header = [
        ("1 Initial date and time", show_time(ordered, ctx.zone)),
        ("2 Incident name", incident.name),
        ("3 Order number", str(incident.number)),
        ("4 Financial code", form.code),
        ("5 Location", form.location),
    ]
    if form.billing:
        header.append(("5 Billing address", form.billing))
    header += [
        ("6, 7 Legal or map reference", ""),
        ("8 Phone", form.phone),
        ("9 Jurisdiction", form.agency),
        ("10 Ordering office", form.office),
    ]
    document.facts(header)
    if form.coordinates:
        aircraft = {
            "Latitude and longitude": f"{form.coordinates}\n{read_point(form.coordinates)[0].dms}",
            "VOR, bearing, distance": form.vor,
            "Air contact": form.air_contact,
            "Ground contact": form.ground_contact,
            "Reload base": form.reload_base,
            "Other aircraft, hazards": form.hazards,
        }
        shown = {name: text for name, text in aircraft.items() if text or form.catalog == "A"}
        document.heading("11 Aircraft information").facts(shown)
    request = [
        ("Request number", form.request),
        ("From / to", f"{form.ordered_by} / {ctx.actor.name}, {ctx.center.unit}"),
        ("Quantity", form.quantity),
        ("Resource requested", "\n".join(filter(None, [form.resource, form.crew_needs]))),
        ("Needed", show_time(form.needed, ctx.zone)),
        ("Deliver to", form.deliver_to),
    ]
    if form.special_needs:
        request.append(("Special needs", form.special_needs))
    document.heading("12 Request").facts(request)
    fill = ["Placed to / from", "Time", "Agency ID", "Resource assigned", "ETD / ETA", "Released"]
    document.table(fill, [[" \n "] * 6], [3, 2, 2, 4, 2, 2])
    actions = ["Date", "Time", "To / from", "Action taken"]
    return document.heading("13 Documentation").table(actions, [[" "] * 4] * 5, [2, 2, 3, 8])


def fill(ctx: Context, form: OrderForm) -> CheckedForm:
    ordered = form.ordered or ctx.now
    facts = [
        ("Needed", ctx.time(form.needed)),
        ("Deliver to", form.deliver_to),
        ("Ordered", f"{ctx.time(ordered)}, by {form.ordered_by}"),
        ("Quantity", form.quantity if form.catalog == "S" else ""),
        ("Latitude and longitude", form.coordinates),
    ]
    document = _document(ctx, form, ordered)
    typed = {"ordered": show_time(ordered, ctx.zone)}
    return CheckedForm(form.resource, facts, list(_check(ctx, form)), document, typed)


def prefill(ctx: ReadContext, values: Values) -> dict[str, Any]:
    return {"catalog": values["request"][:1] or None}


PAPER = Paper(
    name="manual-order",
    state=ManualOrder,
    noun="Manual resource order",
    use="For when IROC is down",
    words=("order", "manual", "resource", "iroc"),
    form=OrderForm,
    fill=fill,
    follow_ups=("Entered in IROC",),
    todo="This does not place the order. Relay it by phone or email. Enter it when IROC is back.",
    prefill=prefill,
    carried=("code", "catalog", "ordered_by", "deliver_to"),
)
