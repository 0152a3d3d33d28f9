"""Finds the entries that answer a question, and says how sure it is.

Ranking is BM25 over weighted fields, with a bonus for words that stand together. Being sure is
separate: the best entry must account for most of what was asked, and a word that the book has
never seen counts heavily against it. A question must fit more closely if it has no word of the
trade, or if the entry only shares some of its words.
"""

import math
import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from standards.rulebook.book import RuleEntry, entries
from standards.rulebook.terms import Speller, is_slight, terms_in, terms_of, trade_terms, words_in
from standards.sources import Document

_TITLE, _WORDS, _ASKS, _ANSWER, _MORE = 4.0, 2.5, 2.0, 1.6, 1.0  # the weight of each field
_SATURATION = 1.2  # BM25's k1
_PAIR_WEIGHT = 0.25  # for two terms that stand together
_PASSING_WEIGHT = 0.65  # for a term that is no entry's subject
# The share of the question that the best entry must cover for the search to be sure.
_SURE_IF_AHEAD, _SURE_FROM, _EVERYDAY_SURE_FROM = 0.35, 0.45, 0.75
_LOOSE_FIT_SURE_FROM = 0.65
_STRANGE_WORD_SURE_FROM = 0.6  # when the question has a word that the book has never seen
_WELL_AHEAD = 1.3  # times the next entry's score
# That share times the entry's score. A long question has stray words, but also more evidence.
_NEAR_EVIDENCE, _PARTIAL_EVIDENCE, _SURE_EVIDENCE = 1.3, 2.5, 3.1
_RARE_UP_TO = 3  # entries that hold the term
_OUTWEIGH_A_STRANGE_WORD = 3  # known terms
_LONGEST_QUESTION, _MOST_WORDS = 1000, 60
_MOST_MATCHES = 5
_CODE = re.compile(r"\b[A-Z][A-Z\d]+\b|[\d.]{4,}")

# Today's national rule comes first, unless the question points to another document.
_PRIORITY = {Document.NORTHERN_ROCKIES: 0.88, Document.JOB_AID: 0.94, Document.SUPERSEDED: 0.78}
_DOCUMENT_WORDS = {
    Document.NORTHERN_ROCKIES: "NR NRCC Montana",
    Document.JOB_AID: "job aid J-601",
    Document.SUPERSEDED: "2017 old superseded anymore",
}


@dataclass(frozen=True)
class SearchResult:
    matches: list[RuleEntry]  # best first; empty when nothing is even near
    sure: bool
    on_topic: bool  # plainly about dispatching, whether or not the answer is sure


def search(question: str) -> SearchResult:
    index = _index()
    typed = words_in(question[:_LONGEST_QUESTION])[:_MOST_WORDS]
    terms = terms_of([word for one in typed for word in index.speller.read(one)])
    scores = index.scores(terms)
    ranked = sorted(scores, key=lambda key: -scores[key])[:_MOST_MATCHES]
    if not ranked:
        return SearchResult([], sure=False, on_topic=False)
    best = scores[ranked[0]]
    covered = index.coverage(terms, ranked[0])
    near = [entries()[key] for key in ranked if scores[key] >= best / 2]
    only_shares_words = _only_shares_words(terms, ranked[0], covered, best)
    if index.trade.intersection([*terms, *typed]):
        ahead = len(ranked) == 1 or best >= scores[ranked[1]] * _WELL_AHEAD
        sure = covered >= (_SURE_IF_AHEAD if ahead else _SURE_FROM)
        return SearchResult(near, sure and not only_shares_words, on_topic=True)
    # In everyday words alone it may be about anything: "what time is it", "my shower leaks".
    says_enough = index.says_enough(terms, len(typed))
    fits = covered >= _EVERYDAY_SURE_FROM or (
        covered >= _SURE_FROM and best * covered >= _SURE_EVIDENCE
    )
    sure = says_enough and fits and not only_shares_words
    on_topic = sure or (says_enough and covered >= _SURE_FROM and index.has_topic(terms))
    if not on_topic and best * covered < _NEAR_EVIDENCE:
        near = []
    return SearchResult(near, sure, on_topic)


def _only_shares_words(terms: list[str], key: str, covered: float, score: float) -> bool:
    """Whether an entry leaves part of the question out, and the rest is weak ground for it."""
    telling = {term for term in terms if not is_slight(term) and not term[0].isdigit()}
    met = {term for term in telling if _index().holds(key, term)}
    missed = telling - met
    if not missed:
        return False
    if covered * score < _PARTIAL_EVIDENCE:
        return True
    if covered < _STRANGE_WORD_SURE_FROM and not all(map(_index().knows, missed)):
        return True
    loose_fit = len(missed) >= len(met) or not met & _subject_of(entries()[key])
    return loose_fit and covered < _LOOSE_FIT_SURE_FROM


