"""A request report. New requests start their clocks, and those already here are reconciled."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from standards.identifiers import IncidentNumber
from standards.phrases import listed
from workflows.core.code_lists import unlisted
from workflows.core.context import Context
from workflows.core.files.declarations import Importer, ImportPlan
from workflows.core.files.import_engine import with_progress
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident, among
from workflows.requests import queries
from workflows.requests.import_export import conflicts
from workflows.requests.import_export.rows import COLUMNS, Reported, read
from workflows.requests.import_export.years import with_years
from workflows.requests.model import STATUS_LABELS, Request, RequestStatus, key_of
from workflows.requests.queries import ListName, batches
from workflows.requests.whole_request import WholeRequest

MISSING = "Open here but not in this file, so left open"
OVERRULED = "The file differs, and what is here stands"
NOTHING_TO_CLOSE = "Closed in the file but never entered here, so left out"
_NEEDS_RECEIVED = "{} is not here yet, and its clock needs a Received column, which the file lacks."


@dataclass
class Report:
    """What a report comes to, held in little memory until it is carried out."""

    ctx: Context
    plan: ImportPlan
    names: dict[IncidentNumber, str] = field(default_factory=dict)  # incidents to add or name
    new: list[Reported] = field(default_factory=list)
    changed: dict[int, tuple[int, dict[str, Any], str, str]] = field(default_factory=dict)

    def add(self, one: Reported, incident: Incident | None) -> None:
        self.new.append(one)
        self.plan.will_save(one)
        self.plan.add(_new_line(self.ctx, one, incident) if self.plan.new.has_room else "")

    def reconcile(self, pairs: list[tuple[Record[Any], Reported]]) -> None:
        differing = []
        for record, one in pairs:
            if conflicts.differs(record.state, one):
                differing.append((record, one))
            else:
                self.plan.keep()
        # A record at its first version has had no correction and no undo.
        histories = queries.histories(self.ctx, [r.id for r, _ in differing if r.version > 1])
        for record, one in differing:
            verdict = conflicts.weigh(
                self.ctx, record, one, histories[record.id], is_older=self.plan.is_older
            )
            if verdict.overruled:
                self.plan.remark(OVERRULED, f"{record.title}: {'; '.join(verdict.overruled)}")
            how = "; ".join(verdict.changes)
            if how:
                self.plan.change(record.title, how)
                self.plan.will_save(one)
                self.changed[record.id] = (
                    record.version,
                    verdict.values,
                    one.reason,
                    sys.intern(how),
                )
            else:
                self.plan.keep()

    def carry_out(self) -> None:
        ctx, source = self.ctx, self.plan.source
        queries.name_incidents(ctx, self.names)
        ctx.save_many(((one, source) for one in self._new_records()), conflicts.LOADED)
        ctx.save_many(self._changed_records(), conflicts.UPDATED)

    def _changed_records(self) -> Iterator[tuple[Record[Request], str]]:
        for ids in batches(with_progress(self.ctx, "Updating", self.changed, len(self.changed))):
            for record in queries.locked(self.ctx, ids):
                version, values, reason, how = self.changed[record.id]
                conflicts.apply(record.state, values, reason)
                record.version = version  # so that a change since the comparing is noticed
                yield record, f"{how} ({self.plan.source})"

    def _new_records(self) -> Iterator[Record[Request]]:
        known = _incidents_for(self.ctx, self.new, self.plan)
        for one in with_progress(self.ctx, "Saving", self.new, len(self.new)):
            assert one.received
            request = Request(
                status=one.status or RequestStatus.OPEN,
                received=one.received,
                needed=one.needed,
                position=one.position,
                reason=one.reason,
                earlier=[],  # quicker than copying the default
                reorder_of=one.reorder_of,
                reordered_as=one.reordered_as,
            )
            incident = known[one.incident]
            yield self.ctx.records.new(
                request, key_of(incident, one.request), incident, one.request
            )


def _incidents_for(
    ctx: ReadContext, rows: Iterable[Reported], plan: ImportPlan
) -> dict[IncidentNumber, Incident]:
    """Return the known incidents. A part holds the write lock, so it reads only its own."""
    if plan.is_part:
        return among(ctx, {one.incident for one in rows})
    return queries.all_incidents(ctx)


def compare(ctx: Context, rows: Mapping[int, Reported], plan: ImportPlan) -> None:
    known, report = _incidents_for(ctx, rows.values(), plan), Report(ctx, plan)
    dated = with_years(ctx, rows, known)
    years = {str(dated[row].incident.year) for row, one in rows.items() if not one.incident.year}
    if years:
        plan.assume(f"Incident numbers that have no year were taken as {listed(sorted(years))}.")
    rows = plan.distinct(dated, lambda one: (known.get(one.incident, one.incident), one.request))
    only_closes = any(not one.received for one in rows.values())
    if only_closes:
        rows = _already_here(ctx, rows, known, plan)
    rows = _less_what_cannot_be(ctx, rows, known, plan)
    missing: dict[str, None] = {}
    if not plan.is_unattended:  # or the desk would hear the same list with every report
        missing = dict.fromkeys(queries.open_keys(ctx))
    for batch in batches(with_progress(ctx, "Comparing", rows.values(), len(rows))):
        keys = [key_of(known[o.incident], o.request) if o.incident in known else "" for o in batch]
        found = queries.with_keys(ctx, list(filter(None, keys)))
        here, pairs = {record.key: record for record in found}, []
        for key, one in zip(keys, batch, strict=True):
            missing.pop(key, None)
            incident = known.get(one.incident)
            _name_incident(report, one, incident)
            if key in here:
                pairs.append((here[key], one))
            else:
                report.add(one, incident)
        report.reconcile(pairs)
    if not plan.refused.count and not only_closes:  # a refused row would look missing
        for keys in batches(missing):
            for record in queries.with_keys(ctx, keys):
                plan.remark(MISSING, record.title)
    _check_times(ctx, rows, plan)
    _check_codes(ctx, report.new, plan)
    plan.then(report.carry_out)


def _already_here(
    ctx: ReadContext,
    rows: Mapping[int, Reported],
    known: Mapping[IncidentNumber, Incident],
    plan: ImportPlan,
) -> dict[int, Reported]:
    """Return the rows whose requests are here. With no received time, no other can be entered."""
    kept = {}
    for batch in batches(rows.items()):
        keys = {
            row: key_of(known[o.incident], o.request) for row, o in batch if o.incident in known
        }
        here = {record.key for record in queries.with_keys(ctx, list(keys.values()))}
        for row, one in batch:
            if row in keys and keys[row] in here:
                kept[row] = one
            elif one.status in (None, RequestStatus.OPEN, RequestStatus.CAN_FILL):
                plan.refuse(row, _NEEDS_RECEIVED.format(one.request))
            else:
                plan.remark(NOTHING_TO_CLOSE, f"Row {row}: {one.request} on {one.incident}")
    return kept


def _less_what_cannot_be(
    ctx: ReadContext,
    rows: Mapping[int, Reported],
    known: Mapping[IncidentNumber, Incident],
    plan: ImportPlan,
) -> dict[int, Reported]:
    """Return the rows less any that reuses a spent number, and less a team order's fill."""
    spent = queries.spent_numbers(ctx)
    orders = {
        (order.incident.id, order.request): order
        for order in queries.to_be_filled_on_own_card(ctx)
        if order.incident and (ctx.settings.has_chain or ctx.center.unit in order.centers)
    }
    kept = dict(rows)
    for row, one in rows.items():
        incident = known.get(one.incident)
        if not incident or one.status is RequestStatus.UTF:
            continue
        number = incident.id, one.request
        if number in spent and _is_spent_elsewhere(ctx, incident, one.request):
            text = "it was returned UTF, so its number cannot be used again"
            plan.remark(OVERRULED, f"{one.request} · {incident}: {text}")
            del kept[row]
        elif number in orders and one.status is RequestStatus.FILLED:
            plan.remark(OVERRULED, f"{orders[number].title}: record the fill on its own card")
            kept[row] = one._replace(status=None)
    return kept


