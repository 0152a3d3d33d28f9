"""What starting a UTF clock asks."""

from typing import Annotated

from standards.choices import Choice
from standards.utf import NICC
from workflows.core.forms.definition import Ask
from workflows.core.forms.fields import POSITION, REQUEST
from workflows.incidents.api import IncidentForm
from workflows.requests.api import Needed, Received


class AlreadyLeft(Choice):
    NO = "no", "No"
    COMPACT = "compact", "Yes, under a compact"
    SELF_MOBILIZED = "self", "Yes, with no order"


class NewClock(IncidentForm):
    request: Annotated[str, REQUEST]
    position: Annotated[str, POSITION] = ""
    received: Received = None
    needed: Needed = None
    already_left: Annotated[
        AlreadyLeft,
        Ask(
            "Has the resource already left?", when=lambda form_ctx: form_ctx.ctx.center.unit == NICC
        ),
    ] = AlreadyLeft.NO
