"""What a rule has to say about a case, and how input is refused."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from standards.sources import Source


class Level(StrEnum):
    BLOCK = "block"  # the text says must or never
    WARN = "warn"  # the text says should, rare or normally
    NOTE = "note"


@dataclass(frozen=True)
class Finding:
    level: Level
    text: str
    source: Source | None = None
    field: str | None = None  # the form field at fault, if there is one

    def __str__(self) -> str:
        return f"{self.text} ({self.source})" if self.source else self.text


def block(text: str, source: Source | None = None, field: str | None = None) -> Finding:
    return Finding(Level.BLOCK, text, source, field)


def warn(text: str, source: Source | None = None, field: str | None = None) -> Finding:
    return Finding(Level.WARN, text, source, field)


def note(text: str, source: Source | None = None, field: str | None = None) -> Finding:
    return Finding(Level.NOTE, text, source, field)


class Refused(Exception):
    """Input that cannot be taken. The message names the cause and the mend, in plain words."""

    def __init__(self, *causes: str | Finding, field: str | None = None) -> None:
        self.findings = [block(c, field=field) if isinstance(c, str) else c for c in causes]
        super().__init__(" ".join(map(str, self.findings)))


class Unclear(Refused):
    """A line that its verb cannot read. It may be a question that only starts with the verb."""


def enforce(findings: Iterable[Finding]) -> list[Finding]:
    """Refuse if anything blocks; otherwise hand back the warnings and notes."""
    findings = list(findings)
    if blocks := [finding for finding in findings if finding.level is Level.BLOCK]:
        raise Refused(*blocks)
    return findings


def quoted(typed: str, most: int = 60) -> str:
    """What someone typed, short enough to repeat in a refusal."""
    typed = " ".join(typed.split())
    return f'"{typed}"' if len(typed) <= most else f'"{typed[: most - 1]}…"'
