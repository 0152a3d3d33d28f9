"""Matches a few typed words against a name."""

import re
from collections.abc import Sequence
from functools import lru_cache

from rapidfuzz import fuzz

from standards.text_folding import plain_letters


@lru_cache(maxsize=16384)  # each unit search would otherwise split thousands of names again
def words_of(text: str) -> tuple[str, ...]:
    """The words of a text in lowercase, without accents or punctuation."""
    return tuple(re.findall(r"[^\W_]+", plain_letters(text)))


def matches_name(typed: Sequence[str], name: str) -> bool:
    """Whether every typed word is in the name: whole, cut short, or a little misspelled."""
    return bool(typed) and all(_is_among(word, words_of(name)) for word in typed)


def _is_among(typed: str, words: Sequence[str]) -> bool:
    if len(typed) <= 2:
        return typed in words
    for word in words:
        if word.startswith(typed):
            return True
        # Few misspellings are in a word's first letter.
        if len(typed) > 4 and word[0] == typed[0] and fuzz.ratio(typed, word) >= 82:
            return True
    return False
