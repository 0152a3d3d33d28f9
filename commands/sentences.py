"""Tells a question from a command, and finds the command that a sentence stands for."""

import re
from dataclasses import dataclass

from standards.word_match import words_of
from workflows.core.parsing.fields import FILLER
from workflows.core.parsing.free_text import DATE

_ASKS = re.compile(
    r"(?i)\?$|^(?:can|do|does|is|are)\b|\b(?:what|whats|when|who|whos|where|which|why|how)\b"
    r"|\b(?:do|does|did|can|could|should|will|would|must|is|are|am) (?:we|i|they|it|you|there)\b"
)
_FIGURE = re.compile(r"(?i)\d{3}|\d/\d|\b[aceos]-?\d")
_MEASURE = re.compile(
    r"(?i)\d ?(?:h|hrs?|hours?|mins?|minutes?|mi|miles?|nm|km|lbs?|pounds?|kg)\b|\b0\d{3}\b"
)
_ENDS_IN_A_DAY = re.compile(r"(?i)\b(?:tomorrow|tmrw|yesterday|\d\d?/\d\d?(?:/\d+)?)\W*$")
_SAYS_NOT_TO = re.compile(
    r"(?i)(?:(?:please|pls|we|i) )?(?:don'?t|do not|never ?mind|hold off|no need to)\b"
    r"(?! (?:know|forget|understand|remember|have|see|get|we|i|they|you)\b)"
    r"|(?:i'?m|i am|we'?re|we are) not (?!sure\b)"
    r"|(?:[\w'-]+ ){0,3}(?:not|isn'?t|won'?t be) (?:extending|releasing|ordering)\b"
)
# Words that a sentence has and a command does not.
_GRAMMAR = frozenset(
    words_of("a an the is are was were got get gets has have had do does can we they our their if")
)
# Words that add nothing to a question about the present. "Rule", "must" and "if" would.
_ASKING = (FILLER - {"if", "should", "how", "when", "can", "could", "would"}) | frozenset(
    words_of(
        """s whos who where hows anything anyone anybody any something stuff everything all got
        right now today currently current still show list tell give see get in here just hey"""
    )
)

_A_TEAM = r"(?:an? )?(?:cimt|imt3?|nimo|team|complex|buying|buyt|type ?3|t3)\b"
# Other ways to start a command's line, and the words that each stands for.
_OPENINGS = {
    rf"order (?={_A_TEAM})": "rotation order ",
    rf"(?:we )?need (?={_A_TEAM}(?: team)? for )": "rotation order ",
    r"start (?:an? |the )?(?:utf )?clocks? (?:on|for) (?=.*\b[aceos]-?\d)": "utf ",
    r"send (?=[aceos]-?\d.* to )": "utf place ",
    r"name req(?:uest)? (?:on |for )?(?=.*\b[aceos]-?\d)": "name ",
    r"name req(?:uest)?(?: form)?$": "name",
    r"i(?: have|'?ve got| got|'ll take|'?m taking| am taking|'?m on| am on) (?:the )?duty\b": (
        "duty take"
    ),
}


def with_command_first(text: str) -> str | None:
    """Return the command's own line, for an order that opens in other words."""
    if "?" in text:
        return None
    for opening, command in _OPENINGS.items():
        found = re.match(opening, text, re.IGNORECASE)
        if found:
            return command + text[found.end() :]
    return None


def asks_something(text: str) -> bool:
    """Return whether the text is worded as a question."""
    return bool(_ASKS.search(text))


def says_not_to(text: str) -> bool:
    """Return whether the text only says what is not to be done, as in `don't release Lee`."""
    asks = "?" in text or asks_something(text.partition(" ")[2])
    return bool(_SAYS_NOT_TO.match(text)) and not asks


def is_prose(text: str) -> bool:
    """Return whether the text has the small words of a sentence."""
    return len(_GRAMMAR.intersection(words_of(text))) >= 2


def is_about_one_day(text: str) -> bool:
    """Return whether a terse line ends in a day, as `release lee tomorrow` does and no rule."""
    return bool(_ENDS_IN_A_DAY.search(text)) and not (asks_something(text) or is_prose(text))


def has_figures(text: str) -> bool:
    """Return whether the text has an incident or request number, a date or a time."""
    return bool(_FIGURE.search(text))


def gives_a_measure(text: str) -> bool:
    """Return whether the text states an amount to work with, and is not worded as a question."""
    if asks_something(text) or is_prose(text) or {"rule", "rules", "policy"} & set(words_of(text)):
        return False
    return bool(_MEASURE.search(text))


