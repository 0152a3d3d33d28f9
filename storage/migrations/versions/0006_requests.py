"""Give each request one status at each center, worked out from its records."""

from itertools import groupby
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

_SAME = {status: status for status in ("open", "can-fill", "filled", "utf", "canceled")}
# What each record type's statuses say of its request. One that is not listed says nothing.
_MEANINGS = {
    "request": _SAME,
    "name-request": _SAME,
    "team-order": _SAME | {"approval": "open", "calling": "open", "prepositioned": "filled"},
    "international": {"canceled": "canceled"}
    | dict.fromkeys(("manifest-due", "submitted", "clearances-in", "cleared"), "open"),
}
# Where records disagree, a spent number stays spent, and one still being worked stays open.
_PREVAILS = ("utf", "filled", "can-fill", "open", "canceled")
_PENDING = ("open", "can-fill")
_UNFILLED = ("utf", "canceled")
_BATCH = 2000


def upgrade() -> None:
    requests = op.create_table(
        "requests",
        sa.Column("incident_id", sa.Integer, sa.ForeignKey("incidents.id"), primary_key=True),
        sa.Column("request", sa.Text, primary_key=True),
        sa.Column("center", sa.Text, primary_key=True),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("previous", sa.Text, nullable=False),
        sa.Column("ended", sa.JSON, nullable=False),
        sa.Column("disputed", sa.Boolean, nullable=False),
    )
    query = sa.text(
        "SELECT incident_id, request, center, id, kind, status FROM records"
        " WHERE key IS NOT NULL AND incident_id IS NOT NULL AND request IS NOT NULL"
        " ORDER BY incident_id, request, center"
    )
    rows = []
    for _, records in groupby(op.get_bind().execute(query).all(), lambda row: row[:2]):
        rows += _rows_of([one for one in records if one.status in _MEANINGS.get(one.kind, ())])
    for start in range(0, len(rows), _BATCH):
        op.bulk_insert(requests, rows[start : start + _BATCH])


def _rows_of(records: list[Any]) -> list[dict[str, object]]:
    """Return one request's row at each center. Centers can disagree with each other too."""
    rows = []
    for where, own in groupby(records, lambda row: row[:3]):
        said = [(one.id, one.kind, _MEANINGS[one.kind][one.status]) for one in own]
        key = dict(zip(("incident_id", "request", "center"), where, strict=True))
        rows.append(key | _settled(said))
    has_ended = any(row["status"] not in _PENDING for row in rows)
    ordering = [
        one.center for one in records if one.kind == "team-order" and one.status not in _UNFILLED
    ]
    for row in rows:
        is_left_waiting = has_ended and row["status"] in _PENDING
        is_ordered_twice = len(ordering) > 1 and row["center"] in ordering
        if is_left_waiting or is_ordered_twice:
            row["disputed"] = True
    return rows


def _settled(said: list[tuple[int, str, str]]) -> dict[str, object]:
    status = min((meaning for _, _, meaning in said), key=_PREVAILS.index)
    agreeing = [record_id for record_id, kind, meaning in said if _agrees(kind, meaning, status)]
    return {
        "status": status,
        "previous": "",
        "ended": agreeing if status in _UNFILLED else [],
        "disputed": len(agreeing) < len(said),
    }


def _agrees(kind: str, meaning: str, status: str) -> bool:
    """An order knows nothing of a can-fill, and a manifest goes on after the fill."""
    if kind == "international":
        return (meaning == "canceled") == (status in _UNFILLED)
    return meaning == status or (meaning, status) == ("open", "can-fill")
