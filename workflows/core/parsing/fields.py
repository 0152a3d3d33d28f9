"""What a command declares that it takes: fields, each with a kind and the phrases that give it.

A field's phrases are separated by commas. In a phrase, `{}` stands for the value, `a|b` is either
word, and `word?` may be left out. A last `$` is the end of the line. Small words such as "the"
and "at" may come between the others.

    LEAVES = Field("leaves", TIME, "leave|leaving|etd {}, {} departure")
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, lru_cache
from typing import Any, Generic, TypeVar

from workflows.core.read_context import ReadContext

T = TypeVar("T")

# The one list of filler: words that are passed over in any line. None of them may be a unit, a
# negation, or a word such as "to", "by" or "after" that says which way a figure counts.
JOINING_WORDS = "a an the is are was were be been at on of for our their its my his her"
FILLER = frozenset(
    f"""{JOINING_WORDS} and with i we they he she it us them me you this that that's there it's
    they're we're i'm has have had do does did can could will would should if so please pls thanks
    ok okay how what what's whats when which much many need needs""".split()
)

# What parts two words of a phrase. Nothing is needed in t2 or 2drivers.
_SPACE = r"(?:[\s:=]+(?:- )?|-|(?<=[a-z+<])(?=\d)|(?<=\d)(?=[a-z]))"
_BETWEEN = rf"{_SPACE}(?:(?:{'|'.join(JOINING_WORDS.split())})\s+|@\s*){{0,3}}?"
_WORD_END = r"(?![^\s,;()!?=+\".:])(?![.:][^\s.])(?!,\d{3}\b)"
VALUE = "{}"


@dataclass(frozen=True)
class Kind(Generic[T]):
    """A kind of value: how it is written, and how it is read."""

    # A regular expression, or a function that gives one for a line. Empty for free text.
    shape: str | Callable[[ReadContext, str], str]
    read: Callable[[ReadContext, str], T]
    show: Callable[[T], str] | None = None  # how it is said back, if not as it was typed


@dataclass(frozen=True)
class Phrase:
    """One way to give a field."""

    words: str
    means: Any = None  # the value, for a phrase that has no `{}`

    @property
    def is_bare(self) -> bool:
        return self.words == VALUE

    @property
    def keyword(self) -> str:
        """The words before the value, if the value comes last."""
        return self.words.removesuffix(VALUE).strip() if self.words.endswith(VALUE) else ""


@dataclass(frozen=True, eq=False)
class Field(Generic[T]):
    """One thing that a line may give."""

    label: str  # names it when it is said back
    kind: Kind[T]
    written: str | Mapping[T, str] = VALUE
    _: KW_ONLY
    many: bool = False  # may be given more than once
    # Also takes words that fit no shape, after its keyword or (if it is bare) by themselves.
    # Whoever reads the value must then refuse what it cannot read.
    loose: bool = False
    ahead_of: "Field[Any] | None" = None  # takes loose words only before that field's

    @cached_property
    def phrases(self) -> list[Phrase]:
        if isinstance(self.written, str):
            return [Phrase(words) for words in _split(self.written)]
        return [
            Phrase(words, value)
            for value, written in self.written.items()
            for words in _split(written)
        ]

    @property
    def takes_loose_words(self) -> bool:
        return self.loose or (not self.kind.shape and isinstance(self.written, str))


def _as_typed(ctx: ReadContext, typed: str) -> Any:
    return typed


_CHOSEN: Kind[Any] = Kind("", _as_typed)
SUBJECT = "about"


def choice(label: str, phrases: Mapping[T, str], *, many: bool = False) -> Field[T]:
    """Return a field whose value is picked by a word or phrase."""
    return Field(label, _CHOSEN, phrases, many=many)


def flag(label: str, phrases: str) -> Field[bool]:
    """Return a field that is true when one of the phrases is there."""
    return choice(label, {True: phrases})


def subject(phrases: str) -> Field[bool]:
    """Return a field for words that only restate what the command is asked, as "drive" does."""
    return flag(SUBJECT, phrases)


def _split(written: str) -> list[str]:
    return [" ".join(phrase.split()) for phrase in written.split(",")]


@lru_cache(maxsize=4096)
def compile_phrase(words: str, shape: str) -> re.Pattern[str]:
    """Return the pattern of a phrase. Its value, if it has one, is the group `value`."""
    pattern = ""
    started = False
    for slot in words.split():
        either = "|".join(map(re.escape, slot.removesuffix("?").split("|")))
        part = f"(?P<value>{shape})" if slot == VALUE else f"(?:{either})"
        if slot == "$":
            pattern += r"(?=\W*$)"
        elif not slot.endswith("?"):
            pattern += f"{_BETWEEN}{part}" if started else part
            started = True
        elif started:
            pattern += f"(?:{_BETWEEN}{part})?"
        else:
            pattern += f"(?:{part}{_BETWEEN})?"
    return re.compile(pattern + _WORD_END, re.IGNORECASE | re.DOTALL | re.ASCII)
