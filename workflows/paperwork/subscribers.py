"""How a paper form follows the request that it is for."""

from typing import Any

from standards.findings import note
from workflows.core.context import Context, Subscriber
from workflows.core.forms.fields import ReasonForm
from workflows.paperwork.actions import void
from workflows.paperwork.model import Filing
from workflows.requests.events import RequestRenumbered, RequestVoided


def _renumber(ctx: Context, event: RequestRenumbered) -> None:
    """Make it a new revision, since the copy that went out has the wrong number."""
    record, filing = event.record, event.record.state
    if isinstance(filing, Filing) and record.incident and record.request:
        filing.values |= {"incident": record.incident.number.in_full, "request": record.request}
        filing.revision += 1
        ctx.warnings.append(note(f"Its {record.type.noun.lower()} was revised. Send it out again."))


def _void(ctx: Context, event: RequestVoided) -> None:
    record = event.record
    if isinstance(record.state, Filing):
        record.key = None
        void(ctx, record, ReasonForm(reason=event.reason))


SUBSCRIBERS: list[Subscriber[Any]] = [
    Subscriber(RequestRenumbered, _renumber),
    Subscriber(RequestVoided, _void),
]
