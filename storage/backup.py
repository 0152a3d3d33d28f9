"""Backup and restore. A backup is always a SQLite file, and restores to either database."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, MetaData, Table, delete, func, or_, select, update
from sqlalchemy.exc import DatabaseError

from standards.findings import Refused
from storage import rate_limits, reminders, tables
from storage.database import Database
from storage.key_value import BOT, WORKSPACE_ADDRESS
from storage.schema import bring_up_to_date, known_revision

_BATCH_SIZE = 2000
# What a bot writes merely by running, with nobody using it.
_HOUSEKEEPING_TABLES = tables.routines, tables.seen_events, tables.outbox, tables.people
_HOUSEKEEPING_VALUES = or_(
    tables.facts.c.scope.in_([rate_limits.SCOPE, WORKSPACE_ADDRESS[0], BOT]),
    tables.facts.c.name == reminders.PLANNED_BY,
)


def back_up(database: Database, path: Path) -> dict[str, int]:
    """Copy a snapshot of the store, without migrating it, and return each table's row count."""
    revision = database.revision()
    if not revision:
        raise Refused(f"There is no database at {database}; check MOBDESK_DATABASE_URL.")
    if database.file and path.exists() and path.samefile(database.file):
        raise Refused(f"{path} is the database itself; use another name.")
    with TemporaryDirectory(prefix=".mobdesk-", dir=path.parent) as folder:
        copy_path = Path(folder) / "backup.db"
        with closing(Database(f"sqlite:///{copy_path}")) as copy:
            if database.file:
                _copy_file(database.file, copy_path)
            else:
                bring_up_to_date(copy.engine, revision)
                snapshot = database.engine.execution_options(isolation_level="REPEATABLE READ")
                with snapshot.connect() as source, copy.engine.begin() as target:
                    target.exec_driver_sql("BEGIN")
                    _copy_rows(source, target)
            with copy.engine.connect() as db:
                counts = _row_counts(db)
        with closing(sqlite3.connect(copy_path)) as finished:  # one file, readable from anywhere
            finished.execute("PRAGMA journal_mode=DELETE")
        with copy_path.open("rb+") as written:
            os.fsync(written.fileno())
        copy_path.chmod(0o600)
        copy_path.replace(path)
    return counts


def restore(database: Database, path: Path) -> dict[str, int]:
    """Fill an unused store from a backup of any age, all or nothing."""
    with _migrated_copy(path) as source, database.write() as target:
        if not database.is_sqlite:
            names = ", ".join(tables.metadata.tables)
            target.exec_driver_sql(f"LOCK TABLE {names} IN EXCLUSIVE MODE")
        for table in _HOUSEKEEPING_TABLES:
            target.execute(delete(table))
        target.execute(delete(tables.facts).where(_HOUSEKEEPING_VALUES))
        if any(_row_counts(target).values()):
            raise Refused(
                f"{database} is in use, and a restore never writes over a log. Stop the "
                "bot and move that database aside, or set MOBDESK_DATABASE_URL to a new one."
            )
        _copy_rows(source, target)
        # Messages that were waiting have probably been sent since, so Slack is searched first.
        waiting = tables.outbox.c
        maybe_sent = func.coalesce(waiting.unsure_since, waiting.created_at)
        target.execute(update(tables.outbox).values(unsure_since=maybe_sent, leased_until=None))
        if not database.is_sqlite:
            _advance_sequences(target)
        return _row_counts(target)


@contextmanager
def _migrated_copy(path: Path) -> Iterator[Connection]:
    """Open a copy of the backup, migrated to the current schema."""
    if not path.is_file():
        raise Refused(f"There is no backup at {path}.")
    not_a_backup = Refused(f"{path} is not a complete file from mobdesk backup.")
    with TemporaryDirectory(prefix="mobdesk-") as folder:
        copy_path = Path(folder) / "backup.db"
        with closing(Database(f"sqlite:///{copy_path}")) as copy:
            try:
                _copy_file(path, copy_path)
                with copy.engine.connect() as db:
                    intact = db.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
                if not (intact and known_revision(copy.engine)):
                    raise not_a_backup
            except (sqlite3.DatabaseError, DatabaseError):
                raise not_a_backup from None
            with copy.read() as db:
                if _tables(db).keys() != tables.metadata.tables.keys():
                    raise not_a_backup
                yield db


def _copy_file(source: Path, target: Path) -> None:
    """Copy with SQLite's online backup, which takes a snapshot and blocks no writer."""
    with closing(sqlite3.connect(source)) as live, closing(sqlite3.connect(target)) as copy:
        live.backup(copy)


def _tables(db: Connection) -> dict[str, Table]:
    """Return the tables that this database has, parents before children."""
    found = MetaData()
    found.reflect(db)
    return {table.name: table for table in found.sorted_tables if table.name != "alembic_version"}


def _row_counts(db: Connection) -> dict[str, int]:
    return {
        name: db.execute(select(func.count()).select_from(table)).scalar_one()
        for name, table in _tables(db).items()
    }


def _copy_rows(source: Connection, target: Connection) -> None:
    target_tables = _tables(target)
    for name, table in _tables(source).items():
        if name in target_tables:
            rows = source.execute(select(table).execution_options(yield_per=_BATCH_SIZE))
            for batch in rows.mappings().partitions():
                target.execute(target_tables[name].insert(), [dict(row) for row in batch])


def _advance_sequences(db: Connection) -> None:
    for table in tables.metadata.sorted_tables:
        column = table.autoincrement_column
        if column is not None:
            sequence = func.pg_get_serial_sequence(table.name, column.name)
            db.execute(select(func.setval(sequence, func.max(column))))
