"""Compares a file with the store. A file adds and releases; it never extends or reopens."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime, time
from functools import cache, partial

from standards.identifiers import IncidentNumber
from standards.text_folding import fold
from workflows.assignments.events import AssignmentChanged, AssignmentReleased, AssignmentStarted
from workflows.assignments.import_export.rows import COLUMNS, AssignmentRow, read_row, set_release
from workflows.assignments.model import HOST, Assignment, AssignmentStatus, assignment_key
from workflows.assignments.queries import (
    assignments,
    assignments_of_team,
    known_team_id,
    running_elsewhere,
)
from workflows.assignments.sharing import join
from workflows.assignments.team_link import describe_clash
from workflows.core.context import Context
from workflows.core.files.declarations import Importer, ImportPlan
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents import api as incidents

_DETAILS = ("resource", "position", "home_unit", "length", "days_off", "released_on", "home")


def compare(ctx: Context, rows: Mapping[int, AssignmentRow], plan: ImportPlan) -> None:
    by_name = defaultdict(list)
    by_team = defaultdict(list)
    for record in [*assignments(ctx), *running_elsewhere(ctx)]:
        by_name[fold(record.state.name)].append(record)
        by_team[record.state.team_id or 0].append(record)
    new, keys = [], []
    new_teams = {}
    released: dict[int, Assignment] = {}
    number_of = cache(partial(_number_of, ctx))
    for row, entry in rows.items():
        begins = datetime.combine(entry.assignment.first_day, time(12), UTC)
        number = number_of(entry.incident, begins)
        name = f"{' '.join(filter(None, [entry.request, entry.assignment.name]))} · {number}"
        namesakes = by_name[fold(entry.assignment.name)]
        if entry.assignment.resource.is_team:
            team_id = known_team_id(ctx, entry.assignment.name)
            namesakes = [*namesakes, *by_team[team_id]] if team_id else namesakes
        stored = _find_stored(namesakes, number, entry)
        if stored:
            if _release_in(ctx, stored.state, entry.assignment):
                released[stored.id] = entry.assignment
            _reconcile(ctx, stored, entry.assignment, plan)
            continue
        plan.add(name)
        new.append((number, entry))
        if entry.assignment.resource.is_team:
            new_teams[row] = number, entry.assignment
        if _is_live(entry.assignment):
            keys.append(assignment_key(number, entry.request, entry.assignment))
        for doubt in entry.doubts:
            plan.remark(doubt, f"Row {row}: {name}")
    _refuse_second_incidents(ctx, new_teams, released, plan)
    if len(set(keys)) < len(keys):
        plan.refused.add("One assignment is in the file both with and without its incident's year.")
    if new:
        plan.then(partial(_start, ctx, new, plan.source))


def _number_of(ctx: ReadContext, typed: IncidentNumber, begins: datetime) -> IncidentNumber:
    """Return a row's incident number with its year, or the number that it was merged into."""
    number = incidents.with_year(ctx, typed, begins)
    known = incidents.known(ctx, number)
    return known.number if known else number


def _refuse_second_incidents(
    ctx: ReadContext,
    new: Mapping[int, tuple[IncidentNumber, Assignment]],
    released: Mapping[int, Assignment],
    plan: ImportPlan,
) -> None:
    """Refuse each row that puts a team on two incidents, once the file's releases are counted."""
    # By team: each incident's number and name, with the assignment there.
    taken: dict[str, list[tuple[IncidentNumber, str, Assignment]]] = {}
    for row, (number, state) in new.items():
        team = fold(state.name)
        if team not in taken:
            taken[team] = [
                (
                    record.incident.number,
                    str(record.incident),
                    released.get(record.id, record.state),
                )
                for record in assignments_of_team(ctx, state)
                if record.incident
            ]
        for other_number, incident, other in taken[team]:
            if other_number != number and state.overlaps(other):
                clash = describe_clash(ctx, other, incident)
                plan.refuse(row, f"{clash} Enter the last work day of the one that ended.")
                break
        taken[team].append((number, str(number), state))


