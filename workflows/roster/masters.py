"""A team's master roster for the calendar year."""

from typing import Annotated

from standards.findings import Refused
from standards.rosters import Member, difference
from standards.text_folding import fold
from workflows.core.actions import FormAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.declarations import RecordType
from workflows.core.forms.definition import Ask, Form
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.roster import editing, fields, viewing
from workflows.roster.fields import Given
from workflows.roster.model import Master
from workflows.roster.showing import check_data, headline, show_changes, show_check_briefly


class OfTeam(Form):
    team: Annotated[str, fields.TEAM]
    kind: Annotated[str, fields.NEW_KIND] = ""

    def its_kind(self, ctx: ReadContext) -> str:
        return self.kind or fields.known_kinds(ctx)[fold(self.team)][1]


class _Year(OfTeam):
    year: Annotated[int | None, Ask("Year", hint="This year, if blank.", most=4)] = None


class NewMaster(Given, _Year):
    """The team, then its list: pydantic lists the last base's fields first."""


class OtherKind(Form):
    kind: Annotated[str, Ask("Kind of team", choices=fields.kinds_of_team)]


def new_master(team: str, kind: str, year: int, members: list[Member]) -> Record[Master]:
    state = Master(team=team, kind=kind, year=year, members=members)
    return Record(MASTER, state, fields.master_key(team, year))


def load_master(ctx: Context, form: NewMaster) -> Reply:
    """Loading a team's master again replaces it, and the log keeps what changed."""
    year, listed = form.year or ctx.today.year, fields.given(ctx, form)
    if abs(year - ctx.today.year) > 1:
        raise Refused("Give this year, the last or the next, in four digits.", field="year")
    changed: list[Block] = []
    if master := fields.master_of(ctx, form.team, year):
        if not (changes := difference(master.state.members, listed.members)):
            return cards.already_there(ctx, master)
        keep(ctx, master, listed.members, "; ".join(changes.lines))
        changed = show_changes(changes)
    else:
        master = new_master(form.team, form.its_kind(ctx), year, listed.members)
        ctx.save(master, "loaded the master roster", master.state.check.headline)
    lead = "Replaced" if changed else "Loaded"
    blocks = [
        Para((f"✅ {lead}: ", Bold(master.title))),
        *changed,
        *card(ctx, master),
        *map(Small, listed.notes),
        Small(cards.where_is(ctx, master)),
    ]
    gist = f"{lead}: {master.title}. ", headline(master.state.check)
    return Reply(gist, blocks, cards.data(ctx, master))


def keep(ctx: Context, master: Record[Master], members: list[Member], changes: str) -> None:
    master.state.members = members
    ctx.save(master, "changed the roster", changes)


def change_kind(ctx: Context, master: Record[Master], form: OtherKind) -> None:
    ctx.save(master, f"changed {correct(ctx, master.state, form, {'kind': 'the kind'})}")


def card(ctx: ReadContext, master: Record[Master]) -> list[Block]:
    check = master.state.check
    over = "A master roster may be larger than the maximum. Each order's roster is held to it."
    return [*show_check_briefly(check), *([Small(over)] if check.over else [])]


MASTER = RecordType(
    fields.MASTER_KIND,
    "Master roster",
    Master,
    title=lambda record: f"{record.state.team}, {record.state.year}",
    status_label=lambda record: record.state.configuration.name,
    desk=lambda record: "teams",
    deadlines=lambda ctx, record: [],
    card=card,
    data=lambda ctx, record: {
        "team": record.state.team,
        "year": record.state.year,
        "check": check_data(record.state.check),
    },
    actions=(
        viewing.PEOPLE,
        *editing.steps(keep),
        viewing.WORKBOOK,
        RecordFormAction(
            "kind",
            "Change its kind",
            change_kind,
            form=OtherKind,
            prefill=lambda ctx, record: {"kind": record.state.kind},
            more=True,
        ),
    ),
)
LOAD = FormAction("roster.master", "Load a master roster", load_master, form=NewMaster, slow=True)
