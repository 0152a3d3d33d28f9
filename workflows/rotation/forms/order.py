"""The questions about an order itself."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated

from standards.dates import DateBias
from workflows.core.approvals import standing
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import REQUEST
from workflows.core.people import Person
from workflows.incidents.api import IncidentForm
from workflows.preparedness.api import preparedness
from workflows.rotation.approvals import NMAC, needs_nmac
from workflows.teams.api import AREA_FIELD, OrderPurpose, OrderStatus, TeamType


def team_type_in(form_ctx: FormContext) -> str:
    if form_ctx.record:
        return str(form_ctx.record.state.type)
    return str(form_ctx.values.get("type"))


def _lacks_nmac_approver(form_ctx: FormContext) -> bool:
    if not needs_nmac(form_ctx.ctx, team_type_in(form_ctx)):
        return False
    return bool(form_ctx.values.get("approver")) or not standing.approver_for(form_ctx.ctx, NMAC)


def _needs_rationale(form_ctx: FormContext) -> bool:
    has_one = bool(form_ctx.record and form_ctx.record.state.rationale)
    return has_one or (
        team_type_in(form_ctx) == TeamType.CIMT and preparedness(form_ctx.ctx).rationale_required
    )


def _purposes(form_ctx: FormContext) -> dict[str, str]:
    staged = team_type_in(form_ctx) != TeamType.BUYING
    return {
        purpose.value: purpose.label
        for purpose in OrderPurpose
        if staged or not purpose.is_preposition
    }


_NEEDED = Ask("Needed", example="7/17 1800", lean=DateBias.COMING)
_RATIONALE = Ask(
    "Rationale",
    long=True,
    most=1500,
    hint="NMAC requires it at this level. Say what is at risk and why a CIMT is needed.",
    when=_needs_rationale,
    required=True,
)


class OrderForm(IncidentForm):
    request: Annotated[str, replace(REQUEST, example="O-6")]
    type: Annotated[TeamType, Ask("Team", steers=True)] = TeamType.CIMT
    purpose: Annotated[OrderPurpose, Ask("For", choices=_purposes, steers=True)] = OrderPurpose.FIRE
    area: Annotated[str, replace(AREA_FIELD, label="Area where it is needed")]
    needed: Annotated[datetime, _NEEDED]
    area_unable: Annotated[
        bool,
        Ask(
            "That area has said that it has no team of its own",
            when=lambda form_ctx: form_ctx.values.get("purpose") != OrderPurpose.NICC_PREPOSITION,
            more=True,
        ),
    ] = False
    rationale: Annotated[str, _RATIONALE] = ""
    approver: Annotated[
        Person | None,
        Ask(
            "Who answers for NMAC",
            hint="NMAC must approve it first. If they are not in Slack, leave this blank.",
            when=_lacks_nmac_approver,
        ),
    ] = None


class ThreatForm(Form):
    consequences: Annotated[
        str,
        Ask(
            "What a delay would cost",
            long=True,
            most=800,
            hint="What is new or has changed, and the likely threat to life or property.",
        ),
    ]
    liaison: Annotated[str, Ask("NMAC liaison notified", most=60, example="Their name")]
    coordinator: Annotated[str, Ask("CIMT Coordinator notified", most=60, example="Their name")]


class LongerStayForm(Form):
    who: Annotated[str, Ask("Who at NMAC", most=60)]
    note: Annotated[str, Ask("What was agreed", long=True, most=500)] = ""


class CorrectionForm(Form):
    needed: Annotated[datetime, _NEEDED]
    rationale: Annotated[str, _RATIONALE] = ""
    reason: Annotated[str, Ask("Why")] = ""


def _is_canceled(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and form_ctx.record.state.status == OrderStatus.CANCELED)


class TimesForm(Form):
    filled: Annotated[datetime, Ask("Filled in IROC at", lean=DateBias.PAST)]
    canceled: Annotated[
        datetime | None,
        Ask("Canceled in IROC at", lean=DateBias.PAST, when=_is_canceled, required=True),
    ] = None
    reason: Annotated[str, Ask("Why", most=300)]
