"""What is asked for a redaction."""

from typing import Annotated

from workflows.core.forms.definition import Ask, Form
from workflows.core.read_context import ReadContext
from workflows.desk_log.redaction import queries


def _suggest_entries(ctx: ReadContext, typed: str) -> dict[str, str]:
    found = queries.entries_to_offer(ctx, typed)
    number = typed.removeprefix("#")
    if typed.startswith("#") and number.isdecimal() and len(number) < 10:
        picked = queries.entry_numbered(ctx, int(number))
        found = {int(number): picked} if picked else {}
    return {
        f"#{number}": f"{ctx.time(entry.at)} · {' '.join(entry.note.split())}"
        for number, entry in found.items()
    }


class RedactionForm(Form):
    entry: Annotated[
        str,
        Ask(
            "Log entry",
            hint="Search by its words, author or request. Leave it blank to look in every entry.",
            suggest=_suggest_entries,
            takes_personal_data=True,
        ),
    ] = ""
    words: Annotated[
        str,
        Ask(
            "Words to blank",
            hint="Enter one phrase per line, or nothing to redact the entry's whole note.",
            long=True,
            takes_personal_data=True,
        ),
    ] = ""
    reason: Annotated[str, Ask("Why", example="Medical details", hint="This stays in the log.")]