@dataclass(frozen=True)
class _PresentQuestion:
    """A question that has one of the key phrases, and no words but those allowed."""

    line: str
    keys: str
    allowed: str = ""

    def fits(self, words: list[str]) -> bool:
        spaced = f" {' '.join(words)} "
        phrases = self.keys.split(", ")
        if not any(f" {phrase} " in spaced for phrase in phrases):
            return False
        return set(words) <= {*_ASKING, *" ".join(phrases).split(), *self.allowed.split()}


_TEAM = "team teams cimt cimts imt imts"
_PRESENT_QUESTIONS = (
    _PresentQuestion(
        "duty", "duty, on call, oncall", "officer tonight second has cod working phone covering"
    ),
    _PresentQuestion(
        "pl",
        "pl, preparedness, planning level, level are we",
        "national nationally area gacc level",
    ),
    _PresentQuestion("rotation next", "next week, next weeks", f"{_TEAM} up rotation area areas"),
    _PresentQuestion(
        "rotation",
        "is up, s up, whos up, are up, up next, next up, first up, first out, is next, s next, "
        "whos next, on rotation, on the rotation, in the rotation, weeks rotation, "
        "week s rotation, rotation this week",
        f"{_TEAM} area areas gacc national first",
    ),
    _PresentQuestion(
        "teams available",
        "teams are available, teams available, team available, team is available, teams are free, "
        "cimts are available, cimts available, cimt available, available teams, teams free",
        "how",
    ),
    _PresentQuestion(
        "teams",
        "teams are out, teams out, teams are committed, teams committed, teams are resting, "
        "teams are assigned, where are the teams, where are our teams, team status",
        "how",
    ),
    _PresentQuestion(
        "assignments",
        "is out, s out, whos out, have out, on assignment, timing out, times out, time out, "
        "in the field",
        "week soon next people resources about to",
    ),
)
_DUE = frozenset({"due", "overdue", "late", "open", "pending", "outstanding", "running"})
_BESIDE_DUE = frozenset({"coming", "up", "next", "requests", "orders", "clocks", "items", "how"})
_NO_SUBJECT = re.compile(r"(?i)what\W?s (?:up|next)\W*")
_ASKS_FOR_THE_LOG = re.compile(
    r"(?i)(?:show|see|read|pull up|what\W?s in|what is in)(?: me)?(?: the| our)?"
    r"(?: (today|yesterday|last night|last shift|this shift)'?s?)? log\b([^?]*)\??"
)
_ASKS_FOR_SOMEONES_LAST_DAY = re.compile(
    r"(?i)(?:when|what)(?:'?s| is) (?!(?:an?|the|my|our|their)\b)"
    r"([^\W\d][\w' -]{1,60}?)'s (?:last (?:work )?day|lwd|day 14)\??"
)
_ASKS_FOR_A_TANKER_TYPE = re.compile(r"(?i)(?=.*tanker)(?:what|which|is)\b.*\d[ -]?gal")
_ASKS_FOR_A_LAST_DAY = re.compile(
    rf"(?i)(?=.*\b{DATE}\b)(?:when|what)\b.*"
    r"\b(?:day 14|14th day|last (?:work )?day(?! to\b)|times? out)\b"
)


def command_for(text: str) -> str | None:
    """Return the line that answers a question about how things stand now, if this is one."""
    if _NO_SUBJECT.fullmatch(text):
        return "due"
    log = _ASKS_FOR_THE_LOG.fullmatch(text)
    if log:
        return f"log show {log[1] or ''}{log[2]}"
    someone = _ASKS_FOR_SOMEONES_LAST_DAY.fullmatch(text)
    if someone:
        return f"assignments {someone[1]}"
    if _ASKS_FOR_A_LAST_DAY.match(text):
        return f"days {text}"
    if _ASKS_FOR_A_TANKER_TYPE.match(text):
        return f"tanker {text}"
    words = list(words_of(text))
    for question in _PRESENT_QUESTIONS:
        if question.fits(words):
            return question.line
    return _due_line(text)


def _due_line(text: str) -> str | None:
    """Return `due`, with whatever follows it in the question, for `due` itself to read."""
    typed = re.sub(r"(?i)'s\b|\?", "", text).split()
    for at, word in enumerate(typed):
        if word.lower() in _DUE:
            # In "when is the manifest due" the subject comes first, and a rule is wanted.
            if not all(before.lower() in _ASKING | _BESIDE_DUE for before in typed[:at]):
                return None
            narrowing = [one for one in typed[at:] if one.lower() not in _DUE - {"overdue", "late"}]
            if {"i", "my"}.intersection(map(str.lower, typed[:at])):
                narrowing.append("mine")
            return " ".join(["due", *narrowing])
    return None