def is_about(entry: RuleEntry, text: str) -> bool:
    """Whether these words are its subject, and not something that it only mentions."""
    return set(terms_in(text)) <= _subject_of(entry)


def _subject_of(entry: RuleEntry) -> set[str]:
    return set(terms_in(" ".join((entry.title, entry.source.section, entry.words, *entry.topics))))


class _Index:
    def __init__(self) -> None:
        self._weights: dict[str, dict[str, float]] = {}  # by term, then entry
        self._titles: dict[str, set[str]] = {}
        self._topics: dict[frozenset[str], str] = {}
        self._subjects: set[str] = set()
        spellings: set[str] = set()
        for entry in entries().values():
            self._add(entry, spellings)
        self.speller = Speller(spellings)
        written = " ".join(f"{e.title} {e.text} {e.words}" for e in entries().values())
        self.trade = trade_terms(_CODE.findall(written))
        self._subjects |= self.trade

    def _add(self, entry: RuleEntry, spellings: set[str]) -> None:
        subject = " ".join(
            (entry.words, *entry.topics, _DOCUMENT_WORDS.get(entry.source.document, ""))
        )
        counts: dict[str, float] = defaultdict(float)
        for text, weight in (
            (entry.title, _TITLE),
            (subject, _WORDS),
            (entry.asks, _ASKS),
            (entry.answer, _ANSWER),
            (" ".join((*entry.more, entry.source.section)), _MORE),
        ):
            words = words_in(text)
            spellings.update(words)
            for term, times in Counter(_with_pairs(terms_of(words))).items():
                counts[term] += weight * (1 + math.log(times) / 2)
        for term, count in counts.items():
            self._weights.setdefault(term, {})[entry.key] = count / (count + _SATURATION)
        self._titles[entry.key] = set(terms_in(entry.title))
        self._topics.update((frozenset(terms_in(topic)), entry.key) for topic in entry.topics)
        # Codes are subjects wherever they stand: nobody types HMLR or S70002 in passing.
        codes = " ".join(_CODE.findall(entry.text))
        self._subjects.update(terms_in(f"{entry.title} {subject} {codes}"))

    def scores(self, terms: list[str]) -> dict[str, float]:
        scores: dict[str, float] = defaultdict(float)
        for term in dict.fromkeys(_with_pairs(terms)):
            worth = self._rarity(term) * _PAIR_WEIGHT if " " in term else self._worth(term)
            for key, weight in self._weights.get(term, {}).items():
                scores[key] += worth * weight
        asked = frozenset(terms)
        for key in scores:
            title = self._titles[key]
            scores[key] *= 1 + len(title & asked) / len(title) / 4
            scores[key] *= _PRIORITY.get(entries()[key].source.document, 1)
        if asked in self._topics:
            scores[self._topics[asked]] = max(scores.values()) * 1.1
        return scores

    def knows(self, term: str) -> bool:
        return term in self._weights

    def holds(self, key: str, term: str) -> bool:
        return key in self._weights.get(term, {})

    def coverage(self, terms: list[str], key: str) -> float:
        met = {term for term in terms if self.holds(key, term)}
        # A number that the entry lacks is the asker's own ("18 hours"), not another subject.
        worded = {term for term in terms if not term[0].isdigit()}
        asked = set(terms)
        if len(worded) > 1:
            asked = met | worded
        return sum(map(self._worth, met)) / sum(map(self._worth, asked))

    def has_topic(self, terms: list[str]) -> bool:
        return any(frozenset([term]) in self._topics for term in terms)

    def says_enough(self, terms: list[str], words_typed: int) -> bool:
        """Whether there is enough to search on: "datum" or "7 days", but not "what day is it"."""
        if frozenset(terms) in self._topics:
            return True
        is_keywords = words_typed == len(terms)
        strange = sum(term.isalpha() and term not in self._weights for term in terms)
        if strange and len(terms) - strange < _OUTWEIGH_A_STRANGE_WORD:
            return False
        if len(terms) > 1:
            return is_keywords or len(terms) > 3 or not all(map(is_slight, terms))
        is_rare = len(self._weights[terms[0]]) <= _RARE_UP_TO
        return sum((is_keywords, is_rare, terms[0] in self._subjects)) >= 2

    def _worth(self, term: str) -> float:
        """A term's weight: its rarity, reduced if the book uses it only in passing."""
        if term in self._weights and term not in self._subjects:
            return self._rarity(term) * _PASSING_WEIGHT
        return self._rarity(term)

    def _rarity(self, term: str) -> float:
        return math.log(1 + len(self._titles) / (len(self._weights.get(term, ())) + 0.5))


def _with_pairs(terms: list[str]) -> list[str]:
    return [*terms, *map(" ".join, pairwise(terms))]


@cache
def _index() -> _Index:
    return _Index()
