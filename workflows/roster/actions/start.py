"""Load a master roster, start an order's roster, or check a list without keeping it."""

from standards.findings import Refused, note
from standards.phrases import counted
from standards.rosters import CONFIGURATIONS, Member, check_roster, difference
from workflows.core.actions import FormAction, OpenForm, Outcome, RecordAction, RecordFormAction
from workflows.core.approvals import Approver, signer_checks
from workflows.core.common_actions import open_card
from workflows.core.context import Context
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Para, Reply, Small
from workflows.core.ui.text import Bold, Code
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident
from workflows.roster.actions.edit import amend_master
from workflows.roster.forms.members import (
    CheckListForm,
    LoadMasterForm,
    MemberListForm,
    StartFromOrderForm,
    StartRosterForm,
    read_given_list,
)
from workflows.roster.messages import send_card
from workflows.roster.model import MasterRoster, MobilizationRoster, RosterRecord, kind_for
from workflows.roster.queries import (
    master_key,
    master_of,
    master_to_start_from,
    roster_key,
    roster_of,
)
from workflows.roster.rounds import Purpose, Side
from workflows.roster.sharing import find_or_join, take_assignments_centers
from workflows.roster.views.members import (
    check_reply,
    headline,
    master_card,
    show_changes,
    show_check_briefly,
)
from workflows.roster.views.negotiation import ordered_as
from workflows.teams.api import OrderPurpose, TeamOrder, is_still_here, key_of, team_named

_ORDERED_FOR = {
    OrderPurpose.FIRE: Purpose.WILDFIRE,
    OrderPurpose.ALL_HAZARD: Purpose.ALL_HAZARD,
    OrderPurpose.FEMA: Purpose.ALL_HAZARD,
    OrderPurpose.GACC_PREPOSITION: Purpose.AREA_PREPOSITION,
    OrderPurpose.NICC_PREPOSITION: Purpose.NICC_PREPOSITION,
}


def new_master(
    ctx: ReadContext, team: str, kind: str, year: int, members: list[Member]
) -> Record[MasterRoster]:
    state = MasterRoster(team=team, kind=kind, year=year, members=members)
    return ctx.records.new(state, master_key(team, year))


def load_master(ctx: Context, form: LoadMasterForm) -> Reply:
    """Load a team's master roster. One that is there is replaced, and the log keeps the changes."""
    year = form.year or ctx.today.year
    listed = read_given_list(ctx, form)
    if abs(year - ctx.today.year) > 1:
        raise Refused("Enter this year, last year or next year, in four digits.", field="year")
    changed: list[Block] = []
    master = master_of(ctx, form.team, year)
    if master:
        changes = difference(master.state.members, listed.members)
        if not changes:
            return cards.already_there(ctx, master)
        amend_master(ctx, master, listed.members, "; ".join(changes.lines))
        changed = show_changes(changes)
    else:
        master = new_master(ctx, form.team, form.its_kind(ctx), year, listed.members)
        ctx.save(master, "loaded the master roster", master.state.check.headline)
    done = "Replaced" if changed else "Loaded"
    blocks = [
        Para((f"✅ {done}: ", Bold(master.title))),
        *changed,
        *master_card(ctx, master),
        *map(Small, listed.notes),
        Small(cards.where_is(ctx, master)),
    ]
    summary = f"{done}: {master.title}. ", headline(master.state.check)
    return Reply(summary, blocks, cards.data(ctx, master))


def new_roster(
    ctx: ReadContext,
    order: tuple[Incident, str],
    team: str,
    kind: str,
    purpose: Purpose,
    members: list[Member],
) -> RosterRecord:
    master = master_to_start_from(ctx, team)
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
    roster = ctx.records.new(state, roster_key(*order), *order)
    take_assignments_centers(ctx, roster)
    return roster


def _starting_members(
    ctx: ReadContext, team: str, request: str, form: MemberListForm
) -> list[Member]:
    if form.file or form.rows:
        listed = read_given_list(ctx, form, request)
        ctx.warnings += map(note, listed.notes)
        return listed.members
    master = master_to_start_from(ctx, team)
    if master:
        return master.state.members
    text = f"{team} has no master roster for {ctx.today.year}. Upload or paste its roster."
    raise Refused(text, field="rows")


