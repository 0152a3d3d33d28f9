"""Many teams' rosters in one file. A row with an order is a mobilization roster's."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from standards.findings import Refused, quoted
from standards.identifiers import IncidentNumber, read_incident, read_request
from standards.rosters import Member, difference, read_team_kind
from standards.text_folding import fold
from workflows.core.context import Context
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Row, Sheet, Table, Value
from workflows.core.read_context import ReadContext
from workflows.incidents import api as incidents
from workflows.roster import model
from workflows.roster.actions.edit import amend, amend_master
from workflows.roster.actions.start import new_master, new_roster
from workflows.roster.forms.members import LONGEST_TEAM
from workflows.roster.import_export import columns, member_lists
from workflows.roster.import_export.columns import INCIDENT, REQUEST
from workflows.roster.import_export.layout import marks_from_layout
from workflows.roster.import_export.rows import RowReader
from workflows.roster.import_export.team_requests import WhichTeam, team_request
from workflows.roster.import_export.words import Mark, marks_among
from workflows.roster.queries import known_kinds, master_of, roster_of, rosters_in
from workflows.roster.rounds import Purpose

TEAM = Column("Team", "Team Name", required=True)
KIND = Column("Kind", "Team Type", "Type")
YEAR = Column("Year")
PURPOSE = Column("Ordered For")
_ROSTER_COLUMNS = (TEAM, KIND, YEAR, INCIDENT, REQUEST, PURPOSE)
_PURPOSES = {name: purpose for purpose in Purpose for name in (purpose.value, purpose.label)}


@dataclass(frozen=True)
class RosterIdentity:
    """Which roster a row is on: a year's master, or an order's."""

    team: str
    year: int
    order: tuple[IncidentNumber, str] | None

    @property
    def key(self) -> Hashable:
        return self.order or (fold(self.team), self.year)

    def __str__(self) -> str:
        if self.order:
            return f"{self.team}, {self.order[0]} {self.order[1]}"
        return f"{self.team}, {self.year}"


@dataclass(frozen=True)
class MemberRow:
    whose: RosterIdentity
    kind: str | None
    purpose: Purpose | None
    row: Row


def read_row(ctx: ReadContext, row: Row) -> MemberRow:
    team, year = row.text(TEAM), row.whole(YEAR) or ctx.today.year
    if not fold(team) or len(team) > LONGEST_TEAM:
        raise row.refuse(TEAM, f"enter the team's name, in {LONGEST_TEAM} characters or fewer.")
    if not 2000 <= year < 2100:
        raise row.refuse(YEAR, "enter the year in four digits.")
    order = None
    number = row.read(INCIDENT, read_incident)
    if number:
        order = incidents.with_year(ctx, number), row.need(REQUEST, read_request).partition(".")[0]
    kind = row.read(KIND, lambda text: read_team_kind(text).key)
    purpose = row.choice(PURPOSE, _PURPOSES)
    return MemberRow(RosterIdentity(team, year, order), kind, purpose, row)


def compare(ctx: Context, items: Mapping[int, MemberRow], plan: ImportPlan) -> None:
    assert plan.table
    rosters = _by_roster(items.values())
    marks = _marks_from_headings(plan.table, list(items.values()), plan)
    from_other_sheets = _read_other_sheets(ctx, rosters.keys(), plan)
    known = {key: kind for key, (_, kind) in known_kinds(ctx).items()}
    # Masters first, so that an order's roster is measured from its team's.
    for lines in sorted(rosters.values(), key=lambda lines: bool(lines[0].whose.order)):
        try:
            members = _members_of(lines, marks, plan, plan.refuse)
            if members:
                members += from_other_sheets.get(lines[0].whose.key, [])
                _compare_one(ctx, lines, members, known, plan)
        except WhichTeam as several:
            plan.refuse(lines[0].row.number, f"{several} List each under its own name in Team.")
        except Refused as refusal:
            plan.refuse(lines[0].row.number, refusal)


def _by_roster(lines: Iterable[MemberRow]) -> dict[Hashable, list[MemberRow]]:
    rosters: dict[Hashable, list[MemberRow]] = {}
    for line in lines:
        rosters.setdefault(line.whose.key, []).append(line)
    return rosters


def _read_other_sheets(
    ctx: ReadContext, rosters: Collection[Hashable], plan: ImportPlan
) -> dict[Hashable, list[Member]]:
    """Return the people on the sheets of alternates and trainees, by roster."""
    assert plan.table
    plan.notes += member_lists.unread_sheet_warnings(plan.table)
    found: dict[Hashable, list[Member]] = {}
    for table in plan.more_tables:
        name = quoted(table.grid.sheet or "")
        plan.notes += [f"The sheet {name} was read too.", *table.notes]
        plan.warnings += table.warnings
        try:
            lines = [read_row(ctx, row) for row in table]
            marks = _marks_from_headings(table, lines, plan)
            for key, own in _by_roster(lines).items():
                if key not in rosters and not plan.reasons:
                    raise own[0].row.refuse(TEAM, f"{own[0].whose} is not on the main sheet.")
                found.setdefault(key, []).extend(_members_of(own, marks, plan, _refuse_the_file))
        except Refused as refusal:
            raise Refused(f"Fix the sheet {name}. {refusal}") from None
    return found


def _refuse_the_file(row: int, refusal: Refused) -> None:
    raise refusal


def _marks_from_headings(
    table: Table, lines: list[MemberRow], plan: ImportPlan
) -> dict[int, set[Mark]]:
    """Return each row's marks. A team that begins under another team's heading is not under it."""
    marks, notes = marks_from_layout(table, [line.row for line in lines])
    plan.notes += notes
    first_under: dict[int, RosterIdentity] = {}
    began_under: dict[RosterIdentity, int] = {}
    for line in lines:
        section = id(line.row.section)
        is_anothers = first_under.setdefault(section, line.whose) != line.whose
        if began_under.setdefault(line.whose, section) == section and is_anothers:
            heading = line.row.section.heading
            if marks_among(heading):
                plan.assume(f"{line.whose} begins a new list, so it is not under {heading}.")
                marks[line.row.number] -= marks_among(heading)
    return marks


def _members_of(
    lines: list[MemberRow],
    marks: Mapping[int, set[Mark]],
    plan: ImportPlan,
    refuse: Callable[[int, Refused], None],
) -> list[Member]:
    """Return one roster's members, or nobody if any of its rows is refused."""
    rows = [line.row for line in lines]
    reader = RowReader(team_request(rows))
    is_refused = False
    for row in rows:
        try:
            reader.read(row, marks[row.number])
        except Refused as refusal:
            refuse(row.number, refusal)
            is_refused = True
    if is_refused:
        return []
    members = reader.members()
    plan.notes += [f"{lines[0].whose}: {note}" for note in reader.notes]
    return members


