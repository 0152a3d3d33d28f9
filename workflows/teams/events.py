"""What is published after a team order or the team board changes."""

from dataclasses import dataclass

from workflows.core.records import Record
from workflows.teams.order_model import TeamOrder


@dataclass(frozen=True)
class TeamOrderFilled:
    """A team was sent. The order's `fill` names it and its assignment."""

    order: Record[TeamOrder]


class TeamBoardChanged:
    """A team was added, changed or removed, or an area's own order was set."""
