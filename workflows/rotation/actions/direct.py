"""Going out of order: NMAC's override, a reassignment, and an imminent threat."""

from standards.call_order import Call, CallBasis
from standards.findings import Refused, block, quoted
from standards.phrases import did_you_mean
from workflows.core.context import Context
from workflows.core.records import Record
from workflows.rotation.approvals import NMAC_SOURCE
from workflows.rotation.call_down import LockedCallDown
from workflows.rotation.forms.calls import OverrideForm, ReassignForm, Target
from workflows.rotation.forms.order import ThreatForm
from workflows.rotation.views.calls import describe_next_call
from workflows.teams.api import OrderStatus, TeamOrder, Threat, describe_status


def override(ctx: Context, record: Record[TeamOrder], form: OverrideForm) -> None:
    call_down = LockedCallDown(ctx, record)
    call = Call(CallBasis.OVERRIDE, form.area)
    target = form.area
    moves_a_team = False
    if form.target is Target.TEAM:
        entry = call_down.board.named(form.team)
        if not entry or entry.snapshot not in call_down.teams:
            hint = did_you_mean(form.team, [team.name for team in call_down.teams])
            text = f"The board has no {record.state.type.label} named {quoted(form.team)}.{hint}"
            raise Refused(text, field="team")
        call = Call(CallBasis.OVERRIDE, entry.snapshot.area, entry.team.name)
        target = f"{call.team}, which is {describe_status(ctx, entry.snapshot)}"
        moves_a_team = entry.is_out
    record.state.set_aside(ctx.now, "NMAC overrode the order of call")
    leaves_area = call.area != call_down.need.area or call_down.need.national_only
    directed = f"{form.who}: {form.reason}"
    call_down.place(call, takes_turn=leaves_area and not moves_a_team, directed=directed)
    action = f"recorded NMAC's override to {target}"
    call_down.advance_and_save(action, form.reason, on_behalf_of=form.who)


def reassign(ctx: Context, record: Record[TeamOrder], form: ReassignForm) -> None:
    call_down = LockedCallDown(ctx, record)
    team = next((team for team in call_down.working_here() if team.name == form.team), None)
    if not team:
        raise Refused(f"{form.team} is no longer committed here.", field="team")
    why = form.reason.rstrip(".") + "."
    if form.coordinated_with:
        why += f" Coordinated with {form.coordinated_with}."
    record.state.set_aside(ctx.now, f"{team.name} is to be reassigned")
    call_down.place(
        Call(CallBasis.REASSIGNMENT, team.area, team.name), takes_turn=False, directed=why
    )
    call_down.advance_and_save(
        f"chose to reassign {team.name}, which is {describe_status(ctx, team)}", why
    )


def declare_threat(ctx: Context, record: Record[TeamOrder], form: ThreatForm) -> None:
    order = record.state
    notified = f"{form.liaison} (NMAC liaison) and {form.coordinator} (CIMT Coordinator)"
    order.threat = Threat(consequences=form.consequences, notified=notified)
    order.set_aside(ctx.now, "the area is sending its own team")
    call_down = LockedCallDown(ctx, record)
    has_own = any(team.area == call_down.need.area for team in call_down.teams)
    if not any(call_down.able(call) or not has_own for call in call_down.calls()):
        text = (
            f"{order.area} has no team of its own that can go at once, and one on NICC "
            "preposition cannot be used this way. Call NMAC for its decision."
        )
        raise Refused(block(text, NMAC_SOURCE))
    order.status = OrderStatus.CALLING
    call_down.advance()
    note = f"{form.consequences.rstrip('.')}. Notified {notified}. {describe_next_call(order)}"
    ctx.save(record, "went ahead of NMAC under an imminent threat", note)
