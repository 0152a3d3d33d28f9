"""The few things that SQLite and PostgreSQL spell differently, and shared query helpers."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain, islice, repeat
from operator import is_, itemgetter
from typing import TYPE_CHECKING, Any, TypeVar

from sqlalchemy import ColumnElement, Connection, Insert, Table, UpdateBase, and_, true
from sqlalchemy.dialects import sqlite
from sqlalchemy.sql.compiler import SQLCompiler

from standards.letters import plain_letters

if TYPE_CHECKING:
    from sqlalchemy.dialects import postgresql

T = TypeVar("T")
_ROWS_A_STATEMENT = 500


def insert(db: Connection, table: Table) -> "sqlite.Insert | postgresql.Insert":
    """An insert that has `on_conflict_do_update` and `on_conflict_do_nothing`."""
    return insert_in(db.dialect.name, table)


def insert_in(dialect: str, table: Table) -> "sqlite.Insert | postgresql.Insert":
    if dialect == "sqlite":
        return sqlite.insert(table)
    from sqlalchemy.dialects import postgresql  # slow to import, and most stores are SQLite

    return postgresql.insert(table)


def put(db: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    """Insert rows, replacing those with the same primary key."""
    if rows:
        execute_all(db, _putting(db.dialect.name, table, tuple(rows[0])), rows)


@cache
def _putting(dialect: str, table: Table, names: tuple[str, ...]) -> Insert:
    statement = insert_in(dialect, table)
    keys = [column.name for column in table.primary_key]
    changes = {name: statement.excluded[name] for name in names if name not in keys}
    return statement.on_conflict_do_update(index_elements=keys, set_=changes)


def execute_all(db: Connection, statement: UpdateBase, rows: Sequence[Mapping[str, Any]]) -> int:
    """As `db.execute`, in a third of the time for an import, since values are bound a column at a
    time. Gives the count of rows touched."""
    dialect = db.dialect
    if len(rows) < 50 or not dialect.positional:
        return db.execute(statement, rows).rowcount
    compiled = statement.compile(dialect=dialect, column_keys=list(rows[0]))
    assert isinstance(compiled, SQLCompiler)
    columns = []
    for name in compiled.positiontup or ():
        values = list(map(itemgetter(name), rows))
        if bind := compiled.binds[name].type.dialect_impl(dialect).bind_processor(dialect):
            alike = all(map(is_, values, repeat(values[0])))
            values = [bind(values[0])] * len(values) if alike else list(map(bind, values))
        columns.append(values)
    sql, bound = str(compiled), list(zip(*columns, strict=True))
    if not isinstance(statement, Insert):
        return db.exec_driver_sql(sql, bound).rowcount
    # SQLite's cost is mostly for each statement, so an insert takes many rows in one.
    places = f"({', '.join('?' * len(columns))})"
    assert sql.count(places) == 1
    return sum(
        db.exec_driver_sql(
            sql.replace(places, ", ".join([places] * len(some))), tuple(chain.from_iterable(some))
        ).rowcount
        for some in batches(bound, _ROWS_A_STATEMENT)
    )


def batches(things: Iterable[T], size: int = 2000) -> Iterator[list[T]]:
    remaining = iter(things)
    while batch := list(islice(remaining, size)):
        yield batch


def fold(text: str) -> str:
    """Text as it is kept for searching: lower case, with no accents or punctuation."""
    return " ".join(re.findall(r"[^\W_]+", plain_letters(text).replace("'", "").replace("’", "")))


def holds_words(column: ColumnElement[str], typed: str) -> ColumnElement[bool]:
    """Whether a folded column holds every word typed, whole or in part."""
    return and_(true(), *(column.like(f"%{word}%") for word in fold(typed).split()[:8]))
