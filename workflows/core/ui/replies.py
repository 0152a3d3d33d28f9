"""Cards and answers as plain data. The renderers in `bot` turn them into Block Kit or text."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from standards.findings import Finding, Level, Refused
from workflows.core.ui.text import Text, plain

RUN_LINE = "line"  # the action of a button that runs a /mob line
Style: TypeAlias = Literal["primary", "danger"] | None


@dataclass(frozen=True)
class Press:
    """What a button or a form is aimed at."""

    action: str
    record_id: int | None = None
    version: int | None = None  # the version that the person was looking at
    arg: str = ""


@dataclass(frozen=True)
class Button:
    label: str
    press: Press
    style: Style = None


def line_button(label: str, line: str, style: Style = None) -> Button:
    """Return a button that does what typing `/mob LINE` does."""
    return Button(label, Press(RUN_LINE, arg=line), style)


class RefusedWithOffer(Refused):
    """A refusal that is shown with a button for the way forward."""

    def __init__(self, message: str, offer: Button, field: str | None = None) -> None:
        super().__init__(message, field=field)
        self.offer = offer


@dataclass(frozen=True)
class Menu:
    """A drop-down of buttons. Their `arg` must be short: about 25 characters."""

    label: str
    choices: Sequence[Button]


@dataclass(frozen=True)
class Title:
    text: str


@dataclass(frozen=True)
class Para:
    text: Text
    button: Button | None = None


@dataclass(frozen=True)
class Small:
    """Small print: a source, or who did it."""

    text: Text


@dataclass(frozen=True)
class Facts:
    """Labeled values, side by side. One with no value is left out."""

    pairs: Sequence[tuple[str, Text | None]]


@dataclass(frozen=True)
class Lines:
    """A list, a line each."""

    lines: Sequence[Text]


@dataclass(frozen=True)
class Pre:
    """Fixed-width text: a calendar, or something to paste elsewhere."""

    text: str


@dataclass(frozen=True)
class Controls:
    items: Sequence[Button | Menu]


@dataclass(frozen=True)
class Divider:
    pass


Block: TypeAlias = Title | Para | Small | Facts | Lines | Pre | Controls | Divider


@dataclass(frozen=True)
class Attachment:
    name: str
    content: bytes


@dataclass(frozen=True)
class Reply:
    """`text` is the summary, and is also the notification. With no blocks, it is all that shows."""

    text: Text
    blocks: Sequence[Block] = ()
    data: dict[str, Any] = field(default_factory=dict)  # for `ask --json`
    files: Sequence[Attachment] = ()  # sent to the person who asked
    ok: bool = True
    line: str = ""  # the lookup that gave this, so that a long answer can be paged
    shareable: bool = False

    @property
    def body(self) -> list[Block]:
        return list(self.blocks) or [Para(self.text)]


def plain_lines(blocks: Iterable[Block]) -> Iterator[str]:
    """Yield the blocks' text, for a terminal or for paper. Buttons are left out."""
    for block in blocks:
        match block:
            case Pre():
                yield block.text
            case Title() | Para() | Small():
                yield plain(block.text)
            case Facts():
                yield from (f"{name}: {plain(value)}" for name, value in block.pairs if value)
            case Lines():
                yield from map(plain, block.lines)


_MARKS = {Level.BLOCK: "⛔ ", Level.WARN: "⚠️ ", Level.NOTE: ""}


def show_findings(findings: Iterable[Finding]) -> list[Block]:
    """Return each finding in plain words, with its source beneath."""
    blocks: list[Block] = []
    for finding in dict.fromkeys(findings):
        blocks.append(Para(_MARKS[finding.level] + finding.text))
        if finding.source:
            blocks.append(Small(str(finding.source)))
    return blocks
