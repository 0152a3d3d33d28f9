"""Going out of order: NMAC's override, and an area's reassignment of a committed team."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated

from standards.call_order import Call, CallBasis
from standards.choices import Choice
from standards.findings import Refused, quoted
from standards.phrases import did_you_mean
from standards.team_status import DutyStatus, TeamSnapshot
from standards.text_folding import fold
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.rotation.areas import AREA
from workflows.rotation.orders.answers import save_and_go_on
from workflows.rotation.orders.calling import CallDown
from workflows.rotation.orders.forms import COORDINATED, call_down, labels, needs_nmac
from workflows.rotation.teams.board import TeamBoard
from workflows.rotation.teams.words import stands
from workflows.teams.order_model import TeamOrder


def _suggest_team(ctx: ReadContext, typed: str) -> dict[str, str]:
    found = [
        e.standing
        for e in TeamBoard(ctx).entries
        if fold(typed) in fold(f"{e.team.name} {e.team.area}")
    ]
    return {team.name: f"{team.name} · {stands(ctx, team)}" for team in found[:100]}


class Target(Choice):
    TEAM = "team", "A team"
    AREA = "area", "An area, which picks the team"


def _to(target: Target) -> Callable[[FormContext], bool]:
    return lambda form_ctx: form_ctx.values.get("target") == target


class Override(Form):
    target: Annotated[Target, Ask("NMAC sends it to", steers=True)] = Target.TEAM
    team: Annotated[
        str, Ask("Team", suggest=_suggest_team, when=_to(Target.TEAM), required=True)
    ] = ""
    area: Annotated[str, replace(AREA, when=_to(Target.AREA), required=True)] = ""
    who: Annotated[str, Ask("Who at NMAC", most=60)]
    reason: Annotated[str, Ask("Reason", long=True, most=500)]


def working_here(down: CallDown) -> list[TeamSnapshot]:
    """The committed teams that the ordering area could move."""
    area = down.board.areas.spelled(down.order.area)
    out = [e.standing for e in down.board.entries if e.is_out and e.team.type == down.order.type]
    return [t for t in out if t.status is DutyStatus.COMMITTED and t.working_in in (area, "")]


def _is_from_outside(form_ctx: FormContext) -> bool:
    down = call_down(form_ctx)
    entry = down.board.named(form_ctx.values.get("team") or "")
    outside = entry and entry.standing.area != down.board.areas.spelled(down.order.area)
    return bool(outside) or needs_nmac(form_ctx)


class Reassignment(Form):
    team: Annotated[
        str,
        Ask(
            "Team",
            choices=lambda form_ctx: labels(form_ctx, working_here(call_down(form_ctx))),
            steers=True,
        ),
    ]
    coordinated_with: Annotated[
        str,
        replace(
            COORDINATED,
            hint="The national CIMT Coordinator, or whoever answered for them.",
            when=_is_from_outside,
            required=True,
        ),
    ] = ""
    reason: Annotated[str, Ask("Reason", long=True, most=500)]


def override(ctx: Context, record: Record[TeamOrder], form: Override) -> None:
    down, order = CallDown.held(ctx, record), record.state
    call, was, moves = Call(CallBasis.OVERRIDE, form.area), "", False
    if form.target is Target.TEAM:
        entry = down.board.named(form.team)
        if not entry or entry.standing not in down.teams:
            hint = did_you_mean(form.team, [team.name for team in down.teams])
            text = f"The board has no {order.type.label} named {quoted(form.team)}.{hint}"
            raise Refused(text, field="team")
        team, moves = entry.standing, entry.is_out
        call, was = (
            Call(CallBasis.OVERRIDE, team.area, team.name),
            f", which is {stands(ctx, team)}",
        )
    order.set_aside(ctx.now, "NMAC overrode the order of call")
    leaves_area = call.area != down.need.area or down.need.national_only
    down.place(call, takes_turn=leaves_area and not moves, directed=f"{form.who}: {form.reason}")
    action = f"recorded NMAC's override to {call.team or call.area}{was}"
    save_and_go_on(down, action, form.reason, on_behalf_of=form.who)


def reassign(ctx: Context, record: Record[TeamOrder], form: Reassignment) -> None:
    down = CallDown.held(ctx, record)
    if not (team := next((t for t in working_here(down) if t.name == form.team), None)):
        raise Refused(f"{form.team} is no longer committed here.", field="team")
    agreed = f" Coordinated with {form.coordinated_with}." * bool(form.coordinated_with)
    why = form.reason.rstrip(".") + "." + agreed
    record.state.set_aside(ctx.now, f"{team.name} is to be reassigned")
    down.place(Call(CallBasis.REASSIGNMENT, team.area, team.name), takes_turn=False, directed=why)
    save_and_go_on(down, f"chose to reassign {team.name}, which is {stands(ctx, team)}", why)
