"""Whether a few typed words pick out a name."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from rapidfuzz import fuzz, process


@lru_cache(maxsize=16384)
def words_of(text: str) -> tuple[str, ...]:
    """In lower case, without accents or punctuation."""
    bare = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return tuple(re.findall(r"[^\W_]+", bare.casefold()))


def picks_out(typed: Sequence[str], name: str) -> bool:
    """Every typed word is in the name: whole, cut short, or a little misspelled."""
    return bool(typed) and all(_among(word, words_of(name)) for word in typed)


def _among(word: str, words: Sequence[str]) -> bool:
    if len(word) <= 2:
        return word in words
    return any(other.startswith(word) for other in words) or (
        len(word) > 4 and bool(process.extractOne(word, words, scorer=fuzz.ratio, score_cutoff=82))
    )
