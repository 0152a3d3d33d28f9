"""The one-page record of an approved extension or reassignment, to attach in IROC."""

import re
from datetime import date

from standards import limits
from standards.assignments import AssignmentPeriod
from standards.dates import show_date
from standards.phrases import listed
from standards.text_folding import fold
from standards.times import show_time
from workflows.assignments.api import resource_details
from workflows.core.approvals import views as approval_views
from workflows.core.files.formats import Document
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Attachment
from workflows.extension import views
from workflows.extension.model import AssignmentChange, Extension, Reassignment

_WIDTHS = (24, 19, 23, 34)


def _day(tour: AssignmentPeriod, day: date) -> str:
    return f"{show_date(day)} (day {tour.number(day)})"


def extension_record(ctx: ReadContext, record: Record[Extension]) -> Attachment:
    state = record.state
    tour = record.state.tour
    was = _day(tour, state.before.last_day)
    command = "; transfer of command is due by then" if state.before.resource.is_team else ""
    facts = {
        "First work day": show_date(tour.first_day),
        "New last work day": _day(tour, tour.last_day) + command,
        "Added": f"{views.added_days(state)}, after {was}",
        "Days off during": listed(_day(tour, day) for day in tour.days_off) or "None",
        "Days off after": f"{limits.DAYS_OFF_AFTER.value}, following the return travel",
    }
    return _record(ctx, record, "Assignment extension", facts | views.reasons(state))


def reassignment_record(ctx: ReadContext, record: Record[Reassignment]) -> Attachment:
    state = record.state
    tour = record.state.before.approved
    facts = {
        "Reassigned from": state.leaves,
        "Moves on": _day(tour, state.moves_on),
        "Last work day": _day(tour, tour.last_day),
        "Why": state.why,
    }
    if state.before.resource.is_team:
        return _record(ctx, record, "Reassignment of a team", facts)
    return _record(ctx, record, "Reassignment during an extension", facts)


def _record(
    ctx: ReadContext, record: Record[AssignmentChange], title: str, facts: dict[str, str]
) -> Attachment:
    state = record.state
    chain = record.state.chain
    assert record.incident and record.created_at and chain.sender
    order = {
        "Resource": f"{state.before.name} ({', '.join(resource_details(state.before))})",
        "Incident": " · ".join(filter(None, [str(record.incident), record.request])),
    }
    sent = f"Sent by {chain.sender.name}, {show_time(record.created_at, ctx.zone)}"
    footer = f"{ctx.center} · mobdesk record {record.id} · IROC is the system of record"
    outcome = "Approved, with flags" if approval_views.flag_texts(chain) else "Approved"
    document = Document(title, f"{outcome} · {sent}", footer, made=ctx.now, one_page=True)
    document.facts({label: _one_line(text) for label, text in (order | facts).items() if text})
    decisions = [(step.role, step.decision) for step in chain.steps if step.decision]
    signed = [
        (role, decision.by.name, show_time(decision.at, ctx.zone), approval_views.how(decision))
        for role, decision in decisions
    ]
    document.heading("Approvals").table(("Step", "Name", "Approved", "How"), signed, _WIDTHS)
    for flag in approval_views.flag_texts(chain):
        document.paragraph(f"FLAGGED: {flag}")
    for role, decision in decisions:
        if decision.note:
            document.paragraph(f"{role}: {_one_line(decision.note)}")
    sources = dict.fromkeys(step.source for step in chain.steps if step.source)
    document.paragraph("; ".join(sources) + ".", quiet=True)
    words = [record.type.name, str(record.incident.number), record.request, fold(state.subject)]
    name = re.sub(r"[^A-Za-z0-9]+", "-", " ".join(filter(None, words)))[:60].strip("-")
    return Attachment(f"{name}-{record.id}.pdf", document.to_pdf())


def _one_line(text: str) -> str:
    return " ".join(text.split())
