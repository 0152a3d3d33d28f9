"""The fields that many forms share."""

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from typing import Annotated

from standards.findings import Refused
from standards.identifiers import (
    IncidentNumber,
    match_incident,
    read_position,
    read_request,
    read_unit,
)
from standards.times import CLOCKS_MAY_DIFFER
from storage import listings
from storage.listings import List
from workflows.core import incidents
from workflows.core.desk import Desk
from workflows.core.forms import Ask, Asking, Form


def _from_list(of: List, read: Callable[[str], object]) -> Callable[[Desk, str], dict[str, str]]:
    """Type-ahead over a loaded list. A code that the list lacks is offered as typed."""

    def suggest(desk: Desk, typed: str) -> dict[str, str]:
        found = {one.code: f"{one.code} {one.name}" for one in listings.search(desk.db, of, typed)}
        with suppress(Refused):
            code = str(read(typed))
            starts_a_name = any(f" {typed.lower()}" in label.lower() for label in found.values())
            own = {code: found.get(code, code)}
            return found | own if starts_a_name and code not in found else own | found
        return found

    return suggest


def _read_position(desk: Desk, text: str) -> str:
    return str(read_position(text))


def _read_unit(desk: Desk, text: str) -> str:
    incidents.warn_if_unlisted(desk, List.UNITS, unit := read_unit(text))
    return unit


def check_position(desk: Desk, position: str, request: str | None = None) -> None:
    """Warn of a position that the loaded list lacks. Only overhead requests name one."""
    if position and (request is None or request.startswith("O")):
        incidents.warn_if_unlisted(desk, List.POSITIONS, read_position(position).code.split("-")[0])


def check_has_happened(desk: Desk, at: datetime, field: str) -> None:
    if at > desk.now + CLOCKS_MAY_DIFFER:
        text = f"{desk.time(at)} is in the future. Give the time that it was {field}."
        raise Refused(text, field=field)


def _incident_has_no_name(asking: Asking) -> bool:
    number = match_incident(asking.values.get("incident") or "")
    known = incidents.known(asking.desk, number) if number else None
    return number is not None and not (known and known.name)


INCIDENT = Ask(
    "Incident",
    example="Name or number, as in MT-FNF-000567",
    suggest=incidents.suggest,
    read=incidents.read,
    steers=True,
)
INCIDENT_NAME = Ask("Incident name", most=60, when=_incident_has_no_name)
REQUEST = Ask("Request number", example="O-12", read=lambda desk, text: read_request(text))
POSITION = Ask(
    "Position or item",
    example="DIVS, or HECM (T) for a trainee",
    suggest=_from_list(List.POSITIONS, read_position),
    read=_read_position,
)
UNIT = Ask("Unit", example="MT-FNF", suggest=_from_list(List.UNITS, read_unit), read=_read_unit)


class AboutIncident(Form):
    """The start of most forms. The name is asked for once, the first time."""

    incident: Annotated[IncidentNumber, INCIDENT]
    incident_name: Annotated[str, INCIDENT_NAME] = ""


class Reason(Form):
    reason: Annotated[str, Ask("Reason", long=True, most=500)]
