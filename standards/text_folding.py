"""Text as someone without accents on their keyboard would type it."""

import re
import unicodedata

# Letters that Unicode does not take apart into a plain letter and an accent.
_WHOLE = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "æ": "ae", "œ": "oe", "ı": "i"})


def plain_letters(text: str) -> str:
    """The text in lowercase, with no accents."""
    if text.isascii():
        return text.lower()
    apart = unicodedata.normalize("NFKD", text).casefold()
    return "".join(c for c in apart if not unicodedata.combining(c)).translate(_WHOLE)


def fold(text: str) -> str:
    """Return text as it is stored for searching: lower case, with no accents or punctuation."""
    return " ".join(re.findall(r"[^\W_]+", plain_letters(text).replace("'", "").replace("’", "")))
