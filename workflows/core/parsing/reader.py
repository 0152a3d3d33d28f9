"""The one line reader. Each word gives a field, or is filler, or is shown back as not understood.

    DRIVERS = Field("drivers", COUNT, "{} driver|drivers")
    line = read_line(ctx, text, [LENGTH, DRIVERS], example="travel 9h 2 drivers")
    drivers = line.get(DRIVERS) or 1

Of all the ways to divide a line among its fields, the reader takes the one that leaves the fewest
words unread, and then the one with the fewest pieces. Between equals, the earlier field wins.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NoReturn, TypeVar

from standards.findings import Refused, UnreadableLine, quoted
from standards.phrases import listed
from workflows.core.parsing.fields import FILLER, SUBJECT, VALUE, Field, Phrase, compile_phrase
from workflows.core.parsing.free_text import is_question
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Small

T = TypeVar("T")

MOST_WORDS = 150
_WORD = re.compile(r"\+|(?:[^\s,;()!?=+\".:]|[.:](?=[^\s.])|(?<=\d),(?=\d{3}\b))+")
_PUNCTUATION = frozenset({"-", "&", "·", "/", "|", "@"})
_TRIMMED_FROM_TEXT = frozenset({"for", "on", "of", "is", "and", "with", "please"}) | _PUNCTUATION
_ASKS_FOR_A_RULE = re.compile(r"(?i)\b(?:rules?|policy|limit for)\b")

# What each piece of a line costs. The cheapest division of the line is taken.
_NAMED, _PASSED_OVER, _BARE, _KEYWORD_ALONE, _UNREAD = 10, 11, 12, 900, 1000


class DidYouMean(Refused):
    """Some words were only near what is known. Each offer is a label, and the words to use."""

    def __init__(self, message: str, typed: str, offers: Mapping[str, str]) -> None:
        super().__init__(message)
        self.typed = typed
        self.offers = offers


@dataclass(frozen=True)
class _Piece:
    """A run of words, and the field that it gives. Filler and unread words give none."""

    start: int
    end: int
    cost: int
    field: Field[Any] | None = None
    typed: str = ""  # the value's own words
    means: Any = None


class Line:
    """The values that a line gave."""

    def __init__(self, ctx: ReadContext, text: str, pieces: list[_Piece], example: str) -> None:
        self._ctx = ctx
        self.text = text
        self._pieces = pieces
        self.how = f"Type it like /mob {example}."

    def __contains__(self, field: Field[Any]) -> bool:
        return any(piece.field is field for piece in self._pieces)

    def all(self, field: Field[T]) -> list[T]:
        return [self._value(piece) for piece in self._pieces if piece.field is field]

    def get(self, field: Field[T]) -> T | None:
        return next(iter(self.all(field)), None)

    def typed(self, field: Field[Any]) -> str:
        """Return a field's words as they were typed, for a form to read. Empty if not given."""
        return ", ".join(piece.typed for piece in self._pieces if piece.field is field)

    def comes_before(self, field: Field[Any], other: Field[Any]) -> bool:
        """Return whether the field was given, and the other was not given ahead of it."""
        given = (piece.field for piece in self._pieces if piece.field in (field, other))
        return next(given, None) is field

    def form_values(self, **fields: Field[Any]) -> dict[str, str]:
        """Return the words of each field that was given, under the form's name for it."""
        return {name: self.typed(field) for name, field in fields.items() if field in self}

    def refuse(self, cause: str) -> NoReturn:
        raise Refused(f"{cause} {self.how}")

    def refuse_as_incomplete(self, missing: str) -> NoReturn:
        """Refuse a line that lacks its main figure. It may have been a question."""
        if not self.text:
            self.refuse(f"Give me {missing}.")
        message = f"To work that out I need {missing}. {self.how}"
        may_ask = is_question(self.text) or _ASKS_FOR_A_RULE.search(self.text)
        if _figures(self._pieces) and not may_ask:
            raise Refused(message)
        raise UnreadableLine(message)

    @property
    def said_back(self) -> Small:
        """Small print that says what was read, for the bottom of an answer."""
        said = dict.fromkeys(self._in_words(piece) for piece in self._pieces)
        read = " · ".join(filter(None, said))
        return Small(f"I read: {read}" if read else "")

    def _value(self, piece: _Piece) -> Any:
        assert piece.field
        if piece.means is not None:
            return piece.means
        return piece.field.kind.read(self._ctx, piece.typed)

    def _in_words(self, piece: _Piece) -> str:
        field = piece.field
        if not field or field.label == SUBJECT:
            return ""
        if piece.means is True:
            return field.label
        if piece.means is False:
            return f"not {field.label}"
        shown = piece.typed
        if isinstance(piece.means, str | int):
            shown = str(piece.means)
        elif field.kind.show:
            shown = field.kind.show(self._value(piece))
        return f"{field.label} {shown}".strip()


