"""`/mob name`."""

import re
from collections.abc import Sequence

from standards.assignments import Employment
from standards.choices import Choice
from standards.findings import Refused, quoted
from standards.identifiers import match_incident, match_request
from standards.name_requests import Funding, RequestedResource
from standards.phrases import listed
from standards.text_folding import fold
from workflows.core.actions import (
    OpenForm,
    Outcome,
)
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.lines import NEEDED, split_keywords, split_request, with_commas
from workflows.core.ui.replies import Press
from workflows.name_request.actions.start import START

_KEYWORDS = NEEDED | {
    "for": "name",
    "from": "dispatch_center",
    "as": "employment",
    "funds": "funding",
    "confirmed": "confirmed_with",
}
_BY_LETTER = {"E": RequestedResource.EQUIPMENT, "C": RequestedResource.CREW}
_ALSO = {"state": "state or local", "local": "state or local", "contractor": "contract"}
_POSITION = re.compile(
    r"(?i)(THSP[- ](?:ARA|CMAT)|[A-Z][A-Z0-9]{2}[A-Z0-9]?)( ?\(T\))?(?:[\s,]+|$)(.*)"
)


def name(ctx: Context, text: str) -> Outcome:
    line, *why = re.split(r"(?i)(?<!\S)because\s", text, maxsplit=1)  # free text may hold keywords
    head, values = split_keywords(line, _KEYWORDS)
    incident, request, rest = _split(head)
    wanted = _BY_LETTER.get((match_request(request) or "O")[0], RequestedResource.OVERHEAD)
    values |= {"incident": incident, "request": request, "wanted": wanted}
    values["justification"] = "".join(why)
    for field, choices in (("employment", Employment), ("funding", Funding)):
        if field in values:
            values[field] = _chosen(values[field], list(choices))
    typed = values.get("confirmed_with")
    if typed:
        values["confirmed_with"] = re.sub(r"(?i)^(with|by)\s+", "", typed)
    code = "position" if wanted.is_person else "item"
    found = _POSITION.fullmatch(rest)
    if "name" not in values:  # which words are the name is a guess, so it is only offered
        if found and (found[1].isupper() or found[2]):
            values[code], rest = found[1].upper() + (" (T)" if found[2] else ""), found[3]
        return OpenForm(Press(START.name), values | {"name": rest})
    if found and found[1].upper() == "THSP" and found[3]:
        return run_or_open_form(
            ctx, START, values | {"wanted": RequestedResource.THSP, "specialty": found[3]}
        )
    return run_or_open_form(ctx, START, values | {code: re.sub(r"(?i) ?\(T\)", " (T)", rest)})


def _chosen(typed: str, choices: Sequence[Choice]) -> str:
    """Read here, since a form would show a word that it does not know as its default."""
    wanted = _ALSO.get(fold(typed), fold(typed))
    for choice in choices:
        if wanted in (fold(choice), fold(choice.label)):
            return choice
    raise Refused(f"I do not know {quoted(typed)} there. Type {listed(choices, 'or')}.")


def _split(head: str) -> tuple[str, str, str]:
    """Incident, request and the rest, whose commas are kept for `Last, First`."""
    incident, request, rest = split_request(head)
    if not match_request(request):
        for end in (word.end() for word in re.finditer(r"\S*\d\S*", head[:40])):
            if match_incident(head[:end]):
                return head[:end], "", head[end:].strip()
    return incident, request, with_commas(rest, head)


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
