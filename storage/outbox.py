"""Messages that Slack or an outside provider has not yet taken, and the leases on them."""

import uuid
from collections.abc import Collection, Sequence
from dataclasses import dataclass, fields, replace
from datetime import datetime, timedelta
from enum import StrEnum
from functools import cache
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, bindparam, delete, exists, or_, select, update

from storage.sql import insert_in
from storage.tables import cards, outbox

column = outbox.c
Address = tuple[str, str]  # a center, and an audience there


class MessageKind(StrEnum):
    """What a message is."""

    REMINDER = "reminder"
    NOTICE = "notice"
    CARD = "card"
    FILE = "file"
    HISTORY = "history"
    OUTSIDE = "outside"  # email, SMS or Teams
    PERSONAL = "personal"  # from the ladder, to one person
    EDIT = "edit"  # of an earlier reminder


class SendMethod(StrEnum):
    """How a message is sent to Slack, which decides the rate limit that it counts against."""

    REMINDER = "reminder"
    POST = "post"
    UPDATE = "update"
    EDIT = "edit"  # an update that can wait
    FILE = "file"
    HISTORY = "history"


WHEN_IDLE = 8  # a redraw that nobody is waiting for
SET_ASIDE = 9  # the message itself caused a failure, so nothing waits behind it
PRIORITY = {  # the lowest goes first
    MessageKind.REMINDER: 0,
    MessageKind.PERSONAL: 0,
    MessageKind.NOTICE: 1,
    MessageKind.CARD: 2,
    MessageKind.FILE: 3,
    MessageKind.HISTORY: 4,
    MessageKind.OUTSIDE: 5,
    MessageKind.EDIT: WHEN_IDLE,
}
# No message is put off for longer. One that seems to be was put off before the clock was set back.
_LONGEST_DELAY = timedelta(seconds=90)


@dataclass(frozen=True)
class Message:
    id: int
    key: str
    revision: int
    kind: str
    center: str
    audience: str
    record_id: int | None
    payload: dict[str, Any]
    created_at: datetime
    unsure_since: datetime | None  # as it stood before this attempt
    attempts: int  # each lease adds one, so it also tells this lease from any later
    last_error: str | None
    way: str


@dataclass(frozen=True)
class Backlog:
    center: str
    audience: str
    messages: int
    since: datetime
    error: str | None


@dataclass(frozen=True)
class Lease:
    key: str
    attempts: int
    until: datetime  # by its holder's clock


class LeaseLost(Exception):
    """The lease ran out, and another worker has the message now."""


_OTHER = outbox.alias("other")
_IS_READY = sa.and_(
    column.leased_until.is_(None),
    or_(
        column.not_before.is_(None),
        column.not_before <= bindparam("now"),
        column.not_before > bindparam("horizon"),
    ),
)
_CARD_IS_POSTED = exists().where(
    cards.c.record_id == column.record_id,
    cards.c.audience == column.audience,
    cards.c.ts.is_not(None),
)
_WAY = sa.case(
    ((column.kind == MessageKind.CARD.value) & _CARD_IS_POSTED, SendMethod.UPDATE.value),
    (column.kind == MessageKind.EDIT.value, SendMethod.EDIT.value),
    (column.kind == MessageKind.PERSONAL.value, SendMethod.REMINDER.value),
    (
        column.kind.in_(
            [SendMethod.REMINDER.value, SendMethod.FILE.value, SendMethod.HISTORY.value]
        ),
        column.kind,
    ),
    else_=SendMethod.POST.value,
)
# What goes in a thread waits for its card, and for whatever of its kind was queued before it.
_IS_NEXT_IN_THREAD = or_(
    column.record_id.is_(None),
    column.slot.is_not(None),
    ~exists().where(_OTHER.c.slot == sa.cast(column.record_id, sa.Text) + " " + column.audience)
    & ~exists().where(
        *(
            _OTHER.c[name] == column[name]
            for name in ("center", "audience", "priority", "record_id")
        ),
        _OTHER.c.id < column.id,
    ),
)
_NEXT = (
    select(*(column[field.name] for field in fields(Message)[:-1]), _WAY.label("way"))
    .where(
        column.center.in_(bindparam("centers", expanding=True)),
        column.audience.in_(bindparam("audiences", expanding=True)),
        _IS_READY,
        _WAY.in_(bindparam("ways", expanding=True)),
        _IS_NEXT_IN_THREAD,
    )
    .order_by(column.priority, column.id)
    .limit(1)
)
_CLAIM_NEXT = _NEXT.with_for_update(skip_locked=True, of=outbox)
_READY_FOR = (
    select(column.center, column.audience)
    .where(_IS_READY)
    .group_by(column.center, column.audience)
    .order_by(sa.func.min(column.priority))
)
_LEASES = select(column.key, column.attempts, column.leased_until).where(
    column.leased_until.is_not(None)
)
_SAME_LEASE = column.key == bindparam("held"), column.attempts == bindparam("attempt")
_CHANGE = update(outbox).where(*_SAME_LEASE)
_DELETE = delete(outbox).where(*_SAME_LEASE, column.revision == bindparam("sent"))


@cache
def _enqueue_statement(dialect: str) -> sa.Executable:
    statement = insert_in(dialect, outbox)
    again = {"revision": column.revision + 1, "priority": statement.excluded.priority}
    return statement.on_conflict_do_update(index_elements=["slot"], set_=again)


