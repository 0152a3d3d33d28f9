"""What an assignment's card says. It gives dates and no "today", so it never goes stale."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from standards.assignments import STANDARD, Mission, Tour, about_days_off, command_passes_by
from standards.spelling import counted, listed
from workflows.core.desk import Desk
from workflows.core.naming import request_title
from workflows.core.records import Record
from workflows.core.replies import Block, Facts, Para, Small, show_findings
from workflows.core.text import Bold, joined
from workflows.extension.model import Assignment, Status

_ENDED: dict[str, str] = {
    Status.RELEASED: "Release set",
    Status.RETURNED: "Released",
    Status.CANCELED: "Canceled",
}


def title(record: Record[Assignment]) -> str:
    return request_title(record, record.state.name)


def standing(record: Record[Assignment]) -> str:
    state = record.state
    if state.status != Status.ASSIGNED:
        return _ENDED[state.status]
    if state.asking:
        return "Waiting for approvals"
    if state.length > STANDARD:
        return f"Extended to {state.length} days"
    return "Prepositioned" if state.preposition else "Assigned"


def dates(desk: Desk, some: Iterable[date]) -> str:
    return listed(map(desk.date, some))


def last_day(desk: Desk, tour: Tour) -> str:
    return f"{desk.date(tour.last_day)} (day {tour.length})"


def command_passes(desk: Desk, tour: Tour) -> str:
    day = command_passes_by(tour)
    if day > tour.last_day:
        return f"{desk.date(day)}, in the morning, if the team starts home that day"
    return desk.date(day)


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


def card(desk: Desk, record: Record[Assignment]) -> list[Block]:
    state, tour, team = record.state, record.state.tour, record.state.resource.is_team
    if state.status == Status.CANCELED:
        return [Facts([("Reason", state.reason)])]
    running, available = state.status == Status.ASSIGNED, state.available_on
    changed = f", as decided by {state.rest_changed_by}" if state.rest_until else ""
    after = dates(desk, state.days_off_after) or f"None due under {STANDARD} days"
    times = f", in {state.extensions} extensions" if state.extensions > 1 else ""
    facts = [
        ("Day 1", desk.date(tour.first_day)),
        ("Last work day", last_day(desk, tour)),
        ("Added", counted(tour.added, "work day") + times if tour.added else None),
        ("Days off during", dates(desk, tour.days_off)),
        ("Command passes by", command_passes(desk, tour) if team and running else None),
        ("Return travel", desk.date(state.home) if state.home and not state.remote else None),
        ("Days off after", after if state.home and not team else None),
        ("Available on", desk.date(available) + changed if available else None),
        ("Reassigned from", "; ".join(state.earlier_orders)),
        ("Note", state.reason),
    ]
    pay = about_days_off(state.employment) if state.days_off_after else []
    return [Small(joined(described(state))), Facts(facts), *show_findings(pay), *_turn(record)]


def _turn(record: Record[Assignment]) -> list[Block]:
    state, who = record.state, Bold(f"{record.kind.desk(record).capitalize()} desk:")
    if state.status == Status.RELEASED:
        return [Para((who, " record the return travel, which starts the days off."))]
    if state.status != Status.ASSIGNED:
        return []
    if state.asking:
        return [Para("These dates stand until its request is approved.")]
    either = "extend it or " if state.approved.can_be_extended else ""
    return [Para((who, f" {either}set its release before the last work day."))]


def data(desk: Desk, record: Record[Assignment]) -> dict[str, Any]:
    state = record.state
    return state.model_dump(include={"name", "resource", "position", "first_day", "home"}) | {
        "last_day": state.last_day,
        "length": state.tour.length,
        "days_off": list(state.tour.days_off),
        "days_off_after": state.days_off_after,
        "available_on": state.available_on,
    }
