"""The life of any paper form: made, corrected, followed up. Each PDF goes in its card's thread."""

import re
from dataclasses import replace
from datetime import datetime
from functools import partial

from standards.findings import Level, Refused, enforce
from standards.identifiers import IncidentNumber, catalog_of
from standards.times import show_time
from workflows.core.actions import Action, FormAction, OpenForm, RecordAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.declarations import RecordType
from workflows.core.files.formats import Paragraph
from workflows.core.forms.definition import questions
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Attachment, Block, Facts, Lines, Para, Press, Reply
from workflows.incidents import api as incidents
from workflows.incidents.api import IncidentForm
from workflows.paperwork.paper import Filing, Filled, Marked, Paper
from workflows.requests.api import request_key, request_title


def _as_typed(ctx: ReadContext, value: object) -> str | bool:
    if isinstance(value, datetime):
        return show_time(value, ctx.zone)
    if isinstance(value, IncidentNumber):
        return value.in_full
    return value if isinstance(value, bool) else "" if value is None else str(value)


def _check(paper: Paper, ctx: ReadContext, form: IncidentForm) -> tuple[Filled, Filing]:
    filled = paper.fill(ctx, form)
    ctx.warnings += enforce(filled.findings)
    values = {name: _as_typed(ctx, value) for name, value in form if name != "incident_name"}
    return filled, Filing(
        about=filled.subject,
        facts=filled.facts,
        warnings=[one.text for one in filled.findings if one.level is Level.WARN],
        values=values | dict(filled.typed),
    )


def _pdf(ctx: ReadContext, record: Record[Filing], filled: Filled) -> Attachment:
    assert record.incident
    document, revision = filled.document, record.state.revision
    made = f"{ctx.center}. Made by {ctx.actor.name}, {show_time(ctx.now, ctx.zone)}."
    marking = document.footer
    document.subtitle = " · ".join(filter(None, [marking, request_title(record)]))
    document.footer = f"{marking} {made}{f' Revision {revision}.' * (revision > 1)}".strip()
    document.made = ctx.now
    document.parts[:0] = [Paragraph(f"Check: {finding}") for finding in filled.findings]
    parts = [
        record.type.name,
        record.incident.number,
        record.request,
        revision > 1 and f"r{revision}",
    ]
    name = re.sub(r"[^\w.-]", "-", "-".join(str(part) for part in parts if part))
    return Attachment(f"{name}.pdf", document.to_pdf())


def make(paper: Paper, ctx: Context, form: IncidentForm) -> Reply:
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    request = getattr(form, "request", "") or None
    key = request_key(paper.kind, incident, request) if request and not paper.desk else None
    if key and ctx.records.keyed(key):
        cause = f"{request} has one already. Give another number, or use its card."
        raise Refused(cause, field="request")
    filled, filing = _check(paper, ctx, form)
    record = Record(ctx.registry.record_types[paper.kind], filing, key, incident, request)
    ctx.save(record, "filled it in", "; ".join(f"{a}: {b}" for a, b in filled.facts if b))
    ctx.send_file(record, pdf := _pdf(ctx, record, filled))
    reply = cards.started(ctx, record, f"{paper.noun} made", filled.facts)
    return replace(reply, blocks=[*reply.blocks, Para(paper.todo)], files=[pdf])


def correct(paper: Paper, ctx: Context, record: Record[Filing], form: IncidentForm) -> Reply:
    assert record.incident
    same_request = (getattr(form, "request", "") or None) == record.request
    if incidents.known(ctx, form.incident) != record.incident or not (same_request or paper.desk):
        cause = "The incident and request cannot change. Void this one and make another."
        raise Refused(cause, field="incident" if same_request else "request")
    old, (filled, new) = record.state, _check(paper, ctx, form)
    changes = [
        f"{q.ask.label} from {old.values.get(q.name) or 'blank'} to {new.values[q.name] or 'blank'}"
        for q in questions(paper.form)
        if q.name in new.values and (old.values.get(q.name) or "") != (new.values[q.name] or "")
    ]
    if not changes:
        raise Refused("Nothing is different. Change something, or close this form.")
    new.revision = old.revision + 1  # and its follow-ups are due again, with the new facts
    record.state, record.request = new, getattr(form, "request", "") or None
    ctx.save(record, f"made revision {new.revision}", "; ".join(changes))
    ctx.send_file(record, pdf := _pdf(ctx, record, filled))
    reply = cards.started(ctx, record, f"Revision {new.revision} made", filled.facts)
    return replace(reply, files=[pdf])


def _follow_up(paper: Paper, label: str) -> Action:
    def mark(ctx: Context, record: Record[Filing]) -> None:
        filing = record.state
        filing.marked[label] = Marked(by=ctx.actor.name, when=ctx.time(ctx.now))
        filing.status = "done" if len(filing.marked) == len(paper.follow_ups) else "open"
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
    undone = "Void" if filing.status == "void" else filing.marked.popitem()[0]
    filing.status = "open"
    ctx.save(record, f'undid "{undone}"')


def void(ctx: Context, record: Record[Filing], form: ReasonForm) -> None:
    record.state.status = "void"
    ctx.save(record, "voided it", form.reason)


def _another(paper: Paper, ctx: ReadContext, record: Record[Filing]) -> OpenForm:
    kept = ("incident", *paper.carried)
    return OpenForm(Press(paper.action), {name: record.state.values.get(name) for name in kept})


def _card(paper: Paper, ctx: ReadContext, record: Record[Filing]) -> list[Block]:
    filing = record.state
    revision = f" Use revision {filing.revision}." * (filing.revision > 1)
    return [
        Facts(filing.facts),
        Lines([f"⚠️ {text}" for text in filing.warnings if filing.is_open]),
        Lines([f"✅ {label}: {one.by}, {one.when}" for label, one in filing.marked.items()]),
        Para(f"The PDF is in the thread.{revision} {paper.todo}" if filing.is_open else ""),
    ]


def _stands(ctx: ReadContext, record: Record[Filing]) -> bool:
    return record.state.status != "void"


def record_type(paper: Paper) -> RecordType[Filing]:
    steps = (
        *(_follow_up(paper, label) for label in paper.follow_ups),
        RecordFormAction(
            "correct",
            "Correct",
            partial(correct, paper),
            form=paper.form,
            title=paper.title,
            submit="Make the PDF",
            prefill=lambda ctx, record: record.state.values,
            when=_stands,
        ),
        RecordAction(
            "another", "Another", partial(_another, paper), writes=False, any_version=True
        ),
        RecordAction(
            "undo",
            "Undo",
            undo,
            when=lambda ctx, record: bool(record.state.marked) or not _stands(ctx, record),
            more=True,
        ),
        RecordFormAction(
            "void", "Void", void, form=ReasonForm, when=lambda d, r: r.state.is_open, more=True
        ),
    )
    return RecordType(
        paper.kind,
        paper.noun,
        Filing,
        title=lambda record: request_title(record, record.state.about),
        status_label=lambda record: record.state.status.capitalize(),
        desk=lambda record: paper.desk or catalog_of(record.request or ""),
        deadlines=lambda ctx, record: [],
        card=partial(_card, paper),
        data=lambda ctx, record: record.state.model_dump(include={"values", "revision"}),
        actions=steps,
    )


def start_action(paper: Paper) -> Action:
    start = partial(make, paper)
    return FormAction(paper.action, paper.title, start, form=paper.form, submit="Make the PDF")
