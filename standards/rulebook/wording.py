"""Turns a dispatcher's words, or an entry's, into the terms that the search compares."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from standards.packaged import read_toml

_SHORT = re.compile(r"[^aeiou]*[aeiou][^aeiouwxy]")  # as in "plan", "driv" and "us"


def words_in(text: str) -> list[str]:
    """Lower-case words. `5,300` and `2.1200` stay whole, and `PL4` is two."""
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text.casefold())
    text = re.sub(r"\b(pl|level|type)(?=\d)", r"\1 ", text)
    return re.findall(r"\d+\.\d+|[^\W_]+", text)


@lru_cache(maxsize=8192)
def stem(word: str) -> str:
    """The first steps of Porter's stemmer. "Planned" is "plan", and "planes" is not."""
    word = re.sub(r"(?<=\w\w)ie[sd]$", "y", word)
    word = re.sub(r"(?<=\w[^su])s$", "", word)
    if verb := re.fullmatch(r"(\w*[aeiouy]\w*?)(?:ing|(?<!e)ed)", word):
        root = verb[1]
        return root + "e" if _SHORT.fullmatch(root) else re.sub(r"([^lsf])\1$", r"\1", root)
    return word[:-1] if word[1:].endswith("e") and not _SHORT.fullmatch(word[:-1]) else word


def terms_in(text: str) -> list[str]:
    return terms_of(words_in(text))


def terms_of(words: Sequence[str]) -> list[str]:
    """Stems, with each phrase that has a set meaning read as that, and small talk left out."""
    wording, stems = _wording(), tuple(map(stem, words))
    terms: list[str] = []
    at = 0
    while at < len(stems):
        for phrase, meaning in wording.phrases.get(stems[at], ()):
            if stems[at : at + len(phrase)] == phrase:
                terms += meaning
                at += len(phrase)
                break
        else:
            if words[at] not in wording.ignored:
                terms.append(stems[at])
            at += 1
    return terms


class Speller:
    """Mends a word that is one slip away from a known one, or two if it is long."""

    def __init__(self, known: Iterable[str]) -> None:
        words = {*known, *_wording().words}
        self._stems = set(map(stem, words))
        self._by_initial: dict[str, list[str]] = {}
        singulars = {word[:-1] for word in words if word.endswith("s")} & self._stems
        for word in sorted(filter(str.isalpha, words | singulars)):
            self._by_initial.setdefault(word[0], []).append(word)

    def mend(self, word: str) -> str:
        if len(word) < 4 or not word.isalpha() or stem(word) in self._stems:
            return word
        near = process.extract(
            word,
            self._by_initial.get(word[0], ()),
            scorer=OSA.distance,
            score_cutoff=1 if len(word) < 8 else 2,
        )
        # One changed letter in a short word is usually another word: "cook" is not "book".
        slips = (
            known
            for known, _, _ in near
            if len(word) > 5 or len(known) > len(word) or sorted(known) == sorted(word)
        )
        return next(slips, word)


class _Wording(NamedTuple):
    ignored: frozenset[str]
    phrases: dict[str, list[tuple[tuple[str, ...], list[str]]]]  # by first stem, longest first
    words: set[str]


@cache
def _wording() -> _Wording:
    written = read_toml("standards.rulebook", "wording.toml")
    wording = _Wording(ignored := frozenset(written["ignored"].split()), {}, set(ignored))
    same = [(words_in(way), meaning) for meaning, ways in written["same"].items() for way in ways]
    for words, meaning in sorted(same, key=lambda pair: -len(pair[0])):
        phrase = tuple(map(stem, words))
        wording.phrases.setdefault(phrase[0], []).append((phrase, [*map(stem, meaning.split())]))
        wording.words.update(words)
    return wording
