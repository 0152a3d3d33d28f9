"""Backups. One is always a SQLite file, so it can be restored to either kind of database."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, MetaData, Table, delete, func, select, update
from sqlalchemy.exc import DatabaseError

from standards.findings import Refused
from storage import pace, reminders, tables
from storage.database import Database
from storage.facts import WORKSPACE_ADDRESS
from storage.schema import bring_up_to_date, known_revision

_AT_A_TIME = 2000
# What a bot writes merely by running, with nobody using it.
_UPKEEP = tables.routines, tables.seen_events, tables.outbox
_UPKEEP_FACTS = (
    (tables.facts.c.scope == pace.SCOPE) | (tables.facts.c.name == reminders.PLANNED_BY)
) | (tables.facts.c.scope == WORKSPACE_ADDRESS[0])


def back_up(database: Database, path: Path) -> dict[str, int]:
    """Copy the store as it stands at one moment, unmigrated. Gives the rows in each table."""
    if not (revision := database.revision()):
        raise Refused(f"There is no store at {database}; check MOBDESK_DATABASE_URL.")
    if database.file and path.exists() and path.samefile(database.file):
        raise Refused(f"{path} is the store itself; give another name.")
    with TemporaryDirectory(prefix=".mobdesk-", dir=path.parent) as folder:
        part = Path(folder) / "backup.db"
        with closing(Database(f"sqlite:///{part}")) as copy:
            if database.file:
                _copy_file(database.file, part)
            else:
                bring_up_to_date(copy.engine, revision)
                snapshot = database.engine.execution_options(isolation_level="REPEATABLE READ")
                with snapshot.connect() as source, copy.engine.begin() as target:
                    target.exec_driver_sql("BEGIN")
                    _copy_rows(source, target)
            with copy.engine.connect() as db:
                counts = _counts(db)
        with closing(sqlite3.connect(part)) as finished:  # one file, readable from anywhere
            finished.execute("PRAGMA journal_mode=DELETE")
        with part.open("rb+") as written:
            os.fsync(written.fileno())
        part.chmod(0o600)
        part.replace(path)
    return counts


def restore(database: Database, path: Path) -> dict[str, int]:
    """Fill an unused store from a backup of any age, all or nothing."""
    with _brought_up_to_date(path) as source, database.write() as target:
        if not database.is_sqlite:
            names = ", ".join(tables.metadata.tables)
            target.exec_driver_sql(f"LOCK TABLE {names} IN EXCLUSIVE MODE")
        for table in _UPKEEP:
            target.execute(delete(table))
        target.execute(delete(tables.facts).where(_UPKEEP_FACTS))
        if any(_counts(target).values()):
            raise Refused(
                f"{database} is in use, and a restore never writes over a log. Stop the "
                "bot and move that store aside, or name a new one in MOBDESK_DATABASE_URL."
            )
        _copy_rows(source, target)
        # What was waiting then has most likely gone since, so Slack is searched for it first.
        waiting = tables.outbox.c
        maybe_sent = func.coalesce(waiting.unsure_since, waiting.created_at)
        target.execute(update(tables.outbox).values(unsure_since=maybe_sent, leased_until=None))
        if not database.is_sqlite:
            _move_sequences_on(target)
        return _counts(target)


@contextmanager
def _brought_up_to_date(path: Path) -> Iterator[Connection]:
    """A copy of the backup at today's schema. The backup itself is left as it is."""
    if not path.is_file():
        raise Refused(f"There is no backup at {path}.")
    not_a_backup = Refused(f"{path} is not a whole mobdesk backup; give one from mobdesk backup.")
    with TemporaryDirectory(prefix="mobdesk-") as folder:
        part = Path(folder) / "backup.db"
        with closing(Database(f"sqlite:///{part}")) as copy:
            try:
                _copy_file(path, part)
                with copy.engine.connect() as db:
                    sound = db.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
                if not (sound and known_revision(copy.engine)):
                    raise not_a_backup
            except (sqlite3.DatabaseError, DatabaseError):
                raise not_a_backup from None
            with copy.read() as db:
                if _tables(db).keys() != tables.metadata.tables.keys():
                    raise not_a_backup
                yield db


def _copy_file(source: Path, target: Path) -> None:
    """SQLite's own online backup, which sees one moment and holds up no writer."""
    with closing(sqlite3.connect(source)) as live, closing(sqlite3.connect(target)) as copy:
        live.backup(copy)


def _tables(db: Connection) -> dict[str, Table]:
    """As this database has them, parents first."""
    found = MetaData()
    found.reflect(db)
    return {table.name: table for table in found.sorted_tables if table.name != "alembic_version"}


def _counts(db: Connection) -> dict[str, int]:
    return {
        name: db.execute(select(func.count()).select_from(table)).scalar_one()
        for name, table in _tables(db).items()
    }


def _copy_rows(source: Connection, target: Connection) -> None:
    into = _tables(target)
    for name, table in _tables(source).items():
        if name in into:
            rows = source.execute(select(table).execution_options(yield_per=_AT_A_TIME))
            for some in rows.mappings().partitions():
                target.execute(into[name].insert(), [dict(row) for row in some])


def _move_sequences_on(db: Connection) -> None:
    for table in tables.metadata.sorted_tables:
        if (column := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(table.name, column.name)
            db.execute(select(func.setval(sequence, func.max(column))))
