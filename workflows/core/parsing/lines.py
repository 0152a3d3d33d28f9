"""Taking a typed line apart."""

import re
from collections.abc import Mapping

from standards.findings import Refused
from standards.identifiers import match_incident, match_request

RECEIVED = {"received": "received", "recieved": "received", "rcvd": "received", "recd": "received"}
NEEDED = {"needed": "needed", "need": "needed"}


def first_word(text: str) -> tuple[str, str]:
    """Return the first word in lower case, and the rest as typed."""
    word, *rest = text.split(maxsplit=1) or [""]
    return word.lower(), "".join(rest)


def split_keywords(text: str, keywords: Mapping[str, str]) -> tuple[str, dict[str, str]]:
    """Return the text before any keyword, and the text after each under its field's name."""
    head, *pairs = re.split(rf"(?<!\S)((?ai:{'|'.join(keywords)}))(?::|(?!\S))", text)
    values: dict[str, str] = {}
    for word, value in zip(pairs[::2], pairs[1::2], strict=True):
        name = keywords[word.casefold()]
        if name in values:
            raise Refused(f'"{word}" is there twice. Give it once.')
        if not value.strip(" ,"):
            raise Refused(f'Nothing follows "{word}". Add it, or leave the word out.')
        values[name] = value.strip(" ,")
    return head.strip(" ,"), values


def split_request(text: str) -> tuple[str, str, str]:
    """Split `MT FNF 567 o 12 DIVS` into incident, request and the rest. Any may be empty."""
    words = text.replace(",", " ").split()
    splits = [
        (" ".join(words[:at]), " ".join(words[at : at + n]), " ".join(words[at + n :]))
        for at in range(min(len(words), 12))
        for n in (1, 2)
        if match_request(" ".join(words[at : at + n]))
    ]
    # An incident's own number can look like a request, so prefer a split that leaves a whole one.
    for split in splits:
        if match_incident(split[0]):
            return split
    if splits:
        return splits[0]
    if len(words) > 1 and match_incident(words[0]):
        return words[0], words[1], " ".join(words[2:])
    return " ".join(words), "", ""


def with_commas(rest: str, text: str) -> str:
    """Return the rest from `split_request` as it was typed, so that `Last, First` survives."""
    typed = re.search(r"[\s,]+".join(map(re.escape, rest.split())) + "$", text)
    return typed[0] if typed else rest
