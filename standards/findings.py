"""Findings, which are the results of checking a rule, and the errors that refuse input."""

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
        if self.source:
            return f"{self.text} ({self.source})"
        return self.text


def block(text: str, source: Source | None = None, field: str | None = None) -> Finding:
    return Finding(Level.BLOCK, text, source, field)


def warn(text: str, source: Source | None = None, field: str | None = None) -> Finding:
    return Finding(Level.WARN, text, source, field)


def note(text: str, source: Source | None = None, field: str | None = None) -> Finding:
    return Finding(Level.NOTE, text, source, field)


class Refused(Exception):
    """Input that cannot be accepted. The message names the cause and the fix, in plain words."""

    def __init__(self, *causes: str | Finding, field: str | None = None) -> None:
        self.findings = [block(c, field=field) if isinstance(c, str) else c for c in causes]
        super().__init__(" ".join(map(str, self.findings)))


class UnreadableLine(Refused):
    """A line that its command cannot read. It may be a question that starts with the same word."""


def enforce(findings: Iterable[Finding]) -> list[Finding]:
    """Raise `Refused` if any finding blocks; otherwise return the warnings and notes."""
    findings = list(findings)
    blocks = [finding for finding in findings if finding.level is Level.BLOCK]
    if blocks:
        raise Refused(*blocks)
    return findings


def quoted(typed: str, most: int = 60) -> str:
    """Typed text in quotation marks, cut short enough to repeat in an error."""
    typed = " ".join(typed.split())
    if len(typed) <= most:
        return f'"{typed}"'
    return f'"{typed[: most - 1]}…"'
