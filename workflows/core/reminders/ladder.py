"""The ladder: who is told of a deadline personally, and who is told next if they do not answer.

It runs from the last warning, and once more from the deadline. A reminder row holds its place:
`rung` is the next to try, and `rung_at` is when. A rung's messages and the step to the next commit
together, so each is tried once however many replicas run.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import IntEnum, StrEnum
from functools import cache, partial
from typing import Any

from sqlalchemy import Connection

from standards.phrases import counted
from storage import duty, log, outbox, personal_reminders, reminders
from storage.personal_reminders import PersonalReminder
from storage.reminders import Reminder
from workflows.core import audiences, directory, outside
from workflows.core.context import Context
from workflows.core.duty import WHOLE_CENTER, duty_at
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders import outside_reminders, sharing
from workflows.core.reminders.deadlines import Deadline, Duration
from workflows.core.reminders.items import readable_items
from workflows.core.reminders.reminder_rows import first_rung_at
from workflows.core.runtime import Runtime
from workflows.core.settings import SettingsSection

_MOST_AT_ONCE = 1000  # rows in one transaction, so that a flood does not hold up the desks


class EscalationOptions(SettingsSection):
    section = "escalation"

    after: Duration = timedelta(minutes=15)


class Rung(IntEnum):
    """Stored in reminder rows."""

    IN_SLACK = 0
    OUTSIDE_SLACK = 1
    SECOND_ON_CALL = 2
    COORDINATORS = 3
    PAST_THE_TOP = 4


_SECOND_RUN = len(Rung)  # added to a stored rung from the deadline on


class CalledAs(StrEnum):
    """Why a person is told. It is stored with their message, and reads after a name in the log."""

    OWNER = "its owner"
    ON_DUTY = "on duty"
    SECOND_ON_CALL = "second on call"
    COORDINATOR = "a coordinator"

    @property
    def is_first(self) -> bool:
        return self in (CalledAs.OWNER, CalledAs.ON_DUTY)


@dataclass(frozen=True)
class _Call:
    """The next rung of one row that has somebody on it."""

    row: Reminder
    rung: Rung
    user_ids: Sequence[str] = ()
    role: CalledAs = CalledAs.ON_DUTY


def climb_ladders(runtime: Runtime) -> None:
    """Take every rung whose time has come, and queue one message for each person who is told."""
    centers = runtime.settings.by_unit
    with runtime.database.read() as db:
        units = set(reminders.centers_with_rungs_due(db, runtime.clock()))
        units |= {unit for unit, _ in _people_to_message(db)}
    for unit in sorted(units & centers.keys()):
        with runtime.context(centers[unit], writes=True) as ctx:
            if reminders.try_lock_queue(ctx.db):
                _climb(ctx)
                _queue_personal_messages(ctx)


def start_over(ctx: Context, desks: Sequence[str]) -> None:
    """End these desks' acknowledgments, and start their running ladders from the bottom."""
    at_desks = [audiences.desk(desk) for desk in desks]
    rows = reminders.acknowledged_or_climbing(ctx.db, ctx.center.unit, at_desks)
    owners = duty.owners_of(ctx.db, ctx.center.unit, [row.record_id for row in rows])
    _start_over(ctx, [row for row in rows if row.acknowledged_by or row.record_id not in owners])


def start_over_for(ctx: Context, record: Record[Any]) -> None:
    """Do the same for one record, whose owner has changed."""
    _start_over(ctx, reminders.of_record(ctx.db, record.id, ctx.center.unit))


def _start_over(ctx: Context, rows: Sequence[Reminder]) -> None:
    running = [row for row in rows if row.rung and (row.rung_at or row.acknowledged_by)]
    reminders.change(ctx.db, running, rung=Rung.IN_SLACK, rung_at=ctx.now)
    lapsed = [row for row in rows if row.acknowledged_by]
    reminders.change(ctx.db, lapsed, acknowledged_by=None)
    for item in readable_items(ctx, lapsed):
        action = f"ended {item.row.acknowledged_by}'s acknowledgment, because it changed hands"
        ctx.log(item.record, action, item.when(ctx))


def right_rung_at(
    ctx: ReadContext, row: Reminder, deadline: Deadline, *, offsets_changed: bool
) -> datetime | None:
    """Return when a row's next rung should be tried, for the audit."""
    if row.rung == Rung.IN_SLACK:
        is_still_to_start = row.rung_at and ctx.now < row.rung_at and not row.snoozed
        if not row.rung_at or (offsets_changed and is_still_to_start):
            return first_rung_at(ctx, deadline)
    if row.rung_at or row.rung == _SECOND_RUN + Rung.PAST_THE_TOP:
        return row.rung_at
    return ctx.now


