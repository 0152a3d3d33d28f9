"""Making, correcting and following up any paper form. Each PDF goes in its card's thread."""

from dataclasses import replace
from datetime import datetime
from functools import partial

from standards.findings import Level, Refused, enforce
from standards.identifiers import IncidentNumber
from standards.times import show_time
from workflows.core.actions import ActionOn, FormAction, OpenForm, RecordAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.forms.definition import questions
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Para, Press, Reply
from workflows.incidents import api as incidents
from workflows.paperwork import views
from workflows.paperwork.model import Filing, Marked, Status
from workflows.paperwork.paper import CheckedForm, F, Paper
from workflows.requests.api import request_key


def _as_typed(ctx: ReadContext, value: object) -> str | bool:
    if isinstance(value, datetime):
        return show_time(value, ctx.zone)
    if isinstance(value, IncidentNumber):
        return value.in_full
    if isinstance(value, bool):
        return value
    return "" if value is None else str(value)


def _check(paper: Paper[F], ctx: Context, form: F) -> tuple[CheckedForm, Filing]:
    checked = paper.fill(ctx, form)
    ctx.warnings += enforce(checked.findings)
    values = {name: _as_typed(ctx, value) for name, value in form if name != "incident_name"}
    return checked, paper.state(
        about=checked.subject,
        facts=checked.facts,
        warnings=[finding.text for finding in checked.findings if finding.level is Level.WARN],
        values=values | dict(checked.typed),
    )


def make(paper: Paper[F], ctx: Context, form: F) -> Reply:
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    request = getattr(form, "request", "") or None
    key = None
    if request and not paper.desk:
        key = request_key(paper.name, incident, request)
        if ctx.records.keyed(key):
            cause = f"{request} already has this form. Enter another number, or use its card."
            raise Refused(cause, field="request")
    checked, filing = _check(paper, ctx, form)
    record = ctx.records.new(filing, key, incident, request)
    note = "; ".join(f"{name}: {text}" for name, text in checked.facts if text)
    ctx.save(record, "filled it out", note)
    pdf = views.pdf(ctx, record, checked)
    ctx.send_file(record, pdf)
    reply = cards.started(ctx, record, f"{paper.noun} made", checked.facts)
    return replace(reply, blocks=[*reply.blocks, Para(paper.todo)], files=[pdf])


def correct(paper: Paper[F], ctx: Context, record: Record[Filing], form: F) -> Reply:
    assert record.incident
    request = getattr(form, "request", "") or None
    same_request = request == record.request
    if incidents.known(ctx, form.incident) != record.incident or not (same_request or paper.desk):
        cause = "The incident and request cannot change. Void this one and make another."
        raise Refused(cause, field="incident" if same_request else "request")
    old = record.state
    checked, new = _check(paper, ctx, form)
    changes = []
    for question in questions(paper.form):
        was = old.values.get(question.name) or ""
        now = new.values.get(question.name) or ""
        if question.name in new.values and was != now:
            changes.append(f"{question.ask.label} from {was or 'blank'} to {now or 'blank'}")
    if not changes:
        raise Refused("Nothing is different. Change something, or close this form.")
    new.revision = old.revision + 1  # and its follow-ups are due again, with the new facts
    record.state = new
    record.request = request
    ctx.save(record, f"made revision {new.revision}", "; ".join(changes))
    pdf = views.pdf(ctx, record, checked)
    ctx.send_file(record, pdf)
    reply = cards.started(ctx, record, f"Revision {new.revision} made", checked.facts)
    return replace(reply, files=[pdf])


def _follow_up(paper: Paper[F], label: str) -> RecordAction[Filing]:
    def mark(ctx: Context, record: Record[Filing]) -> None:
        filing = record.state
        filing.marked[label] = Marked(by=ctx.actor.name, when=ctx.time(ctx.now))
        if len(filing.marked) == len(paper.follow_ups):
            filing.status = Status.DONE
        ctx.save(record, f'marked "{label}"')

    return RecordAction(
        label.lower().replace(" ", "-"),
        label,
        mark,
        when=lambda ctx, record: record.state.is_open and label not in record.state.marked,
        style="primary",
    )


def undo(ctx: Context, record: Record[Filing]) -> None:
    filing = record.state
    undone = "Void"
    if filing.status != Status.VOID:
        undone, _ = filing.marked.popitem()
    filing.status = Status.OPEN
    ctx.save(record, f'undid "{undone}"')


def void(ctx: Context, record: Record[Filing], form: ReasonForm) -> None:
    record.state.status = Status.VOID
    ctx.save(record, "voided it", form.reason)


def _another(paper: Paper[F], ctx: ReadContext, record: Record[Filing]) -> OpenForm:
    kept = ("incident", *paper.carried)
    return OpenForm(Press(paper.action), {name: record.state.values.get(name) for name in kept})


def _is_open(ctx: ReadContext, record: Record[Filing]) -> bool:
    return record.state.is_open


def _can_undo(ctx: ReadContext, record: Record[Filing]) -> bool:
    return bool(record.state.marked) or record.state.status == Status.VOID


def _is_not_void(ctx: ReadContext, record: Record[Filing]) -> bool:
    return record.state.status != Status.VOID


def actions_for(paper: Paper[F]) -> list[ActionOn[Filing]]:
    return [
        *(_follow_up(paper, label) for label in paper.follow_ups),
        RecordFormAction(
            "correct",
            "Correct",
            partial(correct, paper),
            form=paper.form,
            title=paper.noun,
            submit="Make the PDF",
            prefill=lambda ctx, record: record.state.values,
            when=_is_not_void,
        ),
        RecordAction(
            "another", "Another", partial(_another, paper), writes=False, any_version=True
        ),
        RecordAction("undo", "Undo", undo, when=_can_undo, more=True),
        RecordFormAction("void", "Void", void, form=ReasonForm, when=_is_open, more=True),
    ]


def start_action(paper: Paper[F]) -> FormAction[F]:
    start = partial(make, paper)
    return FormAction(paper.action, paper.noun, start, form=paper.form, submit="Make the PDF")