def _is_spent_elsewhere(ctx: ReadContext, incident: Incident, request: str) -> bool:
    """Return whether a spent number has no clock here, against which its row would be weighed."""
    whole = WholeRequest(ctx, incident, request)
    here = ctx.center.unit
    has_clock = any(isinstance(record.state, Request) for record in whole.at(here))
    return not has_clock and whole.status_at(here) in (None, RequestStatus.UTF)


def _name_incident(report: Report, one: Reported, incident: Incident | None) -> None:
    """A report fills in a name that is lacking, and never renames."""
    if report.names.get(one.incident) or (incident and (incident.name or not one.name)):
        return
    report.names[one.incident] = one.name
    if incident:
        report.plan.change(str(incident), f"named {one.name}")
        report.plan.will_save(one)


def _new_line(ctx: ReadContext, one: Reported, incident: Incident | None) -> str:
    assert one.received
    what = " ".join(filter(None, [one.request, one.position]))
    name = (incident and incident.name) or one.name
    where = f"{name} ({one.incident})" if name else one.incident
    status = STATUS_LABELS[one.status or RequestStatus.OPEN]
    return f"{what} · {where} · {status} · received {ctx.time(one.received)}"


def _check_times(ctx: ReadContext, rows: Mapping[int, Reported], plan: ImportPlan) -> None:
    for row, one in rows.items():
        if one.warning:
            plan.remark("Check these times", f"Row {row}: {one.warning}")
        if not one.received:
            continue
        if one.received > ctx.now:
            line = f"Row {row}: {one.request}, {ctx.time(one.received)}"
            plan.remark("Received in the future, so its deadline may be too late", line)
        elif one.needed and one.needed < one.received and one.status in (None, RequestStatus.OPEN):
            line = f"Row {row}: {one.request}, needed {ctx.time(one.needed)}"
            plan.remark("Needed before it was received", line)


def _check_codes(ctx: ReadContext, new: list[Reported], plan: ImportPlan) -> None:
    overhead = {one.position for one in new if one.position and one.request[0] == "O"}
    used = {
        ListName.UNITS: {one.incident.unit for one in new},
        ListName.POSITIONS: {position.split()[0].split("-")[0] for position in overhead},
    }
    for of, codes in used.items():
        for code, hint in unlisted(ctx, of, codes).items():
            plan.remark(f"Not in the list of {of}, and kept", f"{code}.{hint}")


IMPORTER = Importer(
    "requests",
    "A request report",
    COLUMNS,
    read,
    compare,
    next_line="due",
    order=10,
    rows_stand_alone=True,
    saves_in_parts=True,
)
