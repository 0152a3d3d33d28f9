"""One team's members from a file or from pasted rows, and the same columns written out again."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from standards.findings import Refused, quoted
from standards.identifiers import Position, read_unit
from standards.international import check_privacy
from standards.rosters import Member, Participation, RosterEmployment, positions
from standards.rosters.members import FILL_ON_MOB, VACANT
from workflows.core.files.formats import (
    TERMINAL,
    Column,
    Limits,
    Row,
    Table,
    Value,
    key,
    read_table,
)
from workflows.core.files.headings import Headings
from workflows.core.settings import Center, Settings

MOST_LINES = 500  # several times the largest team, alternates and all
_LONGEST_NAME = 80

NAME = Column(
    "Name", "ResName", "Resource Name", "Full Name", "Member", "Team Member", "Person",
    "Resource Assigned", "Resource", "Last Name", "Surname", required=True,
)  # fmt: skip
FIRST_NAME = Column("First Name", "Given Name")
POSITION = Column(
    "Position", "Position Code", "Filled Catalog Item Code", "Catalog Item Code", "Pos", "Mnemonic",
    "Item Code", "Catalog Item", "Role", "Qualification", "Position Title", required=True,
)  # fmt: skip
CODE = Column("Position Code", "Mnemonic")
TRAINEE = Column("Trainee", "Is Trainee", "Trainee Flag", "Trainee Y/N", "Q/T")
EMPLOYMENT = Column("Employment", "Employment Class", "Employment Type", "Employee Type", "Hire")
HOME_UNIT = Column(
    "Home Unit", "Res Prov Unit Code", "Provider Unit", "Home Unit ID", "Unit", "Unit ID"
)
ASSIGNMENT = Column("Assignment", "Assignment Type")
WARRANT = Column("Warrant", "Contracting Officer")
CATEGORY = Column("Category", "Req Category Name")
REQUEST_STATUS = Column("Request Status")
MEMBER_COLUMNS = (
    NAME,
    POSITION,
    TRAINEE,
    EMPLOYMENT,
    HOME_UNIT,
    ASSIGNMENT,
    WARRANT,
    FIRST_NAME,
    CODE,
)
COLUMNS = (*MEMBER_COLUMNS, CATEGORY, REQUEST_STATUS)
HEADINGS = {column.name.lower().replace(" ", "_"): column.name for column in COLUMNS[:7]}

_AGENCY = (
    "Agency", "Agency employee", "Employee", "Regular", "Career", "Career seasonal", "Permanent",
    "Seasonal", "Temporary", "Federal", "Fed", "State", "County", "Local", "Tribal",
    "Local government",
)  # fmt: skip
_EMPLOYMENTS = {
    **dict.fromkeys(_AGENCY, RosterEmployment.AGENCY),
    **dict.fromkeys(
        ("AD", "AD/EFF", "EFF", "Casual", "Casual hire", "AD hire"), RosterEmployment.AD
    ),
    **dict.fromkeys(("Contract", "Contractor", "Vendor"), RosterEmployment.CONTRACT),
}
_ASSIGNMENTS = {
    **dict.fromkeys(("Team", "On site", "In person", "Primary"), Participation.TEAM),
    **dict.fromkeys(("Virtual", "Remote"), Participation.VIRTUAL),
    "Support": Participation.SUPPORT,
    **dict.fromkeys(("Local", "Local unit"), Participation.LOCAL),
}
_TRAINEE_WORDS = {"trainee": True, "q": False, "qualified": False}
_NO_PERSON = {
    **dict.fromkeys(("fillonmob", "fom", "fillonmobe", "fillonmobilization"), FILL_ON_MOB),
    **dict.fromkeys(("", "vacant", "tbd", "tba", "open", "unfilled", "na", "none"), VACANT),
}
_TEAM_CODES = ("CIMT", "IMT1", "IMT2", "IMT3", "AHMT", "NIMO", "BUYT", "FPET", "WFM1", "WFM2")
_NOT_COMING = ("cancel", "utf", "unable", "released", "reassigned")
_TRAINEE_AFTER_NAME = re.compile(r"(?i)\s*\(\s*(?:t|trainee)\s*\)$")
_SECTION_WORDS = {
    "command", "and", "general", "staff", "section", "operations", "air", "planning", "plans",
    "logistics", "finance", "admin", "administration", "trainees", "safety", "information",
}  # fmt: skip


@dataclass(frozen=True)
class MemberList:
    members: list[Member]
    notes: list[str]  # what was left out or assumed


def read_roster(
    source: bytes | str, limits: Limits = TERMINAL, headings: Mapping[str, str] | None = None
) -> MemberList:
    table = read_table(source, COLUMNS, limits=limits, headings=headings)
    return _read_members(table, table)


def own_roster_headings(settings: Settings, center: Center) -> dict[str, str]:
    """Return the center's own headings from app.yaml, less those that only a bulk import has."""
    mapped = (settings.options(Headings, center).model_extra or {}).get("rosters", {})
    ours = {key(name) for column in COLUMNS for name in (column.name, *column.aliases)}
    return {heading: name for heading, name in mapped.items() if key(name) in ours}


