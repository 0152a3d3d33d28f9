"""A team's master roster for the calendar year."""

from typing import Annotated

from standards.findings import Refused
from standards.rosters import Member, difference
from storage.sql import fold
from workflows.core import cards
from workflows.core.changes import correct
from workflows.core.desk import Desk
from workflows.core.forms import Ask, Form
from workflows.core.parts import Action
from workflows.core.records import Kind, Record
from workflows.core.replies import Block, Para, Reply, Small
from workflows.core.text import Bold
from workflows.roster import editing, fields, viewing
from workflows.roster.fields import Given
from workflows.roster.model import Master
from workflows.roster.showing import check_data, headline, show_changes, show_check_briefly


class OfTeam(Form):
    team: Annotated[str, fields.TEAM]
    kind: Annotated[str, fields.NEW_KIND] = ""

    def its_kind(self, desk: Desk) -> str:
        return self.kind or fields.known_kinds(desk)[fold(self.team)][1]


class _Year(OfTeam):
    year: Annotated[int | None, Ask("Year", hint="This year, if blank.", most=4)] = None


class NewMaster(Given, _Year):
    """The team, then its list: pydantic lists the last base's fields first."""


class OtherKind(Form):
    kind: Annotated[str, Ask("Kind of team", choices=fields.kinds_of_team)]


def new_master(team: str, kind: str, year: int, members: list[Member]) -> Record[Master]:
    state = Master(team=team, kind=kind, year=year, members=members)
    return Record(MASTER, state, fields.master_key(team, year))


def load_master(desk: Desk, form: NewMaster) -> Reply:
    """Loading a team's master again replaces it, and the log keeps what changed."""
    year, listed = form.year or desk.today.year, fields.given(desk, form)
    if abs(year - desk.today.year) > 1:
        raise Refused("Give this year, the last or the next, in four digits.", field="year")
    changed: list[Block] = []
    if master := fields.master_of(desk, form.team, year):
        if not (changes := difference(master.state.members, listed.members)):
            return cards.already_there(desk, master)
        keep(desk, master, listed.members, "; ".join(changes.lines))
        changed = show_changes(changes)
    else:
        master = new_master(form.team, form.its_kind(desk), year, listed.members)
        desk.start(master, "loaded the master roster", master.state.check.headline)
    lead = "Replaced" if changed else "Loaded"
    blocks = [
        Para((f"✅ {lead}: ", Bold(master.title))),
        *changed,
        *card(desk, master),
        *map(Small, listed.notes),
        Small(cards.where_is(desk, master)),
    ]
    gist = f"{lead}: {master.title}. ", headline(master.state.check)
    return Reply(gist, blocks, cards.data(desk, master))


def keep(desk: Desk, master: Record[Master], members: list[Member], changes: str) -> None:
    master.state.members = members
    desk.save(master, "changed the roster", changes)


def change_kind(desk: Desk, master: Record[Master], form: OtherKind) -> None:
    desk.save(master, f"changed {correct(desk, master.state, form, {'kind': 'the kind'})}")


def card(desk: Desk, master: Record[Master]) -> list[Block]:
    check = master.state.check
    over = "A master roster may be larger than the maximum. Each order's roster is held to it."
    return [*show_check_briefly(check), *([Small(over)] if check.over else [])]


MASTER = Kind(
    fields.MASTER_KIND,
    "Master roster",
    Master,
    title=lambda record: f"{record.state.team}, {record.state.year}",
    standing=lambda record: record.state.configuration.name,
    desk=lambda record: "teams",
    deadlines=lambda desk, record: [],
    card=card,
    data=lambda desk, record: {
        "team": record.state.team,
        "year": record.state.year,
        "check": check_data(record.state.check),
    },
    steps=(
        viewing.PEOPLE,
        *editing.steps(keep),
        viewing.WORKBOOK,
        Action(
            "kind",
            "Change its kind",
            change_kind,
            form=OtherKind,
            prefill=lambda desk, record: {"kind": record.state.kind},
            more=True,
        ),
    ),
)
LOAD = Action("roster.master", "Load a master roster", load_master, form=NewMaster, slow=True)
