"""Text for Slack. This is the only place that escapes it, so that it shows as typed."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from standards.typed_text import QUOTE_BAR
from workflows.core.ui.text import (
    Bold,
    Channel,
    Code,
    Mention,
    MessageLink,
    Span,
    Text,
    plain,
    spans,
)

Json = dict[str, Any]
SECTION = 3000
NOTIFICATION = 3000
UPDATE_BYTES = 4000  # of an update's text. Slack's manual says characters, but it counts bytes

# Slack has no escape for these. Between word characters they mean nothing, so `A_B` is safe.
_MARKUP = re.compile(r"[*~`]|(?<![^\W_])_|_(?![^\W_])|:(?=[\w+-]*[a-z][\w+-]*:|100:|[+-]1:)")
_ZERO_WIDTH = "\u200b"


def clip(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"


def clip_bytes(text: str, limit: int) -> str:
    """Clip escaped text to a size in UTF-8, without leaving half of a mention or an entity."""
    if len(text.encode()) <= limit:
        return text
    start = text.encode()[: limit - len("…".encode())].decode(errors="ignore")
    return re.sub(r"<[^>]*$|&\w*$", "", start) + "…"


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _literal(text: str) -> str:
    """Escape text, and pad its markup characters so that Slack shows them as typed."""
    return _MARKUP.sub(rf"{_ZERO_WIDTH}\g<0>{_ZERO_WIDTH}", escape(text))


def _mrkdwn(span: Span) -> str:
    match span:
        case str():
            return _literal(span)
        case Mention():
            return f"<@{escape(span.user_id)}>"
        case Channel():
            return f"<#{escape(span.id)}>"
        case MessageLink():
            link = f"{span.site}archives/{span.channel}/p{span.ts.replace('.', '')}"
            return f"<{link}|{escape(span.text)}>"
        case Bold() if span.text.strip() and "\n" not in span.text:
            return f"*{_literal(span.text.strip())}*"
        case Code() if span.text.strip() and not re.search("[`\n]", span.text):
            return f"`{escape(span.text)}`"
        case _:
            return _literal(plain(span))


def mrkdwn(text: Text) -> str:
    return "".join(map(_mrkdwn, spans(text)))


def label(text: str, limit: int) -> Json:
    return {"type": "plain_text", "text": clip(text, limit) or " ", "emoji": False}


def _would_be_marked_up(parts: list[Span]) -> bool:
    words = (plain(span) for span in parts if isinstance(span, str | Bold))
    return any(_literal(word) != escape(word) for word in words)


def text_object(parts: list[Span]) -> Json:
    """Return mrkdwn, or plain text if it holds `*` or `_` and no mention or link needs mrkdwn."""
    refers = (isinstance(span, Mention | Channel | MessageLink) for span in parts)
    if _would_be_marked_up(parts) and not any(refers):
        return label(plain(parts), SECTION)
    return {"type": "mrkdwn", "text": mrkdwn(parts), "verbatim": True}


def pieces(text: Text, limit: int = SECTION) -> Iterator[list[Span]]:
    """Split text into runs that each fit once escaped. Nothing is dropped, and no entity is cut."""
    given = list(spans(text))
    if sum(map(len, map(_mrkdwn, given))) <= limit:
        if plain(given).strip():
            yield given
        return
    run: list[Span] = []
    size = 0
    for span in (part for whole in given for part in _split_to_fit(whole, limit)):
        length = len(_mrkdwn(span))
        if size + length > limit:
            yield run
            run, size = [], 0
        run.append(span)
        size += length
    if plain(run).strip():
        yield run


def section_pieces(text: Text) -> list[list[Span]]:
    """Split text into runs that each start a block. One that continues a line gets a quote bar,
    so that typed text cannot be padded until it starts a block of its own."""
    runs = list(pieces(text))
    if len(runs) < 2:
        return runs
    runs = list(pieces(text, SECTION - 2 * len(QUOTE_BAR)))  # a cut bar is drawn again too
    for earlier, run in pairwise(runs):
        starts_a_line = plain(earlier[-1]).endswith("\n") or plain(run[0]).startswith("\n")
        if not starts_a_line:
            run.insert(0, QUOTE_BAR)
    return runs


def _split_to_fit(span: Span, limit: int) -> Iterator[Span]:
    if len(_mrkdwn(span)) <= limit:
        yield span
        return
    words = plain(span)
    middle = len(words) // 2
    cut = words.rfind(" ", middle // 2, middle) + 1 or middle
    yield from _split_to_fit(words[:cut], limit)
    yield from _split_to_fit(words[cut:], limit)


def notification(text: Text, limit: int = NOTIFICATION) -> str:
    """Return a message's top-level text. It has no `verbatim`, but a bare `@here` is inert."""
    first, *rest = list(pieces(text, limit - 1)) or [["mobdesk"]]
    said = ""
    for span in first:
        if isinstance(span, Mention | Channel):
            said += _mrkdwn(span)
        else:
            said += escape(plain(span))
    if rest:
        said += "…"
    return clip_bytes(said, UPDATE_BYTES)
