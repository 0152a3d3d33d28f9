"""A request report. New requests start their clocks, and those already here are reconciled."""

import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from standards.identifiers import IncidentNumber
from storage import bulk, log
from storage.incidents import Incident
from storage.listings import List
from storage.log import Entry
from storage.records import column
from storage.sql import batches
from workflows.core.desk import Desk
from workflows.core.incidents import unlisted
from workflows.core.records import Record
from workflows.core.transfers import Importer, Plan
from workflows.imports import reconciling
from workflows.imports.loading import with_progress
from workflows.imports.request_rows import COLUMNS, Reported, read
from workflows.imports.request_years import with_years
from workflows.utf import REQUEST
from workflows.utf.model import CLOCKED, STANDING, Request, Status, key_of

MISSING = "Open here but not in this file, so left open"
OVERRULED = "The file differs, and what is here stands"


@dataclass
class Report:
    """What a report comes to, held in little memory until it is carried out."""

    desk: Desk
    plan: Plan
    names: dict[IncidentNumber, str] = field(default_factory=dict)  # incidents to add or name
    new: list[Reported] = field(default_factory=list)
    changed: dict[int, tuple[int, dict[str, Any], str, str]] = field(default_factory=dict)

    def add(self, one: Reported, incident: Incident | None) -> None:
        self.new.append(one)
        self.plan.add(_new_line(self.desk, one, incident) if self.plan.new.has_room else "")

    def reconcile(self, pairs: list[tuple[Record[Any], Reported]]) -> None:
        differing = []
        for record, one in pairs:
            if reconciling.differs(record.state, one):
                differing.append((record, one))
            else:
                self.plan.keep()
        # A record at its first version has had no correction and no undo.
        histories = _histories(self.desk, [r.id for r, _ in differing if r.version > 1])
        for record, one in differing:
            verdict = reconciling.weigh(self.desk, record, one, histories[record.id])
            if verdict.overruled:
                self.plan.remark(OVERRULED, f"{record.title}: {'; '.join(verdict.overruled)}")
            if how := "; ".join(verdict.changes):
                self.plan.change(record.title, how)
                self.changed[record.id] = (
                    record.version,
                    verdict.values,
                    one.reason,
                    sys.intern(how),
                )
            else:
                self.plan.keep()

    def carry_out(self) -> None:
        desk, source = self.desk, self.plan.source
        bulk.name_incidents(desk.db, self.names)
        desk.start_many(self._new_records(), reconciling.LOADED, source)
        desk.save_many(self._changed_records(), reconciling.UPDATED)

    def _changed_records(self) -> Iterator[tuple[Record[Request], str]]:
        for ids in batches(with_progress(self.desk, "Updating", self.changed, len(self.changed))):
            for record in list(self.desk.records.where(column.id.in_(ids), lock=True)):
                version, values, reason, how = self.changed[record.id]
                reconciling.apply(record.state, values, reason)
                record.version = version  # so that a change since the comparing is noticed
                yield record, f"{how} ({self.plan.source})"

    def _new_records(self) -> Iterator[Record[Request]]:
        known = bulk.all_incidents(self.desk.db)
        for one in with_progress(self.desk, "Saving", self.new, len(self.new)):
            request = Request(
                status=one.status or Status.OPEN,
                received=one.received,
                needed=one.needed,
                position=one.position,
                reason=one.reason,
                earlier=[],  # quicker than copying the default
                reorder_of=one.reorder_of,
                reordered_as=one.reordered_as,
            )
            incident = known[one.incident]
            yield Record(REQUEST, request, key_of(incident, one.request), incident, one.request)


def compare(desk: Desk, rows: Mapping[int, Reported], plan: Plan) -> None:
    known, report = bulk.all_incidents(desk.db), Report(desk, plan)
    rows = plan.distinct(with_years(desk, rows, known), lambda one: (one.incident, one.request))
    is_open = CLOCKED, column.is_open == True  # noqa: E712
    missing = dict.fromkeys(bulk.record_keys(desk.db, desk.center.unit, *is_open))
    for batch in batches(with_progress(desk, "Comparing", rows.values(), len(rows))):
        keys = [key_of(known[o.incident], o.request) if o.incident in known else "" for o in batch]
        found = desk.records.where(column.key.in_(list(filter(None, keys))), order=())
        here, pairs = {record.key: record for record in found}, []
        for key, one in zip(keys, batch, strict=True):
            missing.pop(key, None)
            _name_incident(report, one, incident := known.get(one.incident))
            if key in here:
                pairs.append((here[key], one))
            else:
                report.add(one, incident)
        report.reconcile(pairs)
    if not plan.refused.count:  # a refused row would look missing
        for keys in batches(missing):
            for record in desk.records.where(column.key.in_(keys), order=()):
                plan.remark(MISSING, record.title)
    _check_times(desk, rows, plan)
    _check_codes(desk, report.new, plan)
    plan.then(report.carry_out)


def _name_incident(report: Report, one: Reported, incident: Incident | None) -> None:
    """A report fills in a name that is lacking, and never renames."""
    if report.names.get(one.incident) or (incident and (incident.name or not one.name)):
        return
    report.names[one.incident] = one.name
    if incident:
        report.plan.change(str(incident), f"named {one.name}")


def _histories(desk: Desk, ids: list[int]) -> dict[int | None, list[Entry]]:
    histories = defaultdict(list)
    for entry in log.where(desk.db, log.column.record_id.in_(ids), log.column.version > 0):
        histories[entry.record_id].append(entry)
    return histories


def _new_line(desk: Desk, one: Reported, incident: Incident | None) -> str:
    what = " ".join(filter(None, [one.request, one.position]))
    name = (incident and incident.name) or one.name
    where = f"{name} ({one.incident})" if name else one.incident
    standing = STANDING[one.status or Status.OPEN]
    return f"{what} · {where} · {standing} · received {desk.time(one.received)}"


def _check_times(desk: Desk, rows: Mapping[int, Reported], plan: Plan) -> None:
    for row, one in rows.items():
        if one.warning:
            plan.remark("Check these times", f"Row {row}: {one.warning}")
        if one.received > desk.now:
            line = f"Row {row}: {one.request}, {desk.time(one.received)}"
            plan.remark("Received in the future, so its deadline may be too late", line)
        elif one.needed and one.needed < one.received and one.status in (None, Status.OPEN):
            line = f"Row {row}: {one.request}, needed {desk.time(one.needed)}"
            plan.remark("Needed before it was received", line)


def _check_codes(desk: Desk, new: list[Reported], plan: Plan) -> None:
    overhead = {one.position for one in new if one.position and one.request[0] == "O"}
    used = {
        List.UNITS: {one.incident.unit for one in new},
        List.POSITIONS: {position.split()[0].split("-")[0] for position in overhead},
    }
    for of, codes in used.items():
        for code, hint in unlisted(desk, of, codes).items():
            plan.remark(f"Not in the list of {of}, and kept", f"{code}.{hint}")


IMPORTER = Importer(
    "requests", "A request report", COLUMNS, read, compare, next_line="due", order=10
)
