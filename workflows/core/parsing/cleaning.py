"""Removes what Slack, Word and phones add to a line, and refuses one that is too long."""

import re

from standards.findings import Refused, quoted

LONGEST_LINE = 4000
LONGEST_WORD = 100

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("‐‑‒–—―−", "-"),
        **dict.fromkeys("‘’‚‛", "'"),
        **dict.fromkeys("“”„‟", '"'),
        **dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " "),
        **dict.fromkeys("\u200b\u200e\u200f\u2060\u00ad\ufeff", ""),
    }
)
# A mark counts only in a pair, at the edges of words, so Unit_2 and 45*07 keep theirs.
_MARKED = re.compile(
    r"(?<![^\s(\"])(`{1,3}|\*{1,2}|_|~)(?=\S)((?:(?!\1).){1,300}+)(?<=\S)\1(?![\w*])"
)
_QUOTED_NUMBER = re.compile(r"(?<!\S)([\"'])(?=[^\"']{0,60}\d)([^\"']{1,120})\1(?!\w)")
_ALL_QUOTED = re.compile(r'(\S+\s+)?"([^"]+)"')
_LONG_WORD = re.compile(rf"(?<![^\s;,])[^\s;,]{{{LONGEST_WORD + 1}}}")


class TooLong(Refused):
    """A line, or a word in it, is too long to be worth reading in any way."""


def check_line_length(text: str) -> None:
    if len(text) > LONGEST_LINE:
        raise TooLong(
            f"That line has {len(text):,} characters, and I read up to {LONGEST_LINE:,}. "
            "Shorten it, or upload a file with /mob import."
        )


def check_word_lengths(text: str) -> None:
    long_word = _LONG_WORD.search(text)
    if long_word:
        raise TooLong(
            f"{quoted(long_word[0], 20)} is over {LONGEST_WORD} characters with no space, so I "
            "did not read the line. Check what you pasted."
        )


def clean(text: str) -> str:
    """Return the text with plain spaces, dashes and quotes, and no bold, italic or code marks."""
    text = text.translate(_PLAIN)
    for _ in range(3):  # marks nest, as in *_`O-12`_*
        text = _MARKED.sub(r"\2", text)
    text = _QUOTED_NUMBER.sub(r"\2", text).strip()
    all_quoted = _ALL_QUOTED.fullmatch(text)
    if all_quoted:
        return f"{all_quoted[1] or ''}{all_quoted[2]}"
    return text
