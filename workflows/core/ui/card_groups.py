"""Records that are parts of one job, of which one at a time has the full card at the desk."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from workflows.core.read_context import ReadContext
from workflows.core.records import Record, State


@dataclass(frozen=True)
class CardGroup:
    """Declares that records with these states may belong together."""

    states: tuple[type[State], ...]
    members: Callable[[ReadContext, Record[Any]], Sequence[Record[Any]]]  # the leading one first


def group_of(ctx: ReadContext, record: Record[Any]) -> Sequence[Record[Any]]:
    """Return a record's group with its leading record first, or else the record alone."""
    for group in ctx.registry.all(CardGroup):
        if isinstance(record.state, group.states):
            members = group.members(ctx, record)
            if any(member.id == record.id for member in members):
                return members
    return [record]
