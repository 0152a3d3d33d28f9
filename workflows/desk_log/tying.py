"""What an entry is about: the incident and request that it names, and their record."""

import re
from typing import Any

from standards.identifiers import match_incident
from storage.records import column
from workflows.core.parsing import free_text
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident, take_incident


def records_of(ctx: ReadContext, request: str, incident: Incident | None) -> list[Record[Any]]:
    """Without an incident, only an open record can be meant."""
    test = column.incident_id == incident.id if incident else column.is_open
    found = ctx.records.where(column.request == request, test)
    return sorted(found, key=lambda record: (not record.state.is_open, record.type.name == "clock"))


def incidents_of(records: list[Record[Any]]) -> list[str]:
    return sorted({str(record.incident) for record in records if record.incident})


def tied(ctx: ReadContext, text: str) -> dict[str, str]:
    """An entry is kept word for word, but for the numbers that head it."""
    incident, rest = take_incident(ctx, text, leading=True)
    request, entry = free_text.take_request(rest, leading=True)
    if request and not incident:
        incident, entry = take_incident(ctx, entry, leading=True)
    if incident and not (match_incident(incident) and incident[-1].isdigit()) and not request:
        entry = text  # a name is often the sentence's subject: "Juniper Flat is at 900 acres"
    if re.match(r"(?i)(?:and|or|to|thru|through)\b|&|[aceos]-?\d", entry):
        entry = text  # "A-7 and A-8 released"
    named = named_once(text)
    return {
        "incident": incident or named["incident"],
        "request": request or named["request"],
        "entry": re.sub(r"^[-:,] ", "", entry),
    }


def named_once(text: str) -> dict[str, str]:
    """The incident and the request that a text names in full, where it names just one."""
    numbers = {
        str(number.in_full)
        for typed in re.findall(r"(?i)\b(?:20\d\d-)?[a-z]{2}-?[a-z]{3,4}-\d{1,6}\b", text)
        if (number := match_incident(typed)) and typed.count("-") > 1
    }
    requests = {one.upper() for one in re.findall(r"(?i)(?<![\w-])[aceos]-\d+(?:\.\d+)*\b", text)}
    found = {"incident": numbers, "request": requests}
    return {name: min(all_) if len(all_) == 1 else "" for name, all_ in found.items()}
