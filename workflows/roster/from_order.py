"""From a filled order to its roster, asking only what the order does not say."""

from typing import Annotated

from standards.phrases import counted
from storage import teams
from workflows.core.actions import (
    OpenForm,
    Outcome,
    RecordAction,
    RecordFormAction,
)
from workflows.core.approvals import Approver
from workflows.core.common_actions import open_card
from workflows.core.context import Context
from workflows.core.forms.definition import Form
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Para, Reply
from workflows.core.ui.text import Bold
from workflows.incidents.api import Incident
from workflows.roster import rounds, starting
from workflows.roster.fields import Given, master_of
from workflows.teams.api import OrderPurpose, TeamOrder, is_still_here, key_of

_ORDERED_FOR = {
    OrderPurpose.FIRE: rounds.Purpose.WILDFIRE,
    OrderPurpose.ALL_HAZARD: rounds.Purpose.ALL_HAZARD,
    OrderPurpose.FEMA: rounds.Purpose.ALL_HAZARD,
    OrderPurpose.GACC_PREPOSITION: rounds.Purpose.AREA_PREPOSITION,
    OrderPurpose.NICC_PREPOSITION: rounds.Purpose.NICC_PREPOSITION,
}


class _Leader(Form):
    ic: Annotated[Person | None, starting.IC] = None


class OrdersRoster(Given, _Leader):
    pass


def negotiate(ctx: Context, record: Record[TeamOrder]) -> Outcome:
    if roster := starting.roster_of(ctx, record.incident, record.request):
        return open_card(ctx, roster)
    return OpenForm(record.press(START.name))


def start(ctx: Context, record: Record[TeamOrder], form: OrdersRoster) -> Reply:
    order, incident, request = record.state, record.incident, record.request
    assert order.fill and incident and request
    if existing := starting.roster_of(ctx, incident, request):
        return cards.already_there(ctx, existing)
    name, purpose = order.fill.team, _ORDERED_FOR[order.purpose]
    people, team = starting.people_of(ctx, name, form), teams.named(ctx.db, name)
    roster = starting.new_roster(ctx, (incident, request), name, order.type.value, purpose, people)
    # The roster's own IC may be a stand-in for the one on the board.
    on_the_board = team.ic if team and not roster.state.listed_leader else ""
    return starting.begin(ctx, roster, Approver.of(form.ic, on_the_board))


def _starts_from(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    assert record.state.fill
    team, said = record.state.fill.team, " has no master roster here. Upload or paste its list."
    if master := master_of(ctx, team):
        size = counted(len(master.state.members), "name")
        said = f" starts from its master roster of {size}, unless you give another list."
    return [Para((Bold(team), said))]


def form_for(ctx: ReadContext, incident: Incident, request: str) -> OpenForm | None:
    order = ctx.records.keyed(key_of(incident, request))
    return OpenForm(order.press(START.name)) if order and is_still_here(ctx, order) else None


START = RecordFormAction(
    "start-roster",
    "Start the roster",
    start,
    form=OrdersRoster,
    submit="Start roster",
    intro=_starts_from,
    when=is_still_here,
    hidden=True,
    slow=True,
)
NEGOTIATE = RecordAction(
    "roster", "Negotiate roster", negotiate, when=is_still_here, style="primary"
)
