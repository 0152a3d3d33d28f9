"""`/mob name`."""

import re
from collections.abc import Sequence
from typing import Any

from standards import glossary
from standards.assignments import Employment
from standards.choices import Choice
from standards.findings import Refused, note, quoted
from standards.name_requests import Funding, RequestedResource
from standards.phrases import listed
from standards.text_folding import fold
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.fields import Field, Kind, flag
from workflows.core.parsing.kinds import REST_OF_LINE, TIME, WORDS
from workflows.core.parsing.reader import read_line
from workflows.core.ui.replies import Press
from workflows.incidents.api import INCIDENT_FIELD, REQUEST_FIELD, order_values
from workflows.name_request.actions.start import START

CODE = Field("position", WORDS)
NAME = Field("for", WORDS, "for {}")
NEEDED = Field("needed", TIME, "needed|need by? {}", loose=True)
CENTER = Field("from", WORDS, "from {}")
EMPLOYMENT = Field("as", WORDS, "as {}")
FUNDING = Field("funds", WORDS, "funds {}")
CONFIRMED_WITH = Field(
    "confirmed with", Kind(r"\?+", WORDS.read), "confirmed with|by? {}", loose=True
)
NOT_CONFIRMED = flag(
    "not confirmed",
    """not yet? confirmed yet?, unconfirmed,
    confirmed with|by? nobody|none|noone yet?, confirmed with|by? no one yet?""",
)
BECAUSE = Field("because", REST_OF_LINE, "because {}")
_FIELDS: list[Field[Any]] = [
    *(INCIDENT_FIELD, REQUEST_FIELD, CODE, NAME, NEEDED, CENTER, EMPLOYMENT, FUNDING),
    *(CONFIRMED_WITH, NOT_CONFIRMED, BECAUSE),
]
_BY_LETTER = {"E": RequestedResource.EQUIPMENT, "C": RequestedResource.CREW}
_ALSO = {"state": "state or local", "local": "state or local", "contractor": "contract"}
_POSITION = re.compile(
    r"(?i)(THSP[- ](?:ARA|CMAT)|[A-Z][A-Z0-9]{2}[A-Z0-9]?)( ?\(T\))?(?:[\s,]+|$)(.*)"
)


def name(ctx: Context, text: str) -> Outcome:
    line = read_line(ctx, text, _FIELDS, "name MT-FNF-567 O-14 DIVS for Okafor, Sam from MT-MDC")
    if NOT_CONFIRMED in line and CONFIRMED_WITH in line:
        line.refuse("Say who confirmed it or that nobody has, but not both.")
    values = order_values(line) | line.form_values(
        name=NAME,
        needed=NEEDED,
        dispatch_center=CENTER,
        employment=EMPLOYMENT,
        funding=FUNDING,
        confirmed_with=CONFIRMED_WITH,
        justification=BECAUSE,
    )
    wanted = _BY_LETTER.get((line.get(REQUEST_FIELD) or "O")[0], RequestedResource.OVERHEAD)
    values["wanted"] = wanted
    rest = line.typed(CODE)
    if NAME in line and not rest:
        values["name"], rest = _split_off_position(line.typed(NAME))
    for field, choices in (("employment", Employment), ("funding", Funding)):
        if field in values:
            values[field] = _chosen(values[field], list(choices))
    code = "position" if wanted.is_person else "item"
    found = _POSITION.fullmatch(rest)
    if "name" not in values:  # which words are the name is a guess, so it is only offered
        if found and (found[1].isupper() or found[2]):
            values[code], rest = found[1].upper() + (" (T)" if found[2] else ""), found[3]
        else:
            rest, values[code] = _offer_position(rest)
        if rest:
            ctx.warnings.append(note('Check the name. To skip this form, type "for" before it.'))
        return OpenForm(Press(START.name), values | {"name": rest})
    if found and found[1].upper() == "THSP" and found[3]:
        return run_or_open_form(
            ctx, START, values | {"wanted": RequestedResource.THSP, "specialty": found[3]}
        )
    return run_or_open_form(ctx, START, values | {code: re.sub(r"(?i) ?\(T\)", " (T)", rest)})


def _split_off_position(words: str) -> tuple[str, str]:
    """Split `Tom Yazzie OSC3` or `tfld Tom Yazzie`. The position is empty if neither end is one."""
    last = re.fullmatch(r"(?i)(.+?),? (\w+)( ?\(T\))?", words)
    if last and _is_position(last[2]):
        return last[1], last[2].upper() + (" (T)" if last[3] else "")
    first, _, person = words.partition(" ")
    if " " in person and _is_position(first):
        return person, first.upper()
    return words, ""


def _offer_position(words: str) -> tuple[str, str]:
    """Also split off an unlisted code that is not capitalized as the name is: `Pat Day sofr`."""
    person, _, last = words.rpartition(" ")
    if " " in person and person.istitle() and re.fullmatch("[a-z]{4}|[A-Z]{4}", last):
        return person.rstrip(","), last.upper()
    return _split_off_position(words)


def _is_position(word: str) -> bool:
    """Return whether the word is a position's code. One written like a name is a name."""
    if len(word) != 4 or (word.istitle() and word.isalpha()):
        return False
    is_listed = any(meaning.code == word.upper() for meaning in glossary.define(word).exact)
    return is_listed or (word[:3].isalpha() and word[3].isdigit())


def _chosen(typed: str, choices: Sequence[Choice]) -> str:
    """Read here, since a form would show a word that it does not know as its default."""
    wanted = _ALSO.get(fold(typed), fold(typed))
    for choice in choices:
        if wanted in (fold(choice), fold(choice.label)):
            return choice
    raise Refused(f"I did not understand {quoted(typed)}. Type {listed(choices, 'or')}.")


COMMAND = Command(
    "name",
    "Check a name request, write its Special Needs, and follow it",
    name,
    examples=[
        "name MT-FNF-000567 O-14 DIVS for Okafor, Sam from MT-MDC as federal confirmed with Sam",
        "name MT-FNF-567 HECM (T) Lena Marsh",
        "name",
    ],
    writes=True,
    menu="Name request",
    order=15,
)
