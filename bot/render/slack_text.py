"""Text for Slack. This is the only place that escapes it, so that it shows as typed."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from workflows.core.text import Bold, Channel, Code, Mention, MessageLink, Span, Text, plain, spans

Json = dict[str, Any]
SECTION = 3000
NOTIFICATION = 3000  # an update is refused above 4,000

# Slack has no escape for these. Between word characters they mean nothing, so `A_B` is safe.
_MARKUP = re.compile(r"[*~`]|(?<![^\W_])_|_(?![^\W_])|:(?=[\w+-]*[a-z][\w+-]*:|100:|[+-]1:)")
_ZERO_WIDTH = "\u200b"


def clip(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


@lru_cache(1024)  # a span is measured several times before it is drawn
def _inert(text: str) -> str:
    return _MARKUP.sub(rf"{_ZERO_WIDTH}\g<0>{_ZERO_WIDTH}", escape(text))


def _mrkdwn(span: Span) -> str:
    match span:
        case str():
            return _inert(span)
        case Mention():
            return f"<@{escape(span.user_id)}>"
        case Channel():
            return f"<#{escape(span.id)}>"
        case MessageLink():
            link = f"{span.site}archives/{span.channel}/p{span.ts.replace('.', '')}"
            return f"<{link}|{escape(span.text)}>"
        case Bold() if span.text.strip() and "\n" not in span.text:
            return f"*{_inert(span.text.strip())}*"
        case Code() if span.text.strip() and not re.search("[`\n]", span.text):
            return f"`{escape(span.text)}`"
        case _:
            return _inert(plain(span))


def mrkdwn(text: Text) -> str:
    return "".join(map(_mrkdwn, spans(text)))


def label(text: str, most: int) -> Json:
    return {"type": "plain_text", "text": clip(text, most) or " ", "emoji": False}


def _would_be_marked_up(parts: list[Span]) -> bool:
    words = (s if isinstance(s, str) else s.text for s in parts if isinstance(s, str | Bold))
    return any(_inert(word) != escape(word) for word in words)


def text_object(parts: list[Span]) -> Json:
    """Text with `*` or `_` in it goes plain, and exact, unless a reference needs mrkdwn."""
    refers = (isinstance(span, Mention | Channel | MessageLink) for span in parts)
    if _would_be_marked_up(parts) and not any(refers):
        return label(plain(parts), SECTION)
    return {"type": "mrkdwn", "text": mrkdwn(parts), "verbatim": True}


def pieces(text: Text, most: int = SECTION) -> Iterator[list[Span]]:
    """Text in runs that each fit once escaped. Nothing is dropped, and no entity is cut."""
    given = list(spans(text))
    if sum(map(len, map(_mrkdwn, given))) <= most:
        yield from [given] * bool(plain(given).strip())
        return
    run: list[Span] = []
    size = 0
    for span in (part for whole in given for part in _fitting(whole, most)):
        length = len(_mrkdwn(span))
        if size + length > most:
            yield run
            run, size = [], 0
        run.append(span)
        size += length
    if plain(run).strip():
        yield run


def _fitting(span: Span, most: int) -> Iterator[Span]:
    if len(_mrkdwn(span)) <= most:
        yield span
        return
    words = plain(span)
    middle = len(words) // 2
    cut = words.rfind(" ", middle // 2, middle) + 1 or middle
    yield from _fitting(words[:cut], most)
    yield from _fitting(words[cut:], most)


def notification(text: Text) -> str:
    """The top-level text, which has no `verbatim`; there a bare `@here` is not live anyway."""
    first, *rest = list(pieces(text, NOTIFICATION - 1)) or [["mobdesk"]]
    said = (_mrkdwn(s) if isinstance(s, Mention | Channel) else escape(plain(s)) for s in first)
    return "".join(said) + "…" * bool(rest)
