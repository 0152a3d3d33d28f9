"""What the tick does: runs the routines that are due, and hands due reminders to the outbox."""

import logging
from collections import defaultdict

from storage import outbox, reminders, routines
from storage.outbox import Address
from storage.reminders import Reminder
from storage.sql import batches
from workflows.core import audiences
from workflows.core.desk import Desk
from workflows.core.office import Office
from workflows.core.parts import Routine
from workflows.core.settings import Settings

DIGEST_SIZE = 50
log = logging.getLogger(__name__)


def destination(settings: Settings, address: Address) -> str | None:
    """The channel or user that an address means today, or None if its center is gone."""
    center, audience = settings.by_unit.get(address[0]), address[1]
    if center is None:
        return None
    return audiences.user_in(audience) or center.channel(audiences.desk_in(audience) or "default")


def queue_reminders(office: Office) -> None:
    """Those due together in one channel share a message. While a channel has one waiting, the
    rest gather behind it, so that an outage ends in a digest and not a flood."""
    now = office.clock()
    with office.database.read() as db:
        if not _grouped(office.settings, reminders.ready(db, now), outbox.reminder_waiting_for(db)):
            return
    with office.database.write() as db:
        ready = reminders.ready(db, now, claim=True)
        for rows in _grouped(office.settings, ready, outbox.reminder_waiting_for(db)):
            for digest in batches(rows, DIGEST_SIZE):
                to = digest[0].center, digest[0].audience
                key = outbox.enqueue(db, outbox.Kind.REMINDER, to, now)
                reminders.change(db, digest, message_key=key)


def _grouped(settings: Settings, rows: list[Reminder], busy: list[Address]) -> list[list[Reminder]]:
    def place(address: Address) -> tuple[str, str | None]:
        return address[0], destination(settings, address)

    waiting = set(map(place, busy))
    groups = defaultdict(list)
    for row in rows:
        if (to := place((row.center, row.audience))) not in waiting and to[1]:
            groups[to].append(row)
    return list(groups.values())


def plan(desk: Desk, routine: Routine) -> None:
    """Set a routine's next time from now. Call it when what that depends on has changed."""
    routines.plan(desk.db, desk.center.unit, routine.name, routine.next_after(desk, desk.now))


def plan_routines(office: Office) -> None:
    """At start, since the settings may have changed. One that is overdue stays so, and runs."""
    for center in office.settings.centers:
        with office.desk(center, writes=True) as desk:
            overdue = routines.due(desk.db, desk.now)
            for routine in office.catalog.all(Routine):
                if (center.unit, routine.name) not in overdue:
                    plan(desk, routine)


def run_routines(office: Office) -> None:
    with office.database.read() as db:
        due = routines.due(db, office.clock())
    named = {routine.name: routine for routine in office.catalog.all(Routine)} if due else {}
    for unit, name in due:
        if not ((center := office.settings.by_unit.get(unit)) and (routine := named.get(name))):
            continue
        try:
            with office.desk(center, writes=True) as desk:
                if at := routines.claim(desk.db, unit, name, desk.now):
                    routine.run(desk, at)
                    plan(desk, routine)
        except Exception:  # one bad routine must not stop the others; it stays due
            log.exception("The routine %s failed at %s", name, unit)
