"""Cutting rendered blocks down to a size, while keeping their buttons."""

import json
import re

from bot.render.slack_text import Json

_ALWAYS_KEPT = 2  # rows of buttons: the reply's own, and the one for paging and sharing
_LABEL = 120  # characters of the text that says what a row of buttons is for
_LEAST = 200  # characters of the first text, however small the size


def size_of(blocks: list[Json]) -> int:
    return len(json.dumps(blocks, ensure_ascii=False).encode())


def shorten(blocks: list[Json], max_blocks: int, size: int, note: list[Json]) -> list[Json]:
    """Return as much of the start as fits, then `note`, then the rows of buttons that were cut."""
    rows = _rows_to_keep(blocks, max_blocks // 2, size // 2)
    reserved = [*note, *(block for row in rows.values() for block in row)]
    room = max(size - size_of(reserved), _LEAST)
    start: list[Json] = []
    for index, block in enumerate(blocks):
        if len(start) + len(reserved) >= max_blocks:
            break
        if index in rows:
            start.append(block)
            del rows[index]
        elif size_of([block]) <= room:
            start.append(block)
            room -= size_of([block])
        else:
            if room >= _LEAST:
                start += _clipped(block, room)
            break
    return [*start, *note, *(block for row in rows.values() for block in row)]


def _rows_to_keep(blocks: list[Json], max_blocks: int, size: int) -> dict[int, list[Json]]:
    """Return the last rows of buttons that fit, by position. Where there are several rows, each
    comes with the start of the text above it, so that nobody presses another item's button."""
    positions = [index for index, block in enumerate(blocks) if block["type"] == "actions"]
    rows: dict[int, list[Json]] = {}
    kept: list[Json] = []
    for index in reversed(positions):
        row = [blocks[index]]
        if len(positions) > 1 and index:
            row = [*_clipped(blocks[index - 1], _LABEL), *row]
        kept += row
        if len(rows) >= _ALWAYS_KEPT and (len(kept) > max_blocks or size_of(kept) > size):
            break
        rows[index] = row
    return dict(sorted(rows.items()))


def _clipped(block: Json, size: int) -> list[Json]:
    """Return a section with its text cut to `size` bytes, or nothing for another kind of block."""
    if block["type"] != "section":
        return []
    if "text" not in block:
        fields = list(block["fields"])
        while fields and size_of(fields) > size:
            fields.pop()
        return [block | {"fields": fields}] if fields else []
    whole = block["text"]["text"]
    text = whole.encode()[:size].decode(errors="ignore")
    if text == whole:
        return [block]
    # Half of a line or of a word could be misread: O-12 must not become O-1.
    cut = text.rfind("\n")
    if cut < len(text) // 2:
        cut = text.rfind(" ")
    if cut > 0:
        text = text[:cut]
    if block["text"]["type"] == "mrkdwn":
        text = re.sub(r"<[^>]*$|&\w*$", "", text)
    text += " …"
    if whole.startswith("```"):
        text += "\n```"
    return [block | {"text": block["text"] | {"text": text[:3000]}}]