def enqueue(
    db: Connection,
    kind: MessageKind,
    to: Address,
    now: datetime,
    *,
    record_id: int | None = None,
    payload: dict[str, Any] | None = None,
    content: bytes | None = None,
    slot: str | None = None,
) -> str:
    """Queue a message and return its key. One whose card or `slot` is waiting is merged with it."""
    center, audience = to
    if kind is MessageKind.CARD:
        slot = f"{record_id} {audience}"
    key = uuid.uuid4().hex
    row = {
        "key": key,
        "slot": slot,
        "revision": 1,
        "kind": kind.value,
        "priority": PRIORITY[kind],
        "center": center,
        "audience": audience,
        "record_id": record_id,
        "payload": payload or {},
        "content": content,
        "created_at": now,
        # A replica whose clock is a little slow would word this reminder as still to come.
        "not_before": now if kind in (MessageKind.REMINDER, MessageKind.PERSONAL) else None,
        "attempts": 0,
    }
    db.execute(_enqueue_statement(db.dialect.name), row)
    return key


def ready_for(db: Connection, now: datetime) -> list[Address]:
    """Return the addresses that have a message ready, the most urgent first."""
    return [(center, audience) for center, audience in db.execute(_READY_FOR, _times(now))]


def reminder_waiting_for(db: Connection, kind: MessageKind = MessageKind.REMINDER) -> list[Address]:
    waiting = (column.priority == PRIORITY[kind]) & (column.kind == kind.value)
    query = select(column.center, column.audience).where(waiting).distinct()
    return [(center, audience) for center, audience in db.execute(query)]


def next_for(
    db: Connection, to: Collection[Address], ways: Sequence[str], now: datetime, *, claim: bool
) -> Message | None:
    """Return the next message to send, locked if `claim`. `to` is one person at any centers, or any
    desks at one center."""
    parameters = {
        "centers": list({center for center, _ in to}),
        "audiences": list({audience for _, audience in to}),
        "ways": [str(way) for way in ways],
        **_times(now),
    }
    row = db.execute(_CLAIM_NEXT if claim else _NEXT, parameters).first()
    return Message(**row._mapping) if row else None


def lease(db: Connection, message: Message, now: datetime, until: datetime) -> Message:
    """Reserve a message for one attempt. Once committed, it counts as possibly sent."""
    leased = replace(message, attempts=message.attempts + 1)
    since = message.unsure_since or now
    change(db, message, leased_until=until, unsure_since=since, attempts=leased.attempts)
    return leased


def change(db: Connection, message: Message, **values: Any) -> None:
    """Update a message, or raise LeaseLost if another worker has leased it since."""
    if not db.execute(_CHANGE, _lease_parameters(message) | values).rowcount:
        raise LeaseLost


def renew(db: Connection, message: Message, until: datetime) -> None:
    """Extend a lease, unless its attempt has already ended."""
    statement = _CHANGE.where(column.leased_until.is_not(None))
    db.execute(statement, _lease_parameters(message) | {"leased_until": until})


def leases(db: Connection) -> list[Lease]:
    return [Lease(*row) for row in db.execute(_LEASES)]


def free(db: Connection, lapsed: Lease) -> None:
    """Make a leased message ready again, unless its holder has just renewed the lease."""
    statement = _CHANGE.where(column.leased_until == lapsed.until)
    db.execute(statement, {"held": lapsed.key, "attempt": lapsed.attempts, "leased_until": None})


def finish(db: Connection, message: Message, now: datetime) -> None:
    """Delete a message that Slack accepted. A card that changed meanwhile is queued again."""
    if not db.execute(_DELETE, _lease_parameters(message) | {"sent": message.revision}).rowcount:
        cleared = dict.fromkeys(("leased_until", "not_before", "unsure_since", "last_error"))
        change(db, message, key=uuid.uuid4().hex, created_at=now, attempts=0, **cleared)


def retry_later(
    db: Connection, message: Message, until: datetime, error: str, *, unsure: bool
) -> None:
    """Release a failed message to be retried later. `unsure` means Slack may have posted it."""
    values = {"leased_until": None, "not_before": until, "last_error": error}
    if not unsure:
        values["unsure_since"] = None
    change(db, message, **values)


def content_of(db: Connection, message: Message) -> bytes:
    return db.scalar(select(column.content).where(column.key == message.key)) or b""


def defer_until_idle(db: Connection, record_ids: Sequence[int], queued_at: datetime) -> None:
    """Give the lowest working priority to the card updates first queued at `queued_at`."""
    fresh = (
        column.kind == MessageKind.CARD.value,
        column.revision == 1,
        column.created_at == queued_at,
    )
    these = update(outbox).where(column.record_id.in_(record_ids), *fresh, _CARD_IS_POSTED)
    db.execute(these.values(priority=WHEN_IDLE))


def backlog(db: Connection) -> list[Backlog]:
    """Summarize the messages waiting for each audience, except idle-time card updates."""
    totals = sa.func.count(), sa.func.min(column.created_at), sa.func.max(column.last_error)
    query = select(column.center, column.audience, *totals).where(column.priority != WHEN_IDLE)
    return [Backlog(*row) for row in db.execute(query.group_by(column.center, column.audience))]


def reminder_failing_since(db: Connection, centers: Collection[str]) -> datetime | None:
    """Return when the oldest reminder that Slack has failed to take was queued."""
    failing = column.priority == PRIORITY[MessageKind.REMINDER], column.last_error.is_not(None)
    query = select(sa.func.min(column.created_at)).where(*failing, column.center.in_(centers))
    since: datetime | None = db.scalar(query)
    return since


def _times(now: datetime) -> dict[str, datetime]:
    return {"now": now, "horizon": now + _LONGEST_DELAY}


def _lease_parameters(message: Message) -> dict[str, Any]:
    return {"held": message.key, "attempt": message.attempts}
