"""The questions asked about an assignment."""

from dataclasses import replace
from datetime import date, datetime
from typing import Annotated

from standards.assignments import Employment, Mission, Resource
from standards.choices import Choice
from workflows.core.fields import POSITION, REQUEST, UNIT, AboutIncident
from workflows.core.forms import Ask, Asking, Form
from workflows.extension.model import desk_for


def is_team(asking: Asking) -> bool:
    if asking.record:
        return bool(asking.record.state.resource.is_team)
    return asking.values.get("resource") in [one for one in Resource if one.is_team]


def is_single(asking: Asking) -> bool:
    return not is_team(asking)


def _travels(asking: Asking) -> bool:
    return not (asking.record and asking.record.state.remote)


class Details(Form):
    name: Annotated[str, Ask("Name", most=80, example="The person, crew, engine or team")]
    first_day: Annotated[
        date | None,
        Ask(
            "First work day",
            example="7/2",
            hint="The first full operational period. Staging counts; travel does not.",
            when=is_single,
            required=True,
        ),
    ] = None
    ic_travels: Annotated[
        date | None,
        Ask(
            "Day the IC traveled",
            example="7/1",
            hint="On the original order, a preposition too. Day 1 is the day after.",
            when=is_team,
            required=True,
        ),
    ] = None
    position: Annotated[str, replace(POSITION, when=is_single)] = ""
    home_unit: Annotated[str, replace(UNIT, label="Home unit")] = ""
    employment: Annotated[Employment, Ask("Whose resource", when=is_single)] = Employment.FEDERAL
    mission: Annotated[Mission, Ask("Kind of incident", when=is_team)] = Mission.FIRE
    remote: Annotated[bool, Ask("Working remotely", when=is_single)] = False
    preposition: Annotated[bool, Ask("On preposition", when=is_team)] = False


class _Order(AboutIncident):
    request: Annotated[str, REQUEST] = ""
    resource: Annotated[Resource, Ask("What is assigned", steers=True)] = Resource.PERSON


class NewAssignment(Details, _Order):
    """The order, then the details: pydantic lists the last base's fields first."""


def _same_desk(asking: Asking) -> dict[str, str]:
    """A card stays in its desk's channel, so only a like kind can be chosen."""
    assert asking.record
    kinds = [one for one in Resource if one is not Resource.CONTRACT_AIRCRAFT]
    return {one.value: one.label for one in kinds if desk_for(one) == asking.record.state.desk}


class Correction(Details):
    resource: Annotated[Resource, Ask("What is assigned", choices=_same_desk)]
    reason: Annotated[str, Ask("Why")] = ""


_HOME = "The day they get home. For a team, the day the IC travels home."


class Release(Form):
    last_day: Annotated[date, Ask("Last work day", hint="It may be still to come.")]
    home: Annotated[
        date | None, Ask("Return travel", hint=f"{_HOME} It can follow later.", when=_travels)
    ] = None
    released_at: Annotated[
        datetime | None,
        Ask(
            "Time of release",
            hint="For the rotation's counts. If blank: now, or the end of another day.",
            when=is_team,
        ),
    ] = None
    reason: Annotated[str, Ask("Note", most=300)] = ""


class Return(Form):
    home: Annotated[date, Ask("Return travel", hint=_HOME)]


class DaysOff(Form):
    days_off: Annotated[str, Ask("Days off", example="7/18, 7/19")]
    reason: Annotated[str, Ask("Why")]


class Authority(Choice):
    AREA = "area", "The geographic area"
    NMAC = "nmac", "NMAC"


class Rest(Form):
    available_on: Annotated[date, Ask("Available on")]
    authority: Annotated[Authority, Ask("Decided by")] = Authority.AREA
    who: Annotated[str, Ask("Who said so", most=60)]
    reason: Annotated[str, Ask("Reason", long=True, most=500)]
