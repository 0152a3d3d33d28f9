"""The rotation and the team outlook, cut to what a screen holds."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from workflows.core.read_context import ReadContext
from workflows.rotation.api import RotationPlace, places_this_week
from workflows.teams.api import (
    OutlookRow,
    TeamBoard,
    count_by_status,
    other_rows,
    outlook_days,
    rows_that_fit,
    team_rows,
    week_of,
)

_COMFORTABLE_ROWS = 17
_MOST_ROWS = 26  # in smaller type


@dataclass(frozen=True)
class TeamPanel:
    rotation: list[RotationPlace]
    turns_at: str
    days: list[date]
    counts: str
    teams: list[OutlookRow]
    others: list[OutlookRow]  # crews, equipment and single resources
    available: dict[str, int]  # by area, the available teams that have no row
    teams_left_out: int  # the rest of those that have no row
    others_left_out: int

    @property
    def is_crowded(self) -> bool:
        return len(self.teams) > _COMFORTABLE_ROWS


def team_panel(ctx: ReadContext) -> TeamPanel:
    """Give rows to teams with assignments, then to other resources, then to the other teams.
    Unless all of the available teams fit, they are only counted."""
    board = TeamBoard(ctx)
    every_team = team_rows(board)
    busy = sum(not row.is_idle for row in every_team)
    others, others_total = other_rows(ctx, max(_COMFORTABLE_ROWS - busy, 0))
    teams = every_team
    available: Counter[str] = Counter()
    if len(every_team) + len(others) > _COMFORTABLE_ROWS:
        available.update(row.area for row in every_team if row.is_free)
        room = min(max(busy, _COMFORTABLE_ROWS - len(others)), _MOST_ROWS)
        teams = rows_that_fit([row for row in every_team if not row.is_free], room)
    return TeamPanel(
        rotation=places_this_week(board),
        turns_at=ctx.time(week_of(ctx).ends),
        days=outlook_days(ctx.today),
        counts=count_by_status(entry.snapshot for entry in board.all_entries),
        teams=teams,
        others=others,
        available=dict(available),
        teams_left_out=len(every_team) - len(teams) - available.total(),
        others_left_out=others_total - len(others),
    )
