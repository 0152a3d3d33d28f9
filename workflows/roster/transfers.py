"""Many teams' rosters in one file. A row with an order is a mobilization roster's."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from standards.findings import Refused
from standards.identifiers import IncidentNumber, read_incident, read_request
from standards.rosters import Member, difference, read_team_kind
from standards.text_folding import fold
from storage.records import column
from workflows.core.context import Context
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Row, Sheet, Value
from workflows.core.read_context import ReadContext
from workflows.incidents import api as incidents
from workflows.roster import amending, fields, masters, reading
from workflows.roster.editing import Keep, Listed
from workflows.roster.model import Master, MobilizationRoster
from workflows.roster.rounds import Purpose
from workflows.roster.starting import kind_for, new_roster, roster_of

TEAM = Column("Team", "Team Name", required=True)
KIND = Column("Kind", "Team Type", "Type")
YEAR = Column("Year")
INCIDENT = Column("Incident Number", "Incident")
REQUEST = Column("Request Number", "Request")
PURPOSE = Column("Ordered For")
_OWN = (TEAM, KIND, YEAR, INCIDENT, REQUEST, PURPOSE)


@dataclass(frozen=True)
class Whose:
    """Which roster a row is on: a year's master, or an order's."""

    team: str
    year: int
    order: tuple[IncidentNumber, str] | None

    def __str__(self) -> str:
        return f"{self.team}, {' '.join(map(str, self.order)) if self.order else self.year}"


@dataclass(frozen=True)
class Line:
    whose: Whose
    kind: str | None
    purpose: Purpose | None
    member: Member


def read(ctx: ReadContext, row: Row) -> Line:
    team, year = row.text(TEAM), row.whole(YEAR) or ctx.today.year
    if not fold(team) or len(team) > fields.LONGEST_TEAM:
        raise row.refuse(
            TEAM, f"give the team's name, in {fields.LONGEST_TEAM} characters at most."
        )
    if not 2000 <= year < 2100:
        raise row.refuse(YEAR, "give the year in four digits.")
    order = None
    if number := row.read(INCIDENT, read_incident):
        order = incidents.with_year(ctx, number), row.need(REQUEST, read_request)
    kind = row.read(KIND, lambda text: read_team_kind(text).key)
    purpose = row.choice(PURPOSE, {name: one for one in Purpose for name in (one.value, one.label)})
    return Line(Whose(team, year, order), kind, purpose, reading.read_member(row))


def compare(ctx: Context, items: Mapping[int, Line], plan: ImportPlan) -> None:
    rosters: dict[object, dict[int, Line]] = {}
    for row, line in items.items():
        whose = line.whose
        rosters.setdefault(whose.order or (fold(whose.team), whose.year), {})[row] = line
    known = {key: kind for key, (_, kind) in fields.known_kinds(ctx).items()}
    # Masters first, so that an order's roster is measured from its team's.
    for lines in sorted(
        rosters.values(), key=lambda some: bool(next(iter(some.values())).whose.order)
    ):
        try:
            _compare_one(ctx, list(lines.values()), known, plan)
        except Refused as refusal:
            plan.refuse(min(lines), refusal)


def _compare_one(
    ctx: Context, lines: list[Line], known: Mapping[str, str], plan: ImportPlan
) -> None:
    whose, members = lines[0].whose, [line.member for line in lines]
    reading.check_length(len(members))
    kinds = {line.kind for line in lines if line.kind}
    if len(kinds) > 1 or len({fold(line.whose.team) for line in lines}) > 1:
        raise Refused(f"the rows of {whose} differ on the team or its kind. Make them agree.")
    record: Listed | None
    if whose.order:
        number, request = whose.order
        record = roster_of(ctx, incidents.known(ctx, number), request)
    else:
        record = fields.master_of(ctx, whose.team, whose.year)
    if not record:
        if not (kind := next(iter(kinds), known.get(fold(whose.team)))):
            raise Refused(f"{whose.team} is a new team. Give its Kind, such as CIMT or Type 3.")
        return plan.add(str(whose), partial(_start, ctx, lines[0], kind, members, plan.source))
    if fold(record.state.team) != fold(whose.team) or kinds - {record.state.kind}:
        held = f"{record.state.team} ({record.state.configuration.name})"
        raise Refused(f"{whose} is held here for {held}. Change that on its card first.")
    if not (changes := difference(record.state.members, members)):
        return plan.keep()
    if isinstance(state := record.state, MobilizationRoster) and (
        state.rounds or not state.is_open
    ):
        raise Refused(f"{whose} has been proposed or closed. Change it on its card.")
    keep: Keep = amending.amend if whose.order else masters.keep
    note = "; ".join([*changes.lines, f"from {plan.source}"])
    return plan.change(str(whose), changes.gist, partial(keep, ctx, record, members, note))


def _start(ctx: Context, line: Line, kind: str, members: list[Member], source: str) -> None:
    whose = line.whose
    if not whose.order:
        master = masters.new_master(
            whose.team, kind_for(kind, Purpose.WILDFIRE), whose.year, members
        )
        return ctx.save_many([(master, source)], "imported the master roster")
    order = incidents.enter(ctx, whose.order[0]), whose.order[1]
    purpose = line.purpose or (Purpose.ALL_HAZARD if kind == "all-hazard" else Purpose.WILDFIRE)
    roster = new_roster(ctx, order, whose.team, kind, purpose, members)
    return ctx.save_many([(roster, source)], "imported the roster")


def _rows(ctx: ReadContext, scope: ExportScope) -> Iterator[dict[str, Value]]:
    ours = column.kind.in_([fields.MASTER_KIND, fields.ROSTER_KIND])
    for record in ctx.records.where(ours, column.key.is_not(None), *scope.tests):
        state, incident = record.state, record.incident
        whose: dict[str, Value] = {"team": state.team, "kind": state.kind}
        if isinstance(state, Master):
            whose["year"] = state.year
        elif incident:
            whose |= {"incident": incident.number.in_full, "request": record.request}
            whose["ordered_for"] = state.purpose.value
        yield from (whose | reading.as_row(member) for member in state.members)


def sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
    keys = ("team", "kind", "year", "incident", "request", "ordered_for")
    headings = {key: one.name for key, one in zip(keys, _OWN, strict=True)}
    return Sheet("Rosters", headings | reading.HEADINGS, _rows(ctx, scope))


IMPORTER = Importer(
    "rosters",
    "Teams' master rosters, and rosters for orders",
    (*_OWN, *reading.MEMBER_COLUMNS),
    read,
    compare,
    desk="teams",
    next_line="roster list",
)
EXPORTER = Exporter(
    "rosters",
    "Everyone on the master and mobilization rosters",
    sheet=sheet,
    kinds=[fields.MASTER_KIND, fields.ROSTER_KIND],
    narrows=True,
)
