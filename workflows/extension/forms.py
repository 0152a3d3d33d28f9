"""The questions asked about an extension or a reassignment."""

from dataclasses import replace
from datetime import date
from typing import Annotated

from standards import extensions
from standards.assignments import MOST_UNBROKEN_DAYS, Mission
from standards.dates import DateBias
from standards.extensions import ExtensionReason, Signer
from workflows.assignments.api import Assignment, is_team
from workflows.core.approvals import standing
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import REQUEST
from workflows.core.forms.remembered import Known, remembered
from workflows.core.people import Person
from workflows.extension.approvals import reassignment_signers, signers
from workflows.extension.known_approvers import known_approver
from workflows.extension.model import AssignmentChange
from workflows.incidents.api import IncidentForm


def _assignment(form_ctx: FormContext) -> Assignment:
    assert form_ctx.record
    state = form_ctx.record.state
    found: Assignment = state.before if isinstance(state, AssignmentChange) else state
    return found


def _is_unusual(form_ctx: FormContext) -> bool:
    return extensions.is_unusual(_assignment(form_ctx).resource, form_ctx.ctx.center.supplement)


class TermsForm(Form):
    grounds: Annotated[list[ExtensionReason], Ask("Grounds", typed_as="grounds WORD")]
    added: Annotated[int | None, Ask("Work days to add", example="7")] = None
    last_day: Annotated[date | None, Ask("Or the new last work day", example="7/24", more=True)] = (
        None
    )
    days_off: Annotated[
        str,
        Ask(
            "Days off",
            example="7/18, 7/19",
            hint=f"These apply only past {MOST_UNBROKEN_DAYS} days. "
            "Leave it blank for the usual two.",
            more=True,
        ),
    ] = ""
    why: Annotated[str, Ask("Why", long=True, most=400, more=True)] = ""
    exception: Annotated[
        str,
        Ask(
            "Reason for the exception",
            hint="Type 2 crews are not normally extended in this area.",
            most=200,
            when=_is_unusual,
            required=True,
        ),
    ] = ""


def _signs(signer: Signer, hint: str = "") -> Ask:
    def when(form_ctx: FormContext) -> bool:
        needed = signers(form_ctx.ctx, _assignment(form_ctx))
        return any(other.key == signer.key for other in needed)

    return _approver(signer.key, Ask(signer.role, hint=hint, when=when))


def _approver(key: str, ask: Ask) -> Ask:
    """Return a field for a step's approver. If they are known, it is behind More fields."""

    def recall(form_ctx: FormContext) -> Known | None:
        assert form_ctx.record
        return known_approver(form_ctx.ctx, form_ctx.record, key)

    def with_standing_approver(form_ctx: FormContext) -> Ask:
        usual = standing.approver_for(form_ctx.ctx, key)
        if not usual:
            return ask
        return replace(ask, hint=f"Leave it blank for {usual.name}.", more=True)

    if key in standing.ROLES:
        return replace(ask, tailor=with_standing_approver)
    return remembered(ask, recall)


_IF_IN_SLACK = "Leave it blank if they are not in Slack, and record their answer later."
_SPEAKS = "The person, or the leader of the crew or equipment."


class NewExtensionForm(TermsForm):
    """Each approver's field has the name of its step's key."""

    need: Annotated[Person | None, _signs(extensions.NEED)] = None
    own: Annotated[Person | None, _signs(extensions.RESOURCE, _SPEAKS)] = None
    supervisor: Annotated[Person | None, _signs(extensions.SUPERVISOR)] = None
    administrator: Annotated[Person | None, _signs(extensions.ADMINISTRATOR)] = None
    ic: Annotated[Person | None, _signs(extensions.IC)] = None
    sending_area: Annotated[Person | None, _signs(extensions.SENDING_AREA)] = None
    nicc: Annotated[Person | None, _signs(extensions.NICC)] = None
    esf4: Annotated[Person | None, _signs(extensions.ESF4)] = None
    fema: Annotated[Person | None, _signs(extensions.FEMA)] = None
    gmac: Annotated[Person | None, _signs(extensions.GMAC)] = None
    nmac: Annotated[Person | None, _signs(extensions.NMAC)] = None


def _needs_approval(form_ctx: FormContext) -> bool:
    return bool(reassignment_signers(form_ctx.ctx, _assignment(form_ctx)))


def _must_concur(form_ctx: FormContext) -> bool:
    return _needs_approval(form_ctx) and not is_team(form_ctx)


def _nmac_approves(form_ctx: FormContext) -> bool:
    return _needs_approval(form_ctx) and is_team(form_ctx)


_CONCURS = Ask(extensions.RESOURCE.role, hint=_IF_IN_SLACK, when=_must_concur)
_SUPERVISOR_CONCURS = Ask(extensions.SUPERVISOR.role, when=_must_concur)
_NMAC_APPROVES = Ask("Who answers for NMAC", hint=_IF_IN_SLACK, when=_nmac_approves)


class NewOrderForm(IncidentForm):
    request: Annotated[str, REQUEST] = ""
    mission: Annotated[Mission, Ask("Kind of incident", when=is_team)] = Mission.FIRE
    moves_on: Annotated[
        date | None,
        Ask(
            "Moves on",
            hint="Leave it blank to move as soon as it is approved.",
            lean=DateBias.COMING,
            when=_needs_approval,
        ),
    ] = None
    why: Annotated[str, Ask("Why", most=300)] = ""
    own: Annotated[Person | None, _approver("own", _CONCURS)] = None
    supervisor: Annotated[Person | None, _approver("supervisor", _SUPERVISOR_CONCURS)] = None
    nmac: Annotated[Person | None, _approver("nmac", _NMAC_APPROVES)] = None
