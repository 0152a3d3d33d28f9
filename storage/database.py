"""Connections and transactions, on SQLite or PostgreSQL."""

import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from sqlalchemy import URL, Connection, Engine, StaticPool, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError

from standards.findings import Refused
from storage.schema import bring_up_to_date

_URL_HELP = (
    "MOBDESK_DATABASE_URL is not a database that mobdesk can use. "
    "Give sqlite:///mobdesk.db or postgresql://user:password@host/name."
)


class Database:
    """A store that is created and migrated when it is first used."""

    def __init__(self, url: str) -> None:
        self.url = _read_url(url)
        self.engine = _engine(self.url)
        self.is_sqlite = self.engine.dialect.name == "sqlite"
        self.after_write: Callable[[], None] = lambda: None
        # SQLite's own wait for a busy file is a sleep; threads of one process can queue instead.
        self._writer: AbstractContextManager[object] = (
            threading.RLock() if self.is_sqlite else nullcontext()
        )
        self._opening = threading.Lock()
        self._ready = False

    def open(self) -> None:
        with self._opening:
            if not self._ready:
                bring_up_to_date(self.engine)
                self._ready = True

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A transaction that is never committed."""
        self.open()
        with self.engine.connect() as db:
            if self.is_sqlite:
                db.exec_driver_sql("BEGIN")
            yield db

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """A transaction that commits whole, or not at all if the block raises."""
        self.open()
        with self._writer, self.engine.begin() as db:
            if self.is_sqlite:
                db.exec_driver_sql("BEGIN IMMEDIATE")
            yield db

    def close(self) -> None:
        self.engine.dispose()


def _read_url(text: str) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise Refused(_URL_HELP) from None
    if url.drivername in ("postgres", "postgresql", "postgresql+psycopg"):
        return url.set(drivername="postgresql+psycopg")
    if url.drivername != "sqlite":
        raise Refused(_URL_HELP)
    return url


def _engine(url: URL) -> Engine:
    if url.drivername != "sqlite":
        try:
            return create_engine(url, pool_size=10, max_overflow=20, pool_pre_ping=True)
        except ImportError:
            raise Refused('PostgreSQL needs its driver: pip install ".[postgres]".') from None
    pool = {"pool_size": 10, "max_overflow": -1} if url.database else {"poolclass": StaticPool}
    engine = create_engine(url, connect_args={"timeout": 30}, **pool)
    event.listen(engine, "connect", _prepare_sqlite)
    return engine


def _prepare_sqlite(connection: sqlite3.Connection, _: object) -> None:
    connection.isolation_level = None  # we say when a transaction begins, and of which kind
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")
