"""One team's members, from a file or from pasted rows."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from standards import phrases
from standards.findings import Refused, quoted
from standards.rosters import Member, positions
from workflows.core.files.formats import TERMINAL, Limits, Row, Table, key, read_table
from workflows.core.files.headings import Headings
from workflows.core.settings import Center, Settings
from workflows.roster.import_export import words
from workflows.roster.import_export.columns import COLUMNS, HEADINGS
from workflows.roster.import_export.layout import marks_from_layout
from workflows.roster.import_export.rows import RowReader
from workflows.roster.import_export.team_requests import team_request, why_left_out

MOST_LINES = 500  # several times the largest team, alternates and all
_COLUMN_KEYS = {key(name) for column in COLUMNS for name in (column.name, *column.aliases)}
_SEPARATOR = re.compile(r"[\t,;|]")


@dataclass(frozen=True)
class MemberList:
    members: list[Member]
    notes: list[str]  # what was left out or assumed


def read_roster(
    source: bytes | str,
    limits: Limits = TERMINAL,
    headings: Mapping[str, str] | None = None,
    *,
    request: str = "",
    order: str = "",
) -> MemberList:
    """Read a team's list. In an export of several teams, `request` or else `order` picks one."""
    read = partial(read_table, source, COLUMNS, limits=limits, headings=headings)
    table, *extras = roster_sheets(read(), lambda name: read(sheet=name))
    listed = _read_members(table, list(table), request, order)
    for extra in extras:
        more = _read_members(extra, list(extra))
        notes = [f"The sheet {extra.grid.sheet} was read too.", *more.notes, *listed.notes]
        listed = MemberList(listed.members + more.members, notes)
    check_length(len(listed.members))
    return MemberList(listed.members, [*unread_sheet_warnings(table), *listed.notes])


def roster_sheets(table: Table, read_sheet: Callable[[str], Table]) -> list[Table]:
    """Return a workbook's main sheet, and then any that hold its alternates or trainees."""
    names = [table.grid.sheet or "", *table.other_sheets]
    main = next((name for name in names if not _is_extra_sheet(name)), names[0])
    extras = [name for name in names if name != main and _is_extra_sheet(name)]
    first = table
    if main != names[0]:
        first = read_sheet(main)
    first.other_sheets = [name for name in names if name != main and name not in extras]
    first.unfit_sheets = table.unfit_sheets
    return [first, *map(read_sheet, extras)]


def unread_sheet_warnings(table: Table) -> list[str]:
    """Return a warning for each sheet of alternates or trainees that lacks a required column."""
    needs = phrases.listed([column.name for column in table.columns if column.required])
    return [
        f"⚠️ The sheet {quoted(name)} was not read. It needs the columns {needs}."
        for name in table.unfit_sheets
        if _is_extra_sheet(name)
    ]


def _is_extra_sheet(name: str) -> bool:
    return bool(words.marks_among(words.as_heading(name)) - {words.Mark.PRIMARY})


def own_roster_headings(settings: Settings, center: Center) -> dict[str, str]:
    """Return the center's own headings from app.yaml, less those that only a bulk import has."""
    mapped = (settings.options(Headings, center).model_extra or {}).get("rosters", {})
    return {heading: name for heading, name in mapped.items() if key(name) in _COLUMN_KEYS}


def read_pasted(
    text: str, headings: Mapping[str, str] | None = None, *, request: str = "", order: str = ""
) -> MemberList:
    """Read pasted rows. If they were copied without headings, assume the usual column order."""
    lines = text.strip().split("\n")
    line = next((one for one in lines if not _is_section_heading(one)), "")
    first = [cell.strip(' "`') for cell in _SEPARATOR.split(line)]
    coded = [at for at, cell in enumerate(first) if _is_position(cell)]
    if not coded or len(first) < 2:
        return read_roster(text, headings=headings, request=request, order=order)
    separator = next(mark for mark in "\t;|," if mark in line)
    names = list(HEADINGS.values())
    if coded[0] == 0 and 1 not in coded:
        names[:2] = names[1::-1]
    _name_by_content(names, [one.split(separator) for one in lines])
    table = read_table(f"{separator.join(names)}\n{text.strip('`')}", COLUMNS)
    listed = _read_members(table, [replace(row, number=row.number - 1) for row in table])
    assumed = f"There were no headings, so I read the columns as: {', '.join(names[: len(first)])}."
    return MemberList(listed.members, [assumed, *listed.notes])


def _is_section_heading(line: str) -> bool:
    filled = [cell for cell in _SEPARATOR.split(line) if cell.strip()]
    return len(filled) == 1 and bool(words.as_heading(filled[0]))


def _name_by_content(names: list[str], rows: Sequence[Sequence[str]]) -> None:
    """Move Status and Employment to the columns that plainly hold them."""
    for at in range(2, len(names)):
        values = [row[at] for row in rows if at < len(row) and row[at].strip()]
        marks = {mark for value in values for mark in words.read_marks(value) or ()}
        if marks & {words.Mark.PRIMARY, words.Mark.ALTERNATE, words.Mark.SHARED}:
            name = "Status"
        elif values and at < 4 and all(map(words.read_employer, values)):
            name = "Employment"
        else:
            continue
        usual = names.index(name)
        if usual > at:
            names[at], names[usual] = name, names[at]


def _is_position(cell: str) -> bool:
    try:
        code = positions.read_roster_position(words.take_marks(cell)[0]).code
    except Refused:
        return False
    return positions.is_known(code) and key(cell) not in _COLUMN_KEYS


def _read_members(
    table: Table, rows: Sequence[Row], request: str = "", order: str = ""
) -> MemberList:
    team = team_request(rows, request, order)
    check_length(sum(not why_left_out(row, team) for row in rows))
    reader = RowReader(team)
    marks, layout_notes = marks_from_layout(table, rows)
    for row in rows:
        reader.read(row, marks[row.number])
    members = reader.members()
    if not members:
        text = "There is nobody under the headings. Add a row for each person."
        raise Refused(text, *reader.notes)
    warnings = table.warnings
    if not team and _names_several_teams(table, rows):
        warnings.append("The Team column names more than one team. I read them all as one roster.")
    notes = [*(f"⚠️ {warning}" for warning in warnings), *table.notes, *layout_notes]
    if team:
        notes.append(f"I read the requests under {team} as the team.")
    return MemberList(members, [*notes, *reader.notes])


def _names_several_teams(table: Table, rows: Sequence[Row]) -> bool:
    for at, heading in enumerate(table.layout.headings):
        if key(heading) in ("team", "teamname") and at not in table.layout.used:
            return len({key(row.cell(at)) for row in rows} - {""}) > 1
    return False


def check_length(lines: int) -> None:
    if lines > MOST_LINES:
        raise Refused(
            f"A roster has at most {MOST_LINES} lines, and this has {lines:,}. Load just one team."
        )
