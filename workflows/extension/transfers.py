"""Assignments in and out by file. A file adds and releases; it never extends or reopens."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime, time
from functools import cache, partial

from standards.identifiers import IncidentNumber
from standards.text_folding import fold
from workflows.assignments.events import AssignmentChanged, AssignmentReleased, AssignmentStarted
from workflows.assignments.model import KIND, Assignment, AssignmentStatus, key_of
from workflows.core.context import Context
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Sheet
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.extension import columns
from workflows.extension.columns import Listed
from workflows.extension.whereabouts import assignments, save
from workflows.incidents import api as incidents

_DETAILS = ("resource", "position", "home_unit", "length", "days_off", "released_on", "home")


def compare(ctx: Context, rows: Mapping[int, Listed], plan: ImportPlan) -> None:
    by_name = defaultdict(list)
    for record in assignments(ctx):
        by_name[fold(record.state.name)].append(record)
    new, with_year = [], cache(partial(incidents.with_year, ctx))
    for row, one in rows.items():
        begins = datetime.combine(one.assignment.first_day, time(12), UTC)
        number = with_year(one.incident, begins)
        name = f"{' '.join(filter(None, [one.request, one.assignment.name]))} · {number}"
        if held := _held(by_name[fold(one.assignment.name)], number, one):
            _reconcile(ctx, held, one.assignment, plan)
            continue
        plan.add(name)
        new.append((number, one))
        for doubt in one.doubts:
            plan.remark(doubt, f"Row {row}: {name}")
    keys = [key_of(n, one.request, one.assignment) for n, one in new if _is_live(one.assignment)]
    if len(set(keys)) < len(keys):
        plan.refused.add("One assignment is in the file both with and without its incident's year.")
    plan.then(partial(_start, ctx, new, plan.source) if new else None)


def _is_live(state: Assignment) -> bool:
    return state.status != AssignmentStatus.CANCELED


def _held(
    namesakes: list[Record[Assignment]], number: IncidentNumber, one: Listed
) -> Record[Assignment] | None:
    """The same order and day 1, here or before a reassignment; or else one that is running."""
    key, listed = key_of(number, one.request, one.assignment), one.assignment
    exact, running = [], []
    for record in namesakes:
        assert record.incident
        state, here = record.state, record.incident.number
        same_order = here == number and (not one.request or record.request in (None, one.request))
        if key in (key_of(here, record.request, state), *state.earlier_keys):
            exact.append(record)
        elif same_order and state.status == listed.status == AssignmentStatus.ASSIGNED:
            running.append(record)
    exact.sort(key=lambda record: _is_live(record.state) != _is_live(listed))
    return next(iter(exact + running), None)


def _reconcile(
    ctx: Context, record: Record[Assignment], listed: Assignment, plan: ImportPlan
) -> None:
    state = record.state
    if how := _release_in(ctx, state, listed):
        plan.change(record.title, how, partial(_release, ctx, record, listed, how, plan.source))
        return
    plan.keep()
    # A blank says nothing, but a file that has it running does say that it is not released.
    differs = [
        name.replace("_", " ")
        for name in ("first_day", "status", *_DETAILS)
        if getattr(listed, name) and getattr(listed, name) != getattr(state, name)
    ]
    if differs:
        heading = "Left as they are here. If the file is right, use their cards"
        plan.remark(heading, f"{record.title}: {', '.join(differs)}")


def _release_in(ctx: ReadContext, state: Assignment, listed: Assignment) -> str:
    """The step forward that the file reports, if it fits what was approved here."""
    last = listed.released_on
    if not (last and listed.first_day == state.first_day and state.is_open):
        return ""
    home = f"return travel {ctx.date(listed.home)}" if listed.home else ""
    if state.status == AssignmentStatus.RELEASED:
        return home if last == state.released_on else ""
    # A file from before an extension has the old last day, and must not undo the approvals.
    if last > state.approved.last_day or state.extensions or state.asking:
        return ""
    return ", ".join(filter(None, [f"released, last work day {ctx.date(last)}", home]))


def _release(
    ctx: Context, record: Record[Assignment], listed: Assignment, how: str, source: str
) -> None:
    state = record.state
    event = AssignmentReleased if state.status == AssignmentStatus.ASSIGNED else AssignmentChanged
    state.released_on, state.released_at = (
        listed.released_on,
        state.released_at or listed.released_at,
    )
    state.home = state.released_on if state.remote else listed.home
    state.status = AssignmentStatus.RETURNED if state.home else AssignmentStatus.RELEASED
    save(ctx, record, event, f"updated it from {source}", how)


def _start(ctx: Context, new: Iterable[tuple[IncidentNumber, Listed]], source: str) -> None:
    records, enter = [], cache(partial(incidents.enter, ctx))
    for number, one in new:
        incident, state = enter(number, one.incident_name), one.assignment
        key = key_of(number, one.request, state) if _is_live(state) else None
        records.append(ctx.records.new(state, key, incident, one.request))
    ctx.save_many([(one, "") for one in records], f"loaded it from {source}")
    for record in records:
        ctx.publish(AssignmentStarted(record))


def _once(one: Listed) -> object:
    """An order can have been canceled several times before it was worked."""
    state = one.assignment
    canceled = None if _is_live(state) else (state.released_at, state.reason)
    return one.incident, one.request, fold(state.name), state.first_day, canceled


def _sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
    rows = (columns.written(ctx, record) for record in assignments(ctx, *scope.tests))
    return Sheet("Assignments", columns.HEADINGS, rows)


IMPORTER = Importer(
    "assignments",
    "Who is assigned, with first and last work days",
    columns.COLUMNS,
    columns.read,
    compare,
    key=_once,
    desk="overhead",
    next_line="assignments",
    order=20,
)
EXPORTER = Exporter(
    "assignments", "Assignments", sheet=_sheet, kinds=[KIND], narrows=True, order=20
)
