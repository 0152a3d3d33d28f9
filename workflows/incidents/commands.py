"""`/mob id`, which reads an incident number, and `/mob incident`, which corrects an incident."""

from standards.findings import Refused, UnreadableLine, quoted
from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.fields import Field, Kind
from workflows.core.parsing.kinds import REST_OF_LINE, WORDS
from workflows.core.parsing.lines import first_word
from workflows.core.parsing.reader import read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Controls, Facts, Para, Reply
from workflows.core.ui.text import Bold
from workflows.incidents import lookup, queries
from workflows.incidents.actions import MERGE, RENAME
from workflows.incidents.likely_merges import likely_merges, merge_rows
from workflows.incidents.line_fields import INCIDENT_KIND


def identify(ctx: ReadContext, text: str) -> Reply:
    if not text:
        raise Refused("Type an incident number, as in /mob id MT-FNF-567.")
    number = lookup.read(ctx, text)
    known = lookup.known(ctx, number)
    unit = queries.unit_listing(ctx, number.unit)
    facts = [
        ("Unit", f"{number.unit} {unit.name}" if unit else number.unit),
        ("Local number", number.local),
        ("Year", str(number.year or "")),
        ("Name", known.name if known else ""),
        ("Name, as typed", number.typed_name),
    ]
    data = {"unit": number.unit, "local": number.local, "year": number.year}
    return Reply(number.in_full, [Para(Bold(str(number))), Facts(facts)], data)


COMMAND = Command(
    "id",
    "Read an incident number and put it in standard form",
    identify,
    examples=["id mt-fnf-567", "id 2026-MTFNF-000567"],
    shareable=True,
    topic=Topic.LOOKUP,
)


WHICH = Field("incident", INCIDENT_KIND, loose=True)
NEW_NAME = Field("to", Kind(r"\S.*?(?=\s+(?:because|reason)\b|$)", WORDS.read), "to {}")
INTO = Field("into", INCIDENT_KIND, "into {}", loose=True)
REASON = Field("reason", REST_OF_LINE, "because|reason {}")


def _show_likely_merges(ctx: ReadContext) -> Reply:
    guesses = likely_merges(ctx)
    text = f"No incident at {ctx.center} looks like a mistake."
    if guesses:
        text = "These incidents may have been entered by mistake."
    blocks = [Para(text), *merge_rows(guesses), Controls([RENAME.button(), MERGE.button()])]
    merges = [
        {"incident": str(guess.incident.number), "into": guess.into and str(guess.into)}
        for guess in guesses
    ]
    return Reply(text, blocks, {"merges": merges})


def correct_incident(ctx: Context, text: str) -> Outcome:
    word, rest = first_word(text)
    if word == "rename":
        example = "incident rename MT-FNF-567 to Elk Creek"
        line = read_line(ctx, rest, [WHICH, NEW_NAME, REASON], example)
        values = line.form_values(incident=WHICH, reason=REASON)
        return run_or_open_form(ctx, RENAME, values | {"name": line.typed(NEW_NAME).strip(' ,"')})
    if word == "merge":
        example = "incident merge MT-FNF-576 into MT-FNF-567"
        line = read_line(ctx, rest, [WHICH, INTO, REASON], example)
        return run_or_open_form(
            ctx, MERGE, line.form_values(incident=WHICH, into=INTO, reason=REASON)
        )
    if text.lower() in ("", "merges", "duplicates"):
        return _show_likely_merges(ctx)
    raise UnreadableLine(
        f"I did not understand {quoted(text)}. Type incident rename INCIDENT to NAME, or incident "
        "merge INCIDENT into INCIDENT. To see what is on an incident, type find INCIDENT."
    )


INCIDENT_COMMAND = Command(
    "incident",
    "Rename an incident, or merge a duplicate",
    correct_incident,
    examples=["incident", "incident rename MT-FNF-567", "incident merge"],
    aliases=["incidents"],
    writes_when=lambda text: first_word(text)[0] in ("rename", "merge"),
    needs_center=True,
    order=60,
)
