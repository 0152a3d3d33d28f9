"""Turns one team's rows into its members, by what the cells and the headings above them say."""

import re
from dataclasses import dataclass
from itertools import count

from standards.findings import Refused, quoted
from standards.identifiers import Position
from standards.phrases import listed
from standards.rosters import Member, Participation, RosterEmployment, positions
from workflows.core.files.formats import Column, Row, key
from workflows.roster.import_export import cells, columns, words
from workflows.roster.import_export.cells import cell_text
from workflows.roster.import_export.team_requests import why_left_out
from workflows.roster.import_export.words import Mark

_ASSIGNMENTS = {
    **dict.fromkeys(("Team", "On site", "In person"), Participation.TEAM),
    **dict.fromkeys(("Virtual", "Remote"), Participation.VIRTUAL),
    "Support": Participation.SUPPORT,
    **dict.fromkeys(("Local", "Local unit"), Participation.LOCAL),
}
_FLAGS = {
    columns.TRAINEE: Mark.TRAINEE,
    columns.ALTERNATE: Mark.ALTERNATE,
    columns.SHARED: Mark.SHARED,
}
_STANDINGS = {Mark.ALTERNATE, Mark.SHARED, Mark.TRAINEE}
_ROWS_NAMED = 20


@dataclass
class _Line:
    member: Member
    row: int
    is_shared: bool
    has_partner_in_row: bool


