"""`/mob utf`."""

from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import run_or_open_form
from workflows.utf import chain_line
from workflows.utf.actions import START
from workflows.utf.line import CHAIN_WORDS, read_utf_line
from workflows.utf.status_line import mark


def utf(ctx: Context, text: str) -> Outcome:
    line = read_utf_line(ctx, text)
    if line.action in CHAIN_WORDS:
        return chain_line.run(ctx, line)
    if line.action:
        return mark(ctx, line)
    values = {"incident": line.incident, "request": line.request, "position": line.position}
    return run_or_open_form(ctx, START, values | line.times)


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
