"""How a clock follows the request that it is for."""

from workflows.clocks.actions import stop
from workflows.clocks.forms import StopForm
from workflows.clocks.model import Clock
from workflows.core.context import Context, Subscriber
from workflows.requests.events import RequestVoided


def _stop(ctx: Context, event: RequestVoided) -> None:
    if isinstance(event.record.state, Clock) and event.record.state.is_open:
        stop(ctx, event.record, StopForm(reason=f"Its request was voided. {event.reason}"))


SUBSCRIBERS = [Subscriber(RequestVoided, _stop)]
