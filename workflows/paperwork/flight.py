"""The flight request: the sections that expanded dispatch fills in for the aircraft desk."""

import re
from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise
from typing import Annotated

from standards import aircraft, figures, weights
from standards.choices import Choice
from standards.dates import DateBias
from standards.findings import Finding, block, warn
from standards.limits import hours
from standards.phrases import counted
from standards.times import show_time
from standards.weights import show_pounds
from workflows.core.files.formats import Document
from workflows.core.forms.definition import Ask
from workflows.core.forms.fields import REQUEST
from workflows.core.read_context import ReadContext
from workflows.incidents.api import IncidentForm
from workflows.paperwork.manifest import Party, read_cargo, read_passengers
from workflows.paperwork.model import FlightRequest
from workflows.paperwork.paper import (
    FINANCIAL_CODE,
    CheckedForm,
    Paper,
    airport,
    phone,
    read_airport,
)

_JOB_AID = figures.CHARTER_MOST_DROP_OFFS.source


class Purpose(Choice):
    MOBILIZATION = "mobilization"
    DEMOBILIZATION = "demobilization"
    OTHER = "other"


class Aircraft(Choice):
    AIRPLANE = "airplane"
    HELICOPTER = "helicopter"
    LARGE = "large", "Large transport (NICC jet)"


def _read_airports(ctx: ReadContext, text: str) -> str:
    parts = re.split(r"[,;>/]| then | and ", text)
    if re.fullmatch(r"\w{3}(?: \w{3})+", text):
        parts = text.split()
    return ", ".join(read_airport(ctx, part.strip()) for part in parts if part.strip(" -")) or text


class FlightForm(IncidentForm):
    request: Annotated[str, REQUEST] = ""
    purpose: Annotated[Purpose, Ask("Purpose")] = Purpose.MOBILIZATION
    aircraft: Annotated[Aircraft, Ask("Aircraft", more=True)] = Aircraft.AIRPLANE
    reason: Annotated[str, Ask("Why a charter, and how urgent", most=300)]
    origin: Annotated[str, airport("From")]
    stops: Annotated[
        str, Ask("To", example="BOI, RDM", hint="Each drop-off, in order.", read=_read_airports)
    ]
    alternates: Annotated[str, Ask("Alternate airports", read=_read_airports, more=True)] = ""
    ready: Annotated[datetime, Ask("Ready to load", example="7/18 0900", lean=DateBias.COMING)]
    passengers: Annotated[
        str,
        Ask(
            "Passengers",
            long=True,
            most=3000,
            example="Ana Peña 150 45",
            hint="One per line: name, body lb, baggage lb. For a crew: Ridge Crew x20 3700 1400.",
        ),
    ] = ""
    cargo: Annotated[
        str,
        Ask(
            "Cargo", long=True, example="Saws, 8 cu ft, 120", hint="One per line, with pounds last."
        ),
    ] = ""
    weighed: Annotated[bool, Ask("These are scale weights, not estimates")] = False
    exempt: Annotated[
        bool,
        Ask(
            "Some may carry more",
            hint="Smokejumpers, rappellers, helicopter managers, or a CIMT's designated members.",
            more=True,
        ),
    ] = False
    manager: Annotated[str, Ask("Flight manager and phone")] = ""
    representative: Annotated[str, Ask("Crew representative or liaison, and phone", more=True)] = ""
    needs: Annotated[
        str,
        Ask(
            "Other needs",
            hint="Where they board, airport support, lunches, water.",
            most=400,
            more=True,
        ),
    ] = ""
    requester: Annotated[str, Ask("Requested by", most=80)]
    phone: Annotated[str, phone("Their phone")]
    code: Annotated[str, FINANCIAL_CODE]


def _check_weights(form: FlightForm, parties: list[Party]) -> Iterator[Finding]:
    for party in parties:
        if party.people >= figures.CREW_SIZE.value[0]:
            weighed = weights.crew(party.bodies + party.baggage, party.people)
        else:
            weighed = weights.baggage(party.baggage, party.people)
        if weighed.over:
            over = (
                f"{party.name} is {show_pounds(weighed.over)} over the {weighed.limit:,} allowed."
            )
            if form.exempt:
                yield warn(over, weights.SOURCE, "passengers")
            else:
                yield block(over, weights.SOURCE, "passengers")
    if parties and not form.weighed:
        yield warn("The weights are estimates. Weigh everyone and their bags first.", _JOB_AID)


