"""The questions about a call: who filled or declined it, or who directed it out of order."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from typing import Annotated, Any

from pydantic import model_validator

from standards.areas import area_key
from standards.call_order import CallBasis
from standards.choices import Choice
from standards.dates import DateBias
from standards.team_status import TeamSnapshot
from standards.text_folding import fold
from workflows.core.forms.definition import Ask, Form, FormContext, Values
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.rotation.approvals import needs_nmac
from workflows.rotation.call_down import CallDown, cached_call_down
from workflows.rotation.forms.order import team_type_in
from workflows.teams.api import (
    AREA_FIELD,
    LONGEST_NAME,
    TeamBoard,
    TeamOrder,
    TeamType,
    describe_status,
    read_name,
    short_rosters,
)

UNLISTED = "*"  # stands for a team that is not on the board; it cannot be a team's name


def _call_down_of(form_ctx: FormContext) -> CallDown:
    assert form_ctx.record
    return cached_call_down(form_ctx.ctx, form_ctx.record.id)


def _labels(form_ctx: FormContext, teams: list[TeamSnapshot]) -> dict[str, str]:
    return {team.name: f"{team.name} · {describe_status(form_ctx.ctx, team)}" for team in teams}


def _able(form_ctx: FormContext) -> dict[str, str]:
    call_down = _call_down_of(form_ctx)
    order = call_down.order
    call = order.calls[-1] if order.fill else order.up
    if not call:
        return {}
    able = call_down.able(call.call)
    if order.fill:
        able = [team for team in able if team.name != order.fill.team]
    choices = _labels(form_ctx, able)
    if not call.team:
        choices[UNLISTED] = "A team not on the board"
    return choices


def first_able_team(ctx: ReadContext, record: Record[TeamOrder]) -> Values:
    """Return what the forms start with: the first team that can go, and its day of travel."""
    call_down = cached_call_down(ctx, record.id)
    travels = ctx.date(max(call_down.need.needed_on, ctx.today))
    able = call_down.able()
    if able:
        return {"team": able[0].name, "travels": travels}
    if record.state.up and record.state.up.team:
        return {"team": None, "travels": travels}
    return {"team": UNLISTED, "travels": travels}


def _is_unlisted(form_ctx: FormContext) -> bool:
    return form_ctx.values.get("team") == UNLISTED


def _up_is(form_ctx: FormContext, *bases: CallBasis) -> bool:
    """Whether the call that is up, or that the fill answered, has one of these bases."""
    calls = form_ctx.record.state.calls if form_ctx.record else []
    return bool(calls) and calls[-1].basis in bases


def _moves_an_outside_team(form_ctx: FormContext) -> bool:
    """Whether to ask who agreed. An override, a reassignment or a threat has already said so."""
    if not _up_is(
        form_ctx, CallBasis.STAGED_HERE, CallBasis.STAGED_HERE_BY_NICC, CallBasis.NICC_PREPOSITION
    ):
        return False
    call_down = _call_down_of(form_ctx)
    return not call_down.order.threat and any(team.is_out_of_area for team in call_down.able())


def _travels(form_ctx: FormContext) -> bool:
    """Whether to ask for the day of travel. A team that is out already keeps its day 1."""
    entry = _call_down_of(form_ctx).board.named(form_ctx.values.get("team") or "")
    return not (entry and entry.is_out)


def _goes_as_a_national_buying_team(form_ctx: FormContext) -> bool:
    return team_type_in(form_ctx) == TeamType.BUYING and _up_is(form_ctx, CallBasis.ROTATION)


def _roster_lacks(form_ctx: FormContext) -> str:
    """Return what the chosen team's master roster lacks. One that is out is not asked."""
    entry = _call_down_of(form_ctx).board.named(form_ctx.values.get("team") or "")
    if not entry or entry.is_out:
        return ""
    return short_rosters(form_ctx.ctx).get(entry.team.id, "")


