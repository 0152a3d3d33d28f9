"""Text with a little structure. A plain string is always shown exactly as it is."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias, Union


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
    if isinstance(text, Span):
        yield text
    else:
        for part in text:
            if isinstance(part, Span):
                yield part
            else:
                yield from spans(part)


def joined(parts: Iterable[Text | None], between: str = " · ") -> list[Text]:
    """Join the parts that are not empty."""
    return [piece for part in parts if part for piece in (between, part)][1:]


def plain(text: Text) -> str:
    if isinstance(text, str):
        return text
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
