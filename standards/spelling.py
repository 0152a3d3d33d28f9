"""Near matches for a mistyped word."""

from collections.abc import Iterable

from rapidfuzz import fuzz, process, utils


def nearest(typed: str, known: Iterable[str], most: int = 3, cutoff: int = 65) -> list[str]:
    found = process.extract(
        typed,
        list(known),
        scorer=fuzz.ratio,
        processor=utils.default_process,
        limit=most,
        score_cutoff=cutoff,
    )
    return [word for word, _, _ in found]


def did_you_mean(typed: str, known: Iterable[str], most: int = 1) -> str:
    """A sentence to add to a refusal, with its leading space; empty when nothing is near."""
    near = nearest(typed, known, most)
    return f" Did you mean {listed(near, 'or')}?" if near else ""


def listed(words: Iterable[str], joiner: str = "and") -> str:
    *first, last = list(words) or [""]
    return f"{', '.join(first)} {joiner} {last}" if first else last


def counted(number: int, thing: str, things: str | None = None) -> str:
    return f"{number:,} {thing if number == 1 else things or thing + 's'}"
