"""The demobilization travel worksheet."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import datetime, timedelta, tzinfo
from typing import Annotated
from zoneinfo import ZoneInfo

from standards import figures
from standards.choices import Choice
from standards.dates import DateBias
from standards.fatigue import Drive, check_drive, is_home_late, late_home
from standards.findings import Finding, Refused, quoted, warn
from standards.identifiers import match_request
from standards.sources import job_aid
from standards.times import read_duration, show_duration, show_time
from workflows.core.files.formats import Document
from workflows.core.forms.definition import Ask, FormContext
from workflows.core.forms.fields import REQUEST
from workflows.core.forms.remembered import Known, remembered
from workflows.core.read_context import ReadContext
from workflows.incidents.api import IncidentForm
from workflows.paperwork import queries
from workflows.paperwork.itinerary import EXAMPLE, Leg, read_legs
from workflows.paperwork.model import DemobWorksheet
from workflows.paperwork.paper import (
    FINANCIAL_CODE,
    CheckedForm,
    Paper,
    airport,
    as_last_time,
    chosen_incident,
    phone,
)

_ZONES = {
    "here": "The same as this center",
    "America/Los_Angeles": "Pacific",
    "America/Denver": "Mountain",
    "America/Phoenix": "Arizona",
    "America/Chicago": "Central",
    "America/New_York": "Eastern",
    "America/Anchorage": "Alaska",
    "Pacific/Honolulu": "Hawaii",
    "America/Puerto_Rico": "Puerto Rico",
}


class Means(Choice):
    COMMERCIAL = "commercial", "Commercial flight"
    CHARTER = "charter"
    VEHICLE = "vehicle", "Own, agency or rental vehicle"


def _by(*means: Means) -> Callable[[FormContext], bool]:
    return lambda form_ctx: form_ctx.values.get("means") in means


def _read_cost(ctx: ReadContext, text: str) -> str:
    if not re.fullmatch(r"\$? ?(\d{1,5}|\d\d?,\d{3})(\.\d\d?)?", text):
        raise Refused(f"{quoted(text)} is not a price. Enter an amount such as 412.60.")
    return f"${float(re.sub('[$, ]', '', text)):,.2f}"


def _read_drive(ctx: ReadContext, text: str) -> str:
    if text.lower() in ("0", "none") or not read_duration(text):
        return "none"
    return show_duration(read_duration(text))


def _tracked_traveler(form_ctx: FormContext) -> Known | None:
    incident = chosen_incident(form_ctx)
    request = match_request(form_ctx.values.get("request") or "")
    if not (incident and request):
        return None
    names = queries.tracked_names(form_ctx.ctx, incident, request)
    if len(names) != 1:
        return None
    return Known(names.pop(), f"the assignment on {request}")


def _remembered(field: str, ask: Ask) -> Ask:
    return remembered(ask, as_last_time(field, DemobWorksheet))


_TRAVELER = Ask(
    "Traveler",
    most=80,
    hint="Leave it blank if their assignment is tracked here.",
)
_FLYING = _by(Means.COMMERCIAL, Means.CHARTER)


class WorksheetForm(IncidentForm):
    request: Annotated[str, REQUEST]
    traveler: Annotated[str, remembered(_TRAVELER, _tracked_traveler)] = ""
    available: Annotated[
        datetime, Ask("Free to travel from", example="7/18 0600", lean=DateBias.COMING)
    ]
    means: Annotated[Means, Ask("By", steers=True)] = Means.COMMERCIAL
    jetport: Annotated[
        str,
        _remembered("jetport", replace(airport("Nearest jetport"), when=_FLYING, required=True)),
    ] = ""
    home_jetport: Annotated[str, replace(airport("Home jetport"), when=_FLYING, required=True)] = ""
    destination: Annotated[str, Ask("Final destination", most=80)]
    zone: Annotated[str, Ask("Time zone at home", choices=lambda form_ctx: _ZONES, more=True)] = (
        "here"
    )
    legs: Annotated[
        str,
        Ask(
            "Itinerary",
            long=True,
            example=EXAMPLE,
            hint="One leg per line, in local times: from, time, to, time, carrier. Add a date or a "
            "zone where it changes. Leave it blank until it is booked.",
        ),
    ] = ""
    drive_home: Annotated[
        str, Ask("Drive from the home jetport", example="1h 30m", when=_FLYING, read=_read_drive)
    ] = ""
    drivers: Annotated[int, Ask("Drivers", example="1", when=_by(Means.VEHICLE))] = 1
    cost: Annotated[str, Ask("Ticket cost", when=_by(Means.COMMERCIAL), read=_read_cost)] = ""
    locator: Annotated[str, Ask("Record locator", most=20, when=_by(Means.COMMERCIAL))] = ""
    code: Annotated[str, FINANCIAL_CODE]
    account: Annotated[
        str,
        _remembered(
            "account", Ask("CBA or zone code", most=40, when=_by(Means.COMMERCIAL), more=True)
        ),
    ] = ""
    phone: Annotated[str, phone("Your phone")]


def _home_at(form: WorksheetForm, legs: list[Leg]) -> datetime:
    if form.drive_home in ("", "none"):
        return legs[-1].arrives.at
    return legs[-1].arrives.at + read_duration(form.drive_home)


def _duty_days(legs: list[Leg]) -> list[list[Leg]]:
    days = [legs[:1]]
    for leg in legs[1:]:
        if leg.leaves.at - days[-1][-1].arrives.at >= figures.REST_BEFORE_DRIVING.value:
            days.append([])
        days[-1].append(leg)
    return days


def _check(
    ctx: ReadContext, form: WorksheetForm, legs: list[Leg], home: tzinfo
) -> Iterator[Finding]:
    """Yield the findings. Getting home late only warns, since the travel may be booked already."""
    source = job_aid("Demobilization Checklist")
    days = _duty_days(legs)
    late = late_home(bool(ctx.center.supplement))
    if is_home_late(days[-1][0].leaves.at, _home_at(form, legs), home):
        yield warn(late.text, late.source)
    driving_days = days if form.means is Means.VEHICLE else []
    for day in driving_days:
        driving = sum((leg.arrives.at - leg.leaves.at for leg in day), timedelta())
        stops = day[-1].arrives.at - day[0].leaves.at - driving
        drive = Drive(
            driving,
            ctx.zone,
            home,
            max(form.drivers, 1),
            leaves=day[0].leaves.at + stops,
            worked=stops,
            homeward=True,
            northern_rockies=bool(ctx.center.supplement),
        )
        yield from (replace(found, field="legs") for found in check_drive(drive) if found != late)
    if form.means is not Means.VEHICLE and not form.drive_home:
        yield warn("No drive from the home jetport is counted. Ask whether there is one.", source)
    if form.means is Means.COMMERCIAL and not (form.cost and form.locator):
        yield warn("The ticket's cost and record locator have not been entered yet.", source)


def fill(ctx: ReadContext, form: WorksheetForm) -> CheckedForm:
    if not form.traveler:
        text = f"No assignment is tracked on {form.request}, so enter the traveler's name."
        raise Refused(text, field="traveler")
    home = ctx.zone if form.zone == "here" else ZoneInfo(form.zone)
    try:
        legs = read_legs(ctx, form.legs, form.available, home)
    except Refused as refusal:
        raise Refused(str(refusal), field="legs") from None
    traveler = {
        "Traveler": form.traveler,
        "Free to travel from": show_time(form.available, ctx.zone),
        "By": form.means.label,
    }
    drive = {}
    if form.jetport:
        traveler |= {"Nearest jetport": form.jetport, "Home jetport": form.home_jetport}
        drive["Drive from the jetport"] = form.drive_home
    traveler["Final destination"] = form.destination
    traveler |= {"Charge code": form.code, "Purpose code": "Critical Mission"}
    if form.means is Means.COMMERCIAL:
        traveler |= {"Ticket cost": form.cost, "Record locator": form.locator}
        traveler["CBA or zone"] = form.account
    traveler["Dispatcher"] = f"{ctx.actor.name}, {form.phone}"
    rows = [
        [leg.leaves.place, leg.leaves.when, leg.arrives.place, leg.arrives.when, leg.carrier]
        for leg in legs
    ]
    document = Document("Demobilization travel worksheet").facts(traveler).heading("Itinerary")
    headings = ["From", "ETD", "To", "ETA", "Carrier and flight"]
    document.table(headings, rows or [[" "] * 5] * 3, [2, 4, 2, 4, 3])
    arrives = ""
    home_on_card = "Not booked yet"
    findings = []
    if legs:
        arrives = show_time(_home_at(form, legs), home)
        home_on_card = show_time(_home_at(form, legs), home, ctx.now)
        findings = list(_check(ctx, form, legs, home))
    document.facts(drive | {"Home at": arrives}).heading("Notifications")
    told = ["Relayed to the ICP", "IROC", "Travel notebook", "GONE notebook"]
    document.table(["", "Initials", "Date and time"], [[who, "", ""] for who in told], [4, 2, 4])
    facts = [
        ("Free to travel", ctx.time(form.available)),
        ("Home at", home_on_card),
        ("By", form.means.label),
        ("To", form.destination),
    ]
    typed = {"legs": "\n".join(map(str, legs))}
    return CheckedForm(form.traveler, facts, findings, document, typed)


PAPER = Paper(
    name="demob-worksheet",
    state=DemobWorksheet,
    noun="Demob travel worksheet",
    use="One traveler's trip home, checked for arrival by 2200",
    words=("demob", "demobilization", "travel", "worksheet"),
    form=WorksheetForm,
    fill=fill,
    follow_ups=("Relayed to ICP", "Entered in IROC"),
    todo="Send the itinerary to the ICP, and enter the travel in IROC.",
    carried=("code", "account", "phone", "jetport", "means"),
)
