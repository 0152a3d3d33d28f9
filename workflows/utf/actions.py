"""Starts a UTF clock, or several."""

from standards.findings import Refused, enforce
from standards.utf import check_self_mobilized
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.parsing.kinds import read_requests
from workflows.core.ui import cards
from workflows.core.ui.replies import Para, RefusedWithOffer, Reply, line_button
from workflows.incidents import api as incidents
from workflows.incidents.api import Incident
from workflows.requests import api as requests
from workflows.requests.api import NewRequest, Request, StoppedBy
from workflows.utf.forms import AlreadyLeft, NewClock
from workflows.utf.paste import PASTE


def start_clock(ctx: Context, form: NewClock) -> Reply:
    left = form.already_left
    enforce(check_self_mobilized(left is not AlreadyLeft.NO, left is AlreadyLeft.COMPACT))
    request = Request(received=form.received or ctx.now, needed=form.needed, position=form.position)
    incident = incidents.enter(ctx, form.incident, form.incident_name, request.received)
    numbers = read_requests(form.request)
    if len(numbers) > 1:
        return _start_several(ctx, incident, numbers, request)
    existing = requests.holder_of(ctx, incident, form.request)
    existing = existing or requests.join_shared(ctx, incident, form.request, Request)
    if existing:
        return cards.already_there(ctx, existing)
    return requests.start(ctx, incident, form.request, request)


def _start_several(ctx: Context, incident: Incident, numbers: list[str], like: Request) -> Reply:
    wanted = [NewRequest(incident, number, like.model_copy(deep=True)) for number in numbers]
    try:
        return requests.start_several(ctx, wanted)
    except StoppedBy as stopped:
        rest = requests.in_brief(number for number in numbers if number not in stopped.numbers)
        if not rest:
            raise Refused(str(stopped), field="request") from None
        line = f"utf {incident.number.in_full} {rest} {like.position}"
        for word, at in ("received", like.received), ("needed", like.needed):
            if at:
                line += f" {word} {at.isoformat(timespec='seconds')}"
        offer = line_button("Start the rest", line, "primary")
        raise RefusedWithOffer(f"{stopped} You can start {rest}.", offer, "request") from None


START = FormAction(
    "utf.start",
    "Start a UTF clock",
    start_clock,
    form=NewClock,
    submit="Start clock",
    intro=lambda ctx: [Para("Have the order as text?", PASTE.button())],
)
