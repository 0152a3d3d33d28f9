"""The questions that an order for a team asks."""

from dataclasses import replace
from datetime import date, datetime
from typing import Annotated

from standards.call_order import CallBasis
from standards.dates import DateBias
from standards.team_status import TeamSnapshot
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import REQUEST
from workflows.core.people import Person
from workflows.incidents.api import IncidentForm
from workflows.preparedness.api import preparedness
from workflows.rotation.areas import AREA, LONGEST_NAME, read_name
from workflows.rotation.orders.calling import CallDown, for_a_form
from workflows.rotation.teams.words import stands
from workflows.teams.order_model import OrderPurpose, TeamType

UNLISTED = "*"  # stands for a team that is not on the board; no team's name is so bare
NMAC_APPROVES = (TeamType.CIMT, TeamType.NIMO)


def _type(form_ctx: FormContext) -> str:
    return str(form_ctx.record.state.type if form_ctx.record else form_ctx.values.get("type"))


def _needs_rationale(form_ctx: FormContext) -> bool:
    has_one = bool(form_ctx.record and form_ctx.record.state.rationale)
    return has_one or (
        _type(form_ctx) == TeamType.CIMT and preparedness(form_ctx.ctx).rationale_required
    )


def needs_nmac(form_ctx: FormContext) -> bool:
    return _type(form_ctx) in NMAC_APPROVES and preparedness(form_ctx.ctx).cimt_coordinator_active


def _purposes(form_ctx: FormContext) -> dict[str, str]:
    staged = _type(form_ctx) != TeamType.BUYING
    return {one.value: one.label for one in OrderPurpose if staged or not one.is_preposition}


NEEDED = Ask("Needed", example="7/17 1800", lean=DateBias.COMING)
RATIONALE = Ask(
    "Rationale",
    long=True,
    most=1500,
    hint="NMAC asks for it at this level: what is at risk, and why a CIMT.",
    when=_needs_rationale,
    required=True,
)


class NewOrder(IncidentForm):
    request: Annotated[str, replace(REQUEST, example="O-6")]
    type: Annotated[TeamType, Ask("Team", steers=True)] = TeamType.CIMT
    purpose: Annotated[OrderPurpose, Ask("For", choices=_purposes, steers=True)] = OrderPurpose.FIRE
    area: Annotated[str, replace(AREA, label="Area where it is needed")]
    needed: Annotated[datetime, NEEDED]
    area_unable: Annotated[
        bool,
        Ask(
            "That area has said that it has no team of its own",
            when=lambda form_ctx: form_ctx.values.get("purpose") != OrderPurpose.NICC_PREPOSITION,
        ),
    ] = False
    rationale: Annotated[str, RATIONALE] = ""
    approver: Annotated[
        Person | None,
        Ask(
            "Who answers for NMAC",
            hint="NMAC must approve it first. If they are not in Slack, leave this blank.",
            when=needs_nmac,
        ),
    ] = None


def call_down(form_ctx: FormContext) -> CallDown:
    assert form_ctx.record
    return for_a_form(form_ctx.ctx, form_ctx.record.id)


def labels(form_ctx: FormContext, teams: list[TeamSnapshot]) -> dict[str, str]:
    return {team.name: f"{team.name} · {stands(form_ctx.ctx, team)}" for team in teams}


def _able(form_ctx: FormContext) -> dict[str, str]:
    down = call_down(form_ctx)
    any_team = down.order.up and not down.order.up.team
    return labels(form_ctx, down.able()) | (
        {UNLISTED: "A team not on the board"} if any_team else {}
    )


def _is_unlisted(form_ctx: FormContext) -> bool:
    return form_ctx.values.get("team") == UNLISTED


def _up_is(form_ctx: FormContext, *bases: CallBasis) -> bool:
    up = form_ctx.record.state.up if form_ctx.record else None
    return up is not None and up.basis in bases


def _moves_an_outside_team(form_ctx: FormContext) -> bool:
    """An override or a reassignment has already said who agreed to it, and so has a threat."""
    if not _up_is(
        form_ctx, CallBasis.STAGED_HERE, CallBasis.STAGED_HERE_BY_NICC, CallBasis.NICC_PREPOSITION
    ):
        return False
    down = call_down(form_ctx)
    return not down.order.threat and any(team.is_out_of_area for team in down.able())


def _travels(form_ctx: FormContext) -> bool:
    """A team that is out already keeps its day 1."""
    entry = call_down(form_ctx).board.named(form_ctx.values.get("team") or "")
    return not (entry and entry.is_out)


def _goes_as_a_national_buying_team(form_ctx: FormContext) -> bool:
    return _type(form_ctx) == TeamType.BUYING and _up_is(form_ctx, CallBasis.ROTATION)


class WhichTeam(Form):
    team: Annotated[str, Ask("Team", choices=_able, steers=True)]
    name: Annotated[
        str,
        Ask(
            "Its name",
            most=LONGEST_NAME,
            when=_is_unlisted,
            required=True,
            read=lambda ctx, text: read_name(text),
        ),
    ] = ""


COORDINATED = Ask(
    "Coordinated with",
    most=60,
    hint="An out-of-area team is moved only after a word with the national CIMT Coordinator.",
)


class Filling(WhichTeam):
    area: Annotated[
        str,
        replace(
            AREA,
            label="Its area",
            when=lambda form_ctx: _is_unlisted(form_ctx) and _up_is(form_ctx, CallBasis.ANYWHERE),
            required=True,
        ),
    ] = ""
    travels: Annotated[
        date | None,
        Ask("Day the IC travels", hint="Day 1 is the day after.", when=_travels, required=True),
    ] = None
    substitutes: Annotated[
        int, Ask("Substitutes", example="0", when=_goes_as_a_national_buying_team)
    ] = 0
    coordinated_with: Annotated[
        str, replace(COORDINATED, when=_moves_an_outside_team, required=True)
    ] = ""
    filled: Annotated[
        datetime | None,
        Ask("Filled in IROC at", hint="Leave it blank for now.", lean=DateBias.PAST),
    ] = None
    note: Annotated[str, Ask("Note", most=300)] = ""


class Declining(WhichTeam):
    reason: Annotated[str, Ask("What the IC said", long=True, most=500)]
    keeps_place: Annotated[
        bool,
        Ask(
            "The area keeps its place in the rotation",
            when=lambda form_ctx: bool(
                form_ctx.record and form_ctx.record.state.up and form_ctx.record.state.up.takes_turn
            ),
        ),
    ] = True


class ImminentThreat(Form):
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


class Coordination(Form):
    who: Annotated[str, Ask("Who at NMAC", most=60)]
    note: Annotated[str, Ask("What was agreed", long=True, most=500)] = ""
