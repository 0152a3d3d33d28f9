"""The text to blank, and how it is found in a string or in a stored value."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

BLANK = "[redacted]"
SHORTEST = 4  # characters. Anything shorter would be found everywhere
_SHORTEST_CUT = 12  # characters of the text that a shortened copy must have, to count as one
_GAP = r"[\s│]+"  # a copy may be wrapped or quoted differently
# Fields that the program reads, or that say who did something. Nobody's free text is in them.
_KEPT_FIELDS = {
    *("status", "previous", "key", "kind", "type", "desk", "role", "action", "style", "id"),
    *("user_id", "channel", "ts", "site", "deadline", "due", "post", "message", "file_id"),
    *("by", "approver", "sender", "named_by", "recorded_by", "recorder_id", "asked", "reported"),
}


class Phrases:
    """Texts to blank. Each matches as whole words, in any case and spacing."""

    def __init__(self, texts: Iterable[str]) -> None:
        distinct = {" ".join(text.split()) for text in texts}
        self._texts = sorted((t for t in distinct if len(t) >= SHORTEST), key=len, reverse=True)
        patterns = [_GAP.join(map(re.escape, text.split())) for text in self._texts]
        either = "|".join(patterns) or "(?!)"
        self._pattern = re.compile(rf"{re.escape(BLANK)}|(?<!\w)(?:{either})(?!\w)", re.IGNORECASE)

    @property
    def clues(self) -> list[str]:
        """A word from the start of each text, in letters that JSON and SQL leave as they are."""
        words = (re.findall(r"[A-Za-z0-9]+", text[:_SHORTEST_CUT]) for text in self._texts)
        return [max(found, key=len, default="") for found in words]

    def blank_text(self, text: str) -> str:
        text = self._pattern.sub(BLANK, text)
        for whole in self._texts:
            text = _blank_shortened_copy(text, whole)
        return text

    def blank(self, value: Any) -> Any:
        """Return a copy of a JSON value or a model's dump, with its free text blanked."""
        if type(value) is str:  # a member of a StrEnum is not free text
            return self.blank_text(value)
        if isinstance(value, dict):
            return {
                name: part if name in _KEPT_FIELDS else self.blank(part)
                for name, part in value.items()
            }
        if isinstance(value, list):
            return [self.blank(part) for part in value]
        if isinstance(value, tuple):
            return tuple(self.blank(part) for part in value)
        return value


def _blank_shortened_copy(text: str, whole: str) -> str:
    """Blank the start of `whole` where it is cut off with an ellipsis, as in a briefing."""
    start = text.find(whole[:_SHORTEST_CUT])
    end = text.find("…", start)
    if start >= 0 and end - start >= _SHORTEST_CUT and whole.startswith(text[start:end].rstrip()):
        return text[:start] + BLANK + text[end:]
    return text


def whole_note(note: str, state: Any) -> Phrases:
    """Return a note, and each typed part of it that the state of its record holds on its own."""
    parts = [text for text in _free_text(state) if _is_part_of(note, text)]
    return Phrases([note, *parts])


def _is_part_of(note: str, text: str) -> bool:
    """Return whether the text is a clause of the note, or a sentence in it. A name is neither."""
    if len(text.split()) > 3:
        return text in note
    return bool(re.search(rf"(?:^|[;:.] ){re.escape(text)}(?:$|[;.])", note))


def _free_text(value: Any) -> Iterator[str]:
    if type(value) is str:
        yield value
    elif isinstance(value, dict):
        for name, part in value.items():
            if name not in _KEPT_FIELDS:
                yield from _free_text(part)
    elif isinstance(value, list | tuple):
        for part in value:
            yield from _free_text(part)
