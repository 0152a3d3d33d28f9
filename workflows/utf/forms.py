"""What starting a UTF clock asks."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated

from standards.choices import Choice
from standards.dates import DateBias
from standards.identifiers import IncidentNumber
from standards.utf import NICC
from workflows.core.forms.definition import Ask, Form
from workflows.core.forms.fields import POSITION
from workflows.core.parsing.cleaning import clean
from workflows.core.parsing.kinds import MOST_REQUESTS, read_requests
from workflows.incidents.api import INCIDENT, IncidentForm
from workflows.requests.api import Received, in_brief

LONGEST_PASTE = 3000  # the most that Slack lets a field hold
_NUMBERS = Ask(
    "Request number",
    example="O-12",
    typed_as="REQUEST",
    hint=f"You can enter up to {MOST_REQUESTS}, as in O-13 thru O-18, O-20.",
    most=500,
    read=lambda ctx, text: in_brief(read_requests(clean(text))),
)
_IF_NOT_GIVEN = "This is used only if the text does not say."


class AlreadyLeft(Choice):
    NO = "no", "No"
    COMPACT = "compact", "Yes, under a compact"
    SELF_MOBILIZED = "self", "Yes, with no order"


class NewClock(IncidentForm):
    request: Annotated[str, _NUMBERS]
    position: Annotated[str, POSITION] = ""
    received: Received = None
    needed: Annotated[datetime | None, Ask("Needed", example="7/17 0600", more=True)] = None
    already_left: Annotated[
        AlreadyLeft,
        Ask(
            "Has the resource already left?",
            when=lambda form_ctx: form_ctx.ctx.center.unit == NICC,
            more=True,
        ),
    ] = AlreadyLeft.NO


class PasteForm(Form):
    text: Annotated[str, Ask("Text of the order or email", long=True, most=LONGEST_PASTE)]
    incident: Annotated[
        IncidentNumber | None, replace(INCIDENT, hint=_IF_NOT_GIVEN, steers=False)
    ] = None
    received: Annotated[
        datetime | None, Ask("Received", hint=_IF_NOT_GIVEN, lean=DateBias.PAST)
    ] = None
    needed: Annotated[datetime | None, Ask("Needed", hint=_IF_NOT_GIVEN)] = None
