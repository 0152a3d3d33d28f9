"""A paper form's card and PDF."""

import re

from standards.times import show_time
from workflows.core.files.formats import Paragraph
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Attachment, Block, Facts, Lines, Para
from workflows.paperwork.model import Filing
from workflows.paperwork.paper import CheckedForm, F, Paper
from workflows.requests.api import request_title


def card(paper: Paper[F], ctx: ReadContext, record: Record[Filing]) -> list[Block]:
    filing = record.state
    marks = Lines([f"✅ {label}: {mark.by}, {mark.when}" for label, mark in filing.marked.items()])
    if not filing.is_open:
        return [Facts(filing.facts), marks]
    where = "The PDF is in the thread."
    if filing.revision > 1:
        where += f" Use revision {filing.revision}."
    warnings = Lines([f"⚠️ {text}" for text in filing.warnings])
    return [Facts(filing.facts), warnings, marks, Para(f"{where} {paper.todo}")]


def pdf(ctx: ReadContext, record: Record[Filing], checked: CheckedForm) -> Attachment:
    assert record.incident
    made = f"{ctx.center}. Made by {ctx.actor.name}, {show_time(ctx.now, ctx.zone)}."
    name_parts = [record.type.name, str(record.incident.number), record.request]
    if record.state.revision > 1:
        made += f" Revision {record.state.revision}."
        name_parts.append(f"r{record.state.revision}")
    document = checked.document
    marking = document.footer
    document.subtitle = " · ".join(filter(None, [marking, request_title(record)]))
    document.footer = f"{marking} {made}".strip()
    document.made = ctx.now
    document.parts[:0] = [Paragraph(f"Check: {finding}") for finding in checked.findings]
    name = re.sub(r"[^\w.-]", "-", "-".join(filter(None, name_parts)))
    return Attachment(f"{name}.pdf", document.to_pdf())
