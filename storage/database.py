"""Connections and transactions, on SQLite or PostgreSQL."""

import errno
import logging
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from contextvars import ContextVar
from pathlib import Path

from sqlalchemy import URL, Connection, Engine, StaticPool, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, InternalError, OperationalError, SQLAlchemyError

from standards.findings import Refused
from storage.schema import bring_up_to_date, known_revision

_URL_HELP = (
    "MOBDESK_DATABASE_URL is not a database that mobdesk can use. "
    "Use sqlite:///mobdesk.db or postgresql://user:password@host/name."
)
_DEFAULT_LOCK_WAIT = 120.0  # seconds
_MIN_LOCK_WAIT = 0.05
# PostgreSQL ends a transaction that goes this long with no statement, so that a frozen replica's
# locks are freed within a lease. Work with no time limit, such as an import, gets much longer.
FROZEN_AFTER = 7.0
_SLOW_WORK_FROZEN_AFTER = 120.0
_IN_MEMORY = (None, "", ":memory:")
_DEADLOCK_OR_LOCK_TIMEOUT = ("40P01", "55P03")
# Without these, a server that vanishes is waited for until TCP gives up, a quarter of an hour on.
_POSTGRES_OPTIONS = {
    "connect_timeout": "5",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "tcp_user_timeout": "20000",
    "application_name": "mobdesk",
}
_ERASE_TRACES = "erase_traces"
_ERASE_WAIT = 10.0  # seconds
logger = logging.getLogger(__name__)
_lock_deadline: ContextVar[float | None] = ContextVar("lock_deadline", default=None)


class DatabaseBusy(Refused):
    """Another writer held a lock for longer than this one could wait. Nothing was saved."""

    def __init__(self) -> None:
        super().__init__(
            "Nothing was saved: the database is busy, perhaps with an import. "
            "Try again in a moment."
        )


class DatabaseFileMissing(OSError):
    """The SQLite file was moved or deleted while open, so further writes would be lost."""


UNAVAILABLE = (DatabaseBusy, DatabaseFileMissing, SQLAlchemyError)


@contextmanager
def lock_timeout(seconds: float) -> Iterator[None]:
    """Limit the wait for other writers, over all writes in this block, to this many seconds.
    The block's own transactions must be quick too: see `FROZEN_AFTER`."""
    token = _lock_deadline.set(time.monotonic() + seconds)
    try:
        yield
    finally:
        _lock_deadline.reset(token)


def _lock_wait_left() -> float:
    deadline = _lock_deadline.get()
    if deadline is None:
        return _DEFAULT_LOCK_WAIT
    return max(deadline - time.monotonic(), _MIN_LOCK_WAIT)


def _idle_limit() -> float:
    if _lock_deadline.get() is None:
        return _SLOW_WORK_FROZEN_AFTER
    return FROZEN_AFTER


def erase_traces_after_commit(db: Connection) -> None:
    """Have SQLite rebuild its file once this write commits, so that no replaced text stays."""
    db.info[_ERASE_TRACES] = True


def cause_of(error: BaseException) -> str:
    """Return the first line of an error's message, without the SQL statement."""
    message = str(getattr(error, "orig", None) or error) or type(error).__name__
    return message.splitlines()[0]


class Database:
    """A store that is created and migrated when it is first used."""

    def __init__(self, url: str) -> None:
        self.url = _parse_url(url)
        self.engine = _create_engine(self.url)
        self.is_sqlite = self.engine.dialect.name == "sqlite"
        self.file: Path | None = None
        if self.is_sqlite and self.url.database not in _IN_MEMORY:
            self.file = Path(str(self.url.database)).absolute()
        self.after_write: Callable[[], None] = lambda: None
        self.refused_writes = 0  # by a database that was there, as when its disk is full
        # SQLite's own wait for a busy file is a sleep; threads of one process can queue instead.
        self._write_lock = threading.RLock()
        self._open_lock = threading.Lock()
        self._ready = False
        self._inode: int | None = None

    def __str__(self) -> str:
        """Name the database's file, or its name and host, and never its password."""
        return str(self.file or f"{self.url.database} on {self.url.host or 'this machine'}")

    def open(self) -> None:
        """Migrate the store on first use, and check that its file is still the same one."""
        with self._open_lock:
            if not self._ready:
                bring_up_to_date(self.engine)
                self._inode = self._current_inode()
                self._ready = True
        if self._inode != self._current_inode():
            raise DatabaseFileMissing(
                errno.ENOENT, "it was moved or replaced while in use", str(self.file)
            )

    def revision(self) -> str | None:
        """Return the schema revision, or None if there is no store. Create and migrate nothing."""
        if self.file and not self.file.exists():
            return None
        return known_revision(self.engine)

    def _current_inode(self) -> int | None:
        try:
            return self.file.stat().st_ino if self.file else None
        except FileNotFoundError:
            return None

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """Open a transaction that is never committed."""
        self.open()
        with self.engine.connect() as db:
            if self.is_sqlite:
                db.exec_driver_sql("BEGIN")
            yield db

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """Open a transaction that commits whole, or not at all if the block raises."""
        self.open()
        if self.is_sqlite and not self._write_lock.acquire(timeout=_lock_wait_left()):
            raise DatabaseBusy
        is_connected = False
        try:
            with self.engine.begin() as db:
                is_connected = True
                milliseconds = int(_lock_wait_left() * 1000)
                if self.is_sqlite:
                    db.exec_driver_sql(f"PRAGMA busy_timeout={milliseconds}")
                    db.exec_driver_sql("BEGIN IMMEDIATE")
                else:
                    db.exec_driver_sql(  # LOCAL, since PgBouncer shares the session
                        f"SET LOCAL lock_timeout={milliseconds}; "
                        f"SET LOCAL idle_in_transaction_session_timeout={_idle_limit() * 1000:.0f}"
                    )
                db.info.pop(_ERASE_TRACES, None)  # left by a transaction that was rolled back
                yield db
                must_erase = db.info.pop(_ERASE_TRACES, False)
            if must_erase and self.file:
                _erase_traces(self.file)
        except (OperationalError, InternalError) as error:
            if _is_contention(error.orig):
                raise DatabaseBusy from None
            if is_connected and not error.connection_invalidated:
                self.refused_writes += 1
            raise
        finally:
            if self.is_sqlite:
                self._write_lock.release()

    def close(self) -> None:
        self.engine.dispose()
        self._ready = False


