"""Acronyms, codes and terms: from a code to all its meanings, and from words to the code."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from standards.directory import ZONES_SOURCE, offices, zones
from standards.likeness import picks_out, words_of
from standards.packaged import read_toml
from standards.sources import Document, Source

_MOST_NEAR = 8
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
        return f"{self.code}: {self.name}" if self.code else self.name

    @property
    def is_office(self) -> bool:
        return self.kind == "office"


@dataclass(frozen=True)
class Defined:
    exact: list[Meaning]
    _typed: str
    _known: list[Meaning]

    @cached_property
    def near(self) -> list[Meaning]:
        """What may have been meant, when nothing is exact. Slower, so found only when asked."""
        if self.exact or len(_key(self._typed)) < 2:
            return []
        return _near(self._known, self._typed)[:_MOST_NEAR]


def subject_of(text: str) -> str:
    """`GACC`, from `what is a GACC?`."""
    return _ASKING.sub("", text.strip(" ?"))


def define(text: str, imported_positions: Mapping[str, str] | None = None) -> Defined:
    """Every meaning of the code or name, and the others that it may have been meant for."""
    known = [*_meanings(), *_new_positions(imported_positions or {})]
    typed = _TRAINEE.sub("", subject_of(text))
    key = _key(typed)
    exact = _coded(known, typed) or [m for m in known if _key(m.name) == key]
    if not exact and key[1:].endswith("s"):
        exact = [m for m in known if key[:-1] in (_key(m.name), _key(m.code or ""))]
    return Defined(exact, typed, known)


def _coded(known: list[Meaning], typed: str) -> list[Meaning]:
    """As written if that is a code, since `w/o` is not `WO`; else without its punctuation."""
    key = _key(re.sub(r"(?i)^(?:NFES\W*)?0*(?=\d{4}$)", "", typed))  # NFES 004390 is 4390
    as_written = [m for m in known if m.code and m.code.casefold() == typed.casefold()]
    return as_written or [m for m in known if m.code and key and _key(m.code) == key]


def _near(known: list[Meaning], typed: str) -> list[Meaning]:
    words, key = words_of(re.sub(r"(?i)\bIC\b", "incident commander", typed)), _key(typed)

    def likeness(meaning: Meaning) -> float:
        code = _key(meaning.code or "")
        if len(key) > 2 and OSA.distance(key, code, score_cutoff=1) <= 1:
            return 100 if sorted(key) == sorted(code) else fuzz.ratio(key, code)
        if key.isdigit() and key in words_of(meaning.code or ""):  # the 209, an OF-288
            return 100
        whole = fuzz.ratio(key, _key(meaning.name))
        return whole if whole >= 85 or picks_out(words, meaning.name) else 0

    liked = [(score, meaning) for meaning in known if (score := likeness(meaning))]
    return [meaning for _, meaning in sorted(liked, key=lambda pair: -pair[0])]


@cache
def _meanings() -> list[Meaning]:
    explained = {name: (text, source) for name, text, _, source in _listed("terms.toml")}
    coded = [
        *_listed("codes.toml"),
        *((o.code, o.name, "office", o.source) for o in offices().values() if o.kind != "desk"),
        *((z.code, f"{z.name} Dispatch Center", "office", ZONES_SOURCE) for z in zones().values()),
    ]
    found: dict[tuple[str | None, str], Meaning] = {}
    for code, name, kind, source in coded:
        explanation = explained[name][0] if name in explained else ""
        found.setdefault((code, name), Meaning(code, name, kind, source, explanation))
    named = {name for _, name in found}
    terms = (Meaning(None, name, "term", src, text) for name, (text, src) in explained.items())
    # To a dispatcher, NRCC is the coordination center before it is FEMA's.
    offices_first = sorted(found.values(), key=lambda meaning: meaning.kind == "acronym")
    return [*offices_first, *(term for term in terms if term.name not in named)]


def _listed(file: str) -> Iterator[tuple[str, str, str, Source]]:
    for listing in read_toml(__name__, file)["lists"]:
        source = Source(Document[listing["document"]], listing.get("chapter"), listing["section"])
        for short, long in listing["meanings"].items():
            yield short, long, listing["kind"], source


def _new_positions(imported: Mapping[str, str]) -> list[Meaning]:
    have = {
        (meaning.code, _key(meaning.name)) for meaning in _meanings() if meaning.code in imported
    }
    return [
        Meaning(code, name, "position", None)
        for code, name in imported.items()
        if (code, _key(name)) not in have
    ]


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    return "".join(words_of(text))