def _ask_why_short(form_ctx: FormContext) -> Ask:
    return replace(_WHY_SHORT, hint=f"Its master roster is short: {_roster_lacks(form_ctx)}.")


_WHY_SHORT = Ask(
    "Why it can go with a short roster",
    most=300,
    when=lambda form_ctx: bool(_roster_lacks(form_ctx)),
    required=True,
    tailor=_ask_why_short,
)


class TeamChoiceForm(Form):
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


_COORDINATED = Ask(
    "Coordinated with",
    most=60,
    hint="Coordinate with the national CIMT Coordinator before moving an out-of-area team.",
)


class SentTeamForm(TeamChoiceForm):
    area: Annotated[
        str,
        replace(
            AREA_FIELD,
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


class RightTeamForm(SentTeamForm):
    reason: Annotated[str, Ask("Why", most=300)]


class FillForm(SentTeamForm):
    short_roster_reason: Annotated[str, _WHY_SHORT] = ""
    coordinated_with: Annotated[
        str, replace(_COORDINATED, when=_moves_an_outside_team, required=True)
    ] = ""
    filled: Annotated[
        datetime | None,
        Ask("Filled in IROC at", hint="Blank means now.", lean=DateBias.PAST, more=True),
    ] = None
    note: Annotated[str, Ask("Note", most=300, more=True)] = ""

    @model_validator(mode="before")
    @classmethod
    def _keep_reason_in_note(cls, answers: dict[str, Any]) -> dict[str, Any]:
        """Put the reason for a short roster in the note, which the card and the log both show."""
        reason = answers.get("short_roster_reason")
        if not reason:
            return answers
        said = [f"Its master roster is short: {reason}", answers.get("note")]
        return answers | {"note": "; ".join(filter(None, said))}


class DeclineForm(TeamChoiceForm):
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


def _suggest_team(ctx: ReadContext, typed: str) -> dict[str, str]:
    found = [
        entry.snapshot
        for entry in TeamBoard(ctx).entries
        if fold(typed) in fold(f"{entry.team.name} {entry.team.area}")
        or area_key(typed) == area_key(entry.team.area)
    ]
    return {team.name: f"{team.name} · {describe_status(ctx, team)}" for team in found[:100]}


class Target(Choice):
    TEAM = "team", "A team"
    AREA = "area", "An area, which picks the team"


def _to(target: Target) -> Callable[[FormContext], bool]:
    return lambda form_ctx: form_ctx.values.get("target") == target


class OverrideForm(Form):
    target: Annotated[Target, Ask("NMAC sends it to", steers=True)] = Target.TEAM
    team: Annotated[
        str, Ask("Team", suggest=_suggest_team, when=_to(Target.TEAM), required=True)
    ] = ""
    area: Annotated[str, replace(AREA_FIELD, when=_to(Target.AREA), required=True)] = ""
    who: Annotated[str, Ask("Who at NMAC", most=60)]
    reason: Annotated[str, Ask("Reason", long=True, most=500)]


def _is_from_outside(form_ctx: FormContext) -> bool:
    call_down = _call_down_of(form_ctx)
    entry = call_down.board.named(form_ctx.values.get("team") or "")
    outside = entry and entry.snapshot.area != call_down.board.areas.spelled(call_down.order.area)
    return bool(outside) or needs_nmac(form_ctx.ctx, call_down.order.type)


class ReassignForm(Form):
    team: Annotated[
        str,
        Ask(
            "Team",
            choices=lambda form_ctx: _labels(form_ctx, _call_down_of(form_ctx).working_here()),
            steers=True,
        ),
    ]
    coordinated_with: Annotated[
        str,
        replace(
            _COORDINATED,
            hint="The national CIMT Coordinator, or whoever answered for them.",
            when=_is_from_outside,
            required=True,
        ),
    ] = ""
    reason: Annotated[str, Ask("Reason", long=True, most=500)]
