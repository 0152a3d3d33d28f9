"""`/mob clock`."""

import re
from typing import Any

from standards.clocks import CALL_NICC, RULES, Anchor, Rule, check_not_flight_following
from standards.findings import Refused, Unclear, enforce, quoted
from standards.spelling import nearest
from storage.sql import fold
from workflows.clocks.forms import INFRARED
from workflows.clocks.listing import list_clocks
from workflows.clocks.model import CUSTOM
from workflows.clocks.starting import START, say_first
from workflows.core import loose
from workflows.core.acting import act_or_ask
from workflows.core.desk import Desk
from workflows.core.lines import first_word
from workflows.core.parts import OpenForm, Outcome, Verb
from workflows.core.replies import Controls, Para, Press, Reply, runs

_BY_PHRASE = {phrase: rule for rule in RULES.values() for phrase in rule.phrases}
_COULD_BE = {
    "caterer": ["caterer-order", "caterer-release"],
    "release": ["caterer-release", "planned-release", "flown-crew"],
}
_AMOUNT = r"\d[\d.]{0,5} ?(?:days?|d|hours?|hrs?|h|minutes?|mins?|m)(?: ?\d\d? ?m(?:in)?)?"
_REPEAT = re.compile(
    rf"(?i)\b(?:(?:every|each) (?:{_AMOUNT}|hour|day|night|morning|evening|week)|hourly|daily"
    r"|nightly|weekly|(?P<weekly>every|each)(?= (?:mon|tue|wed|thu|fri|sat|sun)))\b"
)
_CUE = r"(?i)(?:^|\s)(?:at|by|@|on|for|from|starting|needed|issued|received|first meal|due)\s*$"
# Left in the text, these would mean that a time or a repeat was typed and not understood.
_UNREAD = re.compile(
    r"(?i)\b(?:asap|ago|every|each|weekdays|monthly|until|\d+ ?[ap]m|\d+:\d+|0\d\d+)\b"
    r"|\b(?:at|by|in) \d+\b(?! ?[a-z])|^\d+$"
)


def _named(text: str) -> tuple[Rule | None, str]:
    words = text.split()
    for n in range(min(len(words), 4), 0, -1):
        if rule := _BY_PHRASE.get(_plain(words[:n])):
            return rule, " ".join(words[n:])
    return None, text


def _plain(words: list[str]) -> str:
    return fold(re.sub("[-/]", " ", " ".join(words)))


def _offer(text: str) -> Reply | None:
    """A name that is near a clock's, or fits several, starts nothing until one is picked."""
    words = text.split()
    offers = [(RULES[key], words[1:]) for key in _COULD_BE.get(_plain(words[:1]), ())]
    spelled = [phrase for phrase in _BY_PHRASE if len(phrase) > 4 and "209" not in phrase]
    for n in (2, 1):
        near = nearest(_plain(words[:n]), spelled, 1, cutoff=84)
        offers += [(_BY_PHRASE[phrase], words[n:]) for phrase in near if not offers]
    if not offers and re.search(r"(?i)entrap|fatalit", text):
        offers = [(RULES["entrapment"], words)]
    if not offers:
        return None
    buttons = [runs(rule.title, f"clock {rule.key} {' '.join(rest)}") for rule, rest in offers]
    buttons.append(runs("My own reminder", f"clock custom {text}"))
    said = "Which clock do you mean? None is started yet."
    return say_first(offers[0][0].key, Reply(said, [Para(said), Controls(buttons)], ok=False))


