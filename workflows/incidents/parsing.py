"""Finds an incident's number or name in free text."""

import re

from standards.identifiers import match_incident
from standards.text_folding import fold
from storage import incidents
from workflows.core.parsing.free_text import take_words
from workflows.core.read_context import ReadContext
from workflows.incidents.lookup import ACTIVE_FOR


def _is_incident(run: str) -> bool:
    """`at camp 3`, `Delta 1234` and `COVID-19` have the shape of one too, so prose needs more."""
    number = match_incident(run)
    if not number or not re.search(r"\d", number.local):
        return False
    if re.fullmatch(r"(?i)(?:\d{4}-)?[a-z]{2}-\w{3,4}-\S+|\S+\d{6}", run):
        return True
    state = number.unit[:2]
    if state not in _STATES or not number.local.isdigit():
        return False
    if re.fullmatch(r"(?i)[a-z]{2} \w{3,4}[ -]\d+", run):
        return run.isupper() or state not in _WORDS
    return bool(re.fullmatch(r"(?i)[a-z]{2}-\w+ \d+|\w+-\d{3,}|\w+ \d{6}", run))


_STATES = re.findall(
    "..",
    "AKALARAZCACOCTDCDEFLGAHIIAIDILINKSKYLAMAMDMEMIMNMOMSMTNCNDNENHNJNMNVNYOHOKORPAPRRISCSDTNTX"
    "UTVAVTWAWIWVWY",
)


_WORDS = ("IN", "ME", "OK", "OR", "HI")


def take_incident(ctx: ReadContext, text: str, *, leading: bool = False) -> tuple[str, str]:
    """An incident's number, or at the start an active one's name; and the text without it."""
    number, rest = take_words(text, 1, _is_incident, leading)
    if not number:
        number, rest = take_words(text, 3, _is_incident, leading)
    if number or not (first := fold(" ".join(text.split()[:1]))):
        return number, rest
    active = incidents.matching(first), incidents.active_since(ctx.now - ACTIVE_FOR)
    names = {fold(one.name) for one in incidents.where(ctx.db, *active) if one.name}
    return take_words(text, 5, lambda run: fold(run) in names, leading=True)