def read_line(ctx: ReadContext, text: str, fields: Sequence[Field[Any]], example: str) -> Line:
    """Read a command's line, or refuse it and name the words that were not understood."""
    words = list(_WORD.finditer(text))
    if len(words) > MOST_WORDS:
        raise Refused(f"That is over {MOST_WORDS} words. Type it like /mob {example}.")
    pieces = _cheapest_division(words, _candidates(ctx, text, words, fields))
    pieces = _give_out_loose_words(text, _without_second_guesses(pieces), fields)
    line = Line(ctx, text, pieces, example)
    _check_all_read(line, pieces)
    _check_given_once(line, pieces)
    return line


def _candidates(
    ctx: ReadContext, text: str, words: list[re.Match[str]], fields: Sequence[Field[Any]]
) -> dict[int, list[_Piece]]:
    """Return every piece that could start at each word, by the word's place in the text."""
    found: dict[int, list[_Piece]] = {word.start(): [] for word in words}
    for field in fields:
        shape = field.kind.shape
        if callable(shape):
            shape = shape(ctx, text)
        for phrase in field.phrases:
            for pattern, cost in _patterns(field, phrase, shape):
                for start, pieces in found.items():
                    match = pattern.match(text, start)
                    if match:
                        typed = match.groupdict().get("value", match[0])
                        pieces.append(_Piece(start, match.end(), cost, field, typed, phrase.means))
    return found


def _patterns(
    field: Field[Any], phrase: Phrase, shape: str
) -> Iterator[tuple[re.Pattern[str], int]]:
    if VALUE not in phrase.words:
        cost = _PASSED_OVER if field.label == SUBJECT else _NAMED
        yield compile_phrase(phrase.words, ""), cost
        return
    if shape:
        yield compile_phrase(phrase.words, shape), _BARE if phrase.is_bare else _NAMED
    if phrase.keyword and field.takes_loose_words:
        yield compile_phrase(phrase.keyword, ""), _KEYWORD_ALONE


def _cheapest_division(
    words: list[re.Match[str]], candidates: dict[int, list[_Piece]]
) -> list[_Piece]:
    """Work back from the last word, keeping the cheapest way to read the line from each one."""
    starts = [word.start() for word in words]
    cost_from = [0] * (len(words) + 1)
    best: dict[int, tuple[_Piece, int]] = {}
    for at in reversed(range(len(words))):
        word = words[at]
        is_filler = word[0].lower() in FILLER or word[0] in _PUNCTUATION
        if any(_leads_free_text(piece) for piece in candidates[word.start()]):
            is_filler = False
        alone = _Piece(*word.span(), _PASSED_OVER if is_filler else _UNREAD, typed=word[0])
        ways = []
        for piece in [*candidates[word.start()], alone]:
            following = bisect_left(starts, piece.end)
            ways.append((piece.cost + cost_from[following], following, piece))
        cost_from[at], following, piece = min(ways, key=lambda way: way[:2])
        best[at] = piece, following
    pieces = []
    at = 0
    while at < len(words):
        piece, at = best[at]
        pieces.append(piece)
    return pieces


def _leads_free_text(piece: _Piece) -> bool:
    return piece.cost == _KEYWORD_ALONE and piece.field is not None and not piece.field.kind.shape


def _without_second_guesses(pieces: list[_Piece]) -> list[_Piece]:
    """Take back a value that has no keyword if its field is given already. It may be a name's."""
    given = {piece.field for piece in pieces if piece.cost == _NAMED}
    result = []
    for piece in pieces:
        if piece.field and piece.cost == _BARE and not piece.field.many and piece.field in given:
            result.append(replace(piece, cost=_UNREAD, field=None))
        else:
            given.add(piece.field)
            result.append(piece)
    return result


