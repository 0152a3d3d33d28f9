"""The national CIMT rotation, orders for teams, and the team board."""

from workflows.core.approvals import CHAIN_PARTS
from workflows.core.parts import HomeSection, Verb
from workflows.core.records import Kind
from workflows.rotation import buying, editing, notices
from workflows.rotation.orders import (
    approval,
    card,
    deadlines,
    following,
    rostering,
    starting,
    steps,
)
from workflows.rotation.orders.model import KIND, Order
from workflows.rotation.showing import rotation_verb, show_week
from workflows.rotation.teams import listing, transfers
from workflows.rotation.teams.showing import ONE, teams_verb
from workflows.rotation.weeks import RotationOptions, week_of

ORDER = Kind(
    KIND,
    "Team order",
    Order,
    title=card.title,
    standing=card.standing,
    desk=lambda record: "teams",
    deadlines=deadlines.deadlines,
    card=card.card,
    data=card.data,
    steps=steps.STEPS,
    personal_card=approval.APPROVALS.personal_card,
)
ROTATION = Verb(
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
TEAMS = Verb(
    "teams",
    "Which teams are available, prepositioned, committed or resting",
    teams_verb,
    examples=["teams", "teams available", "teams Northwest"],
    aliases=["team"],
    shareable=True,
    menu="Teams",
    order=46,
)

PARTS = (
    *(ORDER, ROTATION, TEAMS, RotationOptions, *CHAIN_PARTS),
    HomeSection(40, lambda desk: show_week(desk, week_of(desk)).blocks),
    *(starting.ORDER, editing.EDIT_WEEK, editing.OWN_ORDER, editing.RELIST, buying.EDIT),
    *(ONE, listing.ADD, listing.SET_STATUS, listing.EDIT, listing.REMOVE),
    *(transfers.IMPORTER, transfers.EXPORTER, approval.FOLLOWER, following.FOLLOWER),
    rostering.KNOWS_THE_ORDER,
    *(notices.TURN, notices.HEADS_UP, notices.TABLE_CHECK, buying.TURN),
    *(deadlines.TEAM_NEEDED, deadlines.COUNTS, deadlines.TOO_LONG),
)
