"""`/mob define`: acronyms, codes and terms, both ways."""

from functools import lru_cache

from commands.lookups import rule
from standards import glossary, rulebook
from standards.findings import Refused, quoted
from standards.glossary import Definitions, Meaning
from storage import listings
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
    """All the imported positions are read only for what may be a misspelling of one."""
    with_its_words = _positions(ctx, glossary.term_in(text))
    defined = glossary.define(text, with_its_words)
    if defined.exact or (with_its_words and defined.near):
        return defined
    return glossary.define(text, _positions(ctx, ""))


def _positions(ctx: ReadContext, words: str) -> dict[str, str]:
    found = listings.search(ctx.db, listings.ListName.POSITIONS, words, most=None)
    return {position.code: position.name for position in found}


def define(ctx: ReadContext, text: str) -> Reply:
    if not text:
        raise Refused("Say what to define: a code or its words, as in /mob define EDSP.")
    return answer(text, meanings(ctx, text))


def answer(text: str, defined: Definitions) -> Reply:
    found = defined.exact or defined.near
    data = {"matches": [_about(meaning) for meaning in found], "exact": bool(defined.exact)}
    if defined.exact:
        blocks = [block for meaning in found for block in _show(meaning)]
        said = "; ".join(meaning.title for meaning in found)
    elif found:
        said = f"Nearest to {quoted(text)}:"
        blocks = [Para(said), Lines([joined((Bold(m.title), m.explanation)) for m in found])]
    else:
        said = f"I have no meaning for {quoted(text)}."
        how = ("An admin can add the position catalog with ", Code("mobdesk import positions"), ".")
        blocks = [Para(said), Small(how)]
    return Reply(said, [*blocks, Controls(_next_steps(text, defined))], data)


def _show(meaning: Meaning) -> list[Block]:
    return [
        Para(joined((Bold(meaning.title), meaning.explanation), "\n")),
        Small(f"{meaning.kind.capitalize()} · {meaning.source or _IMPORTED}"),
    ]


def _next_steps(text: str, defined: Definitions) -> list[Button]:
    buttons = [line_button(m.code or m.name, f"define {m.code or m.name}") for m in defined.near]
    buttons += [
        line_button("In the directory", f"unit {m.code}") for m in defined.exact if m.is_office
    ]
    if entry := _rule_about(text):
        buttons.append(rule.button(entry, "The rule"))
    return list(dict.fromkeys(buttons))


@lru_cache(maxsize=1024)
def _rule_about(text: str) -> rulebook.RuleEntry | None:
    found = rulebook.search(text)
    return found.matches[0] if found.sure and rulebook.is_about(found.matches[0], text) else None


def _about(meaning: Meaning) -> dict[str, str | None]:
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
