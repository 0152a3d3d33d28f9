"""The few things that SQLite and PostgreSQL spell differently, and shared query helpers."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import islice
from operator import itemgetter
from typing import TYPE_CHECKING, Any, TypeVar

from sqlalchemy import ColumnElement, Connection, Insert, Table, UpdateBase, and_, true
from sqlalchemy.dialects import sqlite
from sqlalchemy.sql.compiler import SQLCompiler

from standards.text_folding import fold

if TYPE_CHECKING:
    from sqlalchemy.dialects import postgresql

T = TypeVar("T")


def insert(db: Connection, table: Table) -> "sqlite.Insert | postgresql.Insert":
    """Return an insert that has `on_conflict_do_update` and `on_conflict_do_nothing`."""
    return insert_in(db.dialect.name, table)


def insert_in(dialect: str, table: Table) -> "sqlite.Insert | postgresql.Insert":
    if dialect == "sqlite":
        return sqlite.insert(table)
    from sqlalchemy.dialects import postgresql  # slow to import, and most stores are SQLite

    return postgresql.insert(table)


def upsert(db: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    """Insert rows, replacing those with the same primary key."""
    if rows:
        execute_all(db, _upsert_statement(db.dialect.name, table, tuple(rows[0])), rows)


@cache
def _upsert_statement(dialect: str, table: Table, names: tuple[str, ...]) -> Insert:
    statement = insert_in(dialect, table)
    keys = [column.name for column in table.primary_key]
    changes = {name: statement.excluded[name] for name in names if name not in keys}
    return statement.on_conflict_do_update(index_elements=keys, set_=changes)


def execute_all(db: Connection, statement: UpdateBase, rows: Sequence[Mapping[str, Any]]) -> int:
    """Run a statement for each row, and return the count of rows touched. Converting values a
    column at a time saves a large SQLite import about a quarter of its time over `db.execute`."""
    dialect = db.dialect
    if len(rows) < 50 or not dialect.positional:
        return db.execute(statement, rows).rowcount
    compiled = statement.compile(dialect=dialect, column_keys=list(rows[0]))
    assert isinstance(compiled, SQLCompiler)
    columns = []
    for name in compiled.positiontup or ():
        values = list(map(itemgetter(name), rows))
        convert = compiled.binds[name].type.dialect_impl(dialect).bind_processor(dialect)
        if convert and _are_all_alike(values):
            values = [convert(values[0])] * len(values)
        elif convert:
            values = [convert(value) for value in values]
        columns.append(values)
    return db.exec_driver_sql(str(compiled), list(zip(*columns, strict=True))).rowcount


def _are_all_alike(values: list[Any]) -> bool:
    first = values[0]
    if first == []:
        return values.count(first) == len(values)
    return all(value is first for value in values)


def batches(items: Iterable[T], size: int = 2000) -> Iterator[list[T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def unindexed(column: ColumnElement[str]) -> ColumnElement[str]:
    """Hide a column's index from SQLite, so that a condition that most rows meet does not draw
    the query away from a narrower index."""
    return column + ""


def contains_words(column: ColumnElement[str], typed: str) -> ColumnElement[bool]:
    """Match rows whose folded column contains every typed word, whole or in part."""
    return and_(true(), *(column.like(f"%{word}%") for word in fold(typed).split()[:8]))
