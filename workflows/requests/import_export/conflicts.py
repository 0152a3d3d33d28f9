"""What a report may change in a request that is already here.

A report has no date of its own, and may be older than what people have done since. So it moves a
request forward only, and never overrules a person's correction or undo.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from workflows.core.corrections import same, shown
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.requests.import_export.rows import Reported
from workflows.requests.model import STATUS_LABELS, Request, RequestStatus
from workflows.requests.queries import Entry

LOADED, UPDATED = "loaded it from a file", "updated it from a file"
_PROGRESS: dict[str, int] = {
    RequestStatus.OPEN: 0,
    RequestStatus.CAN_FILL: 1,
}  # every other status is an end
_DETAILS = ("received", "needed", "position")


@dataclass
class Verdict:
    values: dict[str, Any] = field(default_factory=dict)
    changes: list[str] = field(default_factory=list)
    overruled: list[str] = field(default_factory=list)


def differs(request: Request, reported: Reported) -> bool:
    return reported.status not in (None, request.status) or bool(_new_details(request, reported))


def _new_details(request: Request, reported: Reported) -> dict[str, Any]:
    said = {name: getattr(reported, name) for name in _DETAILS}
    return {
        name: new for name, new in said.items() if new and not same(getattr(request, name), new)
    }


def weigh(
    ctx: ReadContext,
    record: Record[Request],
    reported: Reported,
    history: Sequence[Entry],
    *,
    is_older: bool = False,
) -> Verdict:
    """Return what the row may change. A report that `is_older` than another changes no detail."""
    request, verdict = record.state, Verdict()
    # A name request's details are what its approvers signed, so only a person changes those.
    takes_details = request.is_open and record.type.state is Request and not is_older
    status = reported.status
    if status and status != request.status:
        here, there = STATUS_LABELS[request.status], STATUS_LABELS[status]
        # A name request that was placed here goes back one step, which only its card can record.
        placement = request.placement_at(ctx.center.unit)
        if placement and (placement.returned or status is RequestStatus.UTF):
            if not (placement.returned and status is RequestStatus.UTF):
                verdict.overruled.append(f"{there} in the file; record that on its card")
        elif _PROGRESS.get(status, 2) > _PROGRESS.get(request.status, 2) and not _undone(
            there, history
        ):
            verdict.values["status"] = status
            verdict.changes.append(f"from {here} to {there}")
        else:
            verdict.overruled.append(f"{here} here, {there} in the file")
    for name, new in _new_details(request, reported).items():
        here, there = shown(ctx, getattr(request, name)), shown(ctx, new)
        if takes_details and not _corrected(name, history):
            verdict.values[name] = new
            verdict.changes.append(f"{name} from {here} to {there}")
        else:
            verdict.overruled.append(f"{name} {here} here, {there} in the file")
    return verdict


def apply(request: Request, values: dict[str, Any], reason: str) -> None:
    for name, value in values.items():
        if name == "status":
            request.move_to(value, reason)
        else:
            setattr(request, name, value)


def _undone(status_label: str, history: Sequence[Entry]) -> bool:
    """A file said this before, and a person took it back."""
    return any(
        before.action in (LOADED, UPDATED) and entry.action == f'undid "{status_label}"'
        for before, entry in pairwise(history)
    )


def _corrected(name: str, history: Sequence[Entry]) -> bool:
    return any(e.action.startswith("corrected ") and f" {name} from " in e.action for e in history)
