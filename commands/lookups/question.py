"""Answers a line that starts with no command. The reply is `ok` only when it is a sure answer."""

import re
from dataclasses import replace

from commands.lookups import define, neighbors, rule, unit
from commands.sentences import asks_something, is_about_one_day
from standards import glossary, rulebook
from standards.directory import zones
from standards.identifiers import match_incident
from standards.phrases import nearest
from standards.word_match import words_of
from workflows.core.declarations import Command, Fallback
from workflows.core.parsing.lines import first_word
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Reply

_WHO_DISPATCHES = re.compile(r"(?is)(?:who|which center) dispatches (?:for )?(?:the )?(.+)")
_NEIGHBORLY = re.compile(r"(?i)neighbou?rs?\b|order (?:direct\w* )?from")
_ASKING_FOR_A_NUMBER = re.compile(
    r"(?i)\b(?:phone|telephone|fax|e-?mail|numbers?|after.hours"
    r"|toll.free|contact|call|reach|hold of)\b|#"
)
_ASKING_FOR_A_PHONE = re.compile(r"(?i)\b(?:phone|fax)(?: number| #)? (?:for|of|at) (.+)")
_A_DESK = re.compile(
    r"(?i)\b(?:aircraft|aviation|crews?|equipment|overhead|supply|supplies|intel\w*|cod|desk)\b"
)
_UNIT = re.compile(r"[A-Za-z]{2}-[A-Za-z0-9]{3,4}")
_LONGEST = 500


def answer(ctx: ReadContext, text: str) -> Reply | None:
    text = " ".join(text.split())[:_LONGEST].removeprefix("/mob ")
    word, _ = first_word(text)
    is_question = asks_something(text)
    if not is_question and any(map(match_incident, text.split()[:2])):
        return None  # meant as a command, whose first word is missing or mistyped
    reply = _from_the_directory(ctx, text)
    if reply:
        return reply
    subject = glossary.subject_of(text)
    defined = define.meanings(ctx, subject)
    found = rulebook.search(text)
    is_a_code = any(words_of(meaning.code or "") == words_of(subject) for meaning in defined.exact)
    if defined.exact and (is_a_code or not found.sure):
        return define.answer(subject, defined)
    if found.sure and not is_about_one_day(text):
        return rule.answer(*found.matches)
    office = _ASKING_FOR_A_PHONE.search(text)
    if office:  # the directory says what it holds, and how to add to it
        return replace(unit.look_up(ctx, office[1].rstrip("?")), ok=False)
    if not is_question and (word == text or nearest(word, ctx.registry.named(Command), 1, 75)):
        return None  # more likely a mistyped command
    return replace(rule.unsure(text, found), ok=False)


def _from_the_directory(ctx: ReadContext, text: str) -> Reply | None:
    if _NEIGHBORLY.search(text):
        spaced = f" {' '.join(words_of(text))} "
        for zone in zones().values():
            if any(f" {' '.join(words_of(name))} " in spaced for name in (zone.code, zone.name)):
                return neighbors.of_zone(ctx, zone)
    asked = _WHO_DISPATCHES.fullmatch(text)
    if asked:
        text = asked[1]
    elif not (_ASKING_FOR_A_NUMBER.search(text) or _UNIT.fullmatch(text)):
        return None
    names = [text]
    if re.search(r"(?i)\b(?:desk|phone)\b", text):  # a desk is reached through its center
        names.append(_A_DESK.sub("", text))
    for name in names:
        reply = unit.look_up(ctx, name.rstrip("?"))
        if reply.data["matches"]:
            return reply
    return None


FALLBACK = Fallback(answer)
