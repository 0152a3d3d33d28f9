"""The PDF of the agreement, and the workbook of the roster."""

import re
from math import ceil

from standards.findings import Level
from standards.rosters.checks import tallied
from standards.times import show_time
from workflows.core import approvals
from workflows.core.files.formats import Document, Sheet, write_xlsx
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Attachment
from workflows.roster.import_export.columns import HEADINGS, as_row
from workflows.roster.model import MasterRoster, MobilizationRoster, RosterRecord, TeamRoster
from workflows.roster.rounds import Side
from workflows.roster.views.members import VERDICTS, composition, group_by_section, member_details
from workflows.roster.views.negotiation import (
    call_facts,
    ordered_as,
    round_base,
    round_title,
    who_and_when,
)


def _file_name(record: Record[TeamRoster], what: str, suffix: str) -> str:
    name = f"{what} {record.state.team}"
    if record.incident:
        name += f" {record.incident.number} {record.request}"
    elif isinstance(record.state, MasterRoster):
        name += f" {record.state.year}"
    words = re.findall(r"\w+", name)
    return f"{'-'.join(words)}.{suffix}"


def workbook(record: Record[TeamRoster]) -> Attachment:
    """Return the roster as a workbook, which can be edited and loaded again."""
    rows = [
        {"section": section, **as_row(member)}
        for section, members in group_by_section(record.state.members).items()
        for member in members
    ]
    headings = {"section": "Section", **HEADINGS}
    if not any(row["warrant"] is not None for row in rows):
        del headings["warrant"]
    sheet = Sheet(record.state.team, headings, rows)
    return Attachment(_file_name(record, "roster", "xlsx"), write_xlsx(sheet))


def _agreement_status(state: MobilizationRoster) -> str:
    if state.canceled:
        return f"CANCELED: {state.canceled}"
    if not state.agreed:
        return "DRAFT: not agreed" if state.is_negotiated else "Standard configuration"
    agreed = f"Agreed at {state.agreed.counted}, in round {len(state.rounds)}"
    if state.needs_approval and state.is_negotiated:
        above = f"{agreed}. That is above the maximum of {state.configuration.maximum}, and"
        if state.lacks_approval:
            return f"{above} is NOT APPROVED yet."
        return f"{above} has the written approval below."
    if state.lacks_approval:
        return f"{agreed}. NOT APPROVED yet"
    return agreed


def agreement(ctx: ReadContext, roster: RosterRecord) -> Attachment:
    state, check = roster.state, roster.state.check
    footer = f"{ctx.center} · made {show_time(ctx.now, ctx.zone)} · IROC is the system of record"
    title = "Roster agreement" if state.is_agreed else "Mobilization roster"
    document = Document(title, roster.title, footer, made=ctx.now)
    document.paragraph(f"{ordered_as(state)}. {_agreement_status(state).rstrip('.')}.")
    _people(state, document)
    facts = {
        "Order": f"{roster.request}, {roster.incident}",
        "Between": f"{state.named(Side.TEAM)} and {state.named(Side.HOST)}",
        "Check": f"{VERDICTS[check.verdict][1]}: {check.headline} ({composition(check)})",
        "In-briefing": state.in_briefing and show_time(state.in_briefing, ctx.zone),
        "Attached in IROC": state.attached and f"Confirmed by {who_and_when(ctx, state.attached)}",
        "Closed": state.closed and f"{who_and_when(ctx, state.closed)}. {state.closed.note}",
    }
    document.facts({label: text for label, text in facts.items() if text})
    for finding in check.findings:
        if finding.level is not Level.NOTE:
            document.paragraph(str(finding), quiet=True)
    if state.chain and state.chain.steps and state.is_agreed:
        document.heading("Approvals")
        document.table(approvals.ROW_HEADINGS, approvals.approval_rows(ctx, state.chain))
    if state.call:
        document.heading("Pre-Mobilization call").facts(call_facts(ctx, state))
    _rounds(ctx, state, document)
    _orders(ctx, state, document)
    if state.is_negotiated and (state.lacks_approval or not state.is_agreed):
        for side in Side:  # so that it can be signed on paper
            party = state.party(side)
            document.signature(state.role(side), party.name if party else "")
    return Attachment(_file_name(roster, "agreement", "pdf"), document.to_pdf())


def _rounds(ctx: ReadContext, state: MobilizationRoster, document: Document) -> None:
    rows = []
    for number, offer in enumerate(state.rounds, 1):
        said = [f"By {who_and_when(ctx, offer.offered)}", offer.offered.note]
        changes = state.changes_in(number)
        if changes:
            said.append(f"From {round_base(state, number)}: {'; '.join(changes.lines)}")
        if offer.accepted:
            said += [f"Accepted by {who_and_when(ctx, offer.accepted)}", offer.accepted.note]
        rows.append((round_title(state, number), "\n".join(filter(None, said))))
    since = state.changes_since
    if state.rounds and since:
        rows.append((f"Changed since round {len(state.rounds)}", "; ".join(since.lines)))
    if rows:
        document.heading("Negotiation").table(("Round", "What happened"), rows, (28, 72))


def _orders(ctx: ReadContext, state: MobilizationRoster, document: Document) -> None:
    facts = []
    for shortage in state.shortages:
        passed = f"passed to {shortage.to} by {who_and_when(ctx, shortage.passed)}"
        facts.append(("Shortages", f"{tallied(shortage.positions)}: {passed}"))
    if state.unpassed:
        facts.append(("Not passed on", tallied(state.unpassed)))
    if state.requested:
        facts.append(("Name requests", "; ".join(map(str, state.requested))))
    if facts:
        document.heading("Positions to fill").facts(facts)


def _people(state: MobilizationRoster, document: Document) -> None:
    """Add the roster: a row for each section, with its people down three columns."""
    rows = []
    for section, members in group_by_section(state.members).items():
        lines = [" · ".join(filter(None, [str(one), member_details(one)])) for one in members]
        each = ceil(len(lines) / 3)
        rows.append([section, *("\n".join(lines[at * each : (at + 1) * each]) for at in range(3))])
    document.table(("Section", "Position, name and home unit", "", ""), rows, (11, 30, 30, 30))
