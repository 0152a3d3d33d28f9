"""The package's table of contents."""

from workflows.core.declarations import Command, HomeSection, RecordType
from workflows.core.workflow import Workflow
from workflows.rotation import buying, editing, import_export, notices
from workflows.rotation.orders import (
    approval,
    card,
    deadlines,
    following,
    starting,
    steps,
)
from workflows.rotation.showing import rotation_verb, show_week
from workflows.rotation.teams import listing, transfers
from workflows.rotation.teams.showing import ONE, teams_verb
from workflows.rotation.weeks import RotationOptions, week_of
from workflows.teams.order_model import KIND, TeamOrder

ORDER = RecordType(
    KIND,
    "Team order",
    TeamOrder,
    title=card.title,
    status_label=card.standing,
    desk=lambda record: "teams",
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    actions=steps.STEPS,
    personal_card=approval.APPROVALS.personal_card,
)
ROTATION = Command(
    "rotation",
    "Who is up on the national rotation, and ordering a team",
    rotation_verb,
    examples=[
        "rotation",
        "rotation next",
        "rotation 9/24",
        "rotation order",
        "rotation order MT-FNF-000567 O-6 needed 7/17 1800",
        "rotation buying",
    ],
    shareable=True,
    menu="Rotation",
    order=45,
)
TEAMS = Command(
    "teams",
    "Which teams are available, prepositioned, committed or resting",
    teams_verb,
    examples=["teams", "teams available", "teams Northwest"],
    aliases=["team"],
    shareable=True,
    menu="Teams",
    order=46,
)

WORKFLOW = Workflow(
    records=[ORDER],
    commands=[ROTATION, TEAMS],
    actions=[
        starting.ORDER,
        editing.EDIT_WEEK,
        editing.OWN_ORDER,
        editing.RELIST,
        buying.EDIT,
        ONE,
        listing.ADD,
        listing.SET_STATUS,
        listing.EDIT,
        listing.REMOVE,
    ],
    subscribers=[approval.FOLLOWER, following.FOLLOWER],
    schedules=[deadlines.TEAM_NEEDED, deadlines.COUNTS, deadlines.TOO_LONG],
    jobs=[notices.TURN, notices.HEADS_UP, notices.TABLE_CHECK, buying.TURN],
    importers=[import_export.IMPORTER, transfers.IMPORTER],
    exporters=[import_export.EXPORTER, transfers.EXPORTER],
    settings=[RotationOptions],
    home_sections=[HomeSection(40, lambda ctx: show_week(ctx, week_of(ctx)).blocks)],
)