class RowReader:
    """Give it a team's rows in order, and then ask for `members` and `notes`."""

    def __init__(self, team_request: str = "") -> None:
        self._team_request = team_request
        self._lines: list[_Line] = []
        self._left_out: list[str] = []
        self._remarks: dict[str, list[int]] = {}
        self._above: tuple[Row, Position] | None = None

    def read(self, row: Row, from_headings: set[Mark]) -> None:
        why = why_left_out(row, self._team_request)
        marks = set() if why else from_headings | self._marks_in(row)
        if Mark.NOT_COMING in marks:
            why = "not coming"
        if why:
            self._left_out.append(f"row {row.number} ({why})")
            return
        position, position_marks = self._position(row)
        marks |= position_marks
        names = _names(row)
        beside = {column: _names_under(row, column) for column in _FLAGS}
        names += beside.pop(columns.SHARED)
        for at, name in enumerate(names):
            self._add(row, name, position, marks, _details(row, at, len(names)), len(names) > 1)
        for column, others in beside.items():
            for name in others:
                self._add(row, name, position, marks - {Mark.SHARED} | {_FLAGS[column]}, {}, False)

    def _add(
        self,
        row: Row,
        text: str,
        position: Position,
        marks: set[Mark],
        details: dict[str, object],
        has_partner: bool,
    ) -> None:
        text, own = words.take_marks(text)
        marks = marks | own
        if Mark.NOT_COMING in marks:
            self._left_out.append(f"row {row.number} ({text[:30]} is not coming)")
            return
        is_trainee = position.trainee or Mark.TRAINEE in marks
        if is_trainee and details and _flag(row, columns.TRAINEE) is False:
            cause = "this says no, but the row is marked as a trainee. Correct one of them."
            raise row.refuse(columns.TRAINEE, cause)
        try:
            name = cells.read_name(text)
        except Refused as cause:
            raise row.refuse(columns.NAME, cause) from None
        is_alternate = Mark.ALTERNATE in marks
        fields = {"name": name, "position": position.code, "trainee": is_trainee, **details}
        fields["alternate"] = is_alternate
        if Mark.AD in marks:
            fields["employment"] = RosterEmployment.AD
        if Mark.VIRTUAL in marks and fields.get("assignment") in (None, Participation.TEAM):
            fields["assignment"] = Participation.VIRTUAL
        is_shared = (has_partner or Mark.SHARED in marks) and not is_alternate
        numbered = re.search(r"(?i)share[d ]*#?(\d{1,3})\b", cell_text(row, columns.STATUS))
        if is_shared and numbered:
            fields["share"] = int(numbered[1])
        self._lines.append(_Line(Member.model_validate(fields), row.number, is_shared, has_partner))

    def _marks_in(self, row: Row) -> set[Mark]:
        """Return what the row's cells say of its people, under any heading."""
        status = cell_text(row, columns.STATUS)
        marks = words.read_marks("" if key(status) == "na" else words.opening(status), letters=True)
        if marks is None:
            raise row.refuse(
                columns.STATUS,
                f"I did not understand {quoted(status)}, so I cannot tell whether they count. "
                "Write Primary, Alternate, Shared, Trainee or Unavailable.",
            )
        marks |= {mark for column, mark in _FLAGS.items() if _flag(row, column)}
        marks |= words.read_marks(row.text(columns.ASSIGNMENT)) or set()
        read = {place.at for column, place in row.places.items() if column is not columns.CATEGORY}
        for text in (row.cell(at) for at in range(len(row.cells)) if at not in read):
            said = (words.read_marks(words.opening(text)) or set()) - {Mark.PRIMARY} - marks
            if said:
                self._remark(f"I read {quoted(text, 30)} as the person's status", row.number)
            elif (words.marks_among(text) & _STANDINGS) - marks:
                doubt = "⚠️ A remark that I did not read mentions a trainee, alternate or share"
                self._remark(doubt, row.number)
            marks |= said
        return marks

    def _position(self, row: Row) -> tuple[Position, set[Mark]]:
        """Read a row's position. A code outranks a title, and a blank continues the one above."""
        written = cell_text(row, columns.POSITION)
        text, marks = words.take_marks(written)
        marks |= words.marks_among(text) & _STANDINGS
        coded = row.read(columns.CODE, positions.read_roster_position)
        if coded:
            return coded, marks
        text = " ".join(word for word in text.split() if not words.marks_among(word) & _STANDINGS)
        comes_first = row.places[columns.POSITION].at < row.places[columns.NAME].at
        if self._is_unknown_heading(row, text):
            cell = quoted(written or cell_text(row, columns.NAME))
            raise row.refuse(
                columns.POSITION,
                f"I did not understand {cell}. If it is a heading, write Primary, Alternates, "
                "Shared or Trainees alone on its row, or delete the row.",
            )
        if not text and comes_first and self._above and self._above[0].section is row.section:
            self._remark("A row with no position was given the one above it", row.number)
            above = self._above[1]
            if not written:
                return above, marks
            return Position(above.code, False), marks
        position = row.need(columns.POSITION, lambda _: positions.read_roster_position(text))
        self._above = row, Position(position.code, position.trainee or Mark.TRAINEE in marks)
        return position, marks

    def _is_unknown_heading(self, row: Row, position: str) -> bool:
        """Return whether a row looks like a heading, under which people might not count."""
        written, name = cell_text(row, columns.POSITION), cell_text(row, columns.NAME)
        is_alone = sum(bool(cell.strip()) for cell in row.cells) == 1
        if name:
            names_are_capitals = not self._lines or self._lines[-1].member.name.isupper()
            return is_alone and name.isupper() and " " in name and not names_are_capitals
        if not position:
            return written.lower().endswith("s")
        if words.as_heading(position):
            return True
        try:
            code = positions.read_roster_position(position).code
        except Refused:
            return is_alone
        return is_alone and len(code) > 4 and not positions.is_known(code)

    def _remark(self, text: str, row: int) -> None:
        rows = self._remarks.setdefault(text, [])
        if row not in rows:
            rows.append(row)

    def members(self) -> list[Member]:
        """Return the members, with a number for each place that is shared."""
        places: dict[tuple[str, int], list[_Line]] = {}
        for line in self._lines:
            if line.is_shared and not line.member.share:
                row = line.row if line.has_partner_in_row else 0
                places.setdefault((line.member.role, row), []).append(line)
        for (role, row), sharing in places.items():
            if not row and len(sharing) == 1:
                sharing += self._partner_above(sharing[0])
            if len(sharing) > 2:
                doubt = f"⚠️ I counted {len(sharing)} who share {role} as one place. If they fill "
                self._remark(f"{doubt}more, write Shared 1 and Shared 2", sharing[0].row)
            if len(sharing) > 1:
                taken = {line.member.share for line in self._lines if line.member.role == role}
                number = next(number for number in count(1) if number not in taken)
                for line in sharing:
                    line.member = line.member.model_copy(update={"share": number})
        return [line.member for line in self._lines]

    def _partner_above(self, line: _Line) -> list[_Line]:
        """Return the line above someone who alone is marked Shared, if it has the same position."""
        at = self._lines.index(line)
        above = self._lines[at - 1]
        if not at or above.is_shared or not above.member.counts:
            return []
        if above.member.role != line.member.role:
            return []
        self._remark("Someone marked Shared was taken to share with the row above", line.row)
        return [above]

    @property
    def notes(self) -> list[str]:
        """Sentences on what was assumed and what was left out."""
        notes = []
        for text, rows in self._remarks.items():
            numbers = listed(_first_few([str(row) for row in rows]))
            notes.append(f"{text}: {'rows' if len(rows) > 1 else 'row'} {numbers}.")
        if self._left_out:
            notes.append(f"Left out: {', '.join(_first_few(self._left_out))}.")
        return notes


