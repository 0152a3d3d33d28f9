"""Taking a typed line apart."""


def first_word(text: str) -> tuple[str, str]:
    """Return the first word in lower case, and the rest as typed."""
    word, *rest = text.split(maxsplit=1) or [""]
    return word.lower(), "".join(rest)
