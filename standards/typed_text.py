"""Text that a person typed or a file held, made unable to pass for a line of the bot's own."""

import re

QUOTE_BAR = "│ "

# Overrides, embeddings, isolates and marks. Each can reorder the words that are shown after it.
_DIRECTION = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")
_LINE_BREAK = re.compile("\r\n?|[\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")
# Enough blanks to push the next word onto a line of its own. The last four only look blank.
_PADDING = re.compile(r"(?:[^\S\n]|[\u2800\u3164\uffa0\u115f]){12,}")
_UNQUOTED_LINE = re.compile(f"\n(?!{QUOTE_BAR})")


def normalized(text: str) -> str:
    """Return the text with no direction controls, and with one kind of line break."""
    return _LINE_BREAK.sub("\n", _DIRECTION.sub("", text))


def with_quote_bars(text: str) -> str:
    """Put a bar before each line after the first. A break at either end is layout, and gets none.

    Typed text is stripped when it is read, so its own breaks are never at an end.
    """
    if text.isprintable() and not _PADDING.search(text):
        return text
    inner = text.strip("\n")
    if not inner:
        return text
    before, _, after = text.partition(inner)
    quoted = _UNQUOTED_LINE.sub(f"\n{QUOTE_BAR}", _PADDING.sub(" ", normalized(inner)))
    return before + quoted + after
