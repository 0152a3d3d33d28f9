"""What is asked for a log entry."""

from datetime import datetime
from typing import Annotated

from standards.dates import DateBias
from standards.identifiers import IncidentNumber
from workflows.core.forms.definition import Ask, Form, Values
from workflows.core.forms.fields import REQUEST
from workflows.desk_log.parser import named_once
from workflows.incidents.api import INCIDENT, INCIDENT_NAME

LONGEST = 3000
_CUT_NOTICE = "… [cut here: the message is longer]"


class NewEntryForm(Form):
    entry: Annotated[str, Ask("Entry", long=True, most=LONGEST)]
    incident: Annotated[IncidentNumber | None, INCIDENT] = None
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    request: Annotated[str, REQUEST] = ""
    happened: Annotated[
        datetime | None,
        Ask("When it happened", hint="Leave it blank for the current time.", lean=DateBias.PAST),
    ] = None
    national: Annotated[
        bool, Ask("A national resource moved", hint="It then goes in the shift briefing.")
    ] = False


def values_from_message(text: str, author: str, sent: datetime) -> Values:
    entry = f"{author} wrote: {text}"
    if len(entry) > LONGEST:
        entry = entry[: LONGEST - len(_CUT_NOTICE)] + _CUT_NOTICE
    return {"entry": entry, "happened": sent, **named_once(text)}
