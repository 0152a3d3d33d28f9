"""Reads a `/mob utf` line that starts one clock or several."""

import re
from typing import Any

from standards.findings import quoted
from standards.identifiers import read_request
from workflows.core.forms.definition import Values
from workflows.core.parsing.fields import Field
from workflows.core.parsing.kinds import POSITION, REQUESTS, TIME
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.incidents.api import incident_field
from workflows.requests.api import in_brief

_NO_POSITION = re.compile(r"(?i)no|not|never|now|asap|today|\d+[hmd]")

NUMBERS = Field("request", REQUESTS)
INCIDENT = incident_field(ahead_of=NUMBERS)
POSITION_FIELD = Field("position", POSITION)
RECEIVED = Field(
    "received",
    TIME,
    "received|recieved|rcvd|rcv'd|recd|rec'd|recvd {}, came in {}, got it|them? {}",
    loose=True,
)
NEEDED = Field("needed", TIME, "needed|need by? {}", loose=True)
BARE_TIME = Field("received", TIME)
_FIELDS: list[Field[Any]] = [
    *(INCIDENT, NUMBERS, POSITION_FIELD),
    *(RECEIVED, NEEDED, BARE_TIME),
]


def read_utf_line(ctx: ReadContext, text: str) -> Values:
    """Return the line's words, under the names of the form's fields."""
    line = read_line(ctx, text, _FIELDS, "utf MT-FNF-567 O-12 DIVS received 7/14 1400")
    position, times = _position_and_times(line)
    if _NO_POSITION.fullmatch(position):
        line.refuse(f"I did not understand {quoted(position)}, so I started no clock.")
    if NUMBERS in line:
        line.get(INCIDENT)  # offers the right name for a misspelled one
    elif position:
        read_request(position.split()[0])  # refuses what stands in the request's place
    numbers = in_brief(line.get(NUMBERS) or [])
    return {"incident": line.typed(INCIDENT), "request": numbers, "position": position, **times}


def _position_and_times(line: Line) -> tuple[str, dict[str, str]]:
    """A time with no word before it is the time received."""
    position = line.typed(POSITION_FIELD)
    times = line.form_values(received=RECEIVED, needed=NEEDED)
    bare = line.typed(BARE_TIME)
    is_supply = line.typed(NUMBERS).upper().startswith("S")
    if is_supply and bare.isdigit() and not position:  # a catalog number, such as 1240
        return bare, times
    if bare and RECEIVED in line:
        line.refuse(f"I did not understand {quoted(bare)}. If it is the time needed, say needed.")
    if bare:
        times["received"] = bare
    return position, times
