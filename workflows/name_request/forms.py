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
from standards.text_folding import fold
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import POSITION, REQUEST, UNIT
from workflows.core.forms.remembered import Known, Recall, remembered
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.incidents.api import IncidentForm
from workflows.name_request import queries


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


def _suggest_names(ctx: ReadContext, typed: str) -> dict[str, str]:
    """Offer the name as typed, and then those requested before that have its words."""
    words = fold(typed).split()
    earlier = [
        name for name in queries.names_requested(ctx) if all(word in fold(name) for word in words)
    ]
    return {name: name for name in [typed.strip(), *sorted(earlier)] if name}


def _as_last_time(field: str) -> Recall:
    def known(form_ctx: FormContext) -> Known | None:
        name = form_ctx.values.get("name")
        if form_ctx.record or not name or not _chosen(form_ctx).is_person:
            return None
        last = queries.last_for_person(form_ctx.ctx, name)
        if not last:
            return None
        source = f"the last request for {last.state.name}, on {last.incident}"
        return Known(str(getattr(last.state, field)), source)

    return known


_CONFIRMED = Ask("Availability confirmed with", example="The person, or their supervisor", most=60)
_SPECIALTY = Ask("Specialty", example="Duty Officer, ARA or CMAT", most=80, required=True)
_CENTER = replace(UNIT, label="Current dispatch center", example="MT-MDC", typed_as="from UNIT")
_EMPLOYMENT = Ask("Whose resource", typed_as="as federal|state|local|ad")
_ITEM = replace(POSITION, label="Catalog item", example="ENG3 or CRW1")


_WHY = Ask("Why this one", hint="It goes in Special Needs.", long=True, most=500)


def _why_this_one(form_ctx: FormContext) -> Ask:
    """Ask for the reason up front where the rules call for one."""
    is_called_for = (
        form_ctx.values.get("priority")
        or _funding(form_ctx) is Funding.ESF4
        or should_be_rare(_wanted(form_ctx), _funding(form_ctx))
    )
    return replace(_WHY, more=not is_called_for)


class Details(Form):
    wanted: Annotated[RequestedResource, Ask("What is requested", steers=True, more=True)] = (
        RequestedResource.OVERHEAD
    )
    name: Annotated[
        str,
        Ask(
            "Name",
            example="Okafor, Sam; or Engine 611",
            typed_as="for NAME",
            most=80,
            suggest=_suggest_names,
            steers=True,
        ),
    ]
    position: Annotated[
        str,
        replace(
            POSITION,
            label="Position",
            example="DIVS",
            typed_as="POSITION",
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
    employment: Annotated[Employment, remembered(_EMPLOYMENT, _as_last_time("employment"))]
    dispatch_center: Annotated[str, remembered(_CENTER, _as_last_time("dispatch_center"))]
    confirmed_with: Annotated[
        str, replace(_CONFIRMED, hint="Leave it blank if nobody has confirmed yet.")
    ] = ""
    needed: Annotated[datetime | None, Ask("Needed", example="7/17 0600", more=True)] = None
    funding: Annotated[Funding, Ask("Funding", steers=True, more=True)] = Funding.SUPPRESSION
    grounds: Annotated[
        EquipmentGrounds | None,
        Ask(
            "Grounds",
            hint="Name requests for equipment should be rare. Explain under Why this one.",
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
            more=True,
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
            more=True,
        ),
    ] = ""
    justification: Annotated[str, replace(_WHY, tailor=_why_this_one)] = ""


class _Order(IncidentForm):
    request: Annotated[str, replace(REQUEST, hint="Leave it blank if there is no number yet.")] = ""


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
        Ask("Placed", example="1405", hint="If blank, it is now.", lean=DateBias.PAST, more=True),
    ] = None
    reviewer: Annotated[
        Person | None,
        Ask(
            "Sending area's reviewer",
            hint="If they are in Slack, they get the request by direct message.",
        ),
    ] = None
