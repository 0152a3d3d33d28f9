"""Checks that each deadline has its reminder, and mends what it finds.

A save keeps the two in step. They part when the settings or the rules change under records that
are open, or when someone edits the database.
"""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import select, union

from standards.spelling import counted
from storage import events, facts, records, reminders
from storage.database import UNAVAILABLE
from storage.records import column
from storage.reminders import Reminder
from storage.sql import batches
from workflows.core import reminding
from workflows.core.alerts import report_unreadable, tell_admins
from workflows.core.deadlines import Deadline, Schedule, Steps
from workflows.core.desk import Desk
from workflows.core.office import Office
from workflows.core.records import Record
from workflows.core.settings import Center

_AT_A_TIME = 100
log = logging.getLogger(__name__)


def audit(office: Office) -> int:
    """Gives the number of records that it mended."""
    mended = sum(_CenterAudit(office, center).run() for center in office.settings.centers)
    with office.desk(office.settings.centers[0], writes=True) as desk:
        stranded = reminders.stranded(desk.db)
        for row in stranded:
            reminders.move_on(desk.db, row, row.next_at)
        events.forget_old(desk.db, desk.now)
        for unit, count in reminders.count_by_center(desk.db).items():
            if unit not in office.settings.by_unit:
                tell_admins(desk, f"center {unit}", center_is_gone(unit, count))
    return mended + len(stranded)


def center_is_gone(unit: str, deadlines: int) -> str:
    return (
        f"{unit} is no longer in app.yaml, so nobody is reminded of its "
        f"{counted(deadlines, 'deadline')}. Put it back, and close them before you take it out."
    )


class _CenterAudit:
    def __init__(self, office: Office, center: Center) -> None:
        self._office, self._center = office, center
        self._old_steps: Mapping[str, Steps] = {}

    def run(self) -> int:
        office, unit = self._office, self._center.unit
        steps = {
            schedule.name: _in_seconds(office.settings.steps(schedule, self._center))
            for schedule in office.catalog.all(Schedule)
        }
        with office.database.read() as db:
            stored = facts.get(db, unit, reminders.PLANNED_BY) or {}
            here = column.center == unit
            running = union(
                select(column.id).where(
                    here, column.kind.in_(office.catalog.kinds), column.is_open
                ),
                select(column.id).where(here, column.due_at.is_not(None)),
                select(reminders.column.record_id).where(reminders.column.center == unit),
            )
            ids = list(db.scalars(running))
        self._old_steps = {
            name: _from_seconds(old) for name, old in stored.items() if old != steps.get(name)
        }
        suspects = [one for some in batches(ids, _AT_A_TIME) for one in self._suspects(some)]
        mended = sum(map(self._mend, suspects))
        if stored != steps:
            with office.database.write() as db:
                facts.keep(db, unit, reminders.PLANNED_BY, steps)
        return mended

    def _suspects(self, ids: list[int]) -> list[int]:
        """Looks without a lock, so that the desks go on working."""
        with self._office.desk(self._center) as desk:
            rows: dict[int, list[Reminder]] = {one: [] for one in ids}
            for row in reminders.of_records(desk.db, ids):
                rows[row.record_id].append(row)
            try:
                found = list(desk.records.where(column.id.in_(ids)))
                return [one.id for one in found if not self._is_sound(desk, one, rows[one.id])]
            except UNAVAILABLE:
                raise
            except Exception:  # one of them cannot be read; taking each alone shows which
                log.exception("The audit could not read a record")
                return ids

    def _is_sound(self, desk: Desk, record: Record[Any], rows: list[Reminder]) -> bool:
        deadlines = record.kind.deadlines(desk, record)
        wanted = [reminding.first_row(desk, record, deadline) for deadline in deadlines]
        return _standing(wanted) == _standing(rows) and not self._replanned(desk, deadlines, rows)

    def _replanned(
        self, desk: Desk, deadlines: Sequence[Deadline], rows: list[Reminder]
    ) -> list[Reminder]:
        """Those with no next step though one is left, or with one from steps since changed.
        One that is due or snoozed keeps its time."""
        named = {deadline.name: deadline for deadline in deadlines}
        changed = []
        for row in rows:
            deadline = named[row.name]
            old = self._old_steps.get(deadline.schedule.name)
            if not row.next_at or (old and _is_a_coming_step(old, row, desk.now)):
                changed.append(replace(row, next_at=reminding.next_step(desk, deadline, desk.now)))
        return [row for row in changed if row not in rows]

    def _mend(self, record_id: int) -> bool:
        try:
            with self._office.desk(self._center, writes=True) as desk:
                record = desk.records.get(record_id)
                deadlines = record.kind.deadlines(desk, record)
                if moved := reminding.sync(desk, record, deadlines):
                    first = reminding.next_binding(deadlines)
                    records.change(
                        desk.db, record.id, record.version, {"due_at": first and first.due}
                    )
                    desk.redraw(record)
                replanned = self._replanned(
                    desk, deadlines, reminders.of_record(desk.db, record.id)
                )
                reminders.keep(desk.db, replanned)
        except UNAVAILABLE:
            raise
        except Exception:  # one bad record must not stop the audit
            log.exception("The audit could not mend record %s", record_id)
            with self._office.desk(self._center, writes=True) as desk:
                report_unreadable(desk, record_id)
            return False
        if moved or replanned:
            log.info("The audit set the reminders of record %s again", record_id)
        return bool(moved or replanned)


def _standing(rows: list[Reminder]) -> set[tuple[str, datetime, str]]:
    return {(row.name, row.due_at, row.audience) for row in rows}


def _is_a_coming_step(steps: Steps, row: Reminder, now: datetime) -> bool:
    if row.next_at is None or row.next_at <= now or row.message_key:
        return False
    return steps.next_after(row.next_at - timedelta.resolution, row.due_at) == row.next_at


def _in_seconds(steps: Steps) -> list[list[float]]:
    parts = steps.before, steps.after, [steps.every] if steps.every else []
    return [[span.total_seconds() for span in part] for part in parts]


def _from_seconds(stored: list[list[float]]) -> Steps:
    before, after, every = (tuple(timedelta(seconds=one) for one in part) for part in stored)
    return Steps(before=before, after=after, every=every[0] if every else None)
