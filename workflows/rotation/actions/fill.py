"""Filling an order. What follows from it elsewhere subscribes to `TeamOrderFilled`."""

from datetime import date

from standards import limits
from standards.assignments import Mission, ResourceKind, team_first_day
from standards.call_order import CallBasis
from standards.findings import Refused, block, warn
from standards.team_status import DutyStatus
from workflows.assignments import api as assignments
from workflows.assignments.api import Assignment, Authority, Rest
from workflows.core.actions import RecordFormAction
from workflows.core.context import Context
from workflows.core.forms.fields import check_has_happened
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.rotation.actions.start import join_order
from workflows.rotation.call_down import LockedCallDown
from workflows.rotation.copies import void_copies
from workflows.rotation.forms.calls import UNLISTED, FillForm, first_able_team
from workflows.rotation.order_centers import made_last_call, share_assignment
from workflows.rotation.views.calls import next_call_intro
from workflows.teams.api import (
    BoardEntry,
    CallResult,
    Fill,
    OrderStatus,
    PlacedCall,
    RestCutShort,
    Team,
    TeamAssignment,
    TeamOrder,
    describe_status,
    save_teams,
)
from workflows.teams.events import TeamOrderFilled


def fill(ctx: Context, record: Record[TeamOrder], form: FillForm) -> None:
    """Record which team goes, and start its assignment or move the one that it is on."""
    order = record.state
    call = order.up
    assert call  # the action is offered only while a call is up
    filled_at = form.filled or ctx.now
    check_has_happened(ctx, filled_at, "filled")
    _check_substitutes(form)
    had_copies = void_copies(ctx, record)

    # The board is locked from here to the commit, so no other order can take the same team.
    if form.team == UNLISTED:
        _add_to_board(LockedCallDown(ctx, record), form.name, call.area or form.area)
    entry = _chosen_team(LockedCallDown(ctx, record), form)

    old_rest = None
    if entry.current and entry.is_out:
        assignment = _move_assignment(ctx, record, entry.current)
    else:
        assert form.travels  # the form requires it of a team that is not out
        _check_travel_day(ctx, order, entry, call, form.travels)
        if entry.current:
            old_rest = _cut_rest_short(ctx, entry.current, form.travels, call.directed)
        assignment = _start_assignment(ctx, record, entry.team, form.travels)

    share_assignment(ctx, record, assignment.record, entry.team.area)

    name = entry.team.name
    call.answer(CallResult.FILLED, filled_at, form.note, name)
    order.fill = Fill(
        team=name,
        at=filled_at,
        assignment=assignment.record.id,
        center=assignment.center.unit,
        team_id=entry.team.id,
        rest_cut_short=old_rest,
    )
    order.status = OrderStatus.FILLED
    if assignment.state.preposition:
        order.status = OrderStatus.PREPOSITIONED
    ctx.save(record, f"filled it with {name}", _log_note(ctx, form, assignment.state))
    ctx.publish(TeamOrderFilled(record))
    assert record.incident and record.request
    for there in ctx.at_each([unit for unit in had_copies if unit not in record.centers]):
        join_order(there, record.incident, record.request)


def _check_substitutes(form: FillForm) -> None:
    most = limits.BUYING_TEAM_MOST_SUBSTITUTES
    if form.substitutes > most.value:
        text = (
            f"With more than {most.value} substitutes a buying team is unavailable for a "
            "national assignment. Choose another team, or record the area as unable."
        )
        raise Refused(block(text, most.source, "substitutes"))


def _add_to_board(call_down: LockedCallDown, name: str, area: str) -> None:
    ctx = call_down.ctx
    known = call_down.board.named(name)
    if known:
        text = f"{known.team.name} is on the board"
        if known.snapshot.area:
            text += f" in {known.snapshot.area}"
        text += f", {describe_status(ctx, known.snapshot)}."
        raise Refused(f"{text} Choose it above if it is listed there.", field="name")
    save_teams(ctx, [Team(name=name, area=area, type=call_down.order.type)])
    ctx.log(None, f"added {name} of {area} to the team board")


