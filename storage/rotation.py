"""Rotation tables: for each week, who is up, in order."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from sqlalchemy import Connection, select

from storage import teams
from storage.sql import upsert
from storage.tables import rotation_weeks

NATIONAL = "national"
_column = rotation_weeks.c


def week(db: Connection, thursday: date, rotation: str = NATIONAL) -> list[str]:
    conditions = _column.rotation == rotation, _column.thursday == thursday
    return db.scalar(select(_column.entries).where(*conditions)) or []


def weeks(db: Connection, rotation: str = NATIONAL) -> dict[date, list[str]]:
    query = select(_column.thursday, _column.entries).where(_column.rotation == rotation)
    return {row.thursday: row.entries for row in db.execute(query.order_by(_column.thursday))}


def latest(db: Connection, names: Iterable[str], by: date) -> dict[str, tuple[date, list[str]]]:
    """Return each rotation's last week that was set on or before the Thursday `by`."""
    query = select(rotation_weeks).where(_column.rotation.in_(names), _column.thursday <= by)
    rows = db.execute(query.order_by(_column.thursday))
    return {row.rotation: (row.thursday, row.entries) for row in rows}


def load(db: Connection, table: Mapping[date, Sequence[str]], rotation: str = NATIONAL) -> None:
    """Set these weeks, and leave the others as they are."""
    rows = [{"rotation": rotation, "thursday": day, "entries": table[day]} for day in table]
    teams.lock_team_board(db)
    upsert(db, rotation_weeks, rows)
