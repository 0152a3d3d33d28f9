"""Finds the requests in text pasted from a resource order or an email.

No one layout is assumed. Each fact is found by its shape or its label, and then given to the
request that it stands with. Whatever gave no fact is returned, to be shown.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field

from standards import glossary
from standards.findings import Refused
from standards.identifiers import match_incident, match_request
from workflows.core.parsing import free_text
from workflows.core.parsing.kinds import REQUESTS, read_requests
from workflows.core.read_context import ReadContext
from workflows.utf import queries

# A number in a later column is a quantity, so a tab or a wide gap ends a list.
_NUMBERS = re.compile(rf"(?i)(?<![\w/.-])(?=[aceos]-?\d)(?:{REQUESTS.shape})(?![\w/]|[.:]\d)")
_CELL = re.compile(r"[^\s|]+(?: [^\s|]+)*")
_INCIDENT = re.compile(r"(?i)\b(?:20\d\d-)?[a-z]{2}-?[a-z0-9]{3,4}-[a-z]{0,3}\d{2,}[a-z0-9]*\b")
_NEXT_LABEL = r"(?i:date|needed|request|order|ordered|incident)\b"
_NAME = rf"[A-Z][^\W_]*(?:['-][^\W_]+)?(?: (?!{_NEXT_LABEL})[A-Z0-9][^\W_]*(?![\w/-])){{0,3}}"
_NAMES = (
    rf"(?i:\b(?:incident|project|fire)(?: ?/ ?project| project)? name\s*:?|\bincident:)"
    rf"\s*(?P<name>{_NAME})",
    rf"\b(?:the|for|on) (?P<name>{_NAME}) (?i:fire|incident)\b",
)
_NAME_BEFORE_NUMBER = re.compile(rf"(?P<name>{_NAME}),? \($")
_NAME_AFTER_NUMBER = re.compile(rf" \(?(?P<name>{_NAME})\)?(?= *$)", re.MULTILINE)
_TIME = re.compile(rf"(?i)(?<![\w:/#.-])(?:{free_text.TIME})(?![\w/]|[:-]\d)")
_TIME_LABEL = re.compile(
    r"(?i)\b(?:(?P<needed>need(?:ed)?|report(?:ing)?)|(?P<received>ordered|received|rcvd|initial)"
    r"|eta|etd|sent|printed|released?|filled|available|date(?=:))"
    r"(?:[\s:/-]{1,12}(?:date|time|and|&|by|at|on|them|it|dt|nlt)){0,4}[\s:|-]{0,12}$"
)
_CODE = re.compile(r"(?i)(?<![\w/-])[a-z][a-z0-9]{3}(?: ?\(T\)|-T\b)?(?![\w/-])")
_POSITION_LABEL = re.compile(
    r"(?i)\b(?:position|item|requested|resource|qual)\s*:[^\n]{0,60}\($|\b(?:position|item)\s*:\s*$"
    r"|\b(?:requested|resource)\s*:\s*$"
)
_WORD = re.compile(r"[^\W_]+")
_TRAINEE = re.compile(r"(?i) ?\((?:T|trainee)\)|,? trainee\b|-T\b")
# What may stand between a request number and the title of its position.
_AFTER_NUMBER = re.compile(r"(?i)[\s,:|(-]*(?:(?:is|for|as|an?|one|1) )*")
_BEFORE_NUMBER = re.compile(r"(?i)[\s,:|(-]*(?:(?:on|as|request) )*")
# Words that only head a fact. A line with no others was understood in full.
_LABEL_WORDS = re.compile(
    r"(?i)\b(?:resource|order|ordered|incident|project|name|number|no|req|request|requested|date"
    r"|time|needed|need|by|received|initial|position|item|catalog|and|fire|the|for|on|please|fill)"
    r"\b|\b\d+\. "
)
_PLAINLY_PASTED = re.compile(r"(?i)date/time|resource order|request (?:number|#)|incident name")


@dataclass
class PastedRequest:
    number: str
    facts: dict[str, str] = field(default_factory=dict)  # as written, by the name of each


@dataclass(frozen=True)
class Paste:
    requests: list[PastedRequest]
    unused: list[str]  # what is left of each line


@dataclass(frozen=True, order=True)
class _Found:
    start: int
    end: int
    kind: str  # numbers, incident, name, position, received or needed
    typed: str


def looks_pasted(text: str) -> bool:
    """Return whether text has request numbers, and the lines or labels of an order."""
    if not _NUMBERS.search(text):
        return False
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) == 2 and _INCIDENT.fullmatch(lines[0].strip()):
        lines = [" ".join(lines)]  # an ordinary line that broke after its incident
    numbered = [line for line in lines if _NUMBERS.search(line) or _INCIDENT.search(line)]
    is_labeled = _PLAINLY_PASTED.search(text) and _INCIDENT.search(text)
    return len(lines) > 2 or len(numbered) > 1 or bool(is_labeled)


def read_paste(ctx: ReadContext, text: str) -> Paste:
    page = _Page(text)
    page.find_facts(ctx)
    requests, used = page.assign_facts()
    return Paste(requests, list(_left_over(text, used)))


class _Page:
    """The text, and the facts found in it so far. No two facts overlap."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.found: list[_Found] = []
        self._line_ends = [match.end() for match in re.finditer(r"\n", text)]
        self._paragraph_ends = [match.end() for match in re.finditer(r"\n\s*\n", text)]

    def _add(self, span: tuple[int, int], kind: str, means: str = "") -> None:
        start, end = span
        if not any(one.start < end and start < one.end for one in self.found):
            self.found.append(_Found(start, end, kind, means or self.text[start:end]))

    def _of(self, kind: str) -> list[_Found]:
        return sorted(one for one in self.found if one.kind == kind)

    def _line(self, at: int) -> int:
        return bisect_right(self._line_ends, at)

    def _paragraph(self, at: int) -> int:
        return bisect_right(self._paragraph_ends, at)

    def _ahead_of(self, at: int) -> str:
        return self.text[max(at - 90, 0) : at]

    def _is_on_a_row(self, at: int) -> bool:
        return any(self._line(one.start) == self._line(at) for one in self._of("numbers"))

    def find_facts(self, ctx: ReadContext) -> None:
        for match in _INCIDENT.finditer(self.text):
            if match_incident(match[0]):
                self._add(match.span(), "incident")
        for cell in _CELL.finditer(self.text):
            for match in _NUMBERS.finditer(self.text, *cell.span()):
                is_a_type = (
                    self.text[match.start() - 1 : match.start()] == "(" and "-" not in match[0]
                )
                if not is_a_type:
                    self._add(match.span(), "numbers")
        self._find_names()
        self._find_times(ctx)
        self._find_positions()
        self._find_titles(ctx)

    def _find_names(self) -> None:
        matches = [match for pattern in _NAMES for match in re.finditer(pattern, self.text)]
        for incident in self._of("incident"):
            before = _NAME_BEFORE_NUMBER.search(
                self.text, max(incident.start - 90, 0), incident.start
            )
            after = _NAME_AFTER_NUMBER.match(self.text, incident.end)
            matches += filter(None, [before, after])
        for match in matches:
            if not match_request(match["name"]):
                self._add(match.span("name"), "name")

    def _find_times(self, ctx: ReadContext) -> None:
        """With no label, a row's time is the needed one if it is the later, or is to come."""
        unlabeled = []
        for cell_line in re.finditer(r"[^\n]+", self.text):
            spaced = cell_line[0].replace("\t", " ")
            for match in _TIME.finditer(spaced):
                span = cell_line.start() + match.start(), cell_line.start() + match.end()
                label = _TIME_LABEL.search(self._ahead_of(span[0]))
                is_a_cell = self._is_on_a_row(span[0]) or match[0] == spaced.strip()
                if label and label.lastgroup:
                    self._add(span, label.lastgroup)
                elif not label and is_a_cell and free_text.names_its_day(match[0]):
                    unlabeled.append(span)
        for span in unlabeled:
            try:
                times = {
                    other: free_text.read(ctx, self.text[other[0] : other[1]])
                    for other in unlabeled
                    if self._line(other[0]) == self._line(span[0])
                }
            except Refused:
                continue
            is_needed = times[span] > min(times.values()) or times[span] > ctx.now
            self._add(span, "needed" if is_needed else "received")

    def _find_positions(self) -> None:
        """Take a known position, or any code that is labeled or in parentheses on a row."""
        for match in _CODE.finditer(self.text):
            code, ahead = match[0][:4], self._ahead_of(match.start())
            meanings = [one for one in glossary.define(code).exact if one.code == code.upper()]
            is_known = any(one.kind == "position" for one in meanings)
            is_on_a_row = self._is_on_a_row(match.start())
            is_set_apart = _POSITION_LABEL.search(ahead) or (is_on_a_row and ahead.endswith("("))
            if code.isupper():
                is_position = is_known or (is_set_apart and not meanings)
            else:
                is_position = is_known and is_on_a_row and bool(re.search(r"\d[ ,:-]+$", ahead))
            if is_position:
                self._add(match.span(), "position")

    def _find_titles(self, ctx: ReadContext) -> None:
        """Take a position that is spelled out, unless its code is right beside it."""
        codes = glossary.position_codes(queries.position_titles(ctx))
        coded = self._of("position")
        for start, end, code in _titles_in(self.text, codes):
            has_code = any(one.start - 3 <= end and start <= one.end + 3 for one in coded)
            if not has_code and self._names_what_is_ordered(start, end):
                self._add((start, end), "position", code)

    def _names_what_is_ordered(self, start: int, end: int) -> bool:
        """Tell an ordered position from one in a signature, or in "report to the ..."."""
        ahead, following = self._ahead_of(start), self.text[end:]
        if re.match(r"(?i),? (?:type ?\d|complex)", following):
            return False  # the title goes on, so it is another position
        if _POSITION_LABEL.search(ahead):
            return True
        row = [one for one in self._of("numbers") if self._line(one.start) == self._line(start)]
        if any(
            _AFTER_NUMBER.fullmatch(self.text[one.end : start]) for one in row if one.end <= start
        ):
            return True
        if len(row) != 1:
            return False
        is_a_cell = re.search(r"(?:\t|\| ?|  )$", ahead) and re.match(r"\t| ?\||  |\n|$", following)
        leads = end <= row[0].start and _BEFORE_NUMBER.fullmatch(self.text[end : row[0].start])
        return bool(is_a_cell or leads)

    def assign_facts(self) -> tuple[list[PastedRequest], list[_Found]]:
        """Return the requests with their facts, and all that was used. A number counts once."""
        rows = self._of("numbers")
        own: dict[_Found, dict[str, _Found]] = {row: {} for row in rows}
        general = []
        for fact in sorted(one for one in self.found if one.kind != "numbers"):
            owners = self._owners(fact, rows)
            for row in owners:
                own[row].setdefault(fact.kind, fact)
            if not owners:
                general.append(fact)
        requests: dict[str, PastedRequest] = {}
        used = list(rows)
        for row in rows:
            for number in read_requests(row.typed):
                facts = requests.setdefault(number, PastedRequest(number)).facts
                for kind, fact in (self._general_for(row, general) | own[row]).items():
                    if facts.setdefault(kind, fact.typed) == fact.typed:
                        used.append(fact)
                    elif kind == "incident":
                        raise Refused(f"{number} is listed for two incidents. Paste one at a time.")
        said = {(one.kind, one.typed) for one in used if one.kind in ("incident", "name")}
        used += [one for one in self.found if (one.kind, one.typed) in said]
        return list(requests.values()), used

    def _owners(self, fact: _Found, rows: list[_Found]) -> list[_Found]:
        """Return the requests that a fact is written for. None means that it is for them all."""
        earlier = [row for row in rows if row.start < fact.start]
        line = [row for row in rows if self._line(row.start) == self._line(fact.start)]
        if fact.kind in ("incident", "name"):
            return line
        if line and fact.kind != "position" and len(line) > 1:
            alike = [
                one
                for one in self._of(fact.kind)
                if self._line(one.start) == self._line(fact.start)
            ]
            if len(alike) == 1:
                return line
        if line:
            return [row for row in line if row in earlier][-1:] or line[:1]
        paragraph = [
            row for row in rows if self._paragraph(row.start) == self._paragraph(fact.start)
        ]
        if not earlier or any(
            earlier[-1].start < one.start < fact.start for one in self._of("incident")
        ):
            return []
        if paragraph and paragraph[0] not in earlier:
            return paragraph
        is_a_closing_note = earlier == rows and self._of(fact.kind) == [fact]
        if is_a_closing_note and fact.kind != "position" and self._rows_are_single_lines(rows):
            return []
        return earlier[-1:]

    def _rows_are_single_lines(self, rows: list[_Found]) -> bool:
        facts = (one for one in self.found if rows[0].start < one.start < rows[-1].start)
        return all(self._is_on_a_row(fact.start) for fact in facts)

    def _general_for(self, row: _Found, general: list[_Found]) -> dict[str, _Found]:
        """Return the last fact of each kind above a request, or else the only one there is."""
        facts = {}
        for kind in ("incident", "name", "position", "received", "needed"):
            is_incidents = kind in ("incident", "name")
            candidates = (
                self._of(kind) if is_incidents else [one for one in general if one.kind == kind]
            )
            above = [one for one in candidates if one.start < row.start]
            if above:
                facts[kind] = above[-1]
            elif len({one.typed.casefold() for one in candidates}) == 1:
                facts[kind] = candidates[0]
        # With several incidents, only a name beside a number is surely its own.
        if len({one.typed for one in self._of("incident")}) > 1 and "name" in facts:
            incident = facts.get("incident")
            if not incident or self._line(incident.start) != self._line(facts["name"].start):
                del facts["name"]
        return facts