def _chosen_team(call_down: LockedCallDown, form: FillForm) -> BoardEntry:
    """Return the chosen team, unless another order has taken it since the form was opened."""
    name = form.name or form.team
    entry = call_down.board.named(name)
    able = call_down.able()
    if not entry or entry.snapshot not in able:
        raise Refused(f"{name} can no longer take this order.", field="team")
    first = able[0]
    if first.status is DutyStatus.PREPOSITIONED and entry.snapshot != first and not form.note:
        text = f"{first.name} is on preposition, so it goes first. Enter why it is not going."
        raise Refused(block(text, limits.PREPOSITION_COUNTS_AFTER.source, "note"))
    return entry


def _move_assignment(
    ctx: Context, order: Record[TeamOrder], current: TeamAssignment
) -> TeamAssignment:
    """Move a running assignment to the order's incident. It keeps its day 1 and its center."""
    assert order.incident
    keeper = ctx.at(current.center)
    assignment = keeper.records.get(current.record.id)
    assignments.check_move(keeper, assignment, order.incident, order.request)
    mission = _mission(order.state)
    assignments.move(keeper, assignment, order.incident, order.request, mission=mission)
    return TeamAssignment(current.center, assignment)


def _check_travel_day(
    ctx: Context, order: TeamOrder, entry: BoardEntry, call: PlacedCall, travels: date
) -> None:
    assignments.check_not_far_off(ctx, travels, "travels")
    if call.basis is not CallBasis.OVERRIDE and entry.back_on and travels < entry.back_on:
        text = f"{entry.team.name} was not available before {ctx.date(entry.back_on)}."
        raise Refused(block(f"{text} Check the day.", limits.TEAM_REST_DAYS.source, "travels"))
    if travels > order.needed.astimezone(ctx.zone).date():
        text = f"The IC travels after the needed time, {ctx.time(order.needed)}."
        ctx.warnings.append(warn(text))


def _cut_rest_short(
    ctx: Context, last: TeamAssignment, travels: date, reason: str
) -> RestCutShort | None:
    """End a team's rest on the day that it travels. Only NMAC's override calls a resting team."""
    keeper = ctx.at(last.center)
    assignment = keeper.records.get(last.record.id)
    state = assignment.state
    if not (state.home and state.available_on and state.home < travels < state.available_on):
        return None
    old_rest = RestCutShort(
        assignment=assignment.id,
        center=last.center.unit,
        rest_until=state.rest_until,
        rest_changed_by=state.rest_changed_by,
    )
    rest = Rest(available_on=travels, authority=Authority.NMAC, who="by override", reason=reason)
    assignments.change_rest(keeper, assignment, rest)
    return old_rest


def _start_assignment(
    ctx: Context, record: Record[TeamOrder], team: Team, travels: date
) -> TeamAssignment:
    assert record.incident
    order = record.state
    assignment = Assignment(
        name=team.name,
        team_id=team.id,
        resource=ResourceKind(order.type.value),
        first_day=team_first_day(travels),
        mission=_mission(order),
        preposition=order.purpose.is_preposition,
        needed=order.needed,
    )
    tracked = assignments.track(ctx, record.incident, record.request, assignment)
    return TeamAssignment(ctx.settings.by_unit[tracked.center], tracked)


def _mission(order: TeamOrder) -> Mission:
    if order.purpose.is_preposition:
        return Mission.FIRE
    return Mission(order.purpose.value)


def _log_note(ctx: ReadContext, form: FillForm, assignment: Assignment) -> str:
    parts = []
    if form.filled:
        parts.append(f"filled {ctx.time(form.filled)}")
    parts.append(f"day 1 {ctx.date(assignment.first_day)}")
    if form.coordinated_with:
        parts.append(f"coordinated with {form.coordinated_with}")
    if form.note:
        parts.append(form.note)
    return "; ".join(parts)


FILL = RecordFormAction(
    "filled",
    "Filled",
    fill,
    form=FillForm,
    title="Fill the order",
    submit="Filled",
    prefill=first_able_team,
    intro=next_call_intro,
    when=lambda ctx, record: record.state.awaits_answer and made_last_call(ctx, record),
    style="primary",
)
