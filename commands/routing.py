"""From a line to its verb."""

from dataclasses import replace

from rapidfuzz.distance import OSA

from commands.answers import Shown, settle
from standards.findings import quoted
from standards.spelling import nearest
from workflows.core.catalog import Catalog
from workflows.core.desk import Desk
from workflows.core.lines import first_word
from workflows.core.parts import Fallback, Verb
from workflows.core.people import Role
from workflows.core.replies import Controls, Para, Reply, runs

_LONGEST_BUTTON_LINE = 1500


def find_verb(catalog: Catalog, text: str) -> tuple[Verb | None, str]:
    word, rest = first_word(text)
    if word == "/mob":
        word, rest = first_word(rest)
    return catalog.verbs.get(word or "help"), rest.strip()


def run_line(desk: Desk, text: str) -> Shown:
    desk.require(Role.MEMBER)
    verb, rest = find_verb(desk.catalog, text)
    if not verb:
        return _without_a_verb(desk, text)
    desk.require(verb.least_role)
    shown = settle(desk, verb.run(desk, rest))
    if isinstance(shown, Reply) and shown.ok and not verb.writes:
        return _repeatable(shown, text, verb.shareable)
    return shown


def _repeatable(reply: Reply, line: str, shareable: bool) -> Reply:
    fits = len(line) <= _LONGEST_BUTTON_LINE
    return replace(reply, line=line, shareable=shareable) if fits else reply


def _without_a_verb(desk: Desk, text: str) -> Shown:
    """A mistyped verb is offered back, never run: it might change a record."""
    word, rest = first_word(text)
    verbs = desk.catalog.verbs
    near = list(dict.fromkeys(verbs[name].name for name in nearest(word, verbs, cutoff=66)))
    if not (near and _is_a_slip(word, near[0])):
        for fallback in desk.catalog.all(Fallback):
            if reply := fallback.run(desk, text):
                shown = settle(desk, reply)
                return _repeatable(shown, text, reply.ok) if isinstance(shown, Reply) else shown
    said = f"I do not know {quoted(word)}." + (f" Did you mean {near[0]}?" if near else "")
    offers = [
        runs(f"/mob {name} {rest}".strip(), f"{name} {rest[:_LONGEST_BUTTON_LINE]}")
        for name in near
    ]
    return Reply(said, [Para(said), Controls([*offers, runs("Menu", "help")])], ok=False)


def _is_a_slip(word: str, verb: str) -> bool:
    """Two letters swapped, or one wrong in a long word. Anything looser may open a question."""
    return sorted(word) == sorted(verb) or (len(verb) > 4 and OSA.distance(word, verb) == 1)
