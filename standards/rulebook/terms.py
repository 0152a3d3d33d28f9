"""Turns a dispatcher's words, or an entry's, into the terms that the search compares."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from standards.data_files import read_toml

_LONGEST_WORD = 30  # the patterns below are slow on a very long run of letters
_SHORT = re.compile(r"[^aeiou]*[aeiou][^aeiouwxy]")  # as in "plan", "driv" and "us"


def words_in(text: str) -> list[str]:
    """Split text into lowercase words. `5,300` and `2.1200` stay whole, and `PL4` is two."""
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text.casefold())
    text = re.sub(r"\b(pl|level|type|esf|pms|nfes|ics|day)(?=\d)", r"\1 ", text)
    text = re.sub(r"(?<=\d) ?min\b", " minutes", text)
    text = re.sub(r"\bof-(?=\d{3})", "of", text)  # the forms OF-288 and OF-315
    return re.findall(r"\d+\.\d+|[^\W_]+", text)


@lru_cache(maxsize=8192)  # building the index, on the first question, repeats most words often
def stem(word: str) -> str:
    """A word's stem, by Porter's first steps. "Planned" is "plan", and "planes" is not."""
    if len(word) > _LONGEST_WORD:
        return word
    word = re.sub(r"(?<=\w\w)ie[sd]$", "y", word)
    word = re.sub(r"(?<=\w[^su])s$", "", word)
    word = re.sub(r"(?<=\w{4}[st])ion$", "", word)
    verb = re.fullmatch(r"(\w*[aeiouy]\w*?)(?:ing|(?<!e)ed)", word)
    if verb:
        root = verb[1]
        if _SHORT.fullmatch(root):
            return root + "e"
        return re.sub(r"([^lsf])\1$", r"\1", root)
    if word[1:].endswith("e") and not _SHORT.fullmatch(word[:-1]):
        return word[:-1]
    return word


def terms_in(text: str) -> list[str]:
    return terms_of(words_in(text))


def terms_of(words: Sequence[str]) -> list[str]:
    """The words' stems, with set phrases replaced by their meanings and small talk left out."""
    vocabulary = _vocabulary()
    stems = tuple(map(stem, words))
    terms: list[str] = []
    at = 0
    while at < len(stems):
        for phrase, meaning in vocabulary.phrases.get(stems[at], ()):
            if stems[at : at + len(phrase)] == phrase:
                terms += meaning
                at += len(phrase)
                break
        else:
            if words[at] not in vocabulary.ignored:
                terms.append(stems[at])
            at += 1
    return terms


def is_slight(term: str) -> bool:
    """Whether a term says little alone: a small number, or a word such as "day" or "how many"."""
    return term in _vocabulary().shaping or (term.isdigit() and len(term) < 3)


def trade_terms(codes: Iterable[str]) -> set[str]:
    """The terms that only dispatchers use, given the codes that the book holds."""
    vocabulary = _vocabulary()
    telling = set(map(str.casefold, codes)).difference(vocabulary.everyday, vocabulary.ignored)
    return {*map(stem, vocabulary.trade), *(stem(code) for code in telling if code[0].isalpha())}


class Speller:
    """Reads an unknown word as a known one: mistyped, cut short, or run into the next."""

    def __init__(self, known: Iterable[str]) -> None:
        words = {*known, *_vocabulary().words}
        self._stems = set(map(stem, words))
        self._by_initial: dict[str, list[str]] = {}
        singulars = {word[:-1] for word in words if word.endswith("s")} & self._stems
        for word in sorted(filter(str.isalpha, words | singulars)):
            self._by_initial.setdefault(word[0], []).append(word)

    def read(self, word: str) -> list[str]:
        if not 4 <= len(word) <= _LONGEST_WORD or stem(word) in self._stems:
            return [word]
        if not word.isalpha():
            measure = re.fullmatch(r"(\d+)([a-z]{2,})", word)  # 48hrs, 45lbs
            if measure:
                return list(measure.groups())
            return [word]
        known = self._mistyped(word) or self._cut_short(word)
        if known:
            return [known]
        halves = ([word[:at], word[at:]] for at in range(4, len(word) - 2))
        return next((two for two in halves if self._stems.issuperset(map(stem, two))), [word])

    def _cut_short(self, word: str) -> str | None:
        if len(word) < 5:
            return None
        longer = (known for known in self._by_initial.get(word[0], ()) if known.startswith(word))
        whole = (known for known in longer if len(known) > len(word) + 2)
        return min(whole, key=len, default=None)

    def _mistyped(self, word: str) -> str | None:
        """The known word that is one typo away, or two if the word is long."""
        same_initial = self._by_initial.get(word[0], ())
        most_typos = 1 if len(word) < 8 else 2
        near = process.extract(word, same_initial, scorer=OSA.distance, score_cutoff=most_typos)
        # One changed letter in a short word is usually another word: "cook" is not "book".
        for known, _, _ in near:
            if len(word) > 5 or len(known) > len(word) or sorted(known) == sorted(word):
                return known
        return None


class _Vocabulary(NamedTuple):
    ignored: frozenset[str]
    phrases: dict[str, list[tuple[tuple[str, ...], list[str]]]]  # by first stem, longest first
    words: set[str]
    trade: list[str]
    everyday: list[str]
    shaping: frozenset[str]


@cache
def _vocabulary() -> _Vocabulary:
    written = read_toml("standards.rulebook", "wording.toml")
    ignored, trade, everyday = (written[name].split() for name in ("ignored", "trade", "everyday"))
    shaping = frozenset(map(stem, written["shaping"].split()))
    vocabulary = _Vocabulary(frozenset(ignored), {}, set(ignored), trade, everyday, shaping)
    same = [(words_in(way), meaning) for meaning, ways in written["same"].items() for way in ways]
    for words, meaning in sorted(same, key=lambda pair: -len(pair[0])):
        phrase = tuple(map(stem, words))
        vocabulary.phrases.setdefault(phrase[0], []).append((phrase, [*map(stem, meaning.split())]))
        vocabulary.words.update(words)
    return vocabulary
