"""From a line to its verb."""

import re
from dataclasses import replace

from rapidfuzz.distance import OSA

from commands.answers import Shown, refusal, settle
from standards.findings import Refused, Unclear, quoted
from standards.spelling import nearest
from workflows.core.catalog import Catalog
from workflows.core.desk import Desk
from workflows.core.form_views import FormView
from workflows.core.forms import Widget
from workflows.core.lines import first_word
from workflows.core.parts import Fallback, OpenForm, Verb
from workflows.core.people import Role
from workflows.core.replies import Controls, Divider, Para, Reply, Small, runs
from workflows.core.text import Code

LONGEST_BUTTON_LINE = 1500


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
    outcome = verb.run(desk, rest)
    # "name request for a contract engine?" starts with a verb, but it wants no form.
    may_ask = isinstance(outcome, OpenForm) and (rest.endswith("?") or _is_all_words(rest))
    answer = as_question(desk, text) if may_ask else None
    if answer and rest.endswith("?"):
        return answer
    shown = settle(desk, outcome)
    if answer and isinstance(shown, FormView) and _took_as_free_text(shown, rest):
        offer = Para("Was that a question?", runs("Look it up", f"{text[:300]}?"))
        return replace(shown, intro=[offer, *shown.intro])
    if isinstance(shown, Reply) and shown.ok and not verb.changes(rest):
        return _repeatable(shown, text, verb.shareable)
    return shown


def _took_as_free_text(form: FormView, typed: str) -> bool:
    """The verb made nothing of the words but a name, so they may have been meant otherwise."""
    free = (
        field.value for field in form.fields if field.widget in (Widget.TEXT, Widget.TYPE_AHEAD)
    )
    taken = any(value and str(value).lower() in typed.lower() for value in free)
    return taken and not form.press.record_id


def _is_all_words(text: str) -> bool:
    """It names no incident, date or time."""
    return bool(text) and not re.search(r"\d{3}|\d/\d", text)


def as_question(desk: Desk, text: str) -> Reply | None:
    """The answer to a line taken as a question, if there is a sure one."""
    replies = (fallback.run(desk, text) for fallback in desk.catalog.all(Fallback))
    return next((_repeatable(reply, text, True) for reply in replies if reply and reply.ok), None)


def refused_line(desk: Desk, why: Refused, text: str) -> Reply:
    """The cause, the line to correct, and an answer if it may have been a question."""
    verb, _ = find_verb(desk.catalog, text)
    if not verb or desk.role < verb.least_role:
        return refusal(desk, why)
    unclear = isinstance(why, Unclear)
    answer = as_question(desk, text) if unclear or _is_all_words(text) else None
    if answer and (unclear or text.endswith("?")):
        return answer
    typed = Small(("You typed ", Code(f"/mob {text[:300]}")))
    examples = Controls([runs("Examples", f"help {verb.name}")])
    other = [Divider(), Small("If that was a question:"), *answer.body] if answer else []
    return refusal(desk, why, typed, examples, *other)


def _repeatable(reply: Reply, line: str, shareable: bool) -> Reply:
    fits = len(line) <= LONGEST_BUTTON_LINE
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
        runs(f"/mob {name} {rest}".strip(), f"{name} {rest[:LONGEST_BUTTON_LINE]}") for name in near
    ]
    return Reply(said, [Para(said), Controls([*offers, runs("Menu", "help")])], ok=False)


def _is_a_slip(word: str, verb: str) -> bool:
    """Two letters swapped, or one wrong in a long word. Anything looser may open a question."""
    return sorted(word) == sorted(verb) or (len(verb) > 4 and OSA.distance(word, verb) == 1)
