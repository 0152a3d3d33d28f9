"""`/mob utf INCIDENT REQUEST place with`, `renumber`, `move` and `void`."""

import re
from collections.abc import Callable
from typing import Any

from standards.findings import Refused, quoted
from standards.identifiers import match_incident, match_request, read_request
from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.invocation import Invocation
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents import api as incidents
from workflows.requests import api as requests
from workflows.utf.line import UtfLine

_BEFORE_REASON = re.compile(r"(?i)\s*[,:;]\s*|\s+because\s+")


def run(ctx: Context, line: UtfLine) -> Outcome:
    """Do what the line says. If it stops at the action's word, open that action's form."""
    record = _record(ctx, line)
    assert record.incident and record.request
    if line.action == "place-with":
        center = line.rest or ctx.center.orders_from
        if not center:
            raise Refused("Say which center, as in place with MT-NRC.")
        return requests.place_with(ctx, record, requests.read_center(ctx, center))
    invocation = Invocation.aimed_by(ctx, record.press(line.action))
    invocation.check_current(record.version)
    if not line.rest:
        return invocation.begin()
    if line.action == "void":
        return invocation.submit({"reason": line.rest})
    if line.action == "renumber":
        number, reason = _value_and_reason(line.rest, match_request)
        return requests.renumber(ctx, record, record.incident, read_request(number), reason)
    typed, reason = _value_and_reason(line.rest, _is_incident_number)
    incident = incidents.enter(ctx, incidents.read(ctx, typed))
    return requests.renumber(ctx, record, incident, record.request, reason)


def _record(ctx: ReadContext, line: UtfLine) -> Record[Any]:
    if not line.incident:
        raise Refused(f"Put the incident before {line.request}, since every incident may have one.")
    number = incidents.read(ctx, line.incident)
    incident = incidents.known(ctx, number)
    found = requests.records_numbered(ctx, incident, line.request) if incident else []
    if not found:
        raise Refused(
            f"{line.request} on {incident or number} is not here, so nothing was changed. "
            f"Check the number, or look for it with /mob find {line.request}."
        )
    # "O-12 do not void" must never be read as void.
    if line.position.casefold() not in ("", getattr(found[0].state, "position", "").casefold()):
        raise Refused(
            f"I did not understand {quoted(line.position)}. Leave it out, or use a button."
        )
    return found[0]


def _value_and_reason(rest: str, is_value: Callable[[str], object]) -> tuple[str, str]:
    """Split off a reason, which follows a comma, "because", or a number of a word or two."""
    words = rest.split()
    for count in (1, 2):
        value = " ".join(words[:count]).rstrip(",:;")
        if is_value(value):
            return value, re.sub(r"(?i)^because ", "", " ".join(words[count:]))
    value, *reason = _BEFORE_REASON.split(rest, maxsplit=1)
    return value, "".join(reason)


def _is_incident_number(text: str) -> bool:
    return bool(re.search(r"-\d|\d{3}", text) and match_incident(text))
