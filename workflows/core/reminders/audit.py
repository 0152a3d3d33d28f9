"""Checks that each deadline has its reminder, and repairs what it finds.

A save keeps the two in sync. They drift apart when the settings or the rules change while records
are open, or when someone edits the database.
"""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from standards.phrases import counted
from storage import key_value, posted_reminders, record_centers, records, reminders, seen_events
from storage import log as log_entries
from storage.database import UNAVAILABLE
from storage.reminders import Reminder
from storage.sql import batches
from workflows.core.alerts import report_unreadable, tell_admins
from workflows.core.read_context import ReadContext
from workflows.core.record_rows import deadlines_at
from workflows.core.records import Record
from workflows.core.reminders import ladder, reminder_rows
from workflows.core.reminders.deadlines import Deadline, ReminderOffsets, ReminderSchedule
from workflows.core.runtime import Runtime
from workflows.core.settings import Center

_BATCH_SIZE = 100
log = logging.getLogger(__name__)


def audit(runtime: Runtime) -> int:
    """Repair every center's reminders, and return the number of repairs."""
    repaired = sum(_CenterAudit(runtime, center).run() for center in runtime.settings.centers)
    with runtime.context(runtime.settings.centers[0], writes=True) as ctx:
        stranded = reminders.stranded(ctx.db)
        for row in stranded:
            reminders.advance(ctx.db, row, row.next_at)
        seen_events.forget_old(ctx.db, ctx.now)
        posted_reminders.forget_old(ctx.db, ctx.now)
        for unit, count in reminders.count_by_center(ctx.db).items():
            if unit not in runtime.settings.by_unit:
                tell_admins(ctx, f"center {unit}", center_is_gone(unit, count))
    return repaired + len(stranded)


def center_is_gone(unit: str, deadlines: int) -> str:
    return (
        f"{unit} is no longer in app.yaml, so nobody is reminded of its "
        f"{counted(deadlines, 'deadline')}. Put it back, and close them before you take it out."
    )


class _CenterAudit:
    def __init__(self, runtime: Runtime, center: Center) -> None:
        self._runtime = runtime
        self._center = center
        self._old_offsets: Mapping[str, ReminderOffsets] = {}  # of the schedules that changed

    def run(self) -> int:
        runtime = self._runtime
        unit = self._center.unit
        offsets = {
            schedule.name: _in_seconds(runtime.settings.steps(schedule, self._center))
            for schedule in runtime.registry.all(ReminderSchedule)
        }
        with runtime.database.read() as db:
            stored = key_value.get(db, unit, reminders.PLANNED_BY) or {}
            ids = records.ids_to_audit(db, unit, runtime.registry.record_types)
        self._old_offsets = {
            name: _from_seconds(old) for name, old in stored.items() if old != offsets.get(name)
        }
        suspects = []
        for batch in batches(ids, _BATCH_SIZE):
            suspects += self._suspects(batch)
        repaired = sum(map(self._repair, suspects))
        if stored != offsets:
            with runtime.database.write() as db:
                key_value.keep(db, unit, reminders.PLANNED_BY, offsets)
        return repaired

    def _suspects(self, ids: list[int]) -> list[int]:
        """Return the ids whose reminders look wrong. It takes no lock, so the desks work on."""
        with self._runtime.context(self._center) as ctx:
            rows: dict[int, list[Reminder]] = {record_id: [] for record_id in ids}
            for row in reminders.of_records(ctx.db, ids, ctx.center.unit):
                rows[row.record_id].append(row)
            try:
                found = ctx.records.with_ids(ids, strict=True)
                return sorted(one.id for one in found if not self._is_sound(ctx, one, rows[one.id]))
            except UNAVAILABLE:
                raise
            except Exception:  # one of them cannot be read; taking each alone shows which
                log.exception("The audit could not read a record")
                return ids

    def _is_sound(self, ctx: ReadContext, record: Record[Any], rows: list[Reminder]) -> bool:
        deadlines = deadlines_at(ctx, record)
        wanted = [reminder_rows.first_row(ctx, record, deadline) for deadline in deadlines]
        return _targets(wanted) == _targets(rows) and not self._replanned(ctx, deadlines, rows)

    def _replanned(
        self, ctx: ReadContext, deadlines: Sequence[Deadline], rows: list[Reminder]
    ) -> list[Reminder]:
        """Return, corrected, the rows whose next time or rung is missing or from old offsets."""
        named = {deadline.name: deadline for deadline in deadlines}
        changed = []
        for row in rows:
            deadline = named[row.name]
            next_at = row.next_at
            old = self._old_offsets.get(deadline.schedule.name)
            if not row.next_at or (old and _was_planned_by(old, row, ctx.now)):
                next_at = reminder_rows.next_reminder_at(ctx, deadline, ctx.now)
                if next_at and not row.next_at:  # the clock may have been set back since its last
                    after = max(ctx.now, _last_logged_at(ctx, row.record_id))
                    next_at = reminder_rows.next_reminder_at(ctx, deadline, after)
            rung_at = ladder.right_rung_at(ctx, row, deadline, offsets_changed=bool(old))
            changed.append(replace(row, next_at=next_at, rung_at=rung_at))
        return [row for row in changed if row not in rows]

    def _repair(self, record_id: int) -> bool:
        try:
            with self._runtime.context(self._center, writes=True) as ctx:
                record = ctx.records.get(record_id)
                deadlines = deadlines_at(ctx, record)
                moved = reminder_rows.sync_all(ctx, [(record, deadlines)])
                if moved:
                    first = reminder_rows.next_binding(deadlines)
                    due_at = first.due if first else None
                    record_centers.set_due(ctx.db, record.id, ctx.center.unit, due_at)
                    if record.center == ctx.center.unit:
                        records.change(ctx.db, record.id, record.version, {"due_at": due_at})
                    ctx.redraw(record)
                rows = reminders.of_record(ctx.db, record.id, ctx.center.unit)
                replanned = self._replanned(ctx, deadlines, rows)
                reminders.keep(ctx.db, replanned)
        except UNAVAILABLE:
            raise
        except Exception:  # one bad record must not stop the audit
            log.exception("The audit could not repair record %s", record_id)
            with self._runtime.context(self._center, writes=True) as ctx:
                report_unreadable(ctx, record_id)
            return False
        if moved or replanned:
            log.info("The audit set the reminders of record %s again", record_id)
        return bool(moved or replanned)


def _last_logged_at(ctx: ReadContext, record_id: int) -> datetime:
    return max(
        (entry.at for entry in log_entries.of_record(ctx.db, record_id, 50)), default=ctx.now
    )


def _targets(rows: list[Reminder]) -> set[tuple[str, datetime, str]]:
    return {(row.name, row.due_at, row.audience) for row in rows}


def _was_planned_by(offsets: ReminderOffsets, row: Reminder, now: datetime) -> bool:
    """Return whether these offsets gave the row its time. A due or snoozed row keeps its own."""
    if row.next_at is None or row.next_at <= now or row.message_key:
        return False
    return offsets.next_after(row.next_at - timedelta.resolution, row.due_at) == row.next_at


def _in_seconds(offsets: ReminderOffsets) -> list[list[float]]:
    parts = offsets.before, offsets.after, [offsets.every] if offsets.every else []
    return [[span.total_seconds() for span in part] for part in parts]


def _from_seconds(stored: list[list[float]]) -> ReminderOffsets:
    before, after, every = (tuple(timedelta(seconds=one) for one in part) for part in stored)
    return ReminderOffsets(before=before, after=after, every=every[0] if every else None)
