"""Reads the terms of an extension from a typed line."""

import re
from typing import Any

from standards.extensions import ExtensionReason
from standards.text_folding import fold
from workflows.core.parsing.fields import Field
from workflows.core.parsing.kinds import DATE, WORDS, count
from workflows.core.parsing.reader import Line

_DAYS = count("added work days")
ADDED = Field(
    "added days", _DAYS, "add|by|+? +? {} more? work? d|day|days, add|by +? {}, + {}", loose=True
)
# Only for a line with no name in it, since a number alone may be part of one, as in Engine 7.
_NUMBER_ALONE = Field("days", _DAYS)
LAST_DAY = Field("last day", DATE, "last work? day? {}, until|through|thru {}", loose=True)
GROUNDS = Field("grounds", WORDS, "grounds {}")
TERMS: list[Field[Any]] = [ADDED, _NUMBER_ALONE, LAST_DAY, GROUNDS]


def terms_in(line: Line) -> dict[str, Any]:
    """Return the values that a line has for the extension form."""
    if ADDED in line and _NUMBER_ALONE in line:
        line.refuse("Enter the work days to add only once.")
    values: dict[str, Any] = line.form_values(added=ADDED, last_day=LAST_DAY)
    if _NUMBER_ALONE in line:
        values["added"] = line.typed(_NUMBER_ALONE)
    if GROUNDS in line:
        values["grounds"] = [_ground(words) for words in re.split(r"[,;]", line.typed(GROUNDS))]
    return values


def _ground(words: str) -> str:
    """Return the one ground that these words name, or else the words, for the form to refuse."""
    typed = set(fold(words).split())
    found = [ground for ground in ExtensionReason if typed <= set(fold(ground.label).split())]
    if len(found) == 1:
        return found[0]
    return words.strip()
