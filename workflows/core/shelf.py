"""Reading a center's records."""

from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from sqlalchemy import ColumnElement

from standards.findings import Refused
from storage import records
from storage.records import Test, column
from workflows.core.records import Kind, Record, S

if TYPE_CHECKING:
    from workflows.core.desk import Desk


class Shelf:
    def __init__(self, desk: "Desk") -> None:
        self._desk = desk
        self._here = column.center == desk.center.unit

    def where(
        self,
        *tests: Test,
        order: Sequence[ColumnElement[Any]] = (column.id,),
        most: int | None = None,
        skip: int = 0,
        lock: bool = False,
    ) -> Iterator[Record[Any]]:
        db, kinds = self._desk.db, self._desk.catalog.kinds
        found = records.where(db, self._here, *tests, order=order, most=most, skip=skip, lock=lock)
        for row in found:
            kind = kinds[row.kind]
            state = kind.state.model_validate_json(row.state)
            yield Record(
                kind, state, row.key, row.incident, row.request, row.id, row.version, row.created_at
            )

    def with_ids(self, ids: Collection[int]) -> list[Record[Any]]:
        return list(self.where(column.id.in_(ids), order=())) if ids else []

    def count(self, *tests: Test) -> int:
        return records.count(self._desk.db, self._here, *tests)

    def of(self, kind: Kind[S], *tests: Test) -> list[Record[S]]:
        return list(self.where(column.kind == kind.name, *tests))

    def open(self, kind: Kind[S]) -> list[Record[S]]:
        return self.of(kind, column.is_open == True)  # noqa: E712 (so that the index is used)

    def keyed(self, key: str) -> Record[Any] | None:
        return next(self.where(column.key == key, lock=self._desk.writes), None)

    def get(self, record_id: int) -> Record[Any]:
        """In an action that writes, the record stays locked until the action commits."""
        if record := next(self.where(column.id == record_id, lock=self._desk.writes), None):
            return record
        raise Refused(f"{self._desk.center} has no such record. Look for it with /mob find.")