def _titles_in(text: str, codes: dict[tuple[str, ...], str]) -> Iterator[tuple[int, int, str]]:
    """Yield the start, end and code of the longest position title at each word."""
    longest = max(map(len, codes))
    for cell in _CELL.finditer(text):
        spans = list(_WORD.finditer(text, *cell.span()))
        words = [word[0].lower() for word in spans]
        for first in range(len(words)):
            for last in reversed(range(first, min(first + longest, len(words)))):
                code = codes.get(tuple(words[first : last + 1]))
                if not code:
                    continue
                trainee = _TRAINEE.match(text, spans[last].end())
                if trainee:
                    yield spans[first].start(), trainee.end(), f"{code} (T)"
                else:
                    yield spans[first].start(), spans[last].end(), code
                break


def _left_over(text: str, used: list[_Found]) -> Iterator[str]:
    """Yield each line that has more than facts and their labels, with the facts taken out."""
    kept = list(text)
    for one in used:
        kept[one.start : one.end] = "\0" * (one.end - one.start)
    for line in "".join(kept).splitlines():
        beyond_labels = _LABEL_WORDS.sub("", line)
        if re.search(r"[^\W_]", beyond_labels):
            yield " ".join(re.sub(r"\0+(?:[\s|,]+\0+)*", " … ", line).split())
