"""`/mob utf`. A line that marks a request is answered as it would be with no command."""

from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.lines import first_word
from workflows.requests.api import RequestRecord
from workflows.utf.actions import START
from workflows.utf.line import read_utf_line
from workflows.utf.paste import PASTE


def utf(ctx: Context, text: str) -> Outcome:
    word, rest = first_word(text)
    if word == "paste":
        return run_or_open_form(ctx, PASTE, {"text": rest})
    return run_or_open_form(ctx, START, read_utf_line(ctx, text))


COMMAND = Command(
    "utf",
    "Start or stop a request's Unable to Fill clock",
    utf,
    examples=[
        "utf MT-FNF-000567 O-12 DIVS received 7/14 1400",
        "utf MT-FNF-567 e3 received 3h ago needed tomorrow 0800",
        "utf MT-FNF-567 O-13 thru O-18 HECM",
        "utf paste",
        "utf",
    ],
    writes=True,
    acts_on=RequestRecord,
    menu="UTF clock",
    order=10,
)
