"""Filling an order, which starts the team's assignment, or moves one that is running."""

from datetime import date

from standards import limits
from standards.assignments import Mission, Resource, team_first_day
from standards.call_order import Basis
from standards.findings import Refused, block, warn
from standards.team_status import Status as TeamStatus
from storage import teams
from storage.teams import Team
from workflows.core.desk import Desk
from workflows.core.fields import check_has_happened
from workflows.core.parts import Values
from workflows.core.records import Record
from workflows.extension.forms import Authority, Rest
from workflows.extension.model import Assignment
from workflows.extension.moving import check_move, move
from workflows.extension.releasing import change_rest
from workflows.extension.tracking import check_not_far_off, track
from workflows.rotation.orders.answers import clock_of
from workflows.rotation.orders.calling import CallDown, for_a_form, redraw_pending
from workflows.rotation.orders.forms import UNLISTED, Filling
from workflows.rotation.orders.model import Fill, Order, Placed, Result, Status
from workflows.rotation.teams.board import Entry, Stint
from workflows.rotation.teams.words import stands
from workflows.utf.steps import mark_filled


def fill(desk: Desk, record: Record[Order], form: Filling) -> None:
    down, order, up = CallDown.held(desk, record), record.state, record.state.up
    assert up
    at = form.filled or desk.now
    if form.filled:
        check_has_happened(desk, at, "filled")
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
    order.fill = Fill(team=name, at=at, assignment=assignment.id, center=stint.desk.center.unit)
    order.status = Status.PREPOSITIONED if assignment.state.preposition else Status.FILLED
    said = [
        f"filled {desk.time(at)}" if form.filled else "",
        f"day 1 {desk.date(assignment.state.first_day)}",
        f"coordinated with {form.coordinated_with}" if form.coordinated_with else "",
        form.note,
    ]
    desk.save(record, f"filled it with {name}", "; ".join(filter(None, said)))
    if clock := clock_of(desk, record):
        mark_filled(desk, clock)
    redraw_pending(desk)


def _check_substitutes(form: Filling) -> None:
    most = limits.BUYING_TEAM_MOST_SUBSTITUTES
    if form.substitutes > most.value:
        text = (
            f"With more than {most.value} substitutes a buying team is unavailable for a "
            "national assignment. Pick another, or record the area as unable."
        )
        raise Refused(block(text, most.source, "substitutes"))


def _list_team(down: CallDown, name: str, area: str) -> CallDown:
    desk = down.desk
    if known := down.board.named(name):
        where = f" in {known.standing.area}" * bool(known.standing.area)
        text = f"{known.team.name} is on the board{where}, {stands(desk, known.standing)}."
        raise Refused(f"{text} Pick it above if it is offered there.", field="name")
    teams.keep(desk.db, [Team(name=name, area=area, type=down.order.type)])
    desk.log(None, f"added {name} of {area} to the team board")
    return CallDown(desk, down.record)


def _chosen(down: CallDown, form: Filling) -> Entry:
    """The form offered it, but another order may have taken it before this one got the hold."""
    able, entry = down.able(), down.board.named(form.name or form.team)
    if not entry or entry.standing not in able:
        raise Refused(f"{form.name or form.team} can no longer take this order.", field="team")
    if able[0].status is TeamStatus.PREPOSITIONED and entry.standing != able[0] and not form.note:
        text = f"{able[0].name} is on preposition, so it goes first. Say why it does not."
        raise Refused(block(text, limits.PREPOSITION_COUNTS_AFTER.source, "note"))
    return entry


def _move(stint: Stint, order: Record[Order]) -> Stint:
    assert order.incident
    record = stint.desk.records.get(stint.record.id)
    check_move(stint.desk, record, order.incident, order.request)
    record.state.mission = _mission(order.state)
    move(stint.desk, record, order.incident, order.request)
    return Stint(stint.desk, record)


def _mobilize(down: CallDown, entry: Entry, up: Placed, travels: date) -> Stint:
    desk, record, order = down.desk, down.record, down.order
    assert record.incident
    check_not_far_off(desk, travels, "travels")
    if up.basis is not Basis.OVERRIDE and entry.back_on and travels < entry.back_on:
        text = f"{entry.team.name} was not available before {desk.date(entry.back_on)}."
        raise Refused(block(f"{text} Check the day.", limits.TEAM_REST_DAYS.source, "travels"))
    if travels > down.need.needed_on:
        desk.warnings.append(
            warn(f"The IC travels after the needed time, {desk.time(order.needed)}.")
        )
    if entry.current:
        _cut_rest_short(entry.current, travels, up.directed)
    assignment = Assignment(
        name=entry.team.name,
        resource=Resource(order.type.value),
        first_day=team_first_day(travels),
        mission=_mission(order),
        preposition=order.purpose.is_preposition,
        needed=order.needed,
    )
    return Stint(desk, track(desk, record.incident, record.request, assignment))


def _cut_rest_short(stint: Stint, travels: date, directed: str) -> None:
    """Only an override gets here, and the assignment before should show what NMAC decided."""
    record = stint.desk.records.get(stint.record.id)
    state = record.state
    if state.home and state.available_on and state.home < travels < state.available_on:
        rest = Rest(
            available_on=travels, authority=Authority.NMAC, who="by override", reason=directed
        )
        change_rest(stint.desk, record, rest)


def _mission(order: Order) -> Mission:
    return Mission.FIRE if order.purpose.is_preposition else Mission(order.purpose.value)


def first_team(desk: Desk, record: Record[Order]) -> Values:
    down = for_a_form(desk, record.id)
    able, travels = down.able(), max(down.need.needed_on, desk.today)
    only_unlisted = None if record.state.up and record.state.up.team else UNLISTED
    return {"team": able[0].name if able else only_unlisted, "travels": desk.date(travels)}
