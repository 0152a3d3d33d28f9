"""Who dispatches for a unit. The national list of units does not say, but incident reports do."""

from sqlalchemy import Connection, select

from storage.tables import incidents


def on_latest_incident(db: Connection, unit: str) -> str | None:
    center = incidents.c.details["dispatch_center"].as_string()
    newest = incidents.c.year.desc(), incidents.c.id.desc()
    query = select(center).where(incidents.c.unit == unit, center > "").order_by(*newest).limit(1)
    found: str | None = db.scalar(query)
    return found
