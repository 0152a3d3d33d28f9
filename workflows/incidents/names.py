"""Compares typed words with an incident's name."""

import re

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA, LCSseq

from standards.text_folding import fold

_AROUND_A_NAME = re.compile(r"^the (?=\S)|(?<=\S) (?:fire|incident)$")


def plain_name(text: str) -> str:
    """Return a name as it is compared: `The Cañon Creek Fire` is `canon creek`."""
    return _AROUND_A_NAME.sub("", fold(text))


def is_near(typed: str, name: str) -> bool:
    """Return whether the words may be the name misspelled, abbreviated or cut short."""
    typed, name = plain_name(typed), plain_name(name)
    if len(typed) < 3 or not name:
        return False
    if fuzz.ratio(typed.replace(" ", ""), name.replace(" ", "")) >= 84:
        return True
    words_left = iter(name.split())
    return all(any(_is_like(word, other) for other in words_left) for word in typed.split())


def _is_like(typed: str, word: str) -> bool:
    if typed.isdigit() or word.isdigit():
        return typed == word
    is_abbreviated = typed[0] == word[0] and LCSseq.similarity(typed, word) == len(typed)
    return is_abbreviated or (len(word) > 3 and OSA.distance(typed, word) <= 1 + len(word) // 8)
