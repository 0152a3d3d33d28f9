"""Warnings about columns that nothing reads, but that look as if they matter."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from standards.findings import quoted
from standards.phrases import nearest
from storage.files import dates
from storage.files.headings import Column, bare_key, list_briefly

_A_DATE = "a date"
_KINDS = {
    "a status": re.compile(r"status|disposition|outcome|availab|cancel|closed|filled$|^stat$"),
    "a role": re.compile(r"role|position|trainee|alternate|primary|qualif|mnemonic"),
}


def warnings(samples: Mapping[str, list[str]], not_found: Sequence[Column]) -> list[str]:
    """Return a sentence for each likely meaning. `samples` has ignored columns' first values."""
    by_meaning = defaultdict(list)
    for heading, values in samples.items():
        meaning = values and _meaning(bare_key(heading), values, not_found)
        if meaning:
            by_meaning[meaning].append(quoted(heading, 40))
    sentences = []
    for meaning, headings in by_meaning.items():
        if len(headings) == 1:
            sentences.append(f"The column {headings[0]} was ignored, but it looks like {meaning}.")
        else:
            names = list_briefly(headings, 4)
            sentences.append(f"The columns {names} were ignored, but each looks like {meaning}.")
    return sentences


def _meaning(name: str, values: list[str], not_found: Sequence[Column]) -> str:
    """Return the column of the import that this one resembles, or else its kind, or ""."""
    kind = _kind(name, values)
    for column in not_found:
        if kind in _KINDS and _kind_by_name(bare_key(column.name)) not in ("", kind):
            continue  # "Disposition" is a status, although it has "Position" in it
        if column.dated == (kind == _A_DATE) and _resembles(name, values, column):
            return f"the {column.name} column"
    if kind == _A_DATE:
        wanted = [column.name for column in not_found if column.dated]
    else:
        wanted = [c.name for c in not_found if kind and _KINDS[kind].search(bare_key(c.name))]
    if wanted == ["Status"]:
        return "the Status column"
    if wanted:
        return f"{kind}, perhaps {' or '.join(wanted)}"
    return kind


def _kind(name: str, values: list[str]) -> str:
    if all(map(dates.is_date, values)) and (_is_about_time(name) or not values[0].isdigit()):
        return _A_DATE
    return _kind_by_name(name)


def _kind_by_name(name: str) -> str:
    return next((kind for kind, words in _KINDS.items() if words.search(name)), "")


def _is_about_time(name: str) -> bool:
    return any(word in name for word in ("date", "time", "when", "day"))


def _resembles(name: str, values: list[str], column: Column) -> bool:
    if column.section and all(map(column.section, values)):
        return True
    own = bare_key(column.name)
    if len(own) > 5 and own in name:
        return True
    names = [bare_key(alias) for alias in (column.name, *column.aliases)]
    return bool(nearest(name, names, cutoff=85))
