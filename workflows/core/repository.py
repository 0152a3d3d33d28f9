"""Loads one center's records from the store."""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any

from sqlalchemy import ColumnElement, Connection, true

from standards.findings import Refused
from storage import records
from storage.incidents import Incident
from storage.records import Predicate, column
from workflows.core.records import Record, S
from workflows.core.registry import Registry
from workflows.core.settings import Center


class RecordRepository:
    def __init__(
        self, connect: Callable[[], Connection], registry: Registry, center: Center, *, locks: bool
    ) -> None:
        self._connect = connect
        self._registry = registry
        self._center = center
        self._locks = locks
        self._at_center = column.center == center.unit

    def new(
        self,
        state: S,
        key: str | None = None,
        incident: Incident | None = None,
        request: str | None = None,
    ) -> Record[S]:
        """Return an unsaved record, of the type that its state belongs to."""
        return Record(self._registry.type_of(type(state)), state, key, incident, request)

    def where(
        self,
        *predicates: Predicate,
        order: Sequence[ColumnElement[Any]] = (column.id,),
        most: int | None = None,
        skip: int = 0,
        lock: bool = False,
    ) -> Iterator[Record[Any]]:
        """Yield the records, of any type, that meet every predicate."""
        wanted = (self._at_center, *predicates)
        rows = records.where(self._connect(), *wanted, order=order, most=most, skip=skip, lock=lock)
        for row in rows:
            record_type = self._registry.record_types[row.kind]
            state = record_type.state.model_validate_json(row.state)
            yield Record(
                record_type,
                state,
                row.key,
                row.incident,
                row.request,
                row.id,
                row.version,
                row.created_at,
            )

    def with_ids(self, ids: Collection[int]) -> list[Record[Any]]:
        if not ids:
            return []
        return list(self.where(column.id.in_(ids), order=()))

    def count(self, *predicates: Predicate) -> int:
        return records.count(self._connect(), self._at_center, *predicates)

    def of(self, state: type[S], *predicates: Predicate) -> list[Record[S]]:
        """Return the records whose state is of this class, oldest first."""
        return list(self.where(column.kind == self._registry.type_of(state).name, *predicates))

    def open(self, state: type[S]) -> list[Record[S]]:
        # The comparison, in place of the bare column, lets SQLite use its index.
        return self.of(state, column.is_open == true())

    def keyed(self, key: str) -> Record[Any] | None:
        """Return the record with this key. In a write it stays locked until the commit."""
        return next(self.where(column.key == key, lock=self._locks), None)

    def get(self, record_id: int) -> Record[Any]:
        """Return the record with this id. In a write it stays locked until the commit."""
        record = next(self.where(column.id == record_id, lock=self._locks), None)
        if record is None:
            raise Refused(f"{self._center} has no such record. Look for it with /mob find.")
        return record
