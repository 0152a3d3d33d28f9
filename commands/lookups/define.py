"""`/mob define`: acronyms, codes and terms, both ways."""

from functools import lru_cache

from commands.lookups import queries, rule
from standards import glossary, rulebook
from standards.findings import Refused, quoted
from standards.glossary import Definitions, Meaning
from workflows.core.declarations import Command, Topic
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Lines,
    Para,
    Reply,
    Small,
    line_button,
)
from workflows.core.ui.text import Bold, Code, joined

_IMPORTED = "the imported list of positions"


def meanings(ctx: ReadContext, text: str) -> Definitions:
    """Return a term's meanings. All imported positions are read only for a possible misspelling."""
    positions = queries.position_titles(ctx, glossary.term_in(text))
    defined = glossary.define(text, positions)
    if defined.exact or (positions and defined.near):
        return defined
    return glossary.define(text, queries.position_titles(ctx))


def define(ctx: ReadContext, text: str) -> Reply:
    if not text:
        raise Refused("Give a code or a term to define, as in /mob define EDSP.")
    return answer(text, meanings(ctx, text))


def answer(text: str, defined: Definitions) -> Reply:
    found = defined.exact or defined.near
    data = {"matches": [_json(meaning) for meaning in found], "exact": bool(defined.exact)}
    if defined.exact:
        blocks = [block for meaning in found for block in _show(meaning)]
        message = "; ".join(meaning.title for meaning in found)
    elif found:
        message = f"These are the closest matches to {quoted(text)}:"
        lines = [joined((Bold(meaning.title), meaning.explanation)) for meaning in found]
        blocks = [Para(message), Lines(lines)]
    else:
        message = f"I do not have a definition for {quoted(text)}."
        how = ("An admin can add the position catalog with ", Code("mobdesk import positions"), ".")
        blocks = [Para(message), Small(how)]
    return Reply(message, [*blocks, Controls(_buttons(text, defined))], data)


def _show(meaning: Meaning) -> list[Block]:
    return [
        Para(joined((Bold(meaning.title), meaning.explanation), "\n")),
        Small(f"{meaning.kind.capitalize()} · {meaning.source or _IMPORTED}"),
    ]


def _buttons(text: str, defined: Definitions) -> list[Button]:
    terms = [meaning.code or meaning.name for meaning in defined.near]
    offices = [meaning.code for meaning in defined.exact if meaning.is_office]
    buttons = [line_button(term, f"define {term}") for term in terms]
    buttons += [line_button("In the directory", f"unit {code}") for code in offices]
    entry = _rule_about(text)
    if entry:
        buttons.append(rule.button(entry, "The rule"))
    return list(dict.fromkeys(buttons))


@lru_cache(maxsize=1024)
def _rule_about(text: str) -> rulebook.RuleEntry | None:
    found = rulebook.search(text)
    if found.sure and rulebook.is_about(found.matches[0], text):
        return found.matches[0]
    return None


def _json(meaning: Meaning) -> dict[str, str | None]:
    return {
        "title": meaning.title,
        "text": f"{meaning.name} ({meaning.kind}). {meaning.explanation}".strip(),
        "code": meaning.code,
        "source": str(meaning.source or _IMPORTED),
    }


COMMAND = Command(
    "define",
    "Spell out an acronym, a position code or a term",
    define,
    examples=["define EDSP", "define OSCC", "define helicopter manager", "define drawdown"],
    aliases=["def", "acronym"],
    shareable=True,
    topic=Topic.LOOKUP,
    order=21,
)
