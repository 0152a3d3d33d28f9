"""Phrases for messages: "did you mean" suggestions, lists of words, and counts."""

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
    if near:
        return f" Did you mean {listed(near, 'or')}?"
    return ""


def listed(words: Iterable[str], joiner: str = "and") -> str:
    """Words as a list in a sentence: `a, b and c`."""
    *first, last = list(words) or [""]
    if first:
        return f"{', '.join(first)} {joiner} {last}"
    return last


def counted(number: int, thing: str, things: str | None = None) -> str:
    """A number with its noun: `1 day`, `2 days`. `things` is an irregular plural."""
    if number == 1:
        return f"{number:,} {thing}"
    return f"{number:,} {things or thing + 's'}"
