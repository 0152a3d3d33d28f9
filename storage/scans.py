"""The scans of signed paper forms."""

from sqlalchemy import Connection, insert, select

from storage.tables import scans


def add(db: Connection, record_id: int, name: str, content: bytes) -> int:
    """Store a scan, and return its id."""
    row = {"record_id": record_id, "name": name, "content": content}
    scan_id: int = db.execute(insert(scans).returning(scans.c.id), row).scalar_one()
    return scan_id


def get(db: Connection, scan_id: int) -> tuple[str, bytes]:
    """Return a scan's file name and content."""
    row = db.execute(select(scans.c.name, scans.c.content).where(scans.c.id == scan_id)).one()
    return row.name, row.content
