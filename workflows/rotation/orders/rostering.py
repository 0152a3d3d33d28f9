"""From a filled order to its roster, asking only what the order does not say."""

from typing import Annotated

from standards.spelling import counted
from storage import teams
from storage.incidents import Incident
from workflows.core import cards
from workflows.core.approvals import Approver
from workflows.core.common_steps import open_card
from workflows.core.desk import Desk
from workflows.core.forms import Form
from workflows.core.parts import Action, OpenForm, Outcome
from workflows.core.people import Person
from workflows.core.records import Record
from workflows.core.replies import Block, Para, Reply
from workflows.core.text import Bold
from workflows.roster import rounds, starting
from workflows.roster.fields import Given, master_of
from workflows.roster.verb import KnowsTheOrder
from workflows.rotation.orders.following import is_still_here
from workflows.rotation.orders.model import Order, Purpose, key_of

_ORDERED_FOR = {
    Purpose.FIRE: rounds.Purpose.WILDFIRE,
    Purpose.ALL_HAZARD: rounds.Purpose.ALL_HAZARD,
    Purpose.FEMA: rounds.Purpose.ALL_HAZARD,
    Purpose.GACC_PREPOSITION: rounds.Purpose.AREA_PREPOSITION,
    Purpose.NICC_PREPOSITION: rounds.Purpose.NICC_PREPOSITION,
}


class _Leader(Form):
    ic: Annotated[Person | None, starting.IC] = None


class OrdersRoster(Given, _Leader):
    pass


def negotiate(desk: Desk, record: Record[Order]) -> Outcome:
    if roster := starting.roster_of(desk, record.incident, record.request):
        return open_card(desk, roster)
    return OpenForm(record.press(START.name))


def start(desk: Desk, record: Record[Order], form: OrdersRoster) -> Reply:
    order, incident, request = record.state, record.incident, record.request
    assert order.fill and incident and request
    if existing := starting.roster_of(desk, incident, request):
        return cards.already_there(desk, existing)
    name, purpose = order.fill.team, _ORDERED_FOR[order.purpose]
    people, team = starting.people_of(desk, name, form), teams.named(desk.db, name)
    roster = starting.new_roster(desk, (incident, request), name, order.type.value, purpose, people)
    # The roster's own IC may be a stand-in for the one on the board.
    on_the_board = team.ic if team and not roster.state.listed_leader else ""
    return starting.begin(desk, roster, Approver.of(form.ic, on_the_board))


def _starts_from(desk: Desk, record: Record[Order]) -> list[Block]:
    assert record.state.fill
    team, said = record.state.fill.team, " has no master roster here. Upload or paste its list."
    if master := master_of(desk, team):
        size = counted(len(master.state.members), "name")
        said = f" starts from its master roster of {size}, unless you give another list."
    return [Para((Bold(team), said))]


def _form_for(desk: Desk, incident: Incident, request: str) -> OpenForm | None:
    order = desk.records.keyed(key_of(incident, request))
    return OpenForm(order.press(START.name)) if order and is_still_here(desk, order) else None


START = Action(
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
NEGOTIATE = Action("roster", "Negotiate roster", negotiate, when=is_still_here, style="primary")
KNOWS_THE_ORDER = KnowsTheOrder(_form_for)
