"""Tells a question from a command, and finds the command for a question about the present."""

import re
from dataclasses import dataclass

from standards.word_match import words_of
from workflows.core.parsing.fields import FILLER

_ASKS = re.compile(
    r"(?i)\?$|^(?:can|do|does|is|are)\b|\b(?:what|whats|when|who|whos|where|which|why|how)\b"
    r"|\b(?:do|does|did|can|could|should|will|would|must|is|are|am) (?:we|i|they|it|you|there)\b"
)
_FIGURE = re.compile(r"(?i)\d{3}|\d/\d|\b[aceos]-?\d")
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


def asks_something(text: str) -> bool:
    """Return whether the text is worded as a question."""
    return bool(_ASKS.search(text))


def is_prose(text: str) -> bool:
    """Return whether the text has the small words of a sentence."""
    return len(_GRAMMAR.intersection(words_of(text))) >= 2


def has_figures(text: str) -> bool:
    """Return whether the text has an incident or request number, a date or a time."""
    return bool(_FIGURE.search(text))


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
    _PresentQuestion("duty", "duty, on call, oncall", "officer tonight second has cod working"),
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
        "assignments", "is out, s out, whos out, have out, on assignment, timing out, times out"
    ),
)
_DUE = frozenset({"due", "overdue", "late", "open", "pending", "outstanding", "running"})
_BESIDE_DUE = frozenset({"coming", "up", "next", "requests", "orders", "clocks", "items", "how"})
_NO_SUBJECT = re.compile(r"(?i)what\W?s (?:up|next)\W*")


def command_for(text: str) -> str | None:
    """Return the line that answers a question about how things stand now, if this is one."""
    if _NO_SUBJECT.fullmatch(text):
        return "due"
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
            return " ".join(["due", *narrowing])
    return None