def _climb(ctx: Context) -> None:
    horizon = ctx.now + sharing.MOST_EARLY
    rows = reminders.claim_rungs(ctx.db, ctx.center.unit, horizon, _MOST_AT_ONCE)
    ladder = _Ladder(ctx, rows)
    calls = [ladder.next_call(row) for row in rows if row.rung_at and row.rung_at <= ctx.now]
    in_slack = [call for call in calls if call.rung != Rung.OUTSIDE_SLACK]
    told = {user_id for call in in_slack for user_id in call.user_ids}
    for row in rows:
        if _may_start_early(row, ctx.now):
            call = ladder.next_call(row)
            if call.user_ids and told.issuperset(call.user_ids):
                calls.append(call)
                in_slack.append(call)
    personal = [
        PersonalReminder(
            call.row.center, user_id, call.row.record_id, call.row.name, call.row.due_at, call.role
        )
        for call in in_slack
        for user_id in call.user_ids
    ]
    personal_reminders.keep(ctx.db, personal)
    _send_outside(ctx, [call for call in calls if call.rung == Rung.OUTSIDE_SLACK])
    wait = ctx.options(EscalationOptions).after
    reminders.keep(ctx.db, [_after(call, ctx.now, wait) for call in calls])


def _may_start_early(row: Reminder, now: datetime) -> bool:
    if row.rung != Rung.IN_SLACK or row.snoozed or not row.rung_at or row.rung_at <= now:
        return False
    return sharing.may_go_early(row.rung_at, row.due_at, now)


def _after(call: _Call, now: datetime, wait: timedelta) -> Reminder:
    """Return the row as it stands after a call. The wait runs from the call, however late it is."""
    row = call.row
    rung = min(call.rung + 1, Rung.PAST_THE_TOP)
    times = []
    if rung < Rung.PAST_THE_TOP:
        times.append(now + wait)
    if now < row.due_at:
        times.append(row.due_at)
    else:
        rung += _SECOND_RUN
    return replace(row, rung=rung, rung_at=min(times, default=None))


class _Ladder:
    """Who stands on each rung at one center, now."""

    def __init__(self, ctx: Context, rows: Sequence[Reminder]) -> None:
        self._ctx = ctx
        self._owners = duty.owners_of(ctx.db, ctx.center.unit, [row.record_id for row in rows])
        self._duty_at = cache(partial(duty_at, ctx))

    def next_call(self, row: Reminder) -> _Call:
        """Return the lowest rung still to try that has somebody on it."""
        lowest = row.rung % _SECOND_RUN
        if row.rung < _SECOND_RUN and row.due_at <= self._ctx.now:
            lowest = Rung.IN_SLACK  # the deadline has come, so it runs once more
        for call in self._calls(row)[lowest:]:
            if row.acknowledged_by and call.rung > Rung.IN_SLACK:
                break
            if call.user_ids:
                return call
        return _Call(row, Rung.PAST_THE_TOP)

    def _calls(self, row: Reminder) -> list[_Call]:
        on_duty = self._duty_at(audiences.desk_in(row.audience) or WHOLE_CENTER)
        first, role = on_duty.first, CalledAs.ON_DUTY
        if row.record_id in self._owners:
            first, role = [self._owners[row.record_id]], CalledAs.OWNER
        with_address = [one for one in first if outside.can_reach(self._ctx.settings, one)]
        second = [one for one in on_duty.second if one not in first]
        coordinators = [one for one in on_duty.coordinators if one not in (*first, *second)]
        return [
            _Call(row, Rung.IN_SLACK, first, role),
            _Call(row, Rung.OUTSIDE_SLACK, with_address, role),
            _Call(row, Rung.SECOND_ON_CALL, second, CalledAs.SECOND_ON_CALL),
            _Call(row, Rung.COORDINATORS, coordinators, CalledAs.COORDINATOR),
        ]


def _send_outside(ctx: Context, calls: Sequence[_Call]) -> None:
    items = {item.row: item for item in readable_items(ctx, [call.row for call in calls])}
    lines: dict[str, list[outside.Line]] = defaultdict(list)
    entries = []
    for call in calls:
        item = items.get(call.row)
        for user_id in call.user_ids:
            if not item:
                lines[user_id].append(outside_reminders.plain_line(ctx, call.row))
                continue
            name = directory.name_of(ctx, user_id)
            action = f"queued a message outside Slack to {name}, {call.role}"
            is_new = outside_reminders.mark_for_ladder(ctx, user_id, item)
            if is_new or not outside_reminders.is_slack_down(ctx):
                lines[user_id].append(outside.line_for(ctx, item.record, item.deadline))
            else:
                action = f"had already {action}"
            entries.append(ctx.entry(item.record, action, item.when(ctx)))
    for user_id, theirs in lines.items():
        subject = f"{ctx.center.unit}: {counted(len(theirs), 'deadline')} to answer in Slack"
        outside.send(ctx, user_id, subject, theirs)
    log.append(ctx.db, entries)


def _people_to_message(db: Connection) -> list[tuple[str, str]]:
    """Return who has reminders to be sent. Behind a message that is still waiting, they gather."""
    waiting = personal_reminders.people_waiting(db)
    if not waiting:
        return []
    busy = outbox.reminder_waiting_for(db, outbox.MessageKind.PERSONAL)
    return [
        (unit, user_id) for unit, user_id in waiting if (unit, audiences.user(user_id)) not in busy
    ]


def _queue_personal_messages(ctx: Context) -> None:
    for unit, user_id in _people_to_message(ctx.db):
        if unit == ctx.center.unit:
            to = unit, audiences.user(user_id)
            key = outbox.enqueue(ctx.db, outbox.MessageKind.PERSONAL, to, ctx.now)
            personal_reminders.put_in_message(ctx.db, unit, user_id, key)
