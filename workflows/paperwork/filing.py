"""The life of any paper form: made, corrected, followed up. Each PDF goes in its card's thread."""

import re
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Any

from standards.findings import Level, Refused, enforce
from standards.identifiers import IncidentNumber, catalog_of
from standards.times import show_time
from storage.files.pdf import Paragraph
from workflows.core import cards, incidents
from workflows.core.desk import Desk
from workflows.core.fields import AboutIncident, Reason
from workflows.core.forms import questions
from workflows.core.naming import request_key, request_title
from workflows.core.parts import Action, OpenForm
from workflows.core.records import Kind, Record
from workflows.core.replies import Attachment, Block, Facts, Lines, Para, Press, Reply
from workflows.paperwork.paper import Filing, Filled, Marked, Paper


def _as_typed(desk: Desk, value: object) -> str | bool:
    if isinstance(value, datetime):
        return show_time(value, desk.zone)
    if isinstance(value, IncidentNumber):
        return value.in_full
    return value if isinstance(value, bool) else "" if value is None else str(value)


def _check(paper: Paper, desk: Desk, form: AboutIncident) -> tuple[Filled, Filing]:
    filled = paper.fill(desk, form)
    desk.warnings += enforce(filled.findings)
    values = {name: _as_typed(desk, value) for name, value in form if name != "incident_name"}
    return filled, Filing(
        about=filled.subject,
        facts=filled.facts,
        warnings=[one.text for one in filled.findings if one.level is Level.WARN],
        values=values | dict(filled.typed),
    )


def _pdf(desk: Desk, record: Record[Filing], filled: Filled) -> Attachment:
    assert record.incident
    document, revision = filled.document, record.state.revision
    made = f"{desk.center}. Made by {desk.actor.name}, {show_time(desk.now, desk.zone)}."
    marking = document.footer
    document.subtitle = " · ".join(filter(None, [marking, request_title(record)]))
    document.footer = f"{marking} {made}{f' Revision {revision}.' * (revision > 1)}".strip()
    document.made = desk.now
    document.parts[:0] = [Paragraph(f"Check: {finding}") for finding in filled.findings]
    parts = [
        record.kind.name,
        record.incident.number,
        record.request,
        revision > 1 and f"r{revision}",
    ]
    name = re.sub(r"[^\w.-]", "-", "-".join(str(part) for part in parts if part))
    return Attachment(f"{name}.pdf", document.to_pdf())


def make(paper: Paper, desk: Desk, form: AboutIncident) -> Reply:
    incident = incidents.enter(desk, form.incident, form.incident_name)
    request = getattr(form, "request", "") or None
    key = request_key(paper.kind, incident, request) if request and not paper.desk else None
    if key and desk.records.keyed(key):
        cause = f"{request} has one already. Give another number, or use its card."
        raise Refused(cause, field="request")
    filled, filing = _check(paper, desk, form)
    record = Record(desk.catalog.kinds[paper.kind], filing, key, incident, request)
    desk.start(record, "filled it in", "; ".join(f"{a}: {b}" for a, b in filled.facts if b))
    desk.send_file(record, pdf := _pdf(desk, record, filled))
    reply = cards.started(desk, record, f"{paper.noun} made", filled.facts)
    return replace(reply, blocks=[*reply.blocks, Para(paper.todo)], files=[pdf])


def correct(paper: Paper, desk: Desk, record: Record[Filing], form: AboutIncident) -> Reply:
    assert record.incident
    same_request = (getattr(form, "request", "") or None) == record.request
    if incidents.known(desk, form.incident) != record.incident or not (same_request or paper.desk):
        cause = "The incident and request cannot change. Void this one and make another."
        raise Refused(cause, field="incident" if same_request else "request")
    old, (filled, new) = record.state, _check(paper, desk, form)
    changes = [
        f"{q.ask.label} from {old.values.get(q.name) or 'blank'} to {new.values[q.name] or 'blank'}"
        for q in questions(paper.form)
        if q.name in new.values and (old.values.get(q.name) or "") != (new.values[q.name] or "")
    ]
    if not changes:
        raise Refused("Nothing is different. Change something, or close this form.")
    new.revision = old.revision + 1  # and its follow-ups are due again, with the new facts
    record.state, record.request = new, getattr(form, "request", "") or None
    desk.save(record, f"made revision {new.revision}", "; ".join(changes))
    desk.send_file(record, pdf := _pdf(desk, record, filled))
    reply = cards.started(desk, record, f"Revision {new.revision} made", filled.facts)
    return replace(reply, files=[pdf])


def _follow_up(paper: Paper, label: str) -> Action:
    def mark(desk: Desk, record: Record[Filing]) -> None:
        filing = record.state
        filing.marked[label] = Marked(by=desk.actor.name, when=desk.time(desk.now))
        filing.status = "done" if len(filing.marked) == len(paper.follow_ups) else "open"
        desk.save(record, f'marked "{label}"')

    return Action(
        label.lower().replace(" ", "-"),
        label,
        mark,
        when=lambda desk, record: record.state.is_open and label not in record.state.marked,
        style="primary",
    )


def undo(desk: Desk, record: Record[Filing]) -> None:
    filing = record.state
    undone = "Void" if filing.status == "void" else filing.marked.popitem()[0]
    filing.status = "open"
    desk.save(record, f'undid "{undone}"')


def void(desk: Desk, record: Record[Filing], form: Reason) -> None:
    record.state.status = "void"
    desk.save(record, "voided it", form.reason)


def _another(paper: Paper, desk: Desk, record: Record[Filing]) -> OpenForm:
    kept = ("incident", *paper.carried)
    return OpenForm(Press(paper.action), {name: record.state.values.get(name) for name in kept})


def _card(paper: Paper, desk: Desk, record: Record[Filing]) -> list[Block]:
    filing = record.state
    revision = f" Use revision {filing.revision}." * (filing.revision > 1)
    return [
        Facts(filing.facts),
        Lines([f"⚠️ {text}" for text in filing.warnings if filing.is_open]),
        Lines([f"✅ {label}: {one.by}, {one.when}" for label, one in filing.marked.items()]),
        Para(f"The PDF is in the thread.{revision} {paper.todo}" if filing.is_open else ""),
    ]


def _stands(desk: Desk, record: Record[Filing]) -> bool:
    return record.state.status != "void"


def parts_of(paper: Paper) -> tuple[Kind[Any], Action]:
    steps = (
        *(_follow_up(paper, label) for label in paper.follow_ups),
        Action(
            "correct",
            "Correct",
            partial(correct, paper),
            form=paper.form,
            title=paper.title,
            submit="Make the PDF",
            prefill=lambda desk, record: record.state.values,
            when=_stands,
        ),
        Action("another", "Another", partial(_another, paper), writes=False, any_version=True),
        Action(
            "undo",
            "Undo",
            undo,
            when=lambda desk, record: bool(record.state.marked) or not _stands(desk, record),
            more=True,
        ),
        Action("void", "Void", void, form=Reason, when=lambda d, r: r.state.is_open, more=True),
    )
    kind = Kind(
        paper.kind,
        paper.noun,
        Filing,
        title=lambda record: request_title(record, record.state.about),
        standing=lambda record: record.state.status.capitalize(),
        desk=lambda record: paper.desk or catalog_of(record.request or ""),
        deadlines=lambda desk, record: [],
        card=partial(_card, paper),
        data=lambda desk, record: record.state.model_dump(include={"values", "revision"}),
        steps=steps,
    )
    start = partial(make, paper)
    return kind, Action(paper.action, paper.title, start, form=paper.form, submit="Make the PDF")
