"""How an assignment is shown. Its card has only dates, so it never goes stale."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from standards.assignments import (
    STANDARD_DAYS,
    AssignmentPeriod,
    Mission,
    about_days_off,
    command_passes_by,
)
from standards.phrases import counted, listed
from workflows.assignments.model import HOST, Assignment, AssignmentStatus, Phase
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Facts,
    Menu,
    Para,
    Small,
    show_findings,
)
from workflows.core.ui.text import Bold, Text, joined
from workflows.requests.api import request_title

_ENDED: dict[str, str] = {
    AssignmentStatus.RELEASED: "Release set",
    AssignmentStatus.RETURNED: "Released",
    AssignmentStatus.CANCELED: "Canceled",
}


def title(record: Record[Assignment]) -> str:
    return request_title(record, record.state.name)


def status_label(record: Record[Assignment]) -> str:
    state = record.state
    if state.status != AssignmentStatus.ASSIGNED:
        return _ENDED[state.status]
    if state.moves_on:
        return "Reassignment approved"
    if state.asking:
        return "Waiting for approvals"
    if state.length > STANDARD_DAYS:
        return f"Extended to {state.length} days"
    if state.preposition:
        return "Prepositioned"
    return "Assigned"


def list_dates(ctx: ReadContext, shown: Iterable[date]) -> str:
    return listed(map(ctx.date, shown))


def last_day_label(ctx: ReadContext, tour: AssignmentPeriod) -> str:
    return f"{ctx.date(tour.last_day)} (day {tour.length})"


def command_passes(ctx: ReadContext, tour: AssignmentPeriod) -> str:
    day = command_passes_by(tour)
    if day > tour.last_day:
        return f"{ctx.date(day)}, in the morning, if the team starts home that day"
    return ctx.date(day)


def resource_details(state: Assignment) -> list[str]:
    """Return a few words each for its position, its home unit, and whatever is unusual."""
    words = [state.position or state.resource.label]
    if state.home_unit:
        words.append(state.home_unit)
    if not state.resource.is_team:
        words.append(state.employment.label)
    if state.mission is not Mission.FIRE:
        words.append(state.mission.label)
    if state.remote:
        words.append("remote")
    return words


def card(ctx: ReadContext, record: Record[Assignment]) -> list[Block]:
    state = record.state
    if state.status == AssignmentStatus.CANCELED:
        return [Facts([("Reason", state.reason)])]
    facts = _work_facts(ctx, state) | _rest_facts(ctx, state)
    if state.moves_on:
        facts["Moves on"] = ctx.date(state.moves_on)
    facts |= {"Reassigned from": "; ".join(state.earlier_orders), "Note": state.reason}
    blocks: list[Block] = [Small(joined(resource_details(state))), Facts(list(facts.items()))]
    if state.days_off_after:
        blocks += show_findings(about_days_off(state.employment))
    return blocks + _whose_turn(ctx, record)


def _work_facts(ctx: ReadContext, state: Assignment) -> dict[str, str]:
    tour = state.tour
    facts = {"Day 1": ctx.date(tour.first_day), "Last work day": last_day_label(ctx, tour)}
    if tour.added:
        facts["Added"] = counted(tour.added, "work day")
        if state.extensions > 1:
            facts["Added"] += f", in {state.extensions} extensions"
    facts["Days off during"] = list_dates(ctx, tour.days_off)
    if state.resource.is_team and state.status == AssignmentStatus.ASSIGNED:
        facts["Command passes by"] = command_passes(ctx, tour)
    return facts


def _rest_facts(ctx: ReadContext, state: Assignment) -> dict[str, str]:
    if not (state.home and state.available_on):
        return {}
    facts = {}
    if not state.remote:
        facts["Return travel"] = ctx.date(state.home)
    if not state.resource.is_team:
        days_off = list_dates(ctx, state.days_off_after)
        facts["Days off after"] = days_off or f"None due under {STANDARD_DAYS} days"
    facts["Available on"] = ctx.date(state.available_on)
    if state.rest_until:
        facts["Available on"] += f", as decided by {state.rest_changed_by}"
    return facts


def _whose_turn(ctx: ReadContext, record: Record[Assignment]) -> list[Block]:
    state = record.state
    who = Bold(f"{state.desk.capitalize()} desk:")
    if not ctx.has_part(record, HOST):
        who = Bold(f"For {listed(ctx.centers_with(record, HOST), 'or')} to do:")
    if state.status == AssignmentStatus.RELEASED:
        return [Para((who, " record the return travel, which starts the days off."))]
    if state.status != AssignmentStatus.ASSIGNED:
        return []
    if state.moves_on:
        return [Para("It stays on this incident until the day that it moves.")]
    if state.asking:
        return [Para("These dates stand until the open request is approved.")]
    either = "extend it or " if state.approved.can_be_extended else ""
    return [Para((who, f" {either}set its release before the last work day."))]


def data(ctx: ReadContext, record: Record[Assignment]) -> dict[str, Any]:
    state = record.state
    return state.model_dump(include={"name", "resource", "position", "first_day", "home"}) | {
        "last_day": state.last_day,
        "length": state.tour.length,
        "days_off": list(state.tour.days_off),
        "days_off_after": state.days_off_after,
        "available_on": state.available_on,
        "moves_on": state.moves_on,
        "reassigned_from": state.earlier_orders,
    }


def whereabouts(ctx: ReadContext, assignment: Assignment) -> str:
    """Return words that read after a name and "is": `on day 11 of 14, last work day Sat 7/18`."""
    tour = assignment.tour
    available = "return travel not recorded"
    if assignment.available_on:
        available = f"available {ctx.date(assignment.available_on)}"
    match assignment.phase(ctx.today):
        case Phase.MOBILIZING:
            return f"mobilizing, day 1 {ctx.date(tour.first_day)}"
        case Phase.WORKING if ctx.today > tour.last_day:
            return f"past the last work day, {ctx.date(tour.last_day)}, and not released"
        case Phase.WORKING:
            day = f"on day {tour.number(ctx.today)} of {tour.length}"
            return f"{day}, last work day {ctx.date(tour.last_day)}"
        case Phase.RETURNING:
            return f"on the way home, {available}"
        case Phase.RESTING if assignment.resource.is_team:
            return f"resting, {available}"
        case Phase.RESTING:
            return f"on days off, {available}"
        case Phase.FREE:
            return "available"


def list_line(ctx: ReadContext, record: Record[Assignment]) -> Text:
    """Return its entry in a list: who, on which order, and where they are today."""
    state = record.state
    assert record.incident
    is_late = state.status == AssignmentStatus.ASSIGNED and ctx.today > state.last_day
    incident = record.incident.name or str(record.incident.number)
    order = " ".join(filter(None, [record.request, incident]))
    where = whereabouts(ctx, state)
    details = [where[0].upper() + where[1:]]
    if state.moves_on:
        details.append(f"moves on {ctx.date(state.moves_on)}")
    elif state.asking:
        details.append("waiting for approvals")
    elif state.released_on and state.phase(ctx.today) is Phase.WORKING:
        details.append("release set")
    return "🔴 " if is_late else "", Bold(state.name), f" · {order}\n", joined(details)


def extend_button(label: str, record: Record[Assignment]) -> Button:
    """Return a button for the action that the extension package adds to an assignment."""
    return Button(label, record.press("extend"))


def extend_menu(label: str, records: list[Record[Assignment]]) -> list[Block]:
    choices = [extend_button(record.title, record) for record in records if record.state.may_extend]
    if not choices:
        return []
    return [Controls([Menu(label, choices)])]
