"""What other packages may use of this one."""

from workflows.teams.area_centers import center_of_area
from workflows.teams.areas import AREA_FIELD, LONGEST_NAME, Areas, read_areas, read_name
from workflows.teams.board import BoardEntry, TeamAssignment, TeamBoard
from workflows.teams.documents import outlook_file
from workflows.teams.order_form import (
    ORDER_ACTION_NAME,
    ORDER_BUTTON,
    open_order_form,
    order_defaults,
)
from workflows.teams.order_model import (
    TEAM_ORDER_TYPE_NAME,
    CallResult,
    Fill,
    OrderPurpose,
    OrderStatus,
    PlacedCall,
    RestCutShort,
    TeamOrder,
    TeamType,
    Threat,
    key_of,
)
from workflows.teams.outlook import (
    Activity,
    OutlookRow,
    other_rows,
    outlook_days,
    rows_that_fit,
    team_rows,
)
from workflows.teams.queries import (
    Team,
    assignment_of,
    is_still_here,
    lock_team_board,
    save_teams,
    set_own_order,
    team_named,
)
from workflows.teams.settings import RotationOptions, week_of
from workflows.teams.short_rosters import RosterShortages, short_roster_note, short_rosters
from workflows.teams.status_text import FIGURES_NOTE, count_by_status, describe_status, team_line

__all__ = [
    "AREA_FIELD",
    "FIGURES_NOTE",
    "LONGEST_NAME",
    "ORDER_ACTION_NAME",
    "ORDER_BUTTON",
    "TEAM_ORDER_TYPE_NAME",
    "Activity",
    "Areas",
    "BoardEntry",
    "CallResult",
    "Fill",
    "OrderPurpose",
    "OrderStatus",
    "OutlookRow",
    "PlacedCall",
    "RestCutShort",
    "RosterShortages",
    "RotationOptions",
    "Team",
    "TeamAssignment",
    "TeamBoard",
    "TeamOrder",
    "TeamType",
    "Threat",
    "assignment_of",
    "center_of_area",
    "count_by_status",
    "describe_status",
    "is_still_here",
    "key_of",
    "lock_team_board",
    "open_order_form",
    "order_defaults",
    "other_rows",
    "outlook_days",
    "outlook_file",
    "read_areas",
    "read_name",
    "rows_that_fit",
    "save_teams",
    "set_own_order",
    "short_roster_note",
    "short_rosters",
    "team_line",
    "team_named",
    "team_rows",
    "week_of",
]
