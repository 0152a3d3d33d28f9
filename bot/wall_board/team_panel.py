"""The rotation and the team outlook, cut to what a screen holds."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from workflows.core.read_context import ReadContext
from workflows.rotation.api import RotationPlace, places_this_week
from workflows.teams.api import (
    Activity,
    OutlookRow,
    TeamBoard,
    count_by_status,
    other_rows,
    outlook_days,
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
    """Give rows to the teams with assignments, then to other resources, then to idle teams."""
    board = TeamBoard(ctx)
    every_team = team_rows(board)
    busy = [row for row in every_team if not row.is_idle]
    others, others_total = other_rows(ctx, max(_COMFORTABLE_ROWS - len(busy), 0))
    teams, idle = every_team, []
    if len(every_team) + len(others) > _COMFORTABLE_ROWS:
        teams = busy[:_MOST_ROWS]
        idle = [row for row in every_team if row.is_idle]
    available = Counter(row.area for row in idle if row.listing.startswith(Activity.AVAILABLE.label))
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
