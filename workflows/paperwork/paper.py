"""What a paper form declares, and what is kept of one that was filled in."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel

from standards.findings import Finding, Refused, quoted
from workflows.core.files.formats import Document
from workflows.core.forms.definition import Ask, Values
from workflows.core.read_context import ReadContext
from workflows.core.records import State
from workflows.incidents.api import IncidentForm


@dataclass(frozen=True)
class Filled:
    """A form, checked and laid out."""

    subject: str
    facts: list[tuple[str, str]]  # for its card
    findings: list[Finding]
    document: Document
    typed: Mapping[str, str] = field(default_factory=dict)  # in words that read the same next week


@dataclass(frozen=True)
class Paper:
    kind: str
    noun: str
    title: str  # of its form
    use: str
    words: tuple[str, ...]
    form: type[IncidentForm]
    fill: Callable[[ReadContext, Any], Filled]
    follow_ups: tuple[str, ...]  # it stays open until each of these is marked
    todo: str
    desk: str = ""  # its request's, unless given
    prefill: Callable[[ReadContext, Values], dict[str, Any]] = lambda ctx, values: {}
    carried: tuple[str, ...] = ()  # the fields that the next one on its incident starts with

    @property
    def action(self) -> str:
        return f"{self.kind}.start"


class Marked(BaseModel):
    by: str
    when: str


class Filing(State):
    status: str = "open"
    about: str
    facts: list[tuple[str, str]]
    warnings: list[str]
    values: dict[str, str | bool]
    revision: int = 1
    marked: dict[str, Marked] = {}

    @property
    def is_open(self) -> bool:
        return self.status == "open"

    @property
    def subject(self) -> str:
        return self.about


def _read_phone(ctx: ReadContext, text: str) -> str:
    if len(re.findall(r"\d", text)) < 10:
        raise Refused(f"{quoted(text)} is not a whole phone number. Include the area code.")
    return text


def _read_airport(ctx: ReadContext, text: str) -> str:
    """A designator goes in capitals. A name is kept as typed."""
    return re.sub(r"(?i)^(?:[a-z0-9]{3}|k[a-z]{3}(?<![aeiouy]))$", lambda m: m[0].upper(), text)


def phone(label: str) -> Ask:
    return Ask(label, example="406-555-0100", most=60, read=_read_phone)


def airport(label: str) -> Ask:
    return Ask(label, example="MSO", most=60, read=_read_airport)


def _read_code(ctx: ReadContext, text: str) -> str:
    if not re.search(r"(?i)[a-z0-9]{4}", text):
        raise Refused(f"{quoted(text)} is too short. A FireCode is four letters or digits.")
    return text.upper()


FINANCIAL_CODE = Ask(
    "Financial code",
    example="P8H9",
    hint="The FireCode, or the management code for severity and other work.",
    most=60,
    read=_read_code,
)