def read_pasted(text: str, headings: Mapping[str, str] | None = None) -> MemberList:
    """Read pasted rows. If they were copied without headings, assume the usual column order."""
    first = [cell.strip(' "`') for cell in re.split(r"[\t,;|]", text.strip().split("\n")[0])]
    coded = [at for at, cell in enumerate(first) if _is_position(cell)]
    if not coded or len(first) < 2:
        return read_roster(text, headings=headings)
    names = list(HEADINGS.values())
    if coded[0] == 0 and 1 not in coded:
        names[:2] = names[1::-1]
    separator = next(mark for mark in "\t;|," if mark in text.strip().split("\n")[0])
    table = read_table(f"{separator.join(names)}\n{text.strip('`')}", COLUMNS)
    listed = _read_members(table, (replace(row, number=row.number - 1) for row in table))
    assumed = f"There were no headings, so I read the columns as: {', '.join(names[: len(first)])}."
    return MemberList(listed.members, [assumed, *listed.notes])


def _is_position(cell: str) -> bool:
    try:
        code = positions.read_roster_position(cell).code
    except Refused:
        return False
    return positions.is_known(code) and key(cell) not in map(key, NAME.aliases)


def _read_members(table: Table, rows: Iterable[Row]) -> MemberList:
    check_length(len(table))
    members, left_out = [], []
    for row in rows:
        why = _why_left_out(row)
        if why:
            left_out.append(f"row {row.number} ({why})")
        else:
            members.append(read_member(row))
    notes = []
    if len(left_out) > 20:
        notes.append(f"Left out: {', '.join(left_out[:20])} and more.")
    elif left_out:
        notes.append(f"Left out: {', '.join(left_out)}.")
    if not members:
        raise Refused("There is nobody under the headings. Add a row for each person.", *notes)
    return MemberList(members, [*table.notes, *notes])


def check_length(lines: int) -> None:
    if lines > MOST_LINES:
        raise Refused(
            f"A roster has at most {MOST_LINES} lines, and this has {lines:,}. Give one team's."
        )


def _why_left_out(row: Row) -> str:
    """Why a row is no line of the roster, if it is not."""
    position = _cell(row, POSITION).upper()
    if key(row.text(CATEGORY)) in ("group", "groups") or position in _TEAM_CODES:
        return "the team's own request"
    status = row.text(REQUEST_STATUS)
    if key(status).startswith(_NOT_COMING):
        return status[:30].lower()
    filled = [cell.strip() for cell in row.cells if cell.strip()]
    if len(filled) == 1:
        words = set(re.findall(r"[a-z]+", filled[0].lower()))
        if words and words <= _SECTION_WORDS:
            return f"the heading {quoted(filled[0])}"
    return ""


def _cell(row: Row, column: Column) -> str:
    """A required column's text, which may be blank."""
    if row.cells[row.places[column].at].strip():
        return row.text(column)
    return ""


def _position(row: Row) -> Position:
    """Read a row's position. A code outranks a title, and either may mark a trainee."""
    coded = row.read(CODE, positions.read_roster_position)
    if not coded:
        return row.need(POSITION, positions.read_roster_position)
    marked = re.search(r"(?i)\(\s*t\s*\)|\btrainee\b", _cell(row, POSITION))
    return Position(coded.code, coded.trainee or bool(marked))


def read_member(row: Row) -> Member:
    position = _position(row)
    first, name = row.text(FIRST_NAME), _cell(row, NAME)
    if first == name or f" {first} " not in f" {name} ":
        name = f"{first} {name}"
    name, marked = _TRAINEE_AFTER_NAME.subn("", name)
    is_trainee = _TRAINEE_WORDS.get(key(row.text(TRAINEE)))
    if is_trainee is None:
        is_trainee = row.yes(TRAINEE)
    if is_trainee is False and (position.trainee or marked):
        raise row.refuse(TRAINEE, "this says no, but the row is marked (T). Correct one of them.")
    try:
        name = read_name(name)
    except Refused as cause:
        raise row.refuse(NAME, cause) from None
    return Member(
        name=name,
        position=position.code,
        trainee=bool(is_trainee or position.trainee or marked),
        employment=row.choice(EMPLOYMENT, _EMPLOYMENTS),
        assignment=row.choice(ASSIGNMENT, _ASSIGNMENTS) or Participation.TEAM,
        home_unit=row.read(HOME_UNIT, read_home_unit) or "",
        warrant=row.yes(WARRANT),
    )


def read_name(text: str) -> str:
    name = " ".join(text.split())
    if len(name) > _LONGEST_NAME:
        raise Refused(f"{quoted(name)} is too long for a name. Give the name alone.")
    private = check_privacy(name)
    if private:
        raise Refused(*private)
    return _NO_PERSON.get(key(name), name)


def read_home_unit(text: str) -> str:
    """An identifier in its standard form. A unit's name is kept as it is."""
    with suppress(Refused):
        if text.isupper() or "-" in text:  # "Boise" is not BO-ISE
            return read_unit(text)
    return text[:_LONGEST_NAME]


def as_row(member: Member) -> dict[str, Value]:
    """Return a member's cells. Only a trainee is marked, so that they stand out in the column."""
    return member.model_dump(mode="json") | {"trainee": member.trainee or None}
