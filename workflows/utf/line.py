"""Reads a `/mob utf` line: which request it is about, and what to do with it."""

import re
from dataclasses import dataclass
from typing import Any

from standards.findings import Refused, quoted
from standards.identifiers import match_request, read_request
from workflows.core.parsing.fields import Field
from workflows.core.parsing.kinds import POSITION, REQUEST_SHAPE, TIME
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.incidents.api import INCIDENT_FIELD, REQUEST_FIELD, order_values

STATUS_WORDS = {
    "can-fill": r"can.?fill",
    "filled": r"filled|fill$",
    "utf": r"utf(?:'?d)?|unable to fill|can(?:not|'?t) fill",
    "cancel": r"cancel(?:l?ed)?",
    "undo": r"undo",
}
CHAIN_WORDS = {
    "place-with": r"placed? with",
    "renumber": r"renumber(?: it)?(?: to| as)?",
    "move": r"move(?: it)?(?: to)?",
    "void": r"void",
}
_ACTION_WORDS = STATUS_WORDS | CHAIN_WORDS
_ANY_ACTION = re.compile(rf"(?i)(?<![^\s,])({'|'.join(_ACTION_WORDS.values())})(?:[\s,:.]+|$)")
_ANY_REQUEST = re.compile(rf"(?i)(?<![^\s,]){REQUEST_SHAPE}\b")
_NO_POSITION = re.compile(r"(?i)no|not|never|now|asap|today|\d+[hmd]")

POSITION_FIELD = Field("position", POSITION)
RECEIVED = Field("received", TIME, "received|recieved|rcvd|recd {}, came in {}", loose=True)
NEEDED = Field("needed", TIME, "needed|need by? {}", loose=True)
BARE_TIME = Field("received", TIME)
_FIELDS: list[Field[Any]] = [
    *(INCIDENT_FIELD, REQUEST_FIELD, POSITION_FIELD),
    *(RECEIVED, NEEDED, BARE_TIME),
]


@dataclass(frozen=True)
class UtfLine:
    incident: str
    request: str
    position: str
    times: dict[str, str]  # received and needed, as typed
    action: str  # empty for a line that starts a clock
    rest: str  # what follows the action's word, such as a reason


def read_utf_line(ctx: ReadContext, text: str) -> UtfLine:
    head, action, rest = _split_at_action(" ".join(text.split()))
    line = read_line(ctx, head, _FIELDS, "utf MT-FNF-567 O-12 DIVS received 7/14 1400")
    position, times = _position_and_times(line)
    if action and times:
        raise Refused(f"I did not understand {quoted(' '.join(times.values()))}. Leave it out.")
    if not action and (_NO_POSITION.fullmatch(position) or _is_second_request(line, position)):
        line.refuse(f"I did not understand {quoted(position)}, so I started no clock.")
    incident = order_values(line)["incident"]
    if position and REQUEST_FIELD not in line:
        read_request(position.split()[0])  # refuses what stands in the request's place
    return UtfLine(incident, line.get(REQUEST_FIELD) or "", position, times, action, rest)


def _split_at_action(text: str) -> tuple[str, str, str]:
    """Only the first such word after the request counts: a name or a reason may hold any."""
    request = _ANY_REQUEST.search(text)
    found = _ANY_ACTION.search(text, request.end()) if request else None
    if not found:
        return text, "", ""
    actions = (name for name, words in _ACTION_WORDS.items() if re.fullmatch(words, found[1], re.I))
    return text[: found.start()], next(actions), text[found.end() :]


def _position_and_times(line: Line) -> tuple[str, dict[str, str]]:
    """A time with no word before it is the time received."""
    position = line.typed(POSITION_FIELD)
    times = line.form_values(received=RECEIVED, needed=NEEDED)
    bare = line.typed(BARE_TIME)
    is_supply = (line.get(REQUEST_FIELD) or "").startswith("S")
    if is_supply and bare.isdigit() and not position:  # a catalog number, such as 1240
        return bare, times
    if bare and RECEIVED in line:
        line.refuse(f"I did not understand {quoted(bare)}. If it is the time needed, say needed.")
    if bare:
        times["received"] = bare
    return position, times


def _is_second_request(line: Line, position: str) -> bool:
    """Return whether a position is really another request number, as in `O62 O63`."""
    second = match_request(position)
    return second is not None and second[0] == (line.get(REQUEST_FIELD) or "")[:1]
