"""`/mob utf`."""

import re

from standards.findings import Refused, quoted
from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.lines import NEEDED, RECEIVED, split_keywords, split_request
from workflows.utf import chain_line
from workflows.utf.actions import START
from workflows.utf.status_line import mark, read_status_line

_LIKE_A_TIME = re.compile(r"(?i)(^|\s)(\d[\d:/]*|today|tomorrow|yesterday|now|asap)(\s|$)|\sago$")


def utf(ctx: Context, text: str) -> Outcome:
    status_line = read_status_line(text)
    chained = chain_line.read_chain_line(text)
    # Whichever word comes first is the action. The other is part of a reason.
    if chained and not (status_line and len(status_line.reason) > len(chained.rest)):
        return chain_line.run(ctx, chained)
    if status_line:
        return mark(ctx, status_line)
    head, times = split_keywords(text, RECEIVED | NEEDED)
    incident, request, position = split_request(head)
    is_supply_number = request[:1] in "Ss" and position.isdigit()
    if _LIKE_A_TIME.search(position) and not is_supply_number:
        raise Refused(f"{quoted(position)} has a time in it. Put received or needed before it.")
    values = {"incident": incident, "request": request, "position": position, **times}
    return run_or_open_form(ctx, START, values)


COMMAND = Command(
    "utf",
    "Start or stop a request's Unable to Fill clock",
    utf,
    examples=[
        "utf MT-FNF-000567 O-12 DIVS received 7/14 1400",
        "utf MT-FNF-567 e3 received 3h ago needed tomorrow 0800",
        "utf",
    ],
    writes=True,
    menu="UTF clock",
    order=10,
)
