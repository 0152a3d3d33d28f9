"""From a line to its verb."""

import re
from dataclasses import replace

from rapidfuzz.distance import OSA

from commands.answers import Shown, refusal, settle
from standards.findings import Refused, UnreadableLine, quoted
from standards.phrases import nearest
from workflows.core.actions import OpenForm
from workflows.core.context import Context
from workflows.core.declarations import Command, Fallback
from workflows.core.forms.definition import Widget
from workflows.core.forms.views import FormView
from workflows.core.parsing.lines import first_word
from workflows.core.people import Role
from workflows.core.registry import Registry
from workflows.core.ui.replies import Controls, Divider, Para, Reply, Small, line_button
from workflows.core.ui.text import Code

LONGEST_BUTTON_LINE = 1500


def find_command(registry: Registry, text: str) -> tuple[Command | None, str]:
    word, rest = first_word(text)
    if word == "/mob":
        word, rest = first_word(rest)
    return registry.named(Command).get(word or "help"), rest.strip()


def run_line(ctx: Context, text: str) -> Shown:
    ctx.require(Role.MEMBER)
    command, rest = find_command(ctx.registry, text)
    if not command:
        return _without_a_verb(ctx, text)
    ctx.require(command.least_role)
    outcome = command.run(ctx, rest)
    # "name request for a contract engine?" starts with a verb, but it wants no form.
    may_ask = isinstance(outcome, OpenForm) and (rest.endswith("?") or _is_all_words(rest))
    answer = as_question(ctx, text) if may_ask else None
    if answer and rest.endswith("?"):
        return answer
    shown = settle(ctx, outcome)
    if answer and isinstance(shown, FormView) and _took_as_free_text(shown, rest):
        offer = Para("Was that a question?", line_button("Look it up", f"{text[:300]}?"))
        return replace(shown, intro=[offer, *shown.intro])
    if isinstance(shown, Reply) and shown.ok and not command.changes(rest):
        return _repeatable(shown, text, command.shareable)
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


def as_question(ctx: Context, text: str) -> Reply | None:
    """The answer to a line taken as a question, if there is a sure one."""
    replies = (fallback.run(ctx, text) for fallback in ctx.registry.all(Fallback))
    return next((_repeatable(reply, text, True) for reply in replies if reply and reply.ok), None)


def refused_line(ctx: Context, why: Refused, text: str) -> Reply:
    """The cause, the line to correct, and an answer if it may have been a question."""
    command, _ = find_command(ctx.registry, text)
    if not command or ctx.role < command.least_role:
        return refusal(ctx, why)
    unclear = isinstance(why, UnreadableLine)
    answer = as_question(ctx, text) if unclear or _is_all_words(text) else None
    if answer and (unclear or text.endswith("?")):
        return answer
    typed = Small(("You typed ", Code(f"/mob {text[:300]}")))
    examples = Controls([line_button("Examples", f"help {command.name}")])
    other = [Divider(), Small("If that was a question:"), *answer.body] if answer else []
    return refusal(ctx, why, typed, examples, *other)


def _repeatable(reply: Reply, line: str, shareable: bool) -> Reply:
    fits = len(line) <= LONGEST_BUTTON_LINE
    return replace(reply, line=line, shareable=shareable) if fits else reply


def _without_a_verb(ctx: Context, text: str) -> Shown:
    """A mistyped verb is offered back, never run: it might change a record."""
    word, rest = first_word(text)
    verbs = ctx.registry.named(Command)
    near = list(dict.fromkeys(verbs[name].name for name in nearest(word, verbs, cutoff=66)))
    if not (near and _is_a_slip(word, near[0])):
        for fallback in ctx.registry.all(Fallback):
            if reply := fallback.run(ctx, text):
                shown = settle(ctx, reply)
                return _repeatable(shown, text, reply.ok) if isinstance(shown, Reply) else shown
    said = f"I do not know {quoted(word)}." + (f" Did you mean {near[0]}?" if near else "")
    offers = [
        line_button(f"/mob {name} {rest}".strip(), f"{name} {rest[:LONGEST_BUTTON_LINE]}")
        for name in near
    ]
    return Reply(said, [Para(said), Controls([*offers, line_button("Menu", "help")])], ok=False)


def _is_a_slip(word: str, command: str) -> bool:
    """Two letters swapped, or one wrong in a long word. Anything looser may open a question."""
    return sorted(word) == sorted(command) or (
        len(command) > 4 and OSA.distance(word, command) == 1
    )
