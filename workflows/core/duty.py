"""Who answers for a record: its owner, or else whoever is on duty."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from storage import duty
from storage.duty import Turn
from workflows.core.read_context import ReadContext
from workflows.core.records import Record

WHOLE_CENTER = "default"


def desk_label(desk: str) -> str:
    if desk == WHOLE_CENTER:
        return "Whole center"
    return f"{desk.capitalize()} desk"


@dataclass(frozen=True)
class Duty:
    """Who covers one desk at one moment."""

    turn: Turn | None
    second_turn: Turn | None
    coordinators: tuple[str, ...]  # or the admins, at a center that has none

    @property
    def in_order(self) -> list[str]:
        """The member IDs in the order of calling. With nobody set, they are the coordinators."""
        named = [turn.user_id for turn in (self.turn, self.second_turn) if turn]
        return list(dict.fromkeys(named or self.coordinators))

    @property
    def first(self) -> list[str]:
        """Whoever is called first: one person, or all the coordinators."""
        if self.turn or self.second_turn:
            return self.in_order[:1]
        return self.in_order

    @property
    def second(self) -> list[str]:
        return [self.second_turn.user_id] if self.second_turn else []


def holder(turns: Sequence[Turn], desk: str, is_second: bool, at: datetime) -> Turn | None:
    """Return the turn that holds one place at a time. Of two that overlap, the later one does."""
    held = None
    for turn in turns:
        is_this_place = (turn.desk, turn.is_second) == (desk, is_second)
        if is_this_place and turn.starts <= at and (turn.ends is None or turn.ends > at):
            held = turn
    return held


def duty_at(ctx: ReadContext, desk: str = WHOLE_CENTER) -> Duty:
    """Return who covers a desk now. A place that the desk has not filled is the center's."""
    turns = duty.turns(ctx.db, ctx.center.unit, ending_after=ctx.now)
    first, second = (
        holder(turns, desk, is_second, ctx.now) or holder(turns, WHOLE_CENTER, is_second, ctx.now)
        for is_second in (False, True)
    )
    return Duty(first, second, ctx.center.coordinators or ctx.settings.admins)


def on_duty(ctx: ReadContext, desk: str = WHOLE_CENTER) -> list[str]:
    """Return the member IDs of those on duty, in the order of calling."""
    return duty_at(ctx, desk).in_order


def owner_of(ctx: ReadContext, record: Record[Any]) -> str | None:
    """Return the member ID of the dispatcher who took this record as theirs, if one did."""
    return duty.owners_of(ctx.db, ctx.center.unit, [record.id]).get(record.id)


def owned_by(ctx: ReadContext, user_id: str) -> list[int]:
    """Return the ids of the records, open or closed, that this person took at this center."""
    return duty.owned_by(ctx.db, ctx.center.unit, user_id)


def responsible_for(ctx: ReadContext, record: Record[Any]) -> list[str]:
    """Return the member IDs of whoever is told first about this record."""
    owner = owner_of(ctx, record)
    if owner:
        return [owner]
    return duty_at(ctx, record.type.desk(record)).first
