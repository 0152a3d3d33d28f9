"""Starting the mobilization roster for an order, and checking a list that is not kept."""

from typing import Annotated

from standards.findings import Refused, note
from standards.identifiers import IncidentNumber
from standards.rosters import CONFIGURATIONS, Member, check_roster
from workflows.core.actions import FormAction
from workflows.core.approvals import Approver, signer_checks
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form
from workflows.core.forms.fields import REQUEST
from workflows.core.people import Person, Role
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Para, Reply, Small
from workflows.core.ui.text import Bold, Code
from workflows.incidents import api as incidents
from workflows.incidents.api import INCIDENT, INCIDENT_NAME, Incident
from workflows.requests.api import request_key
from workflows.roster import fields
from workflows.roster.fields import Given
from workflows.roster.masters import OfTeam
from workflows.roster.model import MobilizationRoster, RosterRecord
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


def roster_of(
    ctx: ReadContext, incident: Incident | None, request: str | None
) -> RosterRecord | None:
    return ctx.records.keyed(roster_key(incident, request)) if incident and request else None


def kind_for(kind: str, purpose: Purpose) -> str:
    """A CIMT goes to an all-hazard incident in a smaller configuration."""
    if kind not in ("cimt", "all-hazard"):
        return kind
    return "all-hazard" if purpose is Purpose.ALL_HAZARD else "cimt"


def new_roster(
    ctx: ReadContext,
    order: tuple[Incident, str],
    team: str,
    kind: str,
    purpose: Purpose,
    members: list[Member],
) -> RosterRecord:
    master = fields.master_of(ctx, team)
    state = MobilizationRoster(
        team=team,
        kind=kind_for(kind, purpose),
        purpose=purpose,
        members=members,
        base=master.state.members if master else members,
        from_master=master is not None,
        dispatcher=signer_checks.acting(ctx),
        since=ctx.now,
    )
    state.restate(ctx.now)
    return ctx.records.new(state, roster_key(*order), *order)


def people_of(ctx: ReadContext, team: str, form: Given) -> list[Member]:
    if form.file or form.rows:
        listed = fields.given(ctx, form)
        ctx.warnings += map(note, listed.notes)
        return listed.members
    if master := fields.master_of(ctx, team):
        return master.state.members
    text = f"{team} has no master roster for {ctx.today.year}. Upload or paste its roster."
    raise Refused(text, field="rows")


def start(ctx: Context, form: NewRoster) -> Reply:
    if not form.request.startswith("O"):
        raise Refused("A team is ordered on an overhead request, as in O-6.", field="request")
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    if existing := roster_of(ctx, incident, form.request):
        return cards.already_there(ctx, existing)
    order, people = (incident, form.request), people_of(ctx, form.team, form)
    roster = new_roster(ctx, order, form.team, form.its_kind(ctx), form.purpose, people)
    return begin(ctx, roster, Approver.of(form.ic))


def begin(ctx: Context, roster: RosterRecord, ic: Approver | None) -> Reply:
    roster.state.ic = ic
    check = roster.state.check
    ctx.save(roster, "started the roster", check.headline)
    send_card(ctx, roster, Side.TEAM)
    blocks: list[Block] = [
        Para(("✅ Roster started: ", Bold(roster.title), f"\n{ordered_as(roster.state)}")),
        *show_check_briefly(check),
        Small(cards.where_is(ctx, roster)),
    ]
    gist = f"Roster started: {roster.title}. ", headline(check)
    return Reply(gist, blocks, cards.data(ctx, roster))


def check_only(ctx: ReadContext, form: Checking) -> Reply:
    listed = fields.given(ctx, form)
    check = check_roster(listed.members, CONFIGURATIONS[form.kind])
    return check_reply(check, [*listed.notes, "Nothing was saved."])


def _how_to_start(ctx: ReadContext) -> list[Block]:
    others = Code("/mob roster master"), " loads one, and ", Code("/mob roster sample")
    said = "With no file or rows, it starts from the team's master roster. "
    return [Small((said, others, " sends a made-up file to copy."))]


START = FormAction(
    "roster.start",
    "Roster for an order",
    start,
    form=NewRoster,
    submit="Start roster",
    intro=_how_to_start,
    slow=True,
)
CHECK = FormAction(
    "roster.check",
    "Check a list",
    check_only,
    form=Checking,
    submit="Check",
    role=Role.MEMBER,
    writes=False,
    slow=True,
)
