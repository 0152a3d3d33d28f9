"""The questions that a name request asks. Each shows only where it applies."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated

from standards.assignments import Employment
from standards.dates import DateBias
from standards.name_requests import (
    EquipmentGrounds,
    Funding,
    MissionGrounds,
    RequestedResource,
    should_be_rare,
    wanted_for,
)
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import POSITION, REQUEST, UNIT
from workflows.core.people import Person
from workflows.incidents.api import IncidentForm
from workflows.requests.api import Needed


def _position(form_ctx: FormContext) -> str:
    return str(form_ctx.values.get("position") or "").upper()


def _chosen(form_ctx: FormContext) -> RequestedResource:
    return next(
        (one for one in RequestedResource if one == form_ctx.values.get("wanted")),
        RequestedResource.OVERHEAD,
    )


def _wanted(form_ctx: FormContext) -> RequestedResource:
    return wanted_for(_chosen(form_ctx), _position(form_ctx) if _has_position(form_ctx) else "")


def _funding(form_ctx: FormContext) -> Funding:
    typed = form_ctx.values.get("funding")
    return next((one for one in Funding if one == typed), Funding.SUPPRESSION)


def _has_position(form_ctx: FormContext) -> bool:
    return _chosen(form_ctx) in (RequestedResource.OVERHEAD, RequestedResource.TRAINEE)


def _needs_specialty(form_ctx: FormContext) -> bool:
    bare = _has_position(form_ctx) and _position(form_ctx).removesuffix(" (T)") == "THSP"
    return bare or _chosen(form_ctx) is RequestedResource.THSP


def _is_trainee(form_ctx: FormContext) -> bool:
    return _wanted(form_ctx) is RequestedResource.TRAINEE


def _in_the_rockies(form_ctx: FormContext) -> bool:
    return form_ctx.ctx.center.supplement == "northern-rockies"


def _is_placed(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and form_ctx.record.state.placed)


_CONFIRMED = Ask("Availability confirmed with", example="Them, or their supervisor", most=60)
_SPECIALTY = Ask("Specialty", example="Duty Officer, ARA or CMAT", most=80, required=True)
_ITEM = replace(POSITION, label="Catalog item", example="ENG3 or CRW1")


class Details(Form):
    wanted: Annotated[RequestedResource, Ask("What is requested", steers=True)] = (
        RequestedResource.OVERHEAD
    )
    name: Annotated[str, Ask("Name", example="Okafor, Sam; or Engine 611", most=80)]
    position: Annotated[
        str,
        replace(
            POSITION,
            label="Position",
            example="DIVS",
            when=_has_position,
            required=True,
            steers=True,
        ),
    ] = ""
    item: Annotated[str, replace(_ITEM, when=lambda form_ctx: not _chosen(form_ctx).is_person)] = ""
    specialty: Annotated[str, replace(_SPECIALTY, when=_needs_specialty)] = ""
    priority: Annotated[
        bool,
        Ask("Priority trainee", hint="The GATR must approve.", when=_is_trainee, steers=True),
    ] = False
    host_list_tried: Annotated[
        bool,
        Ask(
            "Hosting area's trainee list tried first",
            when=lambda form_ctx: _is_trainee(form_ctx) and bool(form_ctx.values.get("priority")),
        ),
    ] = False
    employment: Annotated[Employment, Ask("Whose resource")]
    dispatch_center: Annotated[
        str, replace(UNIT, label="Current dispatch center", example="MT-MDC")
    ]
    confirmed_with: Annotated[str, replace(_CONFIRMED, hint="Leave it blank if not yet.")] = ""
    needed: Needed = None
    funding: Annotated[Funding, Ask("Funding", steers=True)] = Funding.SUPPRESSION
    grounds: Annotated[
        EquipmentGrounds | None,
        Ask(
            "Grounds",
            hint="Such a request should be rare. Say more under Why this one.",
            when=lambda form_ctx: should_be_rare(_wanted(form_ctx), _funding(form_ctx)),
            required=True,
        ),
    ] = None
    mission_grounds: Annotated[
        MissionGrounds | None,
        Ask(
            "Grounds under ESF #4",
            when=lambda form_ctx: _in_the_rockies(form_ctx) and _funding(form_ctx) is Funding.ESF4,
            required=True,
        ),
    ] = None
    yellowstone: Annotated[
        bool,
        Ask(
            "Under the GYA agreement",
            hint="The closest resource is in Greater Yellowstone, outside your selection area.",
            when=_in_the_rockies,
            steers=True,
        ),
    ] = False
    national: Annotated[
        bool,
        Ask(
            "A national resource",
            when=lambda form_ctx: (
                _in_the_rockies(form_ctx) and bool(form_ctx.values.get("yellowstone"))
            ),
        ),
    ] = False
    team: Annotated[
        str,
        Ask(
            "Negotiated for",
            hint="The team, if its roster negotiation added this position.",
            most=80,
            when=lambda form_ctx: _wanted(form_ctx).is_person,
        ),
    ] = ""
    justification: Annotated[
        str, Ask("Why this one", hint="It goes in Special Needs.", long=True, most=500)
    ] = ""


class _Order(IncidentForm):
    request: Annotated[str, replace(REQUEST, hint="Leave it blank if it has none yet.")] = ""


class NewNameRequest(Details, _Order):
    """The order, then the details: pydantic lists the last base's fields first."""


class Edit(Details):
    received: Annotated[
        datetime | None, Ask("Clock started", lean=DateBias.PAST, when=_is_placed, required=True)
    ] = None


class Confirmation(Form):
    confirmed_with: Annotated[str, _CONFIRMED]


class Placing(Form):
    request: Annotated[str, REQUEST]
    placed: Annotated[
        datetime | None,
        Ask("Placed", example="1405", hint="Blank means now.", lean=DateBias.PAST),
    ] = None
    reviewer: Annotated[
        Person | None,
        Ask("Sending area's reviewer", hint="If they are in Slack, they get it by DM."),
    ] = None
