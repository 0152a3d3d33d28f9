"""`/mob clock`."""

import re

from standards.clocks import RULES, Anchor, ClockRule, check_not_flight_following
from standards.findings import Refused, UnreadableLine, enforce, quoted
from standards.phrases import nearest
from standards.text_folding import fold
from workflows.clocks.forms import INFRARED
from workflows.clocks.listing import list_clocks
from workflows.clocks.model import CUSTOM
from workflows.clocks.reading import Details, read_details
from workflows.clocks.starting import START, say_first
from workflows.core.actions import OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing import free_text
from workflows.core.parsing.lines import first_word
from workflows.core.ui.replies import Controls, Para, Press, Reply, line_button

_BY_PHRASE = {phrase: rule for rule in RULES.values() for phrase in rule.phrases}
_COULD_BE = {
    "caterer": ["caterer-order", "caterer-release"],
    "release": ["caterer-release", "planned-release", "flown-crew"],
}
_LONGEST = 500


def _named(text: str) -> tuple[ClockRule | None, str]:
    words = text.split()
    for n in range(min(len(words), 4), 0, -1):
        if rule := _BY_PHRASE.get(_plain(words[:n])):
            return rule, " ".join(words[n:])
    return None, text


def _plain(words: list[str]) -> str:
    return fold(re.sub("[-/]", " ", " ".join(words)))


def _maybe_meant(text: str) -> list[tuple[ClockRule, str]]:
    """The clocks that a name is near, or that it fits alike, each with the rest of the line."""
    words = text.split()
    if keys := _COULD_BE.get(_plain(words[:1])):
        return [(RULES[key], " ".join(words[1:])) for key in keys]
    spelled = [phrase for phrase in _BY_PHRASE if len(phrase) > 4 and "209" not in phrase]
    for n in (2, 1):
        if near := nearest(_plain(words[:n]), spelled, 1, cutoff=84):
            return [(_BY_PHRASE[near[0]], " ".join(words[n:]))]
    return [(RULES["entrapment"], text)] if re.search(r"(?i)entrap|fatalit", text) else []


def _which(text: str, offers: list[tuple[ClockRule, str]]) -> Reply:
    buttons = [line_button(rule.title, f"clock {_in_full(rule)} {rest}") for rule, rest in offers]
    buttons.append(line_button("My own reminder", f"clock {CUSTOM} {text}"))
    said = "Which clock do you mean? None is started yet."
    return say_first(offers[0][0].key, Reply(said, [Para(said), Controls(buttons)], ok=False))


def _in_full(rule: ClockRule) -> str:
    return next((phrase for phrase in rule.phrases if " " in phrase), rule.key)


def _may_be_ones_own(rule: ClockRule, text: str, rest: str, details: Details) -> bool:
    """`tower lights at 2100` and `jet fuel order 1600` only start with a clock's name."""
    one_word = text.split()[1:] == rest.split() and text.split()[0].isalpha()
    has_a_longer_name = " " in _in_full(rule) and not rule.first
    prose = re.match(r"(?i)(?!for\b)[a-z]+(?: |$)", details.words)
    return bool(one_word and has_a_longer_name and details.when and prose)


def _own(ctx: Context, text: str) -> Outcome:
    details = read_details(ctx, text, repeats=True)
    if not details.when and free_text.is_question(text):
        raise UnreadableLine(
            "Say when, as in /mob clock 1500 call Lolo back. See /mob clock list too."
        )
    values = details.values | {"clock": CUSTOM}
    if details.doubtful:
        return OpenForm(Press(START.name), values | {"what": text})
    what = re.sub(r"(?i)^(?:remind )?(?:me |us )?(?:to )?", "", details.words)
    return run_or_open_form(ctx, START, values | {"what": what, "due": details.when})


def _standard(ctx: Context, rule: ClockRule, details: Details) -> Outcome:
    when, field = details.when, "night" if rule.key == INFRARED else rule.anchor.value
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
        raise Refused("That is too long for a clock. Say it in a line.")
    if word in ("stop", "cancel", "done") and not free_text.times_in(rest):
        raise Refused("Use the buttons on its card for that. /mob due lists what is running.")
    enforce(check_not_flight_following(text))
    if word == CUSTOM:
        return _own(ctx, rest)
    rule, rest = _named(text)
    if not rule:
        offers = _maybe_meant(text)
        return _which(text, offers) if offers else _own(ctx, text)
    if free_text.is_question(rest) and not rule.first:
        raise UnreadableLine(f"To start that clock, type /mob clock {_in_full(rule)}.")
    details = read_details(ctx, rest, repeats=rule.key == INFRARED)
    if _may_be_ones_own(rule, text, rest, details):
        return _which(text, [(rule, rest)])
    try:
        return _standard(ctx, rule, details)
    except Refused as refusal:
        if not rule.first:
            raise
        raise Refused(rule.first, *refusal.findings) from None


VERB = Command(
    "clock",
    "Start any other clock, or a reminder of your own",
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
    writes_when=lambda text: not _only_lists(text),
)
