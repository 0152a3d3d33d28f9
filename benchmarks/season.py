"""A season's store, made up: one request in a hundred is open."""

from datetime import timedelta

from sqlalchemy import Text, cast, insert, literal, select, true

from benchmarks.rig import PER_INCIDENT, Rig
from standards.identifiers import IncidentNumber
from storage.incidents import search_text
from storage.tables import incidents, log, records
from workflows.core.runtime import real_clock


def fill(rig: Rig, requests: int) -> None:
    """Fill the store. The open requests are due in 5 to 20 hours, so no reminder is sent."""
    now = real_clock()
    open_count = requests // 100
    rig.add([now - timedelta(days=9)] * PER_INCIDENT, "filled")
    _copy_first_incident(rig, (requests - open_count) // PER_INCIDENT - 1)
    rig.add(now + timedelta(hours=5 + 15 * n / open_count) for n in range(open_count))


def _copy_first_incident(rig: Rig, times: int) -> None:
    """Copy the first incident and its requests in SQL: importing two million takes minutes."""
    numbers = [IncidentNumber("ID-BOF", f"{n:06}", real_clock().year) for n in range(1, times + 1)]
    named = {number: f"Made-up Ridge {n}" for n, number in enumerate(numbers, 1)}
    rows = [
        {"unit": n.unit, "local": n.local, "year": n.year, "name": name}
        | {"search": search_text(n, name), "details": {}}
        for n, name in named.items()
    ]
    with rig.runtime.database.write() as db:
        db.execute(insert(incidents), rows)
        key = records.c.key + " " + cast(incidents.c.id, Text)
        copied = {c.name: c for c in records.c if c.name != "id"}
        copied |= {"key": key, "incident_id": incidents.c.id}
        pairs = select(*copied.values()).select_from(incidents.join(records, true()))
        pairs = pairs.where(records.c.id <= PER_INCIDENT, incidents.c.unit == "ID-BOF")
        db.execute(insert(records).from_select(list(copied), pairs.order_by(incidents.c.id)))
        entry = {"at": records.c.created_at, "record_id": records.c.id}
        entry |= {name: records.c[name] for name in ("center", "incident_id", "version")}
        entry |= {name: literal("made up") for name in ("actor_id", "actor_name", "action")}
        entry |= {name: literal("") for name in ("on_behalf_of", "note")}
        entries = select(*entry.values()).where(records.c.id > PER_INCIDENT)
        db.execute(insert(log).from_select(list(entry), entries))