def start(ctx: Context, form: StartRosterForm) -> Reply:
    if not form.request.startswith("O"):
        raise Refused("A team is ordered on an overhead request, as in O-6.", field="request")
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    existing = find_or_join(ctx, incident, form.request)
    if existing:
        return cards.already_there(ctx, existing)
    order = incident, form.request
    people = _starting_members(ctx, form.team, form.request, form)
    roster = new_roster(ctx, order, form.team, form.its_kind(ctx), form.purpose, people)
    return _save_and_announce(ctx, roster, Approver.of(form.ic))


def _save_and_announce(ctx: Context, roster: RosterRecord, ic: Approver | None) -> Reply:
    roster.state.ic = ic
    check = roster.state.check
    ctx.save(roster, "started the roster", check.headline)
    send_card(ctx, roster, Side.TEAM)
    blocks: list[Block] = [
        Para(("✅ Roster started: ", Bold(roster.title), f"\n{ordered_as(roster.state)}")),
        *show_check_briefly(check),
        Small(cards.where_is(ctx, roster)),
    ]
    summary = f"Roster started: {roster.title}. ", headline(check)
    return Reply(summary, blocks, cards.data(ctx, roster))


def check_list(ctx: ReadContext, form: CheckListForm) -> Reply:
    listed = read_given_list(ctx, form)
    check = check_roster(listed.members, CONFIGURATIONS[form.kind])
    return check_reply(check, [*listed.notes, "Nothing was saved."])


def _how_to_start(ctx: ReadContext) -> list[Block]:
    others = Code("/mob roster master"), " loads one, and ", Code("/mob roster sample")
    text = "With no file or rows, it starts from the team's master roster. "
    return [Small((text, others, " sends a made-up file to copy."))]


def open_or_start(ctx: Context, record: Record[TeamOrder]) -> Outcome:
    roster = roster_of(ctx, record.incident, record.request)
    if roster:
        return open_card(ctx, roster)
    assert record.state.fill
    if master_to_start_from(ctx, record.state.fill.team):
        return start_from_order(ctx, record, StartFromOrderForm())
    return OpenForm(record.press(START_FROM_ORDER.name))


def start_from_order(ctx: Context, record: Record[TeamOrder], form: StartFromOrderForm) -> Reply:
    order, incident, request = record.state, record.incident, record.request
    assert order.fill and incident and request
    existing = find_or_join(ctx, incident, request)
    if existing:
        return cards.already_there(ctx, existing)
    name, purpose = order.fill.team, _ORDERED_FOR[order.purpose]
    people = _starting_members(ctx, name, request, form)
    team = team_named(ctx, name)
    roster = new_roster(ctx, (incident, request), name, order.type.value, purpose, people)
    # The roster's own IC may be a stand-in for the one on the board.
    ic_name = ""
    if team and not roster.state.listed_leader:
        ic_name = team.ic
    return _save_and_announce(ctx, roster, Approver.of(form.ic, ic_name))


def _starts_from(ctx: ReadContext, record: Record[TeamOrder]) -> list[Block]:
    assert record.state.fill
    team = record.state.fill.team
    text = " has no master roster here. Upload or paste its list."
    master = master_to_start_from(ctx, team)
    if master:
        size = counted(len(master.state.members), "name")
        text = f" starts from its master roster of {size}, unless you upload or paste another list."
    return [Para((Bold(team), text))]


def form_for_order(ctx: ReadContext, incident: Incident, request: str) -> OpenForm | None:
    order = ctx.records.keyed(key_of(incident, request))
    if order and is_still_here(ctx, order):
        return OpenForm(order.press(START_FROM_ORDER.name))
    return None


LOAD_MASTER = FormAction(
    "roster.master", "Load a master roster", load_master, form=LoadMasterForm, slow=True
)
START = FormAction(
    "roster.start",
    "Roster for an order",
    start,
    form=StartRosterForm,
    submit="Start roster",
    intro=_how_to_start,
    slow=True,
)
CHECK = FormAction(
    "roster.check",
    "Check a list",
    check_list,
    form=CheckListForm,
    submit="Check",
    role=Role.MEMBER,
    writes=False,
    slow=True,
)
START_FROM_ORDER = RecordFormAction(
    "start-roster",
    "Start the roster",
    start_from_order,
    form=StartFromOrderForm,
    submit="Start roster",
    intro=_starts_from,
    when=is_still_here,
    hidden=True,
    slow=True,
)
NEGOTIATE = RecordAction(
    "roster", "Negotiate roster", open_or_start, when=is_still_here, style="primary"
)
