"""`/mob clock`."""

import re

from standards.clocks import RULES, Anchor, ClockRule, check_not_flight_following
from standards.findings import Refused, UnreadableLine, enforce, quoted
from standards.phrases import nearest
from standards.text_folding import fold
from workflows.clocks.actions import START
from workflows.clocks.model import CUSTOM, INFRARED
from workflows.clocks.parser import Details, read_details
from workflows.clocks.views import list_clocks, with_urgent_notice
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing import free_text
from workflows.core.parsing.lines import first_word
from workflows.core.ui.replies import Controls, Para, Press, RefusedWithOffer, Reply, line_button

_BY_PHRASE = {phrase: rule for rule in RULES.values() for phrase in rule.phrases}
_COULD_BE = {
    "caterer": ["caterer-order", "caterer-release"],
    "release": ["caterer-release", "planned-release", "flown-crew"],
}
_LONGEST = 500


def _take_rule(text: str) -> tuple[ClockRule | None, str]:
    words = text.split()
    for n in range(min(len(words), 4), 0, -1):
        rule = _BY_PHRASE.get(_folded(words[:n]))
        if rule:
            return rule, " ".join(words[n:])
    return None, text


def _folded(words: list[str]) -> str:
    return fold(re.sub("[-/]", " ", " ".join(words)))


def _maybe_meant(text: str) -> list[tuple[ClockRule, str]]:
    """Return the rules that a misspelled or shared name may mean, each with the line's rest."""
    words = text.split()
    keys = _COULD_BE.get(_folded(words[:1]))
    if keys:
        return [(RULES[key], " ".join(words[1:])) for key in keys]
    spelled = [phrase for phrase in _BY_PHRASE if len(phrase) > 4 and "209" not in phrase]
    for n in (2, 1):
        near = nearest(_folded(words[:n]), spelled, 1, cutoff=84)
        if near:
            return [(_BY_PHRASE[near[0]], " ".join(words[n:]))]
    if re.search(r"(?i)entrap|fatalit", text):
        return [(RULES["entrapment"], text)]
    return []


def _ask_which(text: str, offers: list[tuple[ClockRule, str]]) -> Reply:
    buttons = [line_button(rule.title, f"clock {_full_name(rule)} {rest}") for rule, rest in offers]
    buttons.append(line_button("My own reminder", f"clock {CUSTOM} {text}"))
    message = "Which clock do you mean? I have not started one yet."
    reply = Reply(message, [Para(message), Controls(buttons)], ok=False)
    return with_urgent_notice(offers[0][0].key, reply)


def _full_name(rule: ClockRule) -> str:
    return next((phrase for phrase in rule.phrases if " " in phrase), rule.key)


def _may_be_custom(rule: ClockRule, text: str, rest: str, details: Details) -> bool:
    """Return whether the line may only start with a rule's name, as `tower lights at 2100` does."""
    one_word = text.split()[1:] == rest.split() and text.split()[0].isalpha()
    has_a_longer_name = " " in _full_name(rule) and not rule.first
    prose = re.match(r"(?i)(?!for\b)[a-z]+(?: |$)", details.words)
    return bool(one_word and has_a_longer_name and details.when and prose)


def _start_custom(ctx: Context, text: str) -> Outcome:
    details = read_details(ctx, text, repeats=True)
    if not details.when and free_text.is_question(text):
        raise UnreadableLine(
            "Say when, as in /mob clock 1500 call Lolo back. See /mob clock list too."
        )
    notify_me = bool(re.match(r"(?i)(?:remind )?me\b", text))
    values = {**details.values, "clock": CUSTOM, "notify_me": notify_me}
    if details.doubtful:
        return OpenForm(Press(START.name), values | {"what": text})
    what = re.sub(r"(?i)^(?:remind )?(?:me |us )?(?:to )?", "", details.words)
    return run_or_open_form(ctx, START, values | {"what": what, "due": details.when})


def _start_standard(ctx: Context, rule: ClockRule, details: Details) -> Outcome:
    when = details.when
    field = "night" if rule.key == INFRARED else rule.anchor.value
    if rule.anchor is Anchor.HOUR and when and not (field == "night" and details.is_a_date_alone):
        raise Refused(
            f"That clock is set by the standard, at {rule.duties[0].when}, so leave out "
            f"{quoted(when)}. For a time of your own, start with /mob clock {CUSTOM}."
        )
    counts_days = isinstance(rule.duties[0].limit.value, int)
    if counts_days and details.is_a_date_alone:
        when += " 0001"  # the earliest reading, and the answer says so
    about = re.sub(r"(?i)^(?:for|about|on)\b ?", "", details.words)
    values = details.values | {"clock": rule.key, "about": about, field: when}
    if details.doubtful:
        return OpenForm(Press(START.name), values)
    return run_or_open_form(ctx, START, values)


def _only_lists(text: str) -> bool:
    return text.lower() in ("list", "all", "help")


def clock(ctx: Context, text: str) -> Outcome:
    word, rest = first_word(text)
    if not text:
        return OpenForm(Press(START.name))
    if _only_lists(text):
        return list_clocks()
    if len(text) > _LONGEST:
        raise Refused("That is too long for a clock. Shorten it to one line.")
    if word in ("stop", "cancel", "done") and not free_text.times_in(rest):
        raise RefusedWithOffer(
            "Use the buttons on its card for that. /mob due lists what is running.",
            line_button("What is running", "due"),
        )
    enforce(check_not_flight_following(text))
    if word == CUSTOM:
        return _start_custom(ctx, rest)
    rule, rest = _take_rule(text)
    if not rule:
        offers = _maybe_meant(text)
        if offers:
            return _ask_which(text, offers)
        return _start_custom(ctx, text)
    if free_text.is_question(rest) and not rule.first:
        raise UnreadableLine(f"To start that clock, type /mob clock {_full_name(rule)}.")
    details = read_details(ctx, rest, repeats=rule.key == INFRARED)
    if _may_be_custom(rule, text, rest, details):
        return _ask_which(text, [(rule, rest)])
    try:
        return _start_standard(ctx, rule, details)
    except Refused as refusal:
        if not rule.first:
            raise
        raise Refused(rule.first, *refusal.findings) from None


COMMAND = Command(
    "clock",
    "Set your own reminder, or start a clock such as the ICS-209",
    clock,
    examples=[
        "clock 1500 call Lolo back",
        "clock daily 0700 read the weather",
        "clock 209 MT-FNF-567",
        "clock caterer release MT-FNF-567 E-4 7/18 0900",
        "clock list",
        "clock",
    ],
    aliases=["clocks", "remind", "timer"],
    takes_prose=True,
    writes_when=lambda text: not _only_lists(text),
)
