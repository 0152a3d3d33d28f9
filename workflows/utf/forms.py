"""The questions that the UTF clock asks."""

from datetime import datetime
from typing import Annotated

from standards.choices import Choice
from standards.dates import DateBias
from standards.utf import NICC
from workflows.core.forms.definition import Ask, Form
from workflows.core.forms.fields import POSITION, REQUEST
from workflows.incidents.api import IncidentForm

Received = Annotated[
    datetime | None,
    Ask("Received", example="7/14 1400", hint="Leave it blank for now.", lean=DateBias.PAST),
]
Needed = Annotated[datetime | None, Ask("Needed", example="7/17 0600")]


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


class Correction(Form):
    received: Annotated[datetime, Ask("Received", lean=DateBias.PAST)]
    needed: Needed = None
    position: Annotated[str, POSITION] = ""
    reason: Annotated[str, Ask("Why")] = ""


class Reorder(Form):
    request: Annotated[str, Ask("New request number", example="O-31", read=REQUEST.read)]
    received: Received = None
    needed: Needed = None


class MoreTime(Form):
    until: Annotated[datetime, Ask("Answer by", example="1530, or in 45m")]
    agreed_by: Annotated[str, Ask("Who agreed at NRCC", most=60)]
