"""Hands the reminders that are due to the outbox."""

import logging
from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime, timedelta

from sqlalchemy import Connection

from storage import outbox, reminders
from storage.outbox import Address, Message
from storage.reminders import Reminder
from storage.sql import batches
from workflows.core import audiences
from workflows.core.outside_addresses import address_in
from workflows.core.reminders import sharing
from workflows.core.runtime import Runtime
from workflows.core.settings import Settings

DIGEST_SIZE = 50
_FLOOD_SIZE = 10  # reminders for one channel in one second
log = logging.getLogger(__name__)


def destination(settings: Settings, address: Address) -> str | None:
    """Return the channel, user or outside audience of an address, or None if its center is gone."""
    unit, audience = address
    center = settings.by_unit.get(unit)
    if center is None:
        return None
    if address_in(audience):
        return audience
    return audiences.user_in(audience) or center.channel(audiences.desk_in(audience) or "default")


def _by_destination(
    settings: Settings, addresses: Iterable[Address]
) -> dict[tuple[str, str | None], list[Address]]:
    """Group the addresses that can share a digest: one center, and one channel or person."""
    groups: dict[tuple[str, str | None], list[Address]] = defaultdict(list)
    for address in addresses:
        to = destination(settings, address)
        if to:
            groups[address[0], to].append(address)
    return groups


def queue_reminders(runtime: Runtime) -> None:
    """Queue a message for each channel that has reminders due. While a channel has one waiting,
    the rest gather behind it, so that an outage ends in a digest and not a flood."""

    def unblocked(db: Connection) -> list[list[Address]]:
        due = _by_destination(runtime.settings, reminders.ready_for(db, now))
        if not due:
            return []
        busy = _by_destination(runtime.settings, outbox.reminder_waiting_for(db))
        return [addresses for place, addresses in due.items() if place not in busy]

    now = runtime.clock()
    with runtime.database.read() as db:
        if not unblocked(db):
            return
    with runtime.database.write() as db:
        if not reminders.try_lock_queue(db):
            return
        for addresses in unblocked(db):
            rows = reminders.claim(db, addresses, now)
            if _more_are_coming(db, addresses, rows, now):
                continue
            room = -len(rows) % DIGEST_SIZE
            coming = reminders.claim_coming(db, addresses, now, now + sharing.MOST_EARLY_IN_DIGEST)
            rows += sharing.companions(rows, coming, now)[:room]
            for digest in batches(rows, DIGEST_SIZE):
                key = outbox.enqueue(db, outbox.MessageKind.REMINDER, addresses[0], now)
                reminders.change(db, digest, message_key=key)


def _more_are_coming(
    db: Connection, to: list[Address], rows: list[Reminder], now: datetime
) -> bool:
    """Return whether a flood is still arriving within this second. Waiting fills its digests."""
    first = min((row.next_at for row in rows if row.next_at), default=now)
    coming = reminders.count_between(db, to, now, first + timedelta(seconds=1))
    return coming > 0 and coming + len(rows) >= _FLOOD_SIZE


def top_up(db: Connection, settings: Settings, message: Message, now: datetime) -> None:
    """Add what has gathered behind a reminder. Only for one that cannot have reached Slack."""
    place = message.center, destination(settings, (message.center, message.audience))
    addresses = _by_destination(settings, reminders.ready_for(db, now)).get(place)
    if addresses:
        room = max(DIGEST_SIZE - len(reminders.carried_by(db, message.key)), 0)
        reminders.change(db, reminders.claim(db, addresses, now)[:room], message_key=message.key)
