"""The package's table of contents."""

from workflows.core.declarations import HomeSection, RecordType
from workflows.core.workflow import Workflow
from workflows.rotation import (
    approvals,
    buying_teams,
    commands,
    deadlines,
    import_export,
    notices,
    order_export,
    place_lapses,
    request_subscribers,
)
from workflows.rotation.actions.edit_week import EDIT_WEEK, RELIST
from workflows.rotation.actions.order_buttons import ORDER_ACTIONS
from workflows.rotation.actions.start import ORDER_TEAM
from workflows.rotation.call_down import follow_placing
from workflows.rotation.subscribers import SUBSCRIBERS
from workflows.rotation.views import order as order_views
from workflows.rotation.views.week import show_week
from workflows.teams.api import TEAM_ORDER_TYPE_NAME, TeamOrder, week_of

TEAM_ORDER = RecordType(
    TEAM_ORDER_TYPE_NAME,
    "Team order",
    TeamOrder,
    title=order_views.title,
    status_label=order_views.status_label,
    desk=lambda record: "teams",
    deadlines=deadlines.deadlines,
    card=order_views.card,
    data=order_views.data,
    actions=ORDER_ACTIONS,
    personal_card=approvals.APPROVALS.personal_card,
    before_save=lambda ctx, record: [
        *approvals.follow_rules(ctx, record),
        *follow_placing(ctx, record),
    ],
)

WORKFLOW = Workflow(
    records=[TEAM_ORDER],
    commands=[commands.COMMAND],
    actions=[ORDER_TEAM, EDIT_WEEK, RELIST, buying_teams.EDIT],
    subscribers=[*SUBSCRIBERS, *request_subscribers.SUBSCRIBERS],
    schedules=[deadlines.TEAM_NEEDED, deadlines.PREPOSITION_COUNTS, deadlines.PREPOSITION_TOO_LONG],
    jobs=[
        notices.TURN,
        notices.HEADS_UP,
        notices.TABLE_CHECK,
        place_lapses.PLACE_LAPSES,
        buying_teams.TURN,
    ],
    importers=[import_export.IMPORTER],
    exporters=[import_export.EXPORTER, order_export.exporter(TEAM_ORDER)],
    home_sections=[HomeSection(40, lambda ctx: show_week(ctx, week_of(ctx)).blocks)],
)
