"""What each paper form declares, and the questions that they share."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from standards.findings import Finding, Refused, quoted
from standards.identifiers import match_incident
from workflows.core.context import Context
from workflows.core.files.formats import Document
from workflows.core.forms.definition import Ask, FormContext, Values
from workflows.core.forms.remembered import Known, Recall, remembered
from workflows.core.read_context import ReadContext
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident, IncidentForm
from workflows.paperwork import queries
from workflows.paperwork.model import Filing

F = TypeVar("F", bound=IncidentForm)


@dataclass(frozen=True)
class CheckedForm:
    """A form, checked and laid out."""

    subject: str
    facts: list[tuple[str, str]]  # for its card
    findings: list[Finding]
    document: Document
    typed: Mapping[str, str] = field(default_factory=dict)  # in words that read the same next week


@dataclass(frozen=True)
class Paper(Generic[F]):
    name: str  # of its record type
    state: type[Filing]
    noun: str  # also the title of its form
    use: str
    words: tuple[str, ...]
    form: type[F]
    fill: Callable[[Context, F], CheckedForm]
    follow_ups: tuple[str, ...]  # it stays open until each of these is marked
    todo: str
    desk: str = ""  # its request's, unless given
    prefill: Callable[[ReadContext, Values], dict[str, Any]] = lambda ctx, values: {}
    carried: tuple[str, ...] = ()  # the fields that the next one on its incident starts with

    @property
    def action(self) -> str:
        return f"{self.name}.start"


def chosen_incident(form_ctx: FormContext) -> Incident | None:
    """Return the incident that a new form names, if it is known here."""
    number = match_incident(form_ctx.values.get("incident") or "")
    if form_ctx.record or not number:
        return None
    return incidents.known(form_ctx.ctx, number)


def as_last_time(field: str, state: type[Filing] | None = None) -> Recall:
    """Remember a field from the incident's last form: of one kind, or of any."""

    def known(form_ctx: FormContext) -> Known | None:
        incident = chosen_incident(form_ctx)
        answer = incident and queries.last_answer(form_ctx.ctx, incident, field, state)
        if not answer:
            return None
        return Known(answer, "earlier forms on this incident")

    return known


def _read_phone(ctx: ReadContext, text: str) -> str:
    if len(re.findall(r"\d", text)) < 10:
        raise Refused(f"{quoted(text)} is not a complete phone number. Include the area code.")
    return text


def read_airport(ctx: ReadContext, text: str) -> str:
    """Return a designator in capitals, or a name as it was typed."""
    return re.sub(r"(?i)^(?:[a-z0-9]{3}|k[a-z]{3}(?<![aeiouy]))$", lambda m: m[0].upper(), text)


def phone(label: str) -> Ask:
    return Ask(label, example="406-555-0100", most=60, read=_read_phone)


def airport(label: str) -> Ask:
    return Ask(label, example="MSO", most=60, read=read_airport)


def _read_code(ctx: ReadContext, text: str) -> str:
    if not re.search(r"(?i)[a-z0-9]{4}", text):
        raise Refused(f"{quoted(text)} is too short. A FireCode is four letters or digits.")
    return text.upper()


_CODE = Ask(
    "Financial code",
    example="P8H9",
    hint="The FireCode, or the management code for severity and other work.",
    most=60,
    read=_read_code,
)
FINANCIAL_CODE = remembered(_CODE, as_last_time("code"))
