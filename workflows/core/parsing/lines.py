"""Taking a typed line apart."""

from standards.identifiers import match_incident, match_request


def first_word(text: str) -> tuple[str, str]:
    """Return the first word in lower case, and the rest as typed."""
    word, *rest = text.split(maxsplit=1) or [""]
    return word.lower(), "".join(rest)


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
