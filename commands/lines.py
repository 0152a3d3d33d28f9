"""Runs a /mob line: its command, or else a lookup if the line is a question."""

import re
from contextlib import suppress
from dataclasses import replace

from rapidfuzz.distance import OSA

from commands import record_lines, sentences
from commands.answers import Shown, refusal, settle, with_warnings
from standards.findings import Refused, UnreadableLine, enforce, quoted
from standards.international import check_privacy
from standards.personal_numbers import check_numbers
from standards.phrases import nearest
from workflows.core.actions import OpenForm
from workflows.core.context import Context
from workflows.core.declarations import Command, Fallback, Topic
from workflows.core.forms.views import FormView
from workflows.core.parsing.cleaning import (
    LONGEST_LINE,
    TooLong,
    check_line_length,
    check_word_lengths,
    clean,
)
from workflows.core.parsing.fields import FILLER
from workflows.core.parsing.lines import first_word
from workflows.core.parsing.reader import DidYouMean
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.registry import Registry
from workflows.core.ui.replies import Block, Controls, Divider, Para, Reply, Small, line_button
from workflows.core.ui.text import Code
from workflows.utf.api import looks_pasted

LONGEST_BUTTON_LINE = 1500
_ANSWER_QUESTIONS = Topic.LOOKUP, Topic.CALCULATOR  # these commands are tried on a question first
_STRUCK_OUT = re.compile(r"(?<!\S)~(?=\S)[^~\n]{1,300}(?<=\S)~(?!\w)")


def find_command(registry: Registry, text: str) -> tuple[Command | None, str]:
    """Return a line's command, and the rest of the line as that command should be given it."""
    text = text[: LONGEST_LINE + 1]
    word, rest = first_word(clean(text))
    typed_rest = first_word(text)[1]
    if word == "/mob":
        word, rest = first_word(rest)
        typed_rest = first_word(typed_rest)[1]
    command = registry.named(Command).get(word.removesuffix(":") or "help")
    if command and command.verbatim:
        return command, typed_rest.strip()
    commands = registry.named(Command)
    whole = clean(text).removeprefix("/mob ")
    if word == "utf" and first_word(rest)[0] != "paste" and looks_pasted(rest):
        return command, f"paste {typed_rest}"
    # A pasted order may well start with "Incident Name" or "Name:".
    if (not command or word == "incident" or word.endswith(":")) and looks_pasted(whole):
        return commands["utf"], f"paste {text.removeprefix('/mob ')}"
    reworded = sentences.with_command_first(whole)
    if reworded:
        word, rest = first_word(reworded)
        command = commands[word]
    return command, rest.strip()


def run_line(ctx: Context, text: str) -> Shown:
    ctx.require(Role.MEMBER)
    check_line_length(text)
    command, rest = find_command(ctx.registry, text)
    if not (command and command.takes_personal_data):
        enforce(check_numbers(clean(text)))
    if command and command.name == "utf" and first_word(rest)[0] == "paste":
        ctx.require(command.least_role)
        return settle(ctx, command.run(ctx, rest))
    if not (command and command.verbatim):
        check_word_lengths(text)
        _check_nothing_struck_out(text)
        text = clean(text)
        if not command and sentences.says_not_to(text.removeprefix("/mob ")):
            return _nothing_to_do(text.removeprefix("/mob "))
        outcome = record_lines.answer(ctx, command, rest if command else text.removeprefix("/mob "))
        if outcome:
            return settle(ctx, outcome)
        answer = _answer_if_a_question(ctx, command, text)
        if answer:
            return answer
    if not command:
        return _without_a_command(ctx, text)
    return _run_command(ctx, command, rest, text)


def _check_nothing_struck_out(text: str) -> None:
    """Struck-out words mean "not this", so they are neither read nor passed over."""
    struck = _STRUCK_OUT.search(text)
    if struck and clean(text) != struck[0].strip("~"):
        raise Refused(f"{quoted(struck[0].strip('~'))} is struck out. Type the line without it.")


def _nothing_to_do(text: str) -> Reply:
    message = "That says what not to do, so I changed nothing. To tell the desk, log it."
    offer = line_button("Log it", f"log {text[:LONGEST_BUTTON_LINE]}")
    return Reply(message, [Para(message), Controls([offer])], ok=False)


def _run_command(ctx: Context, command: Command, rest: str, text: str) -> Shown:
    ctx.require(command.least_role)
    outcome = command.run(ctx, rest)
    answer = None
    if isinstance(outcome, OpenForm) and rest and not sentences.has_figures(rest):
        answer = _sure_answer(ctx, text)
    if answer and sentences.is_prose(rest) and not command.takes_prose:
        return answer
    shown = settle(ctx, outcome)
    if answer and isinstance(shown, FormView) and _may_be_a_question(shown, rest):
        offer = Para("Was that a question?", line_button("Look it up", f"{text[:300]}?"))
        return replace(shown, intro=[offer, *shown.intro])
    if isinstance(shown, Reply) and shown.ok and not command.changes(rest):
        return _repeatable(shown, text, shareable=command.shareable)
    return shown


