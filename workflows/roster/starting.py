"""Starting the mobilization roster for an order, and checking a list that is not kept."""

from typing import Annotated

from standards.findings import Refused, note
from standards.identifiers import IncidentNumber
from standards.rosters import CONFIGURATIONS, Member, check_roster
from storage.incidents import Incident
from workflows.core import cards, incidents
from workflows.core.approvals import Approver, signing
from workflows.core.desk import Desk
from workflows.core.fields import INCIDENT, INCIDENT_NAME, REQUEST
from workflows.core.forms import Ask, Form
from workflows.core.naming import request_key
from workflows.core.parts import Action
from workflows.core.people import Person, Role
from workflows.core.records import Record
from workflows.core.replies import Block, Para, Reply, Small
from workflows.core.text import Bold, Code
from workflows.roster import fields
from workflows.roster.fields import Given
from workflows.roster.masters import OfTeam
from workflows.roster.model import Mobilization, Roster
from workflows.roster.rounds import Purpose, Side
from workflows.roster.saving import send_card
from workflows.roster.showing import check_reply, headline, show_check_briefly
from workflows.roster.wording import ordered_as

IC = Ask("IC or team leader, if in Slack", hint="They can change and propose the roster by DM.")


class _Order(OfTeam):
    incident: Annotated[IncidentNumber, INCIDENT]
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    request: Annotated[str, REQUEST]
    purpose: Annotated[Purpose, Ask("Ordered for")] = Purpose.WILDFIRE
    ic: Annotated[Person | None, IC] = None


class NewRoster(Given, _Order):
    """The order, then its list: pydantic lists the last base's fields first."""


class _Kind(Form):
    kind: Annotated[
        str,
        Ask("Kind of team", choices=lambda _: {k: one.name for k, one in CONFIGURATIONS.items()}),
    ] = "cimt"


class Checking(Given, _Kind):
    pass


def roster_key(incident: Incident, request: str) -> str:
    return request_key("roster", incident, request)


def roster_of(desk: Desk, incident: Incident | None, request: str | None) -> Roster | None:
    return desk.records.keyed(roster_key(incident, request)) if incident and request else None


def kind_for(kind: str, purpose: Purpose) -> str:
    """A CIMT goes to an all-hazard incident in a smaller configuration."""
    if kind not in ("cimt", "all-hazard"):
        return kind
    return "all-hazard" if purpose is Purpose.ALL_HAZARD else "cimt"


def new_roster(
    desk: Desk,
    order: tuple[Incident, str],
    team: str,
    kind: str,
    purpose: Purpose,
    members: list[Member],
) -> Roster:
    master = fields.master_of(desk, team)
    state = Mobilization(
        team=team,
        kind=kind_for(kind, purpose),
        purpose=purpose,
        members=members,
        base=master.state.members if master else members,
        from_master=master is not None,
        dispatcher=signing.acting(desk),
        since=desk.now,
    )
    state.restate(desk.now)
    return Record(desk.catalog.kinds[fields.ROSTER_KIND], state, roster_key(*order), *order)


def people_of(desk: Desk, team: str, form: Given) -> list[Member]:
    if form.file or form.rows:
        listed = fields.given(desk, form)
        desk.warnings += map(note, listed.notes)
        return listed.members
    if master := fields.master_of(desk, team):
        return master.state.members
    text = f"{team} has no master roster for {desk.today.year}. Upload or paste its roster."
    raise Refused(text, field="rows")


def start(desk: Desk, form: NewRoster) -> Reply:
    if not form.request.startswith("O"):
        raise Refused("A team is ordered on an overhead request, as in O-6.", field="request")
    incident = incidents.enter(desk, form.incident, form.incident_name)
    if existing := roster_of(desk, incident, form.request):
        return cards.already_there(desk, existing)
    order, people = (incident, form.request), people_of(desk, form.team, form)
    roster = new_roster(desk, order, form.team, form.its_kind(desk), form.purpose, people)
    return begin(desk, roster, Approver.of(form.ic))


def begin(desk: Desk, roster: Roster, ic: Approver | None) -> Reply:
    roster.state.ic = ic
    check = roster.state.check
    desk.start(roster, "started the roster", check.headline)
    send_card(desk, roster, Side.TEAM)
    blocks: list[Block] = [
        Para(("✅ Roster started: ", Bold(roster.title), f"\n{ordered_as(roster.state)}")),
        *show_check_briefly(check),
        Small(cards.where_is(desk, roster)),
    ]
    gist = f"Roster started: {roster.title}. ", headline(check)
    return Reply(gist, blocks, cards.data(desk, roster))


def check_only(desk: Desk, form: Checking) -> Reply:
    listed = fields.given(desk, form)
    check = check_roster(listed.members, CONFIGURATIONS[form.kind])
    return check_reply(check, [*listed.notes, "Nothing was saved."])


def _how_to_start(desk: Desk) -> list[Block]:
    others = Code("/mob roster master"), " loads one, and ", Code("/mob roster sample")
    said = "With no file or rows, it starts from the team's master roster. "
    return [Small((said, others, " sends a made-up file to copy."))]


START = Action(
    "roster.start",
    "Roster for an order",
    start,
    form=NewRoster,
    submit="Start roster",
    intro=_how_to_start,
    slow=True,
)
CHECK = Action(
    "roster.check",
    "Check a list",
    check_only,
    form=Checking,
    submit="Check",
    role=Role.MEMBER,
    writes=False,
    slow=True,
)
