"""`/mob log`. The log cannot be edited, so a line that may not be an entry is never written."""

import re
from dataclasses import replace

from standards.findings import Refused, UnreadableLine, quoted
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.cleaning import clean
from workflows.core.parsing.lines import first_word
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Press, Reply
from workflows.desk_log.actions import WRITE
from workflows.desk_log.parser import entry_values, only_names_a_scope, scope_of
from workflows.desk_log.queries import Scope, incidents_of, records_of
from workflows.desk_log.views import log_page

SHOW = "show"


def read_back(ctx: ReadContext, text: str) -> Reply:
    parts = re.fullmatch(r"(?is)(?:for |of )?(.*?)\s*(?:page ([1-9]\d{0,2}))?", text)
    assert parts
    asked = parts[1]
    scope = scope_of(ctx, asked) or Scope(f"the words {quoted(asked)}", words=asked.split()[:8])
    return replace(log_page(ctx, scope, asked, int(parts[2] or 1)), line=f"log show {text}")


def _write(ctx: Context, text: str) -> Outcome:
    values = entry_values(ctx, text)
    incident, request = values["incident"], values["request"]
    asks = text.endswith("?")
    if asks and not (incident or request):
        raise UnreadableLine(
            "That looks like a question, so I did not log it. To log it, remove the question mark."
        )
    if len(text.split()) == 1:
        raise Refused(
            f"I did not log {quoted(text)}, which is one word. Write more, or read the log with "
            "/mob log show. To correct an entry, log the correction."
        )
    on_several = request and not incident and len(incidents_of(records_of(ctx, request, None))) > 1
    if asks or on_several:
        return OpenForm(Press(WRITE.name), values)
    return run_or_open_form(ctx, WRITE, values)


def log_command(ctx: Context, text: str) -> Outcome:
    plain = clean(text)  # only an entry keeps its formatting marks
    word, rest = first_word(plain)
    if not text:
        return OpenForm(Press(WRITE.name))
    if word == SHOW or (word in ("read", "for") and scope_of(ctx, rest)):
        return read_back(ctx, rest)
    if only_names_a_scope(ctx, plain):
        return read_back(ctx, plain)
    return _write(ctx, text)


COMMAND = Command(
    "log",
    "Write in the desk log, or read it back",
    log_command,
    examples=[
        "log IROC is down; taking orders by phone",
        "log MT-FNF-567 O-12 called Lolo, no DIVS free before Friday",
        "log show MT-FNF-567 O-12",
        "log show last shift",
        "log show 7/14 overhead",
        "log show Lolo",
        "log",
    ],
    aliases=["logs"],
    writes_when=lambda text: first_word(clean(text))[0] != SHOW,
    needs_center=True,
    verbatim=True,
    topic=Topic.SHIFT,
)
