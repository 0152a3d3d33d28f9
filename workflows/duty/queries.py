"""Turns on duty and owners, in the store."""

from typing import Any

from storage import duty, key_value, records
from storage.duty import Turn
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record

__all__ = ["Turn"]
_ANNOUNCED = "duty-announced"


def all_turns(ctx: ReadContext) -> list[Turn]:
    return duty.turns(ctx.db, ctx.center.unit)


def unfinished_turns(ctx: ReadContext) -> list[Turn]:
    """Return the turns that are running or still to come, in the order that they start."""
    return duty.turns(ctx.db, ctx.center.unit, ending_after=ctx.now)


def add_turn(ctx: Context, turn: Turn) -> None:
    duty.add(ctx.db, turn)


def end_turn(ctx: Context, turn: Turn) -> None:
    duty.end(ctx.db, turn, ctx.now)


def remove_turn(ctx: Context, turn: Turn) -> None:
    duty.remove(ctx.db, turn)


def announced(ctx: ReadContext) -> dict[str, str]:
    """Return who held each place, by the place's key, when the duty last changed hands."""
    return key_value.get(ctx.db, ctx.center.unit, _ANNOUNCED) or {}


def keep_announced(ctx: Context, holders: dict[str, str]) -> None:
    key_value.keep(ctx.db, ctx.center.unit, _ANNOUNCED, holders)


def set_owner(ctx: Context, record: Record[Any], user_id: str | None) -> None:
    duty.set_owner(ctx.db, ctx.center.unit, record.id, user_id)


def count_overdue(ctx: ReadContext) -> int:
    return ctx.records.count(records.column.due_at <= ctx.now)
