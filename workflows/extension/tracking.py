"""Starting to track an assignment, and correcting it."""

from dataclasses import replace
from datetime import date
from typing import Any

from standards.assignments import STANDARD_DAYS, check_has_a_limit, days, team_first_day
from standards.findings import Refused, enforce, warn
from standards.person_names import may_be_same
from standards.text_folding import fold
from storage.records import column
from workflows.assignments.events import AssignmentChanged, AssignmentStarted
from workflows.assignments.model import Assignment, AssignmentStatus, key_of
from workflows.core.actions import FormAction
from workflows.core.approvals import Approver
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import check_position
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Button, Controls, Menu, Reply, Small
from workflows.extension.forms import Correction, Details, NewAssignment
from workflows.extension.moving import rekey
from workflows.extension.requests.chains import approvals_of
from workflows.extension.whereabouts import (
    FARTHEST_AHEAD,
    assignments,
    running,
    save,
    unavailable,
    whereabouts,
)
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident

MOST_LISTED = 50


def track(
    ctx: Context, incident: Incident, request: str | None, assignment: Assignment
) -> Record[Assignment]:
    """Start counting the days. If this order is tracked already, that record is given back."""
    enforce(check_has_a_limit(assignment.resource))
    if existing := tracked(ctx, incident, request, assignment):
        return existing
    for other in unavailable(ctx, column.subject == fold(assignment.name)):
        if (other.state.available_on or date.max) > assignment.first_day:
            ctx.warnings.append(warn(f"{other.title} is {whereabouts(ctx, other.state)}."))
    key = key_of(incident.number, request, assignment)
    record = ctx.records.new(assignment, key, incident, request)
    ctx.save(record, "started tracking it", f"day 1 {ctx.date(assignment.first_day)}")
    ctx.publish(AssignmentStarted(record))
    return record


def tracked(
    ctx: ReadContext, incident: Incident, request: str | None, assignment: Assignment
) -> Record[Assignment] | None:
    if exact := ctx.records.keyed(key_of(incident.number, request, assignment)):
        return exact
    same = column.incident_id == incident.id, column.subject == fold(assignment.name)
    out = assignments(ctx, *same, column.status == AssignmentStatus.ASSIGNED)
    return next((one for one in out if not request or one.request in (None, request)), None)


def check_not_far_off(ctx: ReadContext, day: date, field: str) -> None:
    if day > ctx.today + FARTHEST_AHEAD:
        text = f"{ctx.date(day)} is more than {FARTHEST_AHEAD.days} days away. Check the date."
        raise Refused(text, field=field)


def _first_day(ctx: ReadContext, form: Details) -> date:
    first_day = team_first_day(form.ic_travels) if form.ic_travels else form.first_day
    assert first_day
    check_not_far_off(ctx, first_day, "ic_travels" if form.ic_travels else "first_day")
    return first_day


def start_tracking(ctx: Context, form: NewAssignment) -> Reply:
    details = form.model_dump(include=set(Assignment.model_fields))
    assignment = Assignment.model_validate(details | {"first_day": _first_day(ctx, form)})
    incident, request = incidents.enter(ctx, form.incident, form.incident_name), form.request
    if existing := tracked(ctx, incident, request or None, assignment):
        return cards.already_there(ctx, existing)
    check_position(ctx, form.position, request or None)
    record = track(ctx, incident, request or None, assignment)
    echoed = [("Day 1", ctx.date(assignment.first_day)), ("Tracked as", assignment.resource.label)]
    said = cards.started(ctx, record, "Tracking", echoed)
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


def correct_details(ctx: Context, record: Record[Assignment], form: Correction) -> None:
    state = record.state
    form = form.model_copy(update={"first_day": _first_day(ctx, form)})
    if state.asking or state.length > STANDARD_DAYS:
        _check_same_case(state, form)
    changes = correct(ctx, state, form, _CORRECTED)
    rekey(ctx, record)
    save(ctx, record, AssignmentChanged, f"corrected {changes}", form.reason)
    if state.asking:
        _correct_request(ctx, ctx.records.get(state.asking), state, changes)


def _check_same_case(state: Assignment, form: Correction) -> None:
    """What was signed for one resource and its dates must not pass to another."""
    mend = (
        "Withdraw the request first."
        if state.length == STANDARD_DAYS
        else "Cancel it, and track anew."
    )
    if form.first_day != state.first_day:
        text = f"An extension was asked for on these dates, so day 1 cannot move. {mend}"
        raise Refused(text, field="ic_travels" if state.resource.is_team else "first_day")
    if not may_be_same(form.name, state.name):
        text = f"An extension was asked for {state.name}, so only the spelling can change. {mend}"
        raise Refused(text, field="name")


def _correct_request(ctx: Context, request: Record[Any], state: Assignment, changes: str) -> None:
    chain, request.state.before = request.state.chain, state.model_copy(deep=True)
    if was := chain.subject:
        chain.subject = Approver(name=state.name)
        for step in chain.steps:
            if step.own and step.approver == was:
                step.approver = chain.subject
    approvals_of(request).save(ctx, request, f"corrected {changes}")


def details(ctx: ReadContext, record: Record[Assignment]) -> Values:
    first_day = record.state.first_day
    shown = {"first_day": ctx.date(first_day), "ic_travels": ctx.date(first_day - days(1))}
    return record.state.model_dump(include=set(_CORRECTED), mode="json") | shown


def extend_menu(label: str, records: list[Record[Assignment]]) -> list[Block]:
    offered = [one for one in records if one.state.may_extend]
    choices = [Button(one.title, one.press("extend")) for one in offered]
    return [Controls([Menu(label, choices)])] if choices else []


def _intro(ctx: ReadContext) -> list[Block]:
    menu = extend_menu("Extend one that is tracked…", running(ctx, most=MOST_LISTED))
    return [*menu, Small("Or track a new one." if menu else "Track it first. Then extend it.")]


TRACK = FormAction(
    "extend.track",
    "Track an assignment",
    start_tracking,
    form=NewAssignment,
    submit="Track it",
    intro=_intro,
)