def _runs(pieces: list[_Piece]) -> list[list[_Piece]]:
    """Group the neighboring words that gave no field. Each other piece is a run by itself."""
    runs: list[list[_Piece]] = []
    for piece in pieces:
        if runs and not piece.field and not runs[-1][-1].field:
            runs[-1].append(piece)
        else:
            runs.append([piece])
    return runs


def _give_out_loose_words(
    text: str, pieces: list[_Piece], fields: Sequence[Field[Any]]
) -> list[_Piece]:
    """Give each run of unread words to the keyword before it, or to a bare field that is free."""
    given = {piece.field for piece in pieces if piece.field}
    free = [
        field
        for field in fields
        if field.takes_loose_words and field not in given and Phrase(VALUE) in field.phrases
    ]
    result: list[_Piece] = []
    for run in _runs(pieces):
        if not any(piece.cost == _UNREAD for piece in run):
            result += run
            continue
        kept = [piece for piece in run if piece.typed not in _TRIMMED_FROM_TEXT]
        start, end = kept[0].start, kept[-1].end
        loose = _Piece(start, end, _UNREAD, typed=_with_closing_marks(text, start, end))
        passed = {piece.field for piece in result if piece.field}
        # Ahead of a request, say, only the incident's field takes loose words.
        awaited = {field.ahead_of for field in fields} & (given - passed)
        takers = [field for field in free if field.ahead_of not in passed]
        if awaited:
            takers = [field for field in takers if field.ahead_of]
        previous = result[-1].field if result else None
        if previous and result[-1].cost == _KEYWORD_ALONE:
            loose = replace(loose, cost=_NAMED, field=result.pop().field)
        elif previous and previous.ahead_of in awaited:  # as a name follows its number
            start = result.pop().start
            loose = _Piece(start, end, _BARE, previous, _with_closing_marks(text, start, end))
        elif takers:
            free.remove(takers[0])
            loose = replace(loose, cost=_BARE, field=takers[0])
        else:
            unread = [piece for piece in run if piece.cost == _UNREAD]
            loose = replace(loose, typed=text[unread[0].start : unread[-1].end])
        result.append(loose)
    return result


def _with_closing_marks(text: str, start: int, end: int) -> str:
    """Return the words with the marks that touch them, as in `HECM (T)` and `Sam Lee Jr.`."""
    typed = text[start:end]
    following = text[end : end + 1]
    if following == "." or (following == ")" and "(" in typed):
        return typed + following
    if following == '"' and typed.count('"') == 1:
        return typed + following
    return typed


def _check_all_read(line: Line, pieces: list[_Piece]) -> None:
    unread = [piece.typed for piece in pieces if piece.cost == _UNREAD]
    if not unread:
        return
    shown = listed([quoted(words, 40) for words in unread[:4]], "or")
    message = f"I did not understand {shown}, so I did nothing. {line.how}"
    if _may_be_a_question(line.text, pieces):
        raise UnreadableLine(message)
    raise Refused(message)


def _figures(pieces: list[_Piece]) -> list[_Piece]:
    return [piece for piece in pieces if piece.field and re.search(r"\d", piece.typed)]


def _may_be_a_question(text: str, pieces: list[_Piece]) -> bool:
    """Return whether a line that was not all read may only start with a command's name."""
    figures = _figures(pieces)
    if _ASKS_FOR_A_RULE.search(text) or (is_question(text) and len(figures) <= 1):
        return True
    if len(figures) == 1:  # as in "rest days after 21"
        is_a_plain_number = text[figures[0].start].isalpha() and figures[0].typed.isdigit()
        return pieces[0].cost == _UNREAD and is_a_plain_number
    return not any(piece.field and piece.field.label != SUBJECT for piece in pieces)


def _check_given_once(line: Line, pieces: list[_Piece]) -> None:
    first: dict[Field[Any], _Piece] = {}
    for piece in pieces:
        if piece.cost == _KEYWORD_ALONE:
            raise Refused(f"Nothing follows {quoted(piece.typed)}. Add it, or leave the word out.")
        if not piece.field or piece.field.many:
            continue
        earlier = first.setdefault(piece.field, piece)
        if earlier is not piece and (piece.means is None or piece.means != earlier.means):
            one, other = (quoted(line.text[each.start : each.end]) for each in (earlier, piece))
            line.refuse(f"I read {one} and {other} as the same thing, given twice. Give it once.")
