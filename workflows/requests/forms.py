"""What the actions on a request ask."""

from datetime import datetime
from typing import Annotated

from standards.dates import DateBias
from workflows.core.forms.definition import Ask, Form
from workflows.core.forms.fields import POSITION, REQUEST

Received = Annotated[
    datetime | None,
    Ask("Received", example="7/14 1400", hint="Leave it blank for now.", lean=DateBias.PAST),
]
Needed = Annotated[datetime | None, Ask("Needed", example="7/17 0600")]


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