def _details(desk: Desk, text: str, *, repeats: bool) -> tuple[dict[str, Any], str, str]:
    """The incident, request and repeat; the time; and the words that are left."""
    incident, text = loose.take_incident(desk, text)
    values = {"incident": incident}
    if repeats and (repeat := _REPEAT.search(text)):
        values["repeat"] = "weekly" if repeat["weekly"] else repeat[0]
        text = f"{text[: repeat.start()]} {text[repeat.end() :]}"
    text = re.sub(rf"(?i)^(?={_AMOUNT}\b(?! ago))(?!\d{{4}})", "in ", " ".join(text.split()))
    times = loose.times_in(text)
    for found in reversed(times):
        text = f"{re.sub(_CUE, '', text[: found.start()])} {text[found.end() :]}"
    when = " ".join(found[0] for found in times)
    values["request"], without = loose.take_request(text)
    words = text.split()
    if any(loose.take_request(" ".join(end), leading=True)[0] for end in (words, words[-1:])):
        text = without  # one in mid-sentence stays there, or the sentence would not read
    text = re.sub(r"(?i)\s(?:about|for|on|re)\s*$", "", text)
    return values, when, " ".join(text.split()).strip(" ,:;-")


def _own(desk: Desk, text: str) -> Outcome:
    values, when, what = _details(desk, text, repeats=True)
    what = re.sub(r"(?i)^(?:remind )?(?:me |us )?(?:to )?", "", what)
    if not when and loose.is_question(text):
        raise Unclear("Say when, as in /mob clock 1500 call Lolo back. /mob clocks lists the rest.")
    often = re.fullmatch(rf"(?i)(?:every|each) ({_AMOUNT}|hour)|hourly", values.get("repeat", ""))
    if often and not when:
        when = f"in {often[1] if often[1] and often[1][0].isdigit() else '1h'}"
    values |= {"clock": CUSTOM, "what": what, "due": when}
    if _UNREAD.search(what) or not _is_one_time(when):
        return OpenForm(Press(START.name), values | {"what": text, "due": ""})
    return act_or_ask(desk, START, values)


def _is_one_time(when: str) -> bool:
    """A date and an hour may stand apart, but two hours are a doubt."""
    return loose.time_at_start(when) == when


def _standard(desk: Desk, rule: Rule, text: str) -> Outcome:
    values, when, about = _details(desk, text, repeats=rule.key == INFRARED)
    field = "night" if rule.key == INFRARED else rule.anchor.value
    if (
        rule.anchor is Anchor.HOUR
        and when
        and not (field == "night" and re.fullmatch(loose.DATE, when.lower()))
    ):
        raise Refused(
            f"That clock is set by the standard, at {rule.duties[0].when}, so leave out "
            f"{quoted(when)}. For a time of your own, start with /mob clock custom."
        )
    counts_days = isinstance(rule.duties[0].limit.value, int)
    if counts_days and re.fullmatch(loose.DATE, when.lower()):
        when += " 0001"  # the earliest reading, and the answer says so
    about = re.sub(r"(?i)^(?:for|about|on)\b ?", "", about)
    values |= {"clock": rule.key, "about": about, field: when}
    if _UNREAD.search(about) or not _is_one_time(when):
        return OpenForm(Press(START.name), values)
    return act_or_ask(desk, START, values)


def clock(desk: Desk, text: str) -> Outcome:
    word, rest = first_word(text)
    if not text:
        return OpenForm(Press(START.name))
    if word in ("list", "all", "help") and not rest:
        return list_clocks(desk, "")
    if word in ("stop", "cancel", "done"):
        raise Refused("Use the buttons on its card for that. /mob due lists what is running.")
    if len(text) > 500:
        raise Refused("That is too long for a clock. Say it in a line.")
    enforce(check_not_flight_following(text))
    if word == CUSTOM:
        return _own(desk, rest)
    rule, rest = _named(text)
    if not rule:
        return _offer(text) or _own(desk, text)
    if loose.is_question(rest) and not rule.first:
        raise Unclear(f"To start that clock, type /mob clock {rule.key}. /mob clocks lists them.")
    try:
        return _standard(desk, rule, rest)
    except Refused as refusal:
        raise Refused(*[CALL_NICC] * bool(rule.first), *refusal.findings) from None


VERB = Verb(
    "clock",
    "Start any other clock, or a reminder of your own",
    clock,
    examples=[
        "clock 1500 call Lolo back",
        "clock daily 0700 read the weather",
        "clock 209 MT-FNF-567",
        "clock caterer release MT-FNF-567 E-4 7/18 0900",
        "clock",
    ],
    aliases=["remind", "timer"],
    writes=True,
)
