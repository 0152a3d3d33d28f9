"""What the tick does: hands due reminders to the outbox, and runs the routines that are due."""

import logging
from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime, timedelta

from sqlalchemy import Connection

from storage import outbox, reminders, routines
from storage.database import UNAVAILABLE
from storage.outbox import Address, Message
from storage.reminders import Reminder
from storage.sql import batches
from workflows.core import audiences
from workflows.core.alerts import tell_admins
from workflows.core.desk import Desk
from workflows.core.office import Office
from workflows.core.parts import Routine
from workflows.core.settings import Center, Settings

DIGEST_SIZE = 50
A_FLOOD = 10  # reminders for one channel in one second
RETRY_ROUTINE_AFTER = timedelta(minutes=1)
log = logging.getLogger(__name__)


def destination(settings: Settings, address: Address) -> str | None:
    """The channel or user that an address means today, or None if its center is gone."""
    center, audience = settings.by_unit.get(address[0]), address[1]
    if center is None:
        return None
    return audiences.user_in(audience) or center.channel(audiences.desk_in(audience) or "default")


def _by_place(
    settings: Settings, addresses: Iterable[Address]
) -> dict[tuple[str, str | None], list[Address]]:
    """Those that can share a digest: at one center, and for one channel or person."""
    places: dict[tuple[str, str | None], list[Address]] = defaultdict(list)
    for address in addresses:
        if to := destination(settings, address):
            places[address[0], to].append(address)
    return places


def queue_reminders(office: Office) -> None:
    """Those due together in one channel share a message. While a channel has one waiting, the
    rest gather behind it, so that an outage ends in a digest and not a flood."""

    def free(db: Connection) -> list[list[Address]]:
        due = _by_place(office.settings, reminders.ready_for(db, now))
        busy = _by_place(office.settings, outbox.reminder_waiting_for(db)) if due else {}
        return [addresses for place, addresses in due.items() if place not in busy]

    now = office.clock()
    with office.database.read() as db:
        if not free(db):
            return
    with office.database.write() as db:
        if not reminders.take_the_queue(db):
            return
        for addresses in free(db):
            if _more_are_coming(db, addresses, rows := reminders.claim(db, addresses, now), now):
                continue
            for digest in batches(rows, DIGEST_SIZE):
                key = outbox.enqueue(db, outbox.Kind.REMINDER, addresses[0], now)
                reminders.change(db, digest, message_key=key)


def _more_are_coming(
    db: Connection, to: list[Address], rows: list[Reminder], now: datetime
) -> bool:
    """A flood that is spread over one second is waited out, so that it fills its digests."""
    first = min((row.next_at for row in rows if row.next_at), default=now)
    coming = reminders.count_between(db, to, now, first + timedelta(seconds=1))
    return coming > 0 and coming + len(rows) >= A_FLOOD


def top_up(db: Connection, settings: Settings, message: Message, now: datetime) -> None:
    """Add what has gathered behind a reminder. Only for one that cannot have reached Slack."""
    place = message.center, destination(settings, (message.center, message.audience))
    if addresses := _by_place(settings, reminders.ready_for(db, now)).get(place):
        room = max(DIGEST_SIZE - len(reminders.carried_by(db, message.key)), 0)
        reminders.change(db, reminders.claim(db, addresses, now)[:room], message_key=message.key)


def plan(desk: Desk, routine: Routine) -> None:
    """Set a routine's next time from now. Call it when what that depends on has changed."""
    routines.plan(desk.db, desk.center.unit, routine.name, routine.next_after(desk, desk.now))


def plan_routines(office: Office) -> None:
    """At start, since the settings may have changed. One that is overdue stays so, and runs."""
    for center in office.settings.centers:
        with office.desk(center, writes=True) as desk:
            planned = routines.planned(desk.db, center.unit)
            for routine in office.catalog.all(Routine):
                at = planned.get(routine.name)
                # Writing the same time again could undo another replica's run of it just now.
                if not (at and at <= desk.now) and at != routine.next_after(desk, desk.now):
                    plan(desk, routine)


class Routines:
    """Runs each that is due. One that fails stays due, and is tried again after a while."""

    def __init__(self, office: Office) -> None:
        self._office = office
        self._named = {routine.name: routine for routine in office.catalog.all(Routine)}
        self._resting: dict[tuple[str, str], datetime] = {}

    def run_due(self) -> None:
        now = self._office.clock()
        with self._office.database.read() as db:
            due = routines.due(db, now)
        for unit, name in due:
            center, routine = self._office.settings.by_unit.get(unit), self._named.get(name)
            if center and routine and self._resting.get((unit, name), now) <= now:
                self._run(center, routine)

    def _run(self, center: Center, routine: Routine) -> None:
        try:
            with self._office.desk(center, writes=True) as desk:
                if at := routines.claim(desk.db, center.unit, routine.name, desk.now):
                    routine.run(desk, at)
                    plan(desk, routine)
        except UNAVAILABLE:
            raise
        except Exception:  # one bad routine must not stop the others
            log.exception("The routine %s failed at %s", routine.name, center.unit)
            self._resting[center.unit, routine.name] = self._office.clock() + RETRY_ROUTINE_AFTER
            said = f"The {routine.name} job fails at {center}. The cause is in the bot's log."
            with self._office.desk(center, writes=True) as desk:
                tell_admins(desk, f"routine {center.unit} {routine.name}", said)