def _erase_traces(file: Path) -> None:
    """Rebuild the file without its free pages, and empty the write-ahead log. The write has
    committed, so a failure is only logged."""
    try:
        with closing(sqlite3.connect(file, timeout=_ERASE_WAIT, isolation_level=None)) as db:
            db.execute("PRAGMA secure_delete=ON")
            db.execute("VACUUM")
            is_blocked, _, _ = db.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
        if is_blocked:
            raise sqlite3.OperationalError("a long read is holding the write-ahead log")
    except sqlite3.Error as error:
        logger.error("Redacted text may remain in %s until it is vacuumed: %s", file, error)


def _is_contention(error: BaseException | None) -> bool:
    if isinstance(error, sqlite3.Error):
        return error.sqlite_errorname.startswith("SQLITE_BUSY")
    return getattr(error, "sqlstate", None) in _DEADLOCK_OR_LOCK_TIMEOUT


def _parse_url(text: str) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise Refused(_URL_HELP) from None
    if url.drivername in ("postgres", "postgresql", "postgresql+psycopg"):
        return url.set(drivername="postgresql+psycopg", query=_POSTGRES_OPTIONS | dict(url.query))
    if url.drivername != "sqlite":
        raise Refused(_URL_HELP)
    return url


def _create_engine(url: URL) -> Engine:
    # The connection used last has the warmest cache. An error's text must not quote a record.
    pooled = {"pool_size": 10, "pool_use_lifo": True, "hide_parameters": True}
    if url.drivername != "sqlite":
        try:
            # Behind PgBouncer, the next transaction may be on a session that has prepared nothing.
            unprepared = {"prepare_threshold": None}
            return create_engine(
                url, max_overflow=10, pool_pre_ping=True, connect_args=unprepared, **pooled
            )
        except ImportError:
            raise Refused('PostgreSQL needs its driver: pip install ".[postgres]".') from None
    pool: dict[str, object] = {**pooled, "max_overflow": -1}
    if url.database in _IN_MEMORY:
        pool = {"poolclass": StaticPool}
    try:
        engine = create_engine(url, connect_args={"timeout": _DEFAULT_LOCK_WAIT}, **pool)
    except (ArgumentError, ValueError):
        raise Refused(_URL_HELP) from None
    event.listen(engine, "connect", _prepare_sqlite)
    return engine


def _prepare_sqlite(connection: sqlite3.Connection, _: object) -> None:
    connection.isolation_level = None  # we say when a transaction begins, and of which kind
    # When two processes turn a new file to WAL together, SQLite fails one without waiting.
    for tries_left in reversed(range(100)):
        try:
            connection.execute("PRAGMA journal_mode=WAL")
            break
        except sqlite3.OperationalError as error:
            if not (tries_left and _is_contention(error)):
                raise
            time.sleep(_MIN_LOCK_WAIT)
    for pragma in (
        "synchronous=FULL",
        "foreign_keys=ON",
        "soft_heap_limit=6000000",  # shared; otherwise each connection caches 2 MB
        "temp_store=MEMORY",  # otherwise each row of an import journals its pages to a file
        "journal_size_limit=16777216",  # gives back the space that a large import took
    ):
        connection.execute(f"PRAGMA {pragma}")
