"""Whether a few typed words pick out a name."""

import re
from collections.abc import Sequence
from functools import lru_cache

from rapidfuzz import fuzz, process

from standards.letters import plain_letters


@lru_cache(maxsize=16384)
def words_of(text: str) -> tuple[str, ...]:
    """In lower case, without accents or punctuation."""
    return tuple(re.findall(r"[^\W_]+", plain_letters(text)))


def picks_out(typed: Sequence[str], name: str) -> bool:
    """Every typed word is in the name: whole, cut short, or a little misspelled."""
    by_initial = _by_initial(name)
    for word in typed:
        if word[0] not in by_initial or not _among(word, by_initial[word[0]]):
            return False
    return bool(typed)


@lru_cache(maxsize=16384)
def _by_initial(name: str) -> dict[str, list[str]]:
    """Few slips are in a word's first letter, and this spares most names any comparing."""
    found: dict[str, list[str]] = {}
    for word in words_of(name):
        found.setdefault(word[0], []).append(word)
    return found


def _among(word: str, words: Sequence[str]) -> bool:
    if len(word) <= 2:
        return word in words
    return any(other.startswith(word) for other in words) or (
        len(word) > 4 and bool(process.extractOne(word, words, scorer=fuzz.ratio, score_cutoff=82))
    )
