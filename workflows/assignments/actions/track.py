"""Starts to track an assignment, and corrects its details."""

from dataclasses import replace
from datetime import date

from standards.assignments import STANDARD_DAYS, check_has_a_limit, days, team_first_day
from standards.findings import Refused, enforce, warn
from standards.person_names import may_be_same
from workflows.assignments.actions.move import rekey
from workflows.assignments.dates import check_not_far_off
from workflows.assignments.events import AssignmentChanged, AssignmentStarted, DetailsCorrected
from workflows.assignments.forms import CorrectionForm, DetailsForm, NewAssignmentForm
from workflows.assignments.model import HOST, Assignment, AssignmentStatus, assignment_key
from workflows.assignments.queries import (
    is_on_board,
    running,
    running_on,
    tracked_elsewhere,
    unavailable_named,
)
from workflows.assignments.sharing import join
from workflows.assignments.team_link import check_one_incident, follow_name
from workflows.assignments.views import extend_button, extend_menu, whereabouts
from workflows.core.actions import FormAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import check_position
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Reply, Small
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident


def track(
    ctx: Context, incident: Incident, request: str | None, assignment: Assignment
) -> Record[Assignment]:
    """Start counting the days, or return the record of this order if it is tracked already."""
    enforce(check_has_a_limit(assignment.resource))
    existing = _already_tracked(ctx, incident, request, assignment)
    if existing:
        return existing
    check_one_incident(ctx, assignment, incident.number)
    for other in unavailable_named(ctx, assignment.name):
        if (other.state.available_on or date.max) > assignment.first_day:
            ctx.warnings.append(warn(f"{other.title} is {whereabouts(ctx, other.state)}."))
    key = assignment_key(incident.number, request, assignment)
    record = ctx.records.new(assignment, key, incident, request)
    ctx.save(record, "started tracking it", f"day 1 {ctx.date(assignment.first_day)}")
    ctx.publish(AssignmentStarted(record))
    return record


def _already_tracked(
    ctx: ReadContext, incident: Incident, request: str | None, assignment: Assignment
) -> Record[Assignment] | None:
    exact = ctx.records.keyed(assignment_key(incident.number, request, assignment))
    if exact:
        return exact
    for record in running_on(ctx, incident, assignment.name):
        if not request or record.request in (None, request):
            return record
    return tracked_elsewhere(ctx, incident, request, assignment)


def _first_day(ctx: ReadContext, form: DetailsForm) -> date:
    if form.ic_travels:
        first_day = team_first_day(form.ic_travels)
        check_not_far_off(ctx, first_day, "ic_travels")
        return first_day
    assert form.first_day
    check_not_far_off(ctx, form.first_day, "first_day")
    return form.first_day


def start_tracking(ctx: Context, form: NewAssignmentForm) -> Reply:
    details = form.model_dump(include=set(Assignment.model_fields))
    assignment = Assignment.model_validate(details | {"first_day": _first_day(ctx, form)})
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    request = form.request or None
    existing = _already_tracked(ctx, incident, request, assignment)
    if existing:
        return _join(ctx, existing, assignment)
    check_position(ctx, form.position, request)
    record = track(ctx, incident, request, assignment)
    echoed = [("Day 1", ctx.date(assignment.first_day)), ("Tracked as", assignment.resource.label)]
    reply = cards.started(ctx, record, "Tracking", echoed)
    return replace(reply, blocks=[*reply.blocks, Controls([extend_button("Extend", record)])])


def _join(ctx: Context, record: Record[Assignment], typed: Assignment) -> Reply:
    """Show an assignment that is tracked already. If that is at another center, take part in it."""
    if record.center != ctx.center.unit:
        join(ctx, record)
        state = record.state
        if (state.name, state.first_day) != (typed.name, typed.first_day):
            text = (
                f"{record.center} has it as {state.name}, with day 1 {ctx.date(state.first_day)}. "
                "If that is wrong, the host can use Correct details."
            )
            ctx.warnings.append(warn(text))
    return cards.already_there(ctx, record)


def _intro(ctx: ReadContext) -> list[Block]:
    menu = extend_menu("Extend one that is tracked…", running(ctx))
    if not menu:
        return [Small("Track the assignment first. Then you can extend it.")]
    return [*menu, Small("Or track a new one.")]


TRACK = FormAction(
    "extend.track",
    "Track an assignment",
    start_tracking,
    form=NewAssignmentForm,
    submit="Track it",
    intro=_intro,
)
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


def correct_details(ctx: Context, record: Record[Assignment], form: CorrectionForm) -> None:
    state = record.state
    form = form.model_copy(update={"first_day": _first_day(ctx, form)})
    if state.asking or state.length > STANDARD_DAYS:
        _check_same_case(state, form)
    old_team_id, old_first_day = state.team_id, state.first_day
    changes = correct(ctx, state, form, _CORRECTED)
    follow_name(ctx, state)
    if state.team_id != old_team_id and state.earlier_keys and is_on_board(ctx, old_team_id):
        text = (
            "That is another team, and this one was reassigned here. Undo the reassignment first."
        )
        raise Refused(text, field="name")
    if state.team_id != old_team_id or state.first_day != old_first_day:
        assert record.incident
        check_one_incident(ctx, state, record.incident.number, record.id)
    rekey(ctx, record)
    ctx.save(record, f"corrected {changes}", form.reason)
    ctx.publish(AssignmentChanged(record))
    ctx.publish(DetailsCorrected(record, changes, old_team_id))


def _check_same_case(state: Assignment, form: CorrectionForm) -> None:
    """Refuse another name or day 1, so that what was signed does not pass to another case."""
    fix = "Cancel this assignment and track a new one."
    if state.length == STANDARD_DAYS:
        fix = "Withdraw the request first."
    if form.first_day != state.first_day:
        text = f"An extension was requested on these dates, so day 1 cannot change. {fix}"
        raise Refused(text, field="ic_travels" if state.resource.is_team else "first_day")
    if not may_be_same(form.name, state.name):
        text = (
            f"An extension was requested for {state.name}, so only the spelling can change. {fix}"
        )
        raise Refused(text, field="name")


def _current_details(ctx: ReadContext, record: Record[Assignment]) -> Values:
    first_day = record.state.first_day
    shown = {"first_day": ctx.date(first_day), "ic_travels": ctx.date(first_day - days(1))}
    return record.state.model_dump(include=set(_CORRECTED), mode="json") | shown


CORRECT = RecordFormAction(
    "correct",
    "Correct details",
    correct_details,
    form=CorrectionForm,
    prefill=_current_details,
    when=lambda ctx, record: record.state.status == AssignmentStatus.ASSIGNED,
    more=True,
    parts=[HOST],
)
