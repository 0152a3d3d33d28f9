"""The questions asked about an assignment."""

from dataclasses import replace
from datetime import date, datetime
from typing import Annotated

from standards.assignments import Employment, Mission, ResourceKind
from standards.choices import Choice
from workflows.assignments.model import desk_for
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import POSITION, REQUEST, UNIT
from workflows.incidents.api import IncidentForm


def is_team(form_ctx: FormContext) -> bool:
    if form_ctx.record:
        return bool(form_ctx.record.state.resource.is_team)
    return form_ctx.values.get("resource") in [kind for kind in ResourceKind if kind.is_team]


def is_single(form_ctx: FormContext) -> bool:
    return not is_team(form_ctx)


def _travels(form_ctx: FormContext) -> bool:
    return not (form_ctx.record and form_ctx.record.state.remote)


class DetailsForm(Form):
    name: Annotated[str, Ask("Name", most=80, example="The person, crew, engine or team")]
    first_day: Annotated[
        date | None,
        Ask(
            "First work day",
            example="7/2",
            typed_as="first DATE",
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
            typed_as="traveled DATE",
            hint="Use the original order, even if it was a preposition. Day 1 is the day after.",
            when=is_team,
            required=True,
        ),
    ] = None
    position: Annotated[str, replace(POSITION, when=is_single)] = ""
    home_unit: Annotated[str, replace(UNIT, label="Home unit", more=True)] = ""
    employment: Annotated[Employment, Ask("Whose resource", when=is_single)] = Employment.FEDERAL
    mission: Annotated[Mission, Ask("Kind of incident", when=is_team, more=True)] = Mission.FIRE
    remote: Annotated[bool, Ask("Working remotely", when=is_single, more=True)] = False
    preposition: Annotated[bool, Ask("On preposition", when=is_team, more=True)] = False


class _OrderForm(IncidentForm):
    request: Annotated[str, REQUEST] = ""
    resource: Annotated[ResourceKind, Ask("What is assigned", steers=True)] = ResourceKind.PERSON


class NewAssignmentForm(DetailsForm, _OrderForm):
    """The order, then the details: pydantic lists the last base's fields first."""


def _same_desk(form_ctx: FormContext) -> dict[str, str]:
    """Return the kinds of resource at its desk, since a card stays in its desk's channel."""
    assert form_ctx.record
    kinds = [kind for kind in ResourceKind if kind is not ResourceKind.CONTRACT_AIRCRAFT]
    desk = form_ctx.record.state.desk
    return {kind.value: kind.label for kind in kinds if desk_for(kind) == desk}


class CorrectionForm(DetailsForm):
    resource: Annotated[ResourceKind, Ask("What is assigned", choices=_same_desk)]
    reason: Annotated[str, Ask("Why")] = ""


_HOME = "The day they get home. For a team, the day the IC travels home."


class ReleaseForm(Form):
    last_day: Annotated[date, Ask("Last work day", hint="This can be a future date.")]
    home: Annotated[
        date | None, Ask("Return travel", hint=f"{_HOME} You can add it later.", when=_travels)
    ] = None
    released_at: Annotated[
        datetime | None,
        Ask(
            "Time of release",
            hint="The rotation uses this. If it is blank, mobdesk uses the current time for a "
            "release today, or else the end of the last work day.",
            more=True,
            when=is_team,
        ),
    ] = None
    reason: Annotated[str, Ask("Note", most=300, more=True)] = ""


class ReturnForm(Form):
    home: Annotated[date, Ask("Return travel", hint=_HOME)]


class DaysOffForm(Form):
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
