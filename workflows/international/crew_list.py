"""Reads who travels: one name, or a crew's names pasted one to a line."""

import re

from standards.findings import Refused, quoted
from standards.person_names import name_key

MOST_TRAVELERS = 100
_LONGEST_NAME = 60
_LIST_MARK = re.compile(r"^(?:\d{1,3}(?:[.):]\s*|\s+)(?:-\s+)?|[-*•·–]\s*)")
_HEADING = re.compile(r"(?i)(?:(?:full |last |first )?names?\W*)+|travelers?:?|crew:?")
# A pasted column has no label to say that it holds passport numbers or birth dates.
_NUMBER_OR_DATE = re.compile(r"\d{5}|\d+[-/. ]\d+[-/. ]\d+|\b(?:19|20)\d\d\b|\d-[A-Za-z]{3}-\d")


def read_names(text: str) -> list[str]:
    """Return the names in order, without the list's heading, numbers or bullets."""
    lines = [" ".join(line.split()) for line in re.split(r"[\n;]", text)]
    lines = [line for line in lines if line]
    names: dict[str, str] = {}
    for number, line in enumerate(lines, 1):
        name = line
        if len(lines) > 1:
            name = _LIST_MARK.sub("", line).strip(" ,")
            if number == 1 and _HEADING.fullmatch(name):
                continue
        _check_name(name, number)
        if name_key(name) in names:
            raise Refused(
                f"{quoted(name)} is on the list twice. If they are two people, add a middle name."
            )
        names[name_key(name)] = name
    if len(names) > MOST_TRAVELERS:
        raise Refused(f"That is {len(names)} names. One order takes up to {MOST_TRAVELERS}.")
    return list(names.values())


def _check_name(name: str, line: int) -> None:
    if _NUMBER_OR_DATE.search(name):
        raise Refused(
            f"Line {line} has a number or a date. Enter names only, because mobdesk does not store "
            "passport numbers or birth dates."
        )
    if not re.search(r"[^\W\d_]", name):
        raise Refused(f"Line {line} has no name. Fix it or remove it.")
    full_names = [part for part in re.split(r",| and | & ", name) if len(part.split()) > 1]
    if len(name) > _LONGEST_NAME or len(full_names) > 2:
        raise Refused(f"Line {line} looks like more than one name. Put each on its own line.")
