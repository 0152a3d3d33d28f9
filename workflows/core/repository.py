"""Loads the records that one center sees: those it keeps, and those it has a part in."""

import logging
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any

from pydantic import ValidationError
from sqlalchemy import ColumnElement, Connection, true

from standards.findings import Refused
from storage import log, record_centers, records
from storage.incidents import Incident
from storage.records import Predicate, StoredRecord, column
from workflows.core.people import MOBDESK
from workflows.core.records import Record, S, StoredAs
from workflows.core.registry import Registry
from workflows.core.settings import Center

logger = logging.getLogger(__name__)


class UnreadableRecord(Refused):
    """A stored record is of no known type, or its state does not fit its type."""

    def __init__(self, row: StoredRecord) -> None:
        super().__init__(
            f"I cannot read {stored_name(row)}. Check it in IROC, and ask an admin to look at it."
        )


def stored_name(row: StoredRecord) -> str:
    """Return a record's name from its columns alone, for when its state cannot be read."""
    known = [str(part) for part in (row.request, row.incident) if part]
    return " · ".join([*known, f"{row.kind} record {row.id}"])


class RecordRepository:
    """A list leaves out a record that cannot be read, and passes it to `left_out`. Asking for
    that one record, or locking it, raises UnreadableRecord."""

    def __init__(
        self,
        connect: Callable[[], Connection],
        registry: Registry,
        center: Center,
        *,
        locks: bool,
        units: Collection[str] = (),
        left_out: Callable[[StoredRecord], None] = lambda row: None,
    ) -> None:
        self._connect = connect
        self._registry = registry
        self._center = center
        self._locks = locks
        self._left_out = left_out
        self._units = units  # of every center in the settings
        self._alone = len(units) <= 1  # if so, its lists need not look for shared records
        self._at_center = column.center == center.unit

    @property
    def in_log(self) -> Predicate:
        """Matches the entries of this center's log."""
        if self._alone:
            return log.column.center == self._center.unit
        return log.seen_by(self._center.unit, MOBDESK.id)

    def new(
        self,
        state: S,
        key: str | None = None,
        incident: Incident | None = None,
        request: str | None = None,
    ) -> Record[S]:
        """Return an unsaved record, of the type that its state belongs to."""
        record_type = self._registry.type_of(type(state))
        return Record(record_type, state, key, incident, request, center=self._center.unit)

    def where(
        self,
        *predicates: Predicate,
        order: Sequence[ColumnElement[Any]] = (column.id,),
        most: int | None = None,
        skip: int = 0,
        lock: bool = False,
    ) -> Iterator[Record[Any]]:
        """Yield the records, of any type, that meet every predicate.

        In a predicate or an order, `column.due_at` is this center's own next deadline.
        """
        rows = self._rows(predicates, order, most, skip, lock=lock)
        if lock:
            return map(self._record, rows)
        return self._readable(rows)

    def _rows(
        self,
        predicates: Sequence[Predicate],
        order: Sequence[ColumnElement[Any]] = (column.id,),
        most: int | None = None,
        skip: int = 0,
        *,
        lock: bool,
    ) -> Iterator[StoredRecord]:
        wanted = [self._at_center, *predicates]
        if not self._alone:
            first = None if most is None else most + skip
            wanted = [records.seen_by(self._center.unit, predicates, order, first)]
            order = records.order_at(self._center.unit, order)
        return records.where(self._connect(), *wanted, order=order, most=most, skip=skip, lock=lock)

    def anywhere(self, state: type[S], *predicates: Predicate) -> list[Record[S]]:
        """Return the records of this class at every center, each once, oldest first."""
        of_type = column.kind == self._registry.type_of(state).name
        rows = records.where(
            self._connect(), column.center.in_(list(self._units)), of_type, *predicates
        )
        return list(self._readable(rows))

    def across_centers(self, *predicates: Predicate) -> list[Record[Any]]:
        """Return the records of any type at every center, newest first. A write locks them."""
        order = (column.id.desc(),)
        rows = records.where(self._connect(), *predicates, order=order, lock=self._locks)
        return list(self._readable(row for row in rows if row.center in self._units))

    def with_ids(self, ids: Collection[int], *, strict: bool = False) -> list[Record[Any]]:
        """Return those of these records that this center sees, or once had a part in. With
        `strict`, one that cannot be read raises, and is not left out."""
        if not ids:
            return []
        rows = self._ever_seen(column.id.in_(ids), lock=False)
        if strict:
            return [self._record(row) for row in rows]
        return list(self._readable(rows))

    def count(self, *predicates: Predicate) -> int:
        if self._alone:
            return records.count(self._connect(), self._at_center, *predicates)
        return records.count(self._connect(), records.seen_by(self._center.unit, predicates))

    def of(self, state: type[S], *predicates: Predicate) -> list[Record[S]]:
        """Return the records whose state is of this class, oldest first."""
        return list(self.where(column.kind == self._registry.type_of(state).name, *predicates))

    def open(self, state: type[S]) -> list[Record[S]]:
        # The comparison, in place of the bare column, lets SQLite use its index.
        return self.of(state, column.is_open == true())

    def keyed(self, key: str) -> Record[Any] | None:
        """Return the record with this key, its own before a shared one. A write locks it."""
        found = map(self._record, self._rows([column.key == key], lock=self._locks))
        return min(found, key=lambda record: record.center != self._center.unit, default=None)

    def get(self, record_id: int) -> Record[Any]:
        """Return the record with this id. In a write it stays locked until the commit."""
        found = self._ever_seen(column.id == record_id, lock=self._locks)
        if not found:
            raise Refused(f"{self._center} does not have that item. Look for it with /mob find.")
        return self._record(found[0])

    def _ever_seen(self, by_id: Predicate, *, lock: bool) -> list[StoredRecord]:
        db = self._connect()
        unit = self._center.unit
        rows = list(records.where(db, by_id, order=(), lock=lock))
        kept_elsewhere = {row.id for row in rows if row.center != unit}
        if kept_elsewhere:
            shared = record_centers.of_records(db, kept_elsewhere)
            unseen = kept_elsewhere - {row.record_id for row in shared if row.center == unit}
            rows = [row for row in rows if row.id not in unseen]
        return rows

    def _readable(self, rows: Iterable[StoredRecord]) -> Iterator[Record[Any]]:
        for row in rows:
            try:
                yield self._record(row)
            except UnreadableRecord:
                self._left_out(row)

    def _record(self, row: StoredRecord) -> Record[Any]:
        record_type = self._registry.record_types.get(row.kind)
        if record_type is None:
            logger.warning("Record %s cannot be read: no workflow has its type", row.id)
            raise UnreadableRecord(row)
        try:
            state = record_type.state.model_validate_json(row.state)
        except ValidationError as error:  # its own text would quote the record
            first = error.errors()[0]
            logger.warning(
                "Record %s cannot be read: %s at %s", row.id, first["type"], first["loc"]
            )
            raise UnreadableRecord(row) from None
        return Record(
            record_type,
            state,
            row.key,
            row.incident,
            row.request,
            row.id,
            row.version,
            row.created_at,
            row.center,
            StoredAs(state.status, row.incident, row.request),
        )