def _answer_if_a_question(ctx: Context, command: Command | None, text: str) -> Shown | None:
    """Answer a question about the present, or one that merely starts with a command's name."""
    text = text.removeprefix("/mob ")
    if command and (command.takes_prose or not sentences.asks_something(text)):
        return None
    line = sentences.command_for(text)
    if line:
        answering, rest = find_command(ctx.registry, line)
        assert answering
        # "What is due when a crew extends" only sounds like the due list.
        with suppress(UnreadableLine):
            return _run_command(ctx, answering, rest, line)
    if not command or command.topic in _ANSWER_QUESTIONS or sentences.has_figures(text):
        return None
    return _any_answer(ctx, text)


def _may_be_a_question(form: FormView, typed: str) -> bool:
    """Return whether the words have some of a sentence's, or all went into one field."""
    if form.press.record_id:
        return False
    values = [str(field.value).lower() for field in form.fields]
    return typed.lower() in values or not FILLER.isdisjoint(typed.lower().split())


def _any_answer(ctx: ReadContext, text: str) -> Reply | None:
    """Return the answer to a line taken as a question. It is `ok` only if it is sure."""
    for fallback in ctx.registry.all(Fallback):
        reply = fallback.run(ctx, text)
        if reply:
            return _repeatable(with_warnings(ctx, reply), text, shareable=reply.ok)
    return None


def _sure_answer(ctx: ReadContext, text: str) -> Reply | None:
    answer = _any_answer(ctx, text)
    if answer and answer.ok:
        return answer
    return None


def refused_line(ctx: ReadContext, refused: Refused, text: str) -> Reply:
    """Return the cause, the line to correct, and an answer if it may have been a question."""
    command, _ = find_command(ctx.registry, text)
    if isinstance(refused, DidYouMean) and not check_privacy(clean(text)):
        return refusal(ctx, refused, _corrected_lines(refused, clean(text), command))
    if not command or ctx.role < command.least_role or isinstance(refused, TooLong):
        return refusal(ctx, refused)
    if command.takes_personal_data or check_privacy(clean(text)):
        return refusal(ctx, refused)
    offers: list[Block] = [
        Small(("You typed ", Code(f"/mob {text[:300]}"))),
        Controls([line_button("Examples", f"help {command.name}")]),
    ]
    unreadable = isinstance(refused, UnreadableLine)
    names_a_person = "@" in text
    if not names_a_person and (unreadable or not sentences.has_figures(text)):
        answer = _sure_answer(ctx, text)
        is_question = unreadable or text.endswith("?") or sentences.is_prose(text)
        # A rule alone would pass over the figures in "flight 38 hours in 6 days".
        if answer and is_question and not sentences.gives_a_measure(text):
            return answer
        if answer:
            offers += [Divider(), Small("If that was a question:"), *answer.body]
    return refusal(ctx, refused, *offers)


def _corrected_lines(refused: DidYouMean, text: str, command: Command | None) -> Controls:
    """Return a button for each offer, which runs the line again with that in place."""
    word, _, rest = text.partition(" ")
    if not command:
        word, rest = "", text
    if refused.typed not in rest or len(text) > LONGEST_BUTTON_LINE:
        return Controls([])
    return Controls(
        [
            line_button(label, f"{word} {rest.replace(refused.typed, words, 1)}".strip())
            for label, words in refused.offers.items()
        ]
    )


def _repeatable(reply: Reply, line: str, *, shareable: bool) -> Reply:
    """Attach the line to its reply, so that a button can run it again to page or share."""
    if len(line) > LONGEST_BUTTON_LINE:
        return reply
    return replace(reply, line=line, shareable=shareable)


def _without_a_command(ctx: ReadContext, text: str) -> Reply:
    """Answer a question, or offer the nearest commands. None is run: it might change a record."""
    word, rest = first_word(text)
    commands = ctx.registry.named(Command)
    near = list(dict.fromkeys(commands[name].name for name in nearest(word, commands, cutoff=66)))
    if not (near and _is_typo(word, near[0])):
        answer = _any_answer(ctx, text)
        if answer:
            return answer
    message = f"I do not know {quoted(word)}."
    if near:
        message += f" Did you mean {near[0]}?"
    offers = [
        line_button(f"/mob {name} {rest}".strip(), f"{name} {rest[:LONGEST_BUTTON_LINE]}")
        for name in near
    ]
    buttons = Controls([*offers, line_button("Menu", "help")])
    return Reply(message, [Para(message), buttons], ok=False)


def _is_typo(word: str, name: str) -> bool:
    """Return whether letters are swapped, or one is wrong in a long name. More may be a word."""
    return sorted(word) == sorted(name) or (len(name) > 4 and OSA.distance(word, name) == 1)
