"""Filling an order, which starts the team's assignment, or moves one that is running."""

from datetime import date

from standards import limits
from standards.assignments import Mission, ResourceKind, team_first_day
from standards.call_order import CallBasis
from standards.findings import Refused, block, warn
from standards.team_status import DutyStatus as TeamStatus
from storage import teams
from storage.teams import Team
from workflows.assignments.api import (
    Assignment,
    Authority,
    Rest,
    change_rest,
    check_move,
    check_not_far_off,
    move,
    track,
)
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import check_has_happened
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.requests.api import mark_filled
from workflows.rotation.orders.answers import clock_of
from workflows.rotation.orders.calling import CallDown, for_a_form, redraw_pending
from workflows.rotation.orders.forms import UNLISTED, Filling
from workflows.rotation.teams.board import Entry, TeamAssignment
from workflows.rotation.teams.words import stands
from workflows.teams.order_model import Fill, OrderStatus, Placed, Result, TeamOrder


def fill(ctx: Context, record: Record[TeamOrder], form: Filling) -> None:
    down, order, up = CallDown.held(ctx, record), record.state, record.state.up
    assert up
    at = form.filled or ctx.now
    if form.filled:
        check_has_happened(ctx, at, "filled")
    _check_substitutes(form)
    if form.team == UNLISTED:
        down = _list_team(down, form.name, up.area or form.area)
    entry = _chosen(down, form)
    if entry.current and entry.is_out:
        stint = _move(entry.current, record)
    else:
        assert form.travels
        stint = _mobilize(down, entry, up, form.travels)
    name, assignment = entry.team.name, stint.record
    up.answer(Result.FILLED, at, form.note, name)
    order.fill = Fill(team=name, at=at, assignment=assignment.id, center=stint.ctx.center.unit)
    order.status = OrderStatus.PREPOSITIONED if assignment.state.preposition else OrderStatus.FILLED
    said = [
        f"filled {ctx.time(at)}" if form.filled else "",
        f"day 1 {ctx.date(assignment.state.first_day)}",
        f"coordinated with {form.coordinated_with}" if form.coordinated_with else "",
        form.note,
    ]
    ctx.save(record, f"filled it with {name}", "; ".join(filter(None, said)))
    if clock := clock_of(ctx, record):
        mark_filled(ctx, clock)
    redraw_pending(ctx)


def _check_substitutes(form: Filling) -> None:
    most = limits.BUYING_TEAM_MOST_SUBSTITUTES
    if form.substitutes > most.value:
        text = (
            f"With more than {most.value} substitutes a buying team is unavailable for a "
            "national assignment. Pick another, or record the area as unable."
        )
        raise Refused(block(text, most.source, "substitutes"))


def _list_team(down: CallDown, name: str, area: str) -> CallDown:
    ctx = down.ctx
    if known := down.board.named(name):
        where = f" in {known.standing.area}" * bool(known.standing.area)
        text = f"{known.team.name} is on the board{where}, {stands(ctx, known.standing)}."
        raise Refused(f"{text} Pick it above if it is offered there.", field="name")
    teams.keep(ctx.db, [Team(name=name, area=area, type=down.order.type)])
    ctx.log(None, f"added {name} of {area} to the team board")
    return CallDown(ctx, down.record)


def _chosen(down: CallDown, form: Filling) -> Entry:
    """The form offered it, but another order may have taken it before this one got the hold."""
    able, entry = down.able(), down.board.named(form.name or form.team)
    if not entry or entry.standing not in able:
        raise Refused(f"{form.name or form.team} can no longer take this order.", field="team")
    if able[0].status is TeamStatus.PREPOSITIONED and entry.standing != able[0] and not form.note:
        text = f"{able[0].name} is on preposition, so it goes first. Say why it does not."
        raise Refused(block(text, limits.PREPOSITION_COUNTS_AFTER.source, "note"))
    return entry


def _move(stint: TeamAssignment, order: Record[TeamOrder]) -> TeamAssignment:
    assert order.incident
    record = stint.ctx.records.get(stint.record.id)
    check_move(stint.ctx, record, order.incident, order.request)
    record.state.mission = _mission(order.state)
    move(stint.ctx, record, order.incident, order.request)
    return TeamAssignment(stint.ctx, record)


def _mobilize(down: CallDown, entry: Entry, up: Placed, travels: date) -> TeamAssignment:
    ctx, record, order = down.ctx, down.record, down.order
    assert record.incident
    check_not_far_off(ctx, travels, "travels")
    if up.basis is not CallBasis.OVERRIDE and entry.back_on and travels < entry.back_on:
        text = f"{entry.team.name} was not available before {ctx.date(entry.back_on)}."
        raise Refused(block(f"{text} Check the day.", limits.TEAM_REST_DAYS.source, "travels"))
    if travels > down.need.needed_on:
        ctx.warnings.append(
            warn(f"The IC travels after the needed time, {ctx.time(order.needed)}.")
        )
    if entry.current:
        _cut_rest_short(entry.current, travels, up.directed)
    assignment = Assignment(
        name=entry.team.name,
        resource=ResourceKind(order.type.value),
        first_day=team_first_day(travels),
        mission=_mission(order),
        preposition=order.purpose.is_preposition,
        needed=order.needed,
    )
    return TeamAssignment(ctx, track(ctx, record.incident, record.request, assignment))


def _cut_rest_short(stint: TeamAssignment, travels: date, directed: str) -> None:
    """Only an override gets here, and the assignment before should show what NMAC decided."""
    record = stint.ctx.records.get(stint.record.id)
    state = record.state
    if state.home and state.available_on and state.home < travels < state.available_on:
        rest = Rest(
            available_on=travels, authority=Authority.NMAC, who="by override", reason=directed
        )
        change_rest(stint.ctx, record, rest)


def _mission(order: TeamOrder) -> Mission:
    return Mission.FIRE if order.purpose.is_preposition else Mission(order.purpose.value)


def first_team(ctx: ReadContext, record: Record[TeamOrder]) -> Values:
    down = for_a_form(ctx, record.id)
    able, travels = down.able(), max(down.need.needed_on, ctx.today)
    only_unlisted = None if record.state.up and record.state.up.team else UNLISTED
    return {"team": able[0].name if able else only_unlisted, "travels": ctx.date(travels)}
