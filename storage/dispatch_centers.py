"""Each unit's dispatch center, from incident reports: the national list of units omits it."""

from collections.abc import Collection

from sqlalchemy import Connection, select

from storage.tables import incidents


def on_latest_incidents(db: Connection, units: Collection[str]) -> dict[str, str]:
    """Return, by unit, the dispatch center on its latest incident that names one."""
    center = incidents.c.details["dispatch_center"].as_string()
    query = select(incidents.c.unit, center).where(incidents.c.unit.in_(units), center > "")
    oldest_first = db.execute(query.order_by(incidents.c.year, incidents.c.id))
    return {row[0]: row[1] for row in oldest_first}
