"""The questions that an international mobilization asks."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from typing import Annotated
from zoneinfo import ZoneInfo

from standards.choices import Choice
from standards.dates import DateBias
from standards.text_folding import fold
from standards.time_zones import read_zone, zone_names
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import REQUEST
from workflows.core.read_context import ReadContext
from workflows.incidents.api import IncidentForm
from workflows.international.crew_list import read_names
from workflows.international.model import CLEARANCES, Item, Milestone, Status

# Where US resources usually go, under the names that an order uses.
_USUAL = {
    "America/Vancouver": "British Columbia, Canada",
    "America/Edmonton": "Alberta, Canada",
    "America/Regina": "Saskatchewan, Canada",
    "America/Winnipeg": "Manitoba, Canada",
    "America/Toronto": "Ontario and Quebec, Canada",
    "America/Whitehorse": "Yukon, Canada",
    "America/Halifax": "Nova Scotia, Canada",
    "Australia/Sydney": "New South Wales, Australia",
    "Australia/Melbourne": "Victoria, Australia",
    "Australia/Perth": "Western Australia",
    "Pacific/Auckland": "New Zealand",
    "America/Mexico_City": "central Mexico",
}


def _suggest_zones(ctx: ReadContext, typed: str) -> dict[str, str]:
    places = {ctx.zone.key: "this center"} | _USUAL
    labels = {zone: f"{zone} ({place})" for zone, place in places.items()}
    labels |= {zone: zone for zone in zone_names().values() if zone not in labels}
    words = fold(typed).split()
    return {zone: label for zone, label in labels.items() if all(w in fold(label) for w in words)}


_ZONE = Ask(
    "Destination's time zone",
    example="A province, country or city",
    typed_as="ZONE",
    suggest=_suggest_zones,
    read=lambda ctx, text: read_zone(text),
)
_NEEDED_AS_TYPED = "needed TIME ZONE"


class ZoneForm(Form):
    zone: Annotated[ZoneInfo, _ZONE]


class Trip(Form):
    zone: Annotated[ZoneInfo, replace(_ZONE, typed_as=_NEEDED_AS_TYPED)]
    needed: Annotated[
        datetime,
        Ask(
            "Needed",
            example="7/25 0800",
            hint="Use the destination's local time.",
            typed_as=_NEEDED_AS_TYPED,
            zone_field="zone",
        ),
    ]
    traveler: Annotated[
        str,
        Ask(
            "Traveler",
            long=True,
            most=3000,
            hint="For a crew, paste the names, one per line. No passport numbers or birth dates.",
            read=lambda ctx, text: "\n".join(read_names(text)),
        ),
    ] = ""
    crew_name: Annotated[str, Ask("Crew name", most=60, more=True)] = ""
    country: Annotated[
        str, Ask("Country", most=60, hint="If blank, it comes from the time zone.", more=True)
    ] = ""
    leaves: Annotated[
        datetime | None,
        Ask("Travel starts", example="7/24 0600", hint="Use this center's local time.", more=True),
    ] = None
    vehicle: Annotated[bool, Ask("Taking a vehicle", more=True)] = False

    @property
    def names(self) -> list[str]:
        return self.traveler.splitlines()


class _Order(IncidentForm):
    request: Annotated[str, REQUEST]


def _is_a_guess(form_ctx: FormContext) -> bool:
    return bool(form_ctx.values.get("zone_is_a_guess"))


class NewTrip(Trip, _Order):
    """The order, then the trip: pydantic lists the last base's fields first."""

    # Only a typed line sets it, when it names a country and no zone.
    zone_is_a_guess: Annotated[bool, Ask("The zone is not confirmed", when=_is_a_guess)] = False


def _checklist(form_ctx: FormContext) -> dict[str, str]:
    assert form_ctx.record
    return {item.value: item.label for item in form_ctx.record.state.checklist}


class Submission(Form):
    ticked: Annotated[list[Item], Ask("Checklist", choices=_checklist)] = []
    submitted: Annotated[
        datetime | None,
        Ask("Sent to NICC", hint="If blank, it is now.", lean=DateBias.PAST),
    ] = None


class Clearance(Choice):
    BOTH = "both", "Both clearances"
    AGENCY = "agency", "Agency clearance only"
    COUNTRY = "country", "Electronic Country Clearance only"

    @property
    def milestones(self) -> tuple[Milestone, ...]:
        if self is Clearance.BOTH:
            return CLEARANCES
        return (Milestone(self.value),)


def _crew_at(*statuses: Status) -> Callable[[FormContext], dict[str, str]]:
    def choices(form_ctx: FormContext) -> dict[str, str]:
        assert form_ctx.record
        return {name: name for name in form_ctx.record.state.names_at(*statuses)}

    return choices


_WAITING = _crew_at(Status.SUBMITTED)


def _several_wait(form_ctx: FormContext) -> bool:
    return len(_WAITING(form_ctx)) > 1


class CrewClearanceForm(Form):
    clearance: Annotated[Clearance, Ask("NICC confirmed")] = Clearance.BOTH
    held: Annotated[
        list[str],
        Ask(
            "For everyone except",
            hint="Choose anyone who is held. They may not travel.",
            choices=_WAITING,
            when=_several_wait,
        ),
    ] = []
    only: Annotated[
        list[str], Ask("Or only for", choices=_WAITING, when=_several_wait, more=True)
    ] = []
    note: Annotated[str, Ask("Note", example="Why someone is held", more=True)] = ""


class HoldForm(Form):
    held: Annotated[
        list[str],
        Ask(
            "Who is held",
            hint="They need both clearances again.",
            choices=_crew_at(Status.SUBMITTED, Status.CLEARANCES_IN, Status.CLEARED),
        ),
    ]
    reason: Annotated[str, Ask("Reason", most=300)]