def _first_few(texts: list[str]) -> list[str]:
    if len(texts) > _ROWS_NAMED:
        return [*texts[:_ROWS_NAMED], f"{len(texts) - _ROWS_NAMED:,} more"]
    return texts


def _names(row: Row) -> list[str]:
    first, name = row.text(columns.FIRST_NAME), cell_text(row, columns.NAME, lines=True)
    if first and (first == name or f" {first} " not in f" {name} "):
        firsts, lasts = cells.split_names(first), cells.split_names(name)
        if len(firsts) == len(lasts):
            return [f"{given} {family}" for given, family in zip(firsts, lasts, strict=True)]
        name = f"{first} {name}"
    return cells.split_names(name) or [""]


def _holds_names(row: Row, column: Column) -> bool:
    text = row.text(column)
    if key(text) in ("", "y", "n", "x", "yes", "no", "na", "none", "true", "false"):
        return False
    if words.read_marks(text, letters=True) is not None:
        return False
    return len(text.split()) > 1 or key(row.places[columns.NAME].heading).startswith("primary")


def _names_under(row: Row, column: Column) -> list[str]:
    if _holds_names(row, column):
        return cells.split_names(row.text(column, lines=True))
    return []


def _flag(row: Row, column: Column) -> bool | None:
    """Return the Yes or No under Trainee, Alternate or Shared, or None for a blank or a name."""
    text = row.text(column)
    if _holds_names(row, column):
        return None
    if _FLAGS[column] in (words.read_marks(text, letters=True) or ()):
        return True
    if key(text) in ("q", "qualified", "primary"):
        return False
    return row.yes(column)


def _details(row: Row, person: int, people: int) -> dict[str, object]:
    """Return the other fields of one of the people in a row's Name cell."""

    def own(text: str) -> str:
        return cells.part_for(text, person, people)

    unit, unit_marks = words.take_marks(own(row.read(columns.HOME_UNIT, str) or ""))
    stated = row.read(columns.EMPLOYMENT, lambda text: cells.read_employment(own(text)))
    by_agency = words.read_employer(own(row.text(columns.AGENCY)))
    employment = stated or by_agency
    if by_agency and stated is RosterEmployment.AGENCY:
        employment = by_agency
    if Mark.AD in unit_marks or unit == "AD":
        employment = RosterEmployment.AD
    assignment = None
    if not words.read_marks(row.text(columns.ASSIGNMENT)):
        assignment = row.choice(columns.ASSIGNMENT, _ASSIGNMENTS)
    return {
        "employment": employment,
        "assignment": assignment or Participation.TEAM,
        "home_unit": cells.read_home_unit(unit),
        "warrant": row.yes(columns.WARRANT),
    }
