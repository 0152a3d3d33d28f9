"""How a record that belongs to a resource request is named and keyed."""

from typing import Any

from workflows.core.records import Record
from workflows.incidents.api import Incident


def request_title(record: Record[Any], detail: str = "") -> str:
    """`O-12 DIVS · Cañon Creek (MT-FNF-000567)`."""
    what = " ".join(filter(None, [record.request, detail]))
    return " · ".join(filter(None, [what, str(record.incident or "")]))


def request_key(prefix: str, incident: Incident, request: str) -> str:
    return f"{prefix} {incident.number.in_full} {request}"


def with_number(key: str, old: tuple[Incident, str], new: tuple[Incident, str]) -> str:
    """Return a record's key with another incident and request number in it."""
    old_part, new_part = (request_key("", *number) + " " for number in (old, new))
    return f"{key} ".replace(old_part, new_part, 1).removesuffix(" ")