def _is_live(state: Assignment) -> bool:
    return state.status != AssignmentStatus.CANCELED


def _find_stored(
    namesakes: list[Record[Assignment]], number: IncidentNumber, entry: AssignmentRow
) -> Record[Assignment] | None:
    """Find the record of the same order and day 1, past orders too; or else a running one."""
    listed = entry.assignment
    key = assignment_key(number, entry.request, listed)
    exact, running = [], []
    for record in namesakes:
        assert record.incident
        state = record.state
        here = record.incident.number
        same_request = not entry.request or record.request in (None, entry.request)
        same_order = here == number and same_request
        as_listed = state.model_copy(update={"name": listed.name})  # a team's may be corrected
        if key in (assignment_key(here, record.request, as_listed), *state.earlier_keys):
            exact.append(record)
        elif same_order and state.status == listed.status == AssignmentStatus.ASSIGNED:
            running.append(record)
    exact.sort(key=lambda record: _is_live(record.state) != _is_live(listed))
    return next(iter(exact + running), None)


def _reconcile(
    ctx: Context, record: Record[Assignment], listed: Assignment, plan: ImportPlan
) -> None:
    state = record.state
    if ctx.center.unit not in record.centers:
        plan.change(record.title, f"shared with {record.center}", partial(join, ctx, record))
        if listed.released_on:
            plan.remark(
                "Also tracked at another center. Load the file again to release", record.title
            )
        return
    how = _release_in(ctx, state, listed)
    if how and ctx.has_part(record, HOST):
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
        heading = "These were not changed. If the file is right, correct them on their cards"
        plan.remark(heading, f"{record.title}: {', '.join(differs)}")


def _release_in(ctx: ReadContext, state: Assignment, listed: Assignment) -> str:
    """Describe the release or return that the file reports, if it fits what was approved here."""
    last = listed.released_on
    if not (last and listed.first_day == state.first_day and state.is_open):
        return ""
    home = f"return travel {ctx.date(listed.home)}" if listed.home else ""
    if state.status == AssignmentStatus.RELEASED:
        if last == state.released_on:
            return home
        return ""
    # A file from before an extension has the old last day, and must not undo the approvals.
    if last > state.approved.last_day or state.extensions or state.asking:
        return ""
    return ", ".join(filter(None, [f"released, last work day {ctx.date(last)}", home]))


def _release(
    ctx: Context, record: Record[Assignment], listed: Assignment, how: str, source: str
) -> None:
    state = record.state
    event = AssignmentReleased if state.status == AssignmentStatus.ASSIGNED else AssignmentChanged
    state.released_at = state.released_at or listed.released_at
    set_release(state, listed.released_on, listed.home)
    ctx.save(record, f"updated it from {source}", how)
    ctx.publish(event(record))


def _start(ctx: Context, new: Iterable[tuple[IncidentNumber, AssignmentRow]], source: str) -> None:
    records = []
    enter = cache(partial(incidents.enter, ctx))
    for number, entry in new:
        incident = enter(number, entry.incident_name)
        state = entry.assignment
        key = assignment_key(number, entry.request, state) if _is_live(state) else None
        records.append(ctx.records.new(state, key, incident, entry.request))
    ctx.save_many([(record, "") for record in records], f"loaded it from {source}")
    for record in records:
        ctx.publish(AssignmentStarted(record))


def _row_key(entry: AssignmentRow) -> object:
    """Return what no two rows may share. An order may be canceled several times, then worked."""
    state = entry.assignment
    canceled = None
    if not _is_live(state):
        canceled = state.released_at, state.reason
    return entry.incident, entry.request, fold(state.name), state.first_day, canceled


IMPORTER = Importer(
    "assignments",
    "Who is assigned, with first and last work days",
    COLUMNS,
    read_row,
    compare,
    key=_row_key,
    desk="overhead",
    next_line="assignments",
    order=20,
)
