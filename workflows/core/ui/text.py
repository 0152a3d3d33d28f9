"""Text with a little structure. A plain string is never read as markup.

A line break inside a string was typed by someone, so the line after it is shown behind a quote bar
and cannot pass for one of the bot's own. Put a break of your own at a string's start or end.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias, Union

from standards.typed_text import QUOTE_BAR, normalized, with_quote_bars


@dataclass(frozen=True)
class Bold:
    text: str


@dataclass(frozen=True)
class Code:
    """Something to type or copy."""

    text: str


@dataclass(frozen=True)
class Mention:
    """Notifies the person. To name someone without notifying them, use their name."""

    user_id: str


@dataclass(frozen=True)
class Channel:
    id: str


@dataclass(frozen=True)
class MessageLink:
    text: str
    channel: str
    ts: str
    site: str  # the workspace's address


Span: TypeAlias = str | Bold | Code | Mention | Channel | MessageLink
Text: TypeAlias = Union[Span, Sequence["Text"]]  # noqa: UP007 (`|` cannot take a forward name)


def spans(text: Text) -> Iterator[Span]:
    """Yield the text's spans as they are to be shown. Every renderer reads text through this."""
    if isinstance(text, str):
        yield with_quote_bars(text)
    elif isinstance(text, Bold | Code) and not text.text.isprintable():
        yield type(text)(with_quote_bars(text.text))
    elif isinstance(text, Span):
        yield text
    else:
        for part in text:
            yield from spans(part)


def as_quote(typed: str) -> str:
    """Return typed text for a place where it starts a line, with a bar before that line too."""
    return QUOTE_BAR + normalized(typed).strip()


def joined(parts: Iterable[Text | None], between: str = " · ") -> list[Text]:
    """Join the parts that are not empty."""
    return [piece for part in parts if part for piece in (between, part)][1:]


def plain(text: Text) -> str:
    if isinstance(text, str):
        return with_quote_bars(text)
    return "".join(map(_plain, spans(text)))


def _plain(span: Span) -> str:
    match span:
        case str():
            return span
        case Mention():
            return f"@{span.user_id}"
        case Channel():
            return f"#{span.id}"
        case _:
            return span.text
