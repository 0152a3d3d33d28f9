"""Renames an incident, and merges two that are one."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from standards.findings import Refused
from standards.identifiers import IncidentNumber
from standards.phrases import counted, listed
from workflows.core import audiences
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Lines, Para, Reply, line_button
from workflows.core.ui.text import Bold
from workflows.incidents import lookup, queries
from workflows.incidents.events import IncidentRenamed, IncidentsMerged, IncidentsMerging
from workflows.incidents.forms import MergeForm, RenameForm
from workflows.incidents.queries import Incident

_MOST_LISTED = 15


def rename(ctx: Context, form: RenameForm) -> Reply:
    old = form.incident
    if form.name == old.name:
        raise Refused(f"{old.number} already has that name.", field="name")
    incident = queries.rename(ctx, old, form.name)
    records = queries.records_on(ctx, incident)
    for record in records:
        ctx.redraw(record)
    action = f"renamed {old} to {incident.name}"
    _announce(ctx, incident, records, action, form.reason)
    ctx.publish(IncidentRenamed(incident, old.name))
    return _done(incident, action)


def merge(ctx: Context, form: MergeForm) -> Reply:
    merged = form.incident
    number = _with_year(ctx, form.into, merged)
    known = queries.numbered(ctx, number)
    if known and known.id == merged.id:
        raise Refused(f"Both are {merged}. Choose two different incidents.", field="into")
    name = (known and known.name) or number.typed_name or merged.name
    planned = IncidentsMerged(merged, replace(known or Incident(0, number, ""), name=name))
    moving = queries.records_on(ctx, merged)
    staying = queries.records_on(ctx, planned.survivor)
    on_both = {one.request for one in moving} & {one.request for one in staying}
    numbers = sorted(filter(None, on_both))
    merging = IncidentsMerging(merged, planned.survivor, numbers, {})
    ctx.publish(merging)
    conflicts = merging.conflicts | _duplicates(planned, moving, staying)
    if conflicts:
        raise Refused(
            *_first_of(list(conflicts.values())),
            "Nothing was merged. Void or renumber the wrong one on its card, and merge again.",
        )
    ctx.confirm(*_preview(planned, moving, numbers))

    survivor = queries.find_or_add(ctx, planned.survivor.number, name)
    event = IncidentsMerged(merged, survivor)
    queries.merge(ctx, merged, survivor)
    _move(ctx, event, moving, form.reason)
    if known and not known.name:
        for record in staying:
            ctx.redraw(record)
    action = f"merged {_in_full(merged)} into {_in_full(survivor)}"
    _announce(ctx, survivor, [*moving, *staying], action, form.reason)
    ctx.publish(event)
    return _done(survivor, action, moved=len(moving))


def _with_year(ctx: ReadContext, number: IncidentNumber, merged: Incident) -> IncidentNumber:
    """Return the survivor's number. With no year typed, the merged incident's is tried first."""
    if number.year:
        return number
    same_year = replace(number, year=merged.number.year)
    if queries.numbered(ctx, same_year) or not lookup.known(ctx, number):
        return same_year
    return lookup.with_year(ctx, number)


def _duplicates(
    planned: IncidentsMerged, moving: Sequence[Record[Any]], staying: Sequence[Record[Any]]
) -> dict[str, str]:
    """Describe each record that a center has on both sides. Only a person knows which is true."""
    held = {(record.center, record.key): record for record in staying if record.key}
    duplicates = {}
    for record in moving:
        other = held.get((record.center, planned.rekeyed(record.key or "")))
        if other:
            name = record.request or record.state.subject or record.title
            duplicates[name] = (
                f"{record.type.noun} {name} at {record.center} "
                f"is on both: {record.status_label} on {planned.merged.number}, and "
                f"{other.status_label} on {planned.survivor.number}."
            )
    return duplicates


def _preview(
    planned: IncidentsMerged, moving: Sequence[Record[Any]], numbers: list[str]
) -> list[Block]:
    merged, survivor = _in_full(planned.merged), _in_full(planned.survivor)
    if not planned.survivor.id:
        survivor += ", which is a new incident here"
    blocks: list[Block] = [
        Para(Bold(f"Merge {merged} into {survivor}?")),
        Para(
            f"This moves its log and {counted(len(moving), 'card')}. From then on, "
            f"{planned.merged.number} means {planned.survivor.number}. A merge cannot be undone."
        ),
        Lines(_first_of([f"• {one.type.noun} at {one.center}: {one.title}" for one in moving])),
    ]
    if numbers:
        text = f"⚠️ Both incidents have {listed(numbers)}. Each number becomes one request."
        blocks.append(Para(text))
    return blocks


def _move(ctx: Context, event: IncidentsMerged, moving: Sequence[Record[Any]], reason: str) -> None:
    by_center = defaultdict(list)
    for record in moving:
        record.incident = event.survivor
        if record.key:
            record.key = event.rekeyed(record.key)
        by_center[record.center].append((record, reason))
    action = f"moved it in a merge from {event.merged.number}"
    for keeper in ctx.at_each(by_center):
        keeper.save_many(by_center[keeper.center.unit], action)


def _announce(
    ctx: Context, incident: Incident, records: Sequence[Record[Any]], action: str, reason: str
) -> None:
    """Log the change at each center that has worked the incident, and tell the other centers."""
    units = [ctx.center.unit, *(unit for record in records for unit in record.centers)]
    for there in ctx.at_each(dict.fromkeys(units)):
        there.log(incident, action, reason)
        if there is not ctx:
            notice = f"{ctx.actor.name} at {ctx.center} {action}: {reason}"
            there.tell(audiences.desk("default"), Reply(notice))


def _done(incident: Incident, action: str, **more: int) -> Reply:
    text = f"✅ You {action}."
    number = incident.number
    data = {"incident": str(number), "year": number.year, "incident_name": incident.name, **more}
    return Reply(text, [Para(text, line_button("Its records", f"find {number.in_full}"))], data)


def _in_full(incident: Incident) -> str:
    return f"{incident.number.in_full} {incident.name}".strip()


def _first_of(lines: list[str]) -> list[str]:
    if len(lines) <= _MOST_LISTED:
        return lines
    return [*lines[:_MOST_LISTED], f"And {len(lines) - _MOST_LISTED:,} more."]


RENAME = FormAction("incident.rename", "Rename an incident", rename, form=RenameForm)
MERGE = FormAction(
    "incident.merge",
    "Merge two incidents",
    merge,
    form=MergeForm,
    submit="Merge",
    role=Role.COORDINATOR,
)
