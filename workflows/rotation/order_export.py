"""The list of team orders, in words. Its JSON has the fields of `ask --json` instead."""

from dataclasses import replace
from functools import partial

from workflows.core.approvals import approval_rows
from workflows.core.declarations import RecordType
from workflows.core.files import cells
from workflows.core.files.declarations import Exporter, ExportScope
from workflows.core.files.formats import Sheet, Value
from workflows.core.files.record_exporter import about_incident, exporter_of
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.rotation.views.calls import describe_answer, why_called
from workflows.teams.api import PlacedCall, TeamOrder

_HEADINGS = {
    "incident": cells.INCIDENT.name,
    "year": cells.YEAR.name,
    "incident_name": "Incident Name",
    "request": "Request Number",
    "status": "Status",
    "type": "Type",
    "purpose": "Purpose",
    "area": "Area",
    "needed": "Needed",
    "team": "Team",
    "filled": "Filled",
    "rationale": "Rationale",
    "calls": "Calls",
    "approval": "Approval",
    "reason": "Reason",
}


def exporter(record_type: RecordType[TeamOrder]) -> Exporter:
    plain = exporter_of(record_type)

    def sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
        assert plain.sheet
        rows = [_row(ctx, record) for record in ctx.records.of(TeamOrder, *scope.tests)]
        return Sheet(plain.summary, _HEADINGS, rows, partial(plain.sheet, ctx, scope))

    return replace(plain, sheet=sheet)


def _row(ctx: ReadContext, record: Record[TeamOrder]) -> dict[str, Value]:
    order = record.state
    row = about_incident(record) | {
        "request": record.request,
        "status": record.status_label,
        "type": order.type.label,
        "purpose": order.purpose.label,
        "area": order.area,
        "needed": order.needed,
        "rationale": order.rationale,
        "calls": "\n".join(_call(ctx, order, placed) for placed in order.calls),
        "reason": order.reason,
    }
    if order.fill:
        row |= {"team": order.fill.team, "filled": order.fill.at}
    if order.chain:
        steps = approval_rows(ctx, order.chain)
        row["approval"] = "\n".join(", ".join(filter(None, step)) for step in steps)
    return row


def _call(ctx: ReadContext, order: TeamOrder, placed: PlacedCall) -> str:
    answer = "no answer yet"
    if placed.result:
        answer = describe_answer(ctx, placed)
    return f"{placed.who} ({why_called(order, placed.basis)}): {answer}"
