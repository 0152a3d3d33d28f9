"""The questions that a name request asks. Each shows only where it applies."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated

from standards.assignments import Employment
from standards.dates import Lean
from standards.name_requests import (
    Funding,
    Grounds,
    MissionGrounds,
    Wanted,
    should_be_rare,
    wanted_for,
)
from workflows.core.fields import POSITION, REQUEST, UNIT, AboutIncident
from workflows.core.forms import Ask, Asking, Form
from workflows.core.people import Person
from workflows.utf.forms import Needed


def _position(asking: Asking) -> str:
    return str(asking.values.get("position") or "").upper()


def _chosen(asking: Asking) -> Wanted:
    return next((one for one in Wanted if one == asking.values.get("wanted")), Wanted.OVERHEAD)


def _wanted(asking: Asking) -> Wanted:
    return wanted_for(_chosen(asking), _position(asking) if _has_position(asking) else "")


def _funding(asking: Asking) -> Funding:
    typed = asking.values.get("funding")
    return next((one for one in Funding if one == typed), Funding.SUPPRESSION)


def _has_position(asking: Asking) -> bool:
    return _chosen(asking) in (Wanted.OVERHEAD, Wanted.TRAINEE)


def _needs_specialty(asking: Asking) -> bool:
    bare = _has_position(asking) and _position(asking).removesuffix(" (T)") == "THSP"
    return bare or _chosen(asking) is Wanted.THSP


def _is_trainee(asking: Asking) -> bool:
    return _wanted(asking) is Wanted.TRAINEE


def _in_the_rockies(asking: Asking) -> bool:
    return asking.desk.center.supplement == "northern-rockies"


def _is_placed(asking: Asking) -> bool:
    return bool(asking.record and asking.record.state.placed)


_CONFIRMED = Ask("Availability confirmed with", example="Them, or their supervisor", most=60)
_SPECIALTY = Ask("Specialty", example="Duty Officer, ARA or CMAT", most=80, required=True)
_ITEM = replace(POSITION, label="Catalog item", example="ENG3 or CRW1")


class Details(Form):
    wanted: Annotated[Wanted, Ask("What is requested", steers=True)] = Wanted.OVERHEAD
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
    item: Annotated[str, replace(_ITEM, when=lambda asking: not _chosen(asking).is_person)] = ""
    specialty: Annotated[str, replace(_SPECIALTY, when=_needs_specialty)] = ""
    priority: Annotated[
        bool,
        Ask("Priority trainee", hint="The GATR must approve.", when=_is_trainee, steers=True),
    ] = False
    host_list_tried: Annotated[
        bool,
        Ask(
            "Hosting area's trainee list tried first",
            when=lambda asking: _is_trainee(asking) and bool(asking.values.get("priority")),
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
        Grounds | None,
        Ask(
            "Grounds",
            hint="Such a request should be rare. Say more under Why this one.",
            when=lambda asking: should_be_rare(_wanted(asking), _funding(asking)),
            required=True,
        ),
    ] = None
    mission_grounds: Annotated[
        MissionGrounds | None,
        Ask(
            "Grounds under ESF #4",
            when=lambda asking: _in_the_rockies(asking) and _funding(asking) is Funding.ESF4,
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
            when=lambda asking: _in_the_rockies(asking) and bool(asking.values.get("yellowstone")),
        ),
    ] = False
    team: Annotated[
        str,
        Ask(
            "Negotiated for",
            hint="The team, if its roster negotiation added this position.",
            most=80,
            when=lambda asking: _wanted(asking).is_person,
        ),
    ] = ""
    justification: Annotated[
        str, Ask("Why this one", hint="It goes in Special Needs.", long=True, most=500)
    ] = ""


class _Order(AboutIncident):
    request: Annotated[str, replace(REQUEST, hint="Leave it blank if it has none yet.")] = ""


class NewNameRequest(Details, _Order):
    """The order, then the details: pydantic lists the last base's fields first."""


class Edit(Details):
    received: Annotated[
        datetime | None, Ask("Clock started", lean=Lean.PAST, when=_is_placed, required=True)
    ] = None


class Confirmation(Form):
    confirmed_with: Annotated[str, _CONFIRMED]


class Placing(Form):
    request: Annotated[str, REQUEST]
    placed: Annotated[
        datetime | None,
        Ask("Placed", example="1405", hint="Blank means now.", lean=Lean.PAST),
    ] = None
    reviewer: Annotated[
        Person | None,
        Ask("Sending area's reviewer", hint="If they are in Slack, they get it by DM."),
    ] = None
