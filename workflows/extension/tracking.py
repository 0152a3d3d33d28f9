"""Starting to track an assignment, and correcting it."""

from dataclasses import replace
from datetime import date
from typing import Any

from standards.assignments import STANDARD, check_has_a_limit, days, team_first_day
from standards.findings import Refused, enforce, warn
from standards.names import may_be_same
from storage.incidents import Incident
from storage.records import column
from storage.sql import fold
from workflows.core import cards, incidents
from workflows.core.approvals import Approver
from workflows.core.changes import correct
from workflows.core.desk import Desk
from workflows.core.fields import check_position
from workflows.core.parts import Action, Values
from workflows.core.records import Record
from workflows.core.replies import Block, Button, Controls, Menu, Reply, Small
from workflows.extension.forms import Correction, Details, NewAssignment
from workflows.extension.model import KIND, Assignment, Status, key_of
from workflows.extension.moving import rekey
from workflows.extension.requests.chains import approvals_of
from workflows.extension.whereabouts import (
    FARTHEST_AHEAD,
    Event,
    announce,
    assignments,
    running,
    save,
    unavailable,
    whereabouts,
)

MOST_LISTED = 50


def track(
    desk: Desk, incident: Incident, request: str | None, assignment: Assignment
) -> Record[Assignment]:
    """Start counting the days. If this order is tracked already, that record is given back."""
    enforce(check_has_a_limit(assignment.resource))
    if existing := tracked(desk, incident, request, assignment):
        return existing
    for other in unavailable(desk, column.subject == fold(assignment.name)):
        if (other.state.available_on or date.max) > assignment.first_day:
            desk.warnings.append(warn(f"{other.title} is {whereabouts(desk, other.state)}."))
    key = key_of(incident.number, request, assignment)
    record = Record(desk.catalog.kinds[KIND], assignment, key, incident, request)
    desk.start(record, "started tracking it", f"day 1 {desk.date(assignment.first_day)}")
    announce(desk, record, Event.STARTED)
    return record


def tracked(
    desk: Desk, incident: Incident, request: str | None, assignment: Assignment
) -> Record[Assignment] | None:
    if exact := desk.records.keyed(key_of(incident.number, request, assignment)):
        return exact
    same = column.incident_id == incident.id, column.subject == fold(assignment.name)
    out = assignments(desk, *same, column.status == Status.ASSIGNED)
    return next((one for one in out if not request or one.request in (None, request)), None)


def check_not_far_off(desk: Desk, day: date, field: str) -> None:
    if day > desk.today + FARTHEST_AHEAD:
        text = f"{desk.date(day)} is more than {FARTHEST_AHEAD.days} days away. Check the date."
        raise Refused(text, field=field)


def _first_day(desk: Desk, form: Details) -> date:
    first_day = team_first_day(form.ic_travels) if form.ic_travels else form.first_day
    assert first_day
    check_not_far_off(desk, first_day, "ic_travels" if form.ic_travels else "first_day")
    return first_day


def start_tracking(desk: Desk, form: NewAssignment) -> Reply:
    details = form.model_dump(include=set(Assignment.model_fields))
    assignment = Assignment.model_validate(details | {"first_day": _first_day(desk, form)})
    incident, request = incidents.enter(desk, form.incident, form.incident_name), form.request
    if existing := tracked(desk, incident, request or None, assignment):
        return cards.already_there(desk, existing)
    check_position(desk, form.position, request or None)
    record = track(desk, incident, request or None, assignment)
    echoed = [("Day 1", desk.date(assignment.first_day)), ("Tracked as", assignment.resource.label)]
    said = cards.started(desk, record, "Tracking", echoed)
    extend = Button("Extend", record.press("extend"))
    return replace(said, blocks=[*said.blocks, Controls([extend])])


_CORRECTED = {
    "name": "name",
    "resource": "kind",
    "first_day": "day 1",
    "position": "position",
    "home_unit": "home unit",
    "employment": "employment",
    "mission": "kind of incident",
    "remote": "remote",
    "preposition": "preposition",
}


def correct_details(desk: Desk, record: Record[Assignment], form: Correction) -> None:
    state = record.state
    form = form.model_copy(update={"first_day": _first_day(desk, form)})
    if state.asking or state.length > STANDARD:
        _check_same_case(state, form)
    changes = correct(desk, state, form, _CORRECTED)
    rekey(desk, record)
    save(desk, record, Event.CHANGED, f"corrected {changes}", form.reason)
    if state.asking:
        _correct_request(desk, desk.records.get(state.asking), state, changes)


def _check_same_case(state: Assignment, form: Correction) -> None:
    """What was signed for one resource and its dates must not pass to another."""
    mend = (
        "Withdraw the request first." if state.length == STANDARD else "Cancel it, and track anew."
    )
    if form.first_day != state.first_day:
        text = f"An extension was asked for on these dates, so day 1 cannot move. {mend}"
        raise Refused(text, field="ic_travels" if state.resource.is_team else "first_day")
    if not may_be_same(form.name, state.name):
        text = f"An extension was asked for {state.name}, so only the spelling can change. {mend}"
        raise Refused(text, field="name")


def _correct_request(desk: Desk, request: Record[Any], state: Assignment, changes: str) -> None:
    chain, request.state.before = request.state.chain, state.model_copy(deep=True)
    if was := chain.subject:
        chain.subject = Approver(name=state.name)
        for step in chain.steps:
            if step.own and step.approver == was:
                step.approver = chain.subject
    approvals_of(request).save(desk, request, f"corrected {changes}")


def details(desk: Desk, record: Record[Assignment]) -> Values:
    first_day = record.state.first_day
    shown = {"first_day": desk.date(first_day), "ic_travels": desk.date(first_day - days(1))}
    return record.state.model_dump(include=set(_CORRECTED), mode="json") | shown


def extend_menu(label: str, records: list[Record[Assignment]]) -> list[Block]:
    offered = [one for one in records if one.state.may_extend]
    choices = [Button(one.title, one.press("extend")) for one in offered]
    return [Controls([Menu(label, choices)])] if choices else []


def _intro(desk: Desk) -> list[Block]:
    menu = extend_menu("Extend one that is tracked…", running(desk, most=MOST_LISTED))
    return [*menu, Small("Or track a new one." if menu else "Track it first. Then extend it.")]


TRACK = Action(
    "extend.track",
    "Track an assignment",
    start_tracking,
    form=NewAssignment,
    submit="Track it",
    intro=_intro,
)