def _check(ctx: ReadContext, form: FlightForm, parties: list[Party]) -> Iterator[Finding]:
    if not (form.passengers or form.cargo):
        yield block("Enter the passengers, the cargo or both.", field="passengers")
    if form.ready < ctx.now:
        yield block(f"{ctx.time(form.ready)} has passed.", field="ready")
    if form.stops == form.origin:
        yield block("That is the departure airport. Enter the destination.", field="stops")
    yield from _check_weights(form, parties)
    people = sum(party.people for party in parties)
    threshold = figures.FLIGHT_MANAGER_FROM_PASSENGERS
    if people >= threshold.value and not form.manager:
        text = f"{threshold.value} or more passengers must have a flight manager."
        yield block(text, threshold.source, "manager")
    elif people and not form.manager:
        yield warn("No flight manager has been named yet.", aircraft.FLIGHT_MANAGER)
    most = figures.CHARTER_MOST_DROP_OFFS
    if form.stops.count(",") >= most.value:
        yield warn(f"It is best to have no more than {most.value} drop-offs.", most.source)
    lead = figures.LARGE_TRANSPORT_LEAD
    is_large = form.aircraft is Aircraft.LARGE
    if is_large and form.purpose is Purpose.DEMOBILIZATION and form.ready - ctx.now < lead.value:
        text = f"NICC needs {hours(lead)} hours to plan a demobilization flight. Call them now."
        yield warn(text, lead.source)
    if is_large and re.search(r"(?i)lithium|li-?ion", form.cargo):
        yield block("Lithium batteries cannot go on a large transport.", lead.source, "cargo")


def fill(ctx: ReadContext, form: FlightForm) -> CheckedForm:
    parties = read_passengers(form.passengers)
    cargo = read_cargo(form.cargo)
    people = sum(party.people for party in parties)
    bodies = sum(party.bodies for party in parties)
    rest = sum(party.baggage for party in parties) + sum(pounds for _, pounds in cargo)
    load = f"{counted(people, 'passenger')}, {show_pounds(bodies + rest)} in all"
    at_airport = form.ready - figures.AT_AIRPORT_BEFORE_LOADING.value
    document = Document("Aircraft flight request").heading("1 Request")
    request = {
        "Requested by": f"{form.requester}, {form.phone}",
        "Financial code": form.code,
        "Flight": f"{form.purpose.label}, point to point. {form.aircraft.label}.",
        "Reason and urgency": form.reason,
        "Flight manager": form.manager,
    }
    extras = {"Crew representative": form.representative, "Other needs": form.needs}
    request |= {name: text for name, text in extras.items() if text}
    rows = [[p.name, str(p.people), f"{p.bodies:,}", f"{p.baggage:,}"] for p in parties]
    rows += [[f"Cargo: {name}", "", "", f"{pounds:,}"] for name, pounds in cargo]
    rows.append([f"Total: {show_pounds(bodies + rest)}", str(people), f"{bodies:,}", f"{rest:,}"])
    document.facts(request).heading("2 Passengers and cargo")
    document.table(
        ["Name or cargo", "People", "Body lb", "Baggage or cargo lb"], rows, [6, 2, 2, 3]
    )
    times = {
        "At the airport by": show_time(at_airport, ctx.zone) if people else "",
        "Ready to load": show_time(form.ready, ctx.zone),
        "Alternates": form.alternates,
    }
    airports = [form.origin, *form.stops.split(", ")]
    legs = [[start, end, "", "", "", "", ""] for start, end in pairwise(airports)]
    document.heading("3 Itinerary").facts(times)
    document.table(["From", "To", "ETD", "ATD", "ETE", "ETA", "ATA"], legs, [3, 3, 2, 2, 2, 2, 2])
    document.table(
        ["Aircraft and tail", "Vendor, pilot and phone", "Flight following"], [[" "] * 3]
    )
    facts = [
        ("Ready to load", ctx.time(form.ready)),
        ("At the airport by", ctx.time(at_airport) if people else ""),
        ("Load", load),
        ("Aircraft", form.aircraft.label),
    ]
    route = f"{form.origin} to {form.stops}"
    return CheckedForm(route, facts, list(_check(ctx, form, parties)), document)


PAPER = Paper(
    name="flight-request",
    state=FlightRequest,
    noun="Flight request",
    use="A charter for people or cargo",
    words=("flight", "charter", "aircraft"),
    form=FlightForm,
    fill=fill,
    follow_ups=("Passed on",),
    todo="Pass it to the aircraft dispatcher and the supervisory dispatcher.",
    desk="aircraft",
    carried=("code", "requester", "phone", "origin", "purpose", "aircraft"),
)