def _compare_one(
    ctx: Context,
    lines: list[MemberRow],
    members: list[Member],
    known: Mapping[str, str],
    plan: ImportPlan,
) -> None:
    whose = lines[0].whose
    member_lists.check_length(len(members))
    kinds = {line.kind for line in lines if line.kind}
    if len(kinds) > 1 or len({fold(line.whose.team) for line in lines}) > 1:
        raise Refused(f"the rows of {whose} differ on the team or its kind. Make them agree.")
    master, roster = None, None
    if whose.order:
        number, request = whose.order
        roster = roster_of(ctx, incidents.known(ctx, number), request)
    else:
        master = master_of(ctx, whose.team, whose.year)
    record = master or roster
    if not record:
        kind = next(iter(kinds), known.get(fold(whose.team)))
        if not kind:
            raise Refused(f"{whose.team} is a new team. Enter its Kind, such as CIMT or Type 3.")
        plan.add(str(whose), partial(_start, ctx, lines[0], kind, members, plan.source))
        return
    if fold(record.state.team) != fold(whose.team) or kinds - {record.state.kind}:
        held = f"{record.state.team} ({record.state.configuration.name})"
        raise Refused(f"{whose} is listed here as {held}. Change that on its card first.")
    changes = difference(record.state.members, members)
    note = "; ".join([*changes.lines, f"from {plan.source}"])
    if not changes:
        plan.keep()
    elif master:
        plan.change(str(whose), changes.gist, partial(amend_master, ctx, master, members, note))
    elif roster and roster.state.is_open and not roster.state.rounds:
        plan.change(str(whose), changes.gist, partial(amend, ctx, roster, members, note))
    else:
        raise Refused(f"{whose} has been proposed or closed. Change it on its card.")


def _start(ctx: Context, line: MemberRow, kind: str, members: list[Member], source: str) -> None:
    whose = line.whose
    if not whose.order:
        master = new_master(
            ctx, whose.team, model.kind_for(kind, Purpose.WILDFIRE), whose.year, members
        )
        return ctx.save_many([(master, source)], "imported the master roster")
    order = incidents.enter(ctx, whose.order[0]), whose.order[1]
    usual_purpose = Purpose.ALL_HAZARD if kind == "all-hazard" else Purpose.WILDFIRE
    roster = new_roster(ctx, order, whose.team, kind, line.purpose or usual_purpose, members)
    return ctx.save_many([(roster, source)], "imported the roster")


def _rows(ctx: ReadContext, scope: ExportScope) -> Iterator[dict[str, Value]]:
    for record in rosters_in(ctx, scope):
        state, incident = record.state, record.incident
        whose: dict[str, Value] = {"team": state.team, "kind": state.kind}
        if isinstance(state, model.MasterRoster):
            whose["year"] = state.year
        elif incident and isinstance(state, model.MobilizationRoster):
            whose |= {"incident": incident.number.in_full, "request": record.request}
            whose["ordered_for"] = state.purpose.value
        yield from (whose | columns.as_row(member) for member in state.members)


def sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
    keys = ("team", "kind", "year", "incident", "request", "ordered_for")
    headings = {key: column.name for key, column in zip(keys, _ROSTER_COLUMNS, strict=True)}
    return Sheet("Rosters", headings | columns.HEADINGS, _rows(ctx, scope))


IMPORTER = Importer(
    "rosters",
    "Teams' master rosters, and rosters for orders",
    (TEAM, KIND, YEAR, PURPOSE, *columns.COLUMNS),
    read_row,
    compare,
    desk="teams",
    next_line="roster list",
    sheets=member_lists.roster_sheets,
)
EXPORTER = Exporter(
    "rosters",
    "Everyone on the master and mobilization rosters",
    sheet=sheet,
    kinds=[model.MASTER_TYPE, model.ROSTER_TYPE],
    narrows=True,
)
