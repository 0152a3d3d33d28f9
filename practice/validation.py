"""Accept or refuse a message or a view: its shape first, then the rules that span its parts."""

import json
import secrets
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from practice import blockkit
from practice.blocks import controls, elements, options
from practice.errors import Malformed
from practice.manifest import Manifest
from practice.records import Json

MAX_VIEW_BYTES = 250_000
MAX_TABLE_CHARACTERS = 10_000
MODAL_ONLY = ("file_input", "number_input", "email_text_input", "url_text_input")


def accept_blocks(blocks: Any) -> list[Json]:
    """Validate a message's blocks, and return them with the ids that Slack would add."""
    if not isinstance(blocks, list):
        raise Malformed("invalid_blocks_format", "blocks must be a list")
    _raise_if_any("invalid_blocks", blockkit.MESSAGE_BLOCKS(blocks, "/blocks"))
    _raise_if_any("invalid_blocks", _conflicts(blocks, "message"))
    return _with_ids(blocks)


def accept_view(view: Any, kind: str, manifest: Manifest) -> Json:
    """Validate a modal or home view, and return it with the ids that Slack would add."""
    _raise_if_any("invalid_arguments", blockkit.VIEW(view, "/view"))
    if view["type"] != kind:
        raise Malformed("invalid_arguments", f"/view/type must be {kind}")
    if len(json.dumps(view, ensure_ascii=False).encode()) > MAX_VIEW_BYTES:
        raise Malformed("view_too_large")
    _raise_if_any("invalid_arguments", _conflicts(view["blocks"], kind))
    inputs = [control for control in controls(view["blocks"]) if control.is_input]
    if kind == "modal" and inputs and "submit" not in view:
        raise Malformed("invalid_arguments", "/view/submit is required with an input block")
    if any(control.type == "file_input" for control in inputs):
        manifest.require("files:read")
    return {**view, "blocks": _with_ids(view["blocks"])}


def accept_suggestions(answer: Json) -> list[Json]:
    _raise_if_any("invalid_options", blockkit.SUGGESTIONS(answer, ""))
    _raise_if_any(
        "invalid_options", _repeats("option value", (o["value"] for o in options(answer)))
    )
    return options(answer)


def _raise_if_any(code: str, errors: Iterable[str]) -> None:
    found = list(errors)
    if found:
        raise Malformed(code, *found)


def _repeats(what: str, values: Iterable[str | None]) -> Iterator[str]:
    for value, count in Counter(values).items():
        if value is not None and count > 1:
            yield f"{what} {value!r} is used {count} times"


def _conflicts(blocks: list[Json], surface: str) -> Iterator[str]:
    yield from _repeats("block_id", (block.get("block_id") for block in blocks))
    if sum(bool(control.element.get("focus_on_load")) for control in controls(blocks)) > 1:
        yield "only one element may have focus_on_load"
    tables = [block for block in blocks if block["type"] == "table"]
    if len(tables) > 1 or (tables and surface != "message"):
        yield "only_one_table_allowed, and only in a message"
    cells = [cell for table in tables for row in table["rows"] for cell in row]
    if sum(len(cell["text"]) for cell in cells) > MAX_TABLE_CHARACTERS:
        yield f"a table may hold {MAX_TABLE_CHARACTERS} characters"
    for index, block in enumerate(blocks):
        if block["type"] == "section" and "text" not in block and "fields" not in block:
            yield f"/blocks/{index} needs text or fields"
        yield from _repeats("action_id", (element.get("action_id") for element in elements(block)))
        for element in elements(block):
            yield from (f"/blocks/{index}: {c}" for c in _element_conflicts(element, surface))


def _element_conflicts(element: Json, surface: str) -> Iterator[str]:
    kind = element["type"]
    if (kind in MODAL_ONLY and surface != "modal") or (kind, surface) == ("datetimepicker", "home"):
        yield f"{kind} is not available in a {surface}"
    if kind.endswith("static_select") and ("options" in element) == ("option_groups" in element):
        yield "give either options or option_groups"
    if element.get("min_length", 0) > element.get("max_length", 3000):
        yield "min_length is above max_length"
    if len(element.get("initial_value", "")) > element.get("max_length", 3000):
        yield "initial_value is longer than max_length"
    initial_options = element.get("initial_options", [])
    groups = element.get("option_groups", [])
    if sum(any(o in initial_options for o in group["options"]) for group in groups) > 1:
        yield "initial_options come from more than one group"
    offered = options(element)
    if offered:
        yield from _repeats("option value", (option["value"] for option in offered))
        for initial in element.get("initial_options", [element.get("initial_option")]):
            if initial and initial not in offered:
                yield f"initial option {initial['value']!r} is not exactly one of the options"


def _with_ids(blocks: list[Json]) -> list[Json]:
    # A copy, so that the record of the call stays as the bot sent it.
    copied: list[Json] = json.loads(json.dumps(blocks))
    for block in copied:
        block.setdefault("block_id", secrets.token_urlsafe(6))
        for element in elements(block):
            element.setdefault("action_id", secrets.token_urlsafe(6))
    return copied
