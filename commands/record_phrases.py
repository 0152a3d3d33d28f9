"""Divides a line such as `MT-FNF-567 O-12 filled` or `release okafor` into its parts.

The action's words are those of the buttons on the cards, so a new button can be typed too.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from rapidfuzz.distance import OSA

from workflows.core.actions import actions_on
from workflows.core.parsing.fields import JOINING_WORDS
from workflows.core.parsing.kinds import REQUEST_SHAPE, REQUESTS
from workflows.core.records import State
from workflows.core.registry import Registry

_NUMBERS = re.compile(rf"(?i)(?<![^\s,(])(?!a \d)(?:{REQUESTS.shape})(?![\w/-]|[.:]\d)")
# Less filler than in other lines: "O-12 will be filled" does not say that it is.
_PASSED_OVER = frozenset(
    {*JOINING_WORDS.split(), "mark", "marked", "as", "has", "have", "all", "both", "please", "it"}
) - {"be"}
_SHOW = re.compile(r"(?i)\b(?:status|show(?: me)?|where(?:'?s)?|what(?:'?s| is)?(?: up with)?)\b")
_ASKS_WHETHER = re.compile(r"(?i)^(?:did|have|has) (?:we|they|you|any(?:one|body))(?: ever)?\b")
# "Renumber O-5 to O-7" names no range.
_FROM_ONE_TO_ANOTHER = re.compile(rf"(?i)(renumber .*?{REQUEST_SHAPE}) to (?={REQUEST_SHAPE})")
_EDGES = " ,:;.!?-()"


@dataclass(frozen=True)
class RecordLine:
    before: str  # the words ahead of the numbers: an incident
    numbers: str  # as typed. Empty if the line gives a name.
    after: str  # the words between the numbers and the action: a position or an incident
    phrase: str  # the action's words. Empty if the line only asks to see the record.
    rest: str  # a reason or the like. With no numbers, it starts with the name.


class ActionWords:
    """The ways to type each action on the records with some state."""

    def __init__(self, registry: Registry, state: type[State]) -> None:
        self.types = [one for one in registry.record_types.values() if issubclass(one.state, state)]
        self._names: dict[tuple[str, str], list[str]] = defaultdict(list)
        for record_type in self.types:
            for action in actions_on(registry, record_type).values():
                phrases = list(filter(None, action.words.split(", ")))
                if not (action.hidden or action.takes_arg):
                    phrases.append(action.label)
                for phrase in phrases:
                    self._names[record_type.name, _plain(phrase)].append(action.name)
        longest_first = sorted({phrase for _, phrase in self._names}, key=len, reverse=True)
        either = "|".join(re.escape(one).replace(r"\ ", "[ -]") for one in longest_first)
        self._pattern = re.compile(rf"(?i)(?<![^\s,:])(?:{either})(?![^\s,:;.!?])")

    def names(self, type_name: str, phrase: str) -> list[str]:
        """Return the names of the actions on this type of record that the phrase may mean."""
        return self._names.get((type_name, _plain(phrase)), [])

    def near_phrase(self, typed: str) -> str | None:
        """Return the action's words that these are a slip of the finger away from."""
        phrases = sorted({phrase for _, phrase in self._names})
        near = (one for one in phrases if len(one) > 4 and OSA.distance(one, _plain(typed)) == 1)
        return next(near, None)

    def divide(self, text: str) -> RecordLine | None:
        """Return the parts of a line that has request numbers, or an action at one end."""
        text = _ASKS_WHETHER.sub("", " ".join(text.split())).strip()
        if text.lower().startswith("renumber "):
            text = _FROM_ONE_TO_ANOTHER.sub(r"\1 as ", text, count=1)
        numbers = _NUMBERS.search(text)
        if not numbers:
            return self._divide_by_name(text)
        before = _trimmed(text[: numbers.start()])
        following = text[numbers.end() :]
        # An incident may be named Land Fill, and a reason may hold any word.
        action = self._pattern.search(following)
        if action and not self._pattern.fullmatch(before):
            after = _trimmed(following[: action.start()])
            return RecordLine(before, numbers[0], after, action[0], _rest(following, action))
        leading = self._pattern.match(before)
        if leading:
            before = _trimmed(before[leading.end() :])
            return RecordLine(before, numbers[0], "", leading[0], following.strip(" ,:;.-"))
        before, after = (_trimmed(_SHOW.sub("", words)) for words in (before, following))
        return RecordLine(before, numbers[0], after, "", "")

    def _divide_by_name(self, text: str) -> RecordLine | None:
        asks_to_see = re.match(r"(?i)status ", text)
        if asks_to_see:
            return RecordLine("", "", "", "", _trimmed(text[asks_to_see.end() :]))
        action = self._pattern.search(text)
        if not action:
            return None
        before, rest = _trimmed(text[: action.start()]), _rest(text, action)
        if bool(before) == bool(rest):
            return None
        return RecordLine("", "", "", action[0], before or rest)


def starts_with_request(text: str) -> bool:
    """Return whether a request number is among a line's first three words."""
    return bool(_NUMBERS.search(" ".join(text.split()[:3])))


@cache
def action_words(registry: Registry, state: type[State]) -> ActionWords:
    return ActionWords(registry, state)


def _plain(phrase: str) -> str:
    return phrase.lower().replace("-", " ")


def _rest(text: str, action: re.Match[str]) -> str:
    return text[action.end() :].lstrip(" ,:;.!-").removeprefix("because ")


def _trimmed(text: str) -> str:
    """Return the text without the small words and punctuation at its ends."""
    words = text.split()
    for end in (0, -1):
        while words and words[end].strip(_EDGES).lower() in ("", *_PASSED_OVER):
            words.pop(end)
    return " ".join(words).strip(" ,:;.!?-")
