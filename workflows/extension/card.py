"""What an assignment's card says. It gives dates and no "today", so it never goes stale."""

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
from workflows.assignments.model import Assignment, AssignmentStatus
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Facts, Para, Small, show_findings
from workflows.core.ui.text import Bold, joined
from workflows.requests.api import request_title

_ENDED: dict[str, str] = {
    AssignmentStatus.RELEASED: "Release set",
    AssignmentStatus.RETURNED: "Released",
    AssignmentStatus.CANCELED: "Canceled",
}


def title(record: Record[Assignment]) -> str:
    return request_title(record, record.state.name)


def standing(record: Record[Assignment]) -> str:
    state = record.state
    if state.status != AssignmentStatus.ASSIGNED:
        return _ENDED[state.status]
    if state.asking:
        return "Waiting for approvals"
    if state.length > STANDARD_DAYS:
        return f"Extended to {state.length} days"
    return "Prepositioned" if state.preposition else "Assigned"


def dates(ctx: ReadContext, some: Iterable[date]) -> str:
    return listed(map(ctx.date, some))


def last_day(ctx: ReadContext, tour: AssignmentPeriod) -> str:
    return f"{ctx.date(tour.last_day)} (day {tour.length})"


def command_passes(ctx: ReadContext, tour: AssignmentPeriod) -> str:
    day = command_passes_by(tour)
    if day > tour.last_day:
        return f"{ctx.date(day)}, in the morning, if the team starts home that day"
    return ctx.date(day)


def described(state: Assignment) -> list[str]:
    team = state.resource.is_team
    words = [
        state.position or state.resource.label,
        state.home_unit,
        "" if team else state.employment.label,
        "" if state.mission is Mission.FIRE else state.mission.label,
        "remote" if state.remote else "",
    ]
    return list(filter(None, words))


def card(ctx: ReadContext, record: Record[Assignment]) -> list[Block]:
    state, tour, team = record.state, record.state.tour, record.state.resource.is_team
    if state.status == AssignmentStatus.CANCELED:
        return [Facts([("Reason", state.reason)])]
    running, available = state.status == AssignmentStatus.ASSIGNED, state.available_on
    changed = f", as decided by {state.rest_changed_by}" if state.rest_until else ""
    after = dates(ctx, state.days_off_after) or f"None due under {STANDARD_DAYS} days"
    times = f", in {state.extensions} extensions" if state.extensions > 1 else ""
    facts = [
        ("Day 1", ctx.date(tour.first_day)),
        ("Last work day", last_day(ctx, tour)),
        ("Added", counted(tour.added, "work day") + times if tour.added else None),
        ("Days off during", dates(ctx, tour.days_off)),
        ("Command passes by", command_passes(ctx, tour) if team and running else None),
        ("Return travel", ctx.date(state.home) if state.home and not state.remote else None),
        ("Days off after", after if state.home and not team else None),
        ("Available on", ctx.date(available) + changed if available else None),
        ("Reassigned from", "; ".join(state.earlier_orders)),
        ("Note", state.reason),
    ]
    pay = about_days_off(state.employment) if state.days_off_after else []
    return [Small(joined(described(state))), Facts(facts), *show_findings(pay), *_turn(record)]


def _turn(record: Record[Assignment]) -> list[Block]:
    state, who = record.state, Bold(f"{record.type.desk(record).capitalize()} desk:")
    if state.status == AssignmentStatus.RELEASED:
        return [Para((who, " record the return travel, which starts the days off."))]
    if state.status != AssignmentStatus.ASSIGNED:
        return []
    if state.asking:
        return [Para("These dates stand until its request is approved.")]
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
    }
