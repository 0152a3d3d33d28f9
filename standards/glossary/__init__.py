"""Acronyms, codes and terms: from a code to all its meanings, and from words to the code."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from standards.data_files import read_toml
from standards.directory import ZONES_SOURCE, offices, zones
from standards.sources import Document, Source
from standards.word_match import matches_name, words_of

_MOST_NEAR = 8
_ALIKE = 85
_TRAINEE = re.compile(r"(?i)(?<=\w)(?:\s*\(T\)|-T| trainee)$")
_ASKING = re.compile(
    r"(?i)^what(?:['’]?s| is| are| does| do) (?:an? |the )?| (?:mean|stands? for)$"
)


@dataclass(frozen=True)
class Meaning:
    code: str | None
    name: str
    kind: str
    source: Source | None  # none for a position that a center imported
    explanation: str = ""

    @property
    def title(self) -> str:
        if self.code:
            return f"{self.code}: {self.name}"
        return self.name

    @property
    def is_office(self) -> bool:
        return self.kind == "office"


@dataclass(frozen=True)
class Definitions:
    exact: list[Meaning]
    _typed: str
    _imported: Mapping[str, str]

    @cached_property
    def near(self) -> list[Meaning]:
        """The near matches, when nothing is exact. Most callers need none, so they are lazy."""
        if self.exact or len(_key(self._typed)) < 2:
            return []
        return _near(self._typed, _new_positions(self._imported))[:_MOST_NEAR]


def subject_of(text: str) -> str:
    """The subject of a question: `GACC`, from `what is a GACC?`."""
    return _ASKING.sub("", text.strip(" ?"))


def term_in(text: str) -> str:
    """The subject of a question, without a trainee mark: `DIVS`, from `what is a DIVS (T)?`."""
    return _TRAINEE.sub("", subject_of(text))


def define(text: str, imported_positions: Mapping[str, str] | None = None) -> Definitions:
    """Every meaning of the code or name, and the others that it may have been meant for."""
    typed = term_in(text)
    imported = imported_positions or {}
    key = _key(re.sub(r"(?i)^(?:NFES\W*)?0*(?=\d{4}$)", "", typed))  # NFES 004390 is 4390
    found = _with_key(key, imported)
    # As written comes first, since `w/o` is not `WO`.
    as_written = [m for m in found if m.code and m.code.casefold() == typed.casefold()]
    exact = as_written or [m for m in found if _key(m.code or "") == key] or found
    if not exact and key[1:].endswith("s"):
        exact = _with_key(key[:-1], imported)
    return Definitions(exact, typed, imported)


def position_codes(imported: Mapping[str, str]) -> dict[tuple[str, ...], str]:
    """Position codes by the words of each title. A title that two codes share is left out."""
    titles = {one.code: one.name for one in _meanings() if one.code and one.kind == "position"}
    codes: dict[tuple[str, ...], set[str]] = {}
    for code, title in [*titles.items(), *imported.items()]:
        # "Division/Group Supervisor" is also Division Supervisor, and few say "Single Resource".
        for spelling in (title, re.sub(r"/\w+", "", title), title.replace("Single Resource", "")):
            codes.setdefault(words_of(spelling), set()).add(code)
    return {words: min(found) for words, found in codes.items() if len(found) == 1}


def _with_key(key: str, imported: Mapping[str, str]) -> list[Meaning]:
    """The meanings whose code or name has this key."""
    theirs = {code: name for code, name in imported.items() if key in (_key(code), _key(name))}
    return [*_by_key().get(key, ()), *_new_positions(theirs)]


@cache
def _by_key() -> dict[str, list[Meaning]]:
    found: dict[str, list[Meaning]] = {}
    for meaning in _meanings():
        for key in {_key(meaning.code or ""), _key(meaning.name)} - {""}:
            found.setdefault(key, []).append(meaning)
    return found


def _near(typed: str, imported: list[Meaning]) -> list[Meaning]:
    words = words_of(re.sub(r"(?i)\bIC\b", "incident commander", typed))
    key = _key(typed)

    def similarity(meaning: Meaning) -> float:
        code = _key(meaning.code or "")
        if len(key) > 2 and OSA.distance(key, code, score_cutoff=1) <= 1:
            if sorted(key) == sorted(code):
                return 100
            return fuzz.ratio(key, code)
        if key.isdigit() and key in words_of(meaning.code or ""):  # the 209, an OF-288
            return 100
        whole = fuzz.ratio(key, _key(meaning.name))
        if whole >= _ALIKE or matches_name(words, meaning.name):
            return whole
        return 0

    similar = [meaning for meaning in (*_meanings(), *imported) if similarity(meaning) > 0]
    return sorted(similar, key=similarity, reverse=True)


@cache
def _meanings() -> list[Meaning]:
    explained = {name: (text, source) for name, text, _, source in _read_listings("terms.toml")}
    coded = [
        *_read_listings("codes.toml"),
        *((o.code, o.name, "office", o.source) for o in offices().values() if o.kind != "desk"),
        *((z.code, f"{z.name} Dispatch Center", "office", ZONES_SOURCE) for z in zones().values()),
    ]
    found: dict[tuple[str | None, str], Meaning] = {}
    for code, name, kind, source in coded:
        explanation, _ = explained.get(name, ("", None))
        found.setdefault((code, name), Meaning(code, name, kind, source, explanation))
    named = {name for _, name in found}
    terms = (Meaning(None, name, "term", src, text) for name, (text, src) in explained.items())
    # To a dispatcher, NRCC is the coordination center before it is FEMA's.
    offices_first = sorted(found.values(), key=lambda meaning: meaning.kind == "acronym")
    return [*offices_first, *(term for term in terms if term.name not in named)]


def _read_listings(file: str) -> Iterator[tuple[str, str, str, Source]]:
    for listing in read_toml(__name__, file)["lists"]:
        source = Source(Document[listing["document"]], listing.get("chapter"), listing["section"])
        for short, long in listing["meanings"].items():
            yield short, long, listing["kind"], source


def _new_positions(imported: Mapping[str, str]) -> list[Meaning]:
    return [
        Meaning(code, name, "position", None)
        for code, name in imported.items()
        if all(known.code != code for known in _by_key().get(_key(name), ()))
    ]


@lru_cache(maxsize=4096)  # each lookup reads every code and name that the center imported
def _key(text: str) -> str:
    return "".join(words_of(text))
