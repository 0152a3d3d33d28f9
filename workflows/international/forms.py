"""The questions that an international mobilization asks."""

from datetime import datetime
from typing import Annotated
from zoneinfo import ZoneInfo

from standards.dates import DateBias
from standards.text_folding import fold
from standards.time_zones import read_zone, zone_names
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import REQUEST
from workflows.core.read_context import ReadContext
from workflows.incidents.api import IncidentForm
from workflows.international.model import Item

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


class ZoneForm(Form):
    zone: Annotated[
        ZoneInfo,
        Ask(
            "Destination's time zone",
            example="A province, country or city",
            suggest=_suggest_zones,
            read=lambda ctx, text: read_zone(text),
        ),
    ]


class Trip(ZoneForm):
    needed: Annotated[
        datetime,
        Ask("Needed", example="7/25 0800", hint="In the destination's time.", zone_field="zone"),
    ]
    country: Annotated[str, Ask("Country", most=60)] = ""
    traveler: Annotated[
        str, Ask("Traveler", most=60, hint="The name only: no passport number or birth date.")
    ] = ""
    leaves: Annotated[
        datetime | None, Ask("Travel starts", example="7/24 0600", hint="In this center's time.")
    ] = None
    vehicle: Annotated[bool, Ask("Taking a vehicle")] = False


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
        datetime | None, Ask("Sent to NICC", hint="Leave it blank for now.", lean=DateBias.PAST)
    ] = None
