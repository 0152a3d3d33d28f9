"""Whether the one who is named is already requested, on assignment or on days off."""

from collections.abc import Iterator

from standards.findings import Finding, warn
from standards.person_names import may_be_same, same_name
from workflows.assignments.api import alike, unavailable, whereabouts
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.name_request import queries
from workflows.name_request.model import NameRequest


def clashes(ctx: ReadContext, record: Record[NameRequest]) -> list[Finding]:
    """At any center that this installation serves. A match only ever warns."""
    name, found = record.state.name, []
    for there in ctx.everywhere:
        at = "" if there is ctx else f", at {there.center}"
        for other, where in _busy(there, record):
            who = other if same_name(name, other) else f"{name} may be {other}, who"
            found.append(warn(f"{who} {where}{at}."))
    return found


def _busy(ctx: ReadContext, record: Record[NameRequest]) -> Iterator[tuple[str, str]]:
    name, order = record.state.name, (record.incident, record.request)
    out = unavailable(ctx, alike(ctx, name))
    for one in out:
        yield (
            one.state.name,
            f"is {whereabouts(ctx, one.state)}: {_order(one.request, one.incident)}",
        )
    tracked = [(one.incident, one.request) for one in out]
    for other in queries.others_in_play(ctx, record):
        theirs = other.incident, other.request
        if other.request and (theirs == order or theirs in tracked):
            continue
        if may_be_same(name, other.state.name):
            did = "is already requested" if other.state.is_open else "has just filled an order"
            yield other.state.name, f"{did}: {_order(other.request, other.incident)}"


def _order(request: str | None, incident: object) -> str:
    return f"{request} on {incident}" if request else str(incident)
