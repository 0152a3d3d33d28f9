"""`/mob log`. The log cannot be edited, so a line that may not be an entry is never written."""

from standards.findings import Refused, Unclear, quoted
from workflows.core.acting import act_or_ask
from workflows.core.desk import Desk
from workflows.core.lines import first_word
from workflows.core.parts import OpenForm, Outcome, Topic, Verb
from workflows.core.replies import Press
from workflows.desk_log.reading import read_back, scope_of
from workflows.desk_log.tying import incidents_of, records_of, tied
from workflows.desk_log.writing import WRITE

SHOW = "show"


def _write(desk: Desk, text: str) -> Outcome:
    values = tied(desk, text)
    incident, request, asks = values["incident"], values["request"], text.endswith("?")
    if asks and not (incident or request):
        raise Unclear("That reads as a question, so I did not log it. To log it, leave off the ?.")
    if len(text.split()) == 1:
        raise Refused(
            f"I did not log {quoted(text)}, which is one word. Say more, or read the log with "
            "/mob log show. To correct an entry, log the correction."
        )
    on_several = request and not incident and len(incidents_of(records_of(desk, request, None))) > 1
    if asks or on_several:
        return OpenForm(Press(WRITE.name), values)
    return act_or_ask(desk, WRITE, values)


def log(desk: Desk, text: str) -> Outcome:
    word, rest = first_word(text)
    if not text:
        return OpenForm(Press(WRITE.name))
    if word == SHOW or (word in ("read", "for") and scope_of(desk, rest)):
        return read_back(desk, rest)
    return read_back(desk, text) if scope_of(desk, text) else _write(desk, text)


VERB = Verb(
    "log",
    "Write in the desk log, or read it back",
    log,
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
    writes_when=lambda text: first_word(text)[0] != SHOW,
    needs_center=True,
    topic=Topic.SHIFT,
)
