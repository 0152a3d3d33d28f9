"""Reading what Slack sends."""

import re
from functools import partial
from typing import Any

from bot.render.modals import CHECKED
from bot.render.slack_text import Json
from bot.slack.api import Slack
from bot.slack.downloads import download
from bot.slack.user_cache import UserCache
from workflows.core.forms.definition import Upload

_REFERENCE = re.compile(
    r"<(?P<target>[@#][UWCGD][A-Z0-9]+|![a-z]+(?:\^[^|<>]*)?|(?:https?|mailto|tel):[^|<>]*)"
    r"(?:\|(?P<label>[^<>]*))?>"
)
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&"}
_CODE_BLOCK = re.compile(r"```\n?(.*?)\n?```", re.DOTALL)
_QUOTE_OR_BULLET = re.compile(r"^(?:>{1,3} ?|• )", re.MULTILINE)


def as_typed(text: str) -> str:
    """Undo what Slack did to typed text: references first, then the three entities, once."""
    text = _REFERENCE.sub(_reference_as_typed, text)
    return re.sub("&(?:lt|gt|amp);", lambda match: _ENTITIES[match[0]], text)


def line_as_typed(text: str) -> str:
    """Like `as_typed`, and also take a command out of its code block, quote or bullet.
    Marks within a line are left for the line's reader."""
    line = _CODE_BLOCK.sub(r"\1", as_typed(text)).replace("\u00a0", " ").strip()
    if _QUOTE_OR_BULLET.match(line):  # further on, ">50%" is what it says
        return _QUOTE_OR_BULLET.sub("", line)
    return line


def _reference_as_typed(match: re.Match[str]) -> str:
    target, label = match["target"], match["label"] or ""
    if target[0] in "@#":
        return target[0] + (label.lstrip("@#") or target[1:])
    if target[0] == "!":  # @here, a user group, or a date
        return label or f"@{target[1:].rpartition('^')[2]}"
    if target.startswith(("mailto:", "tel:")):
        return label or target.partition(":")[2]
    was_linked_by_slack = target.rstrip("/").endswith(label.rstrip("/"))
    if was_linked_by_slack or re.search(r"/archives/\w+/p\d+", target):  # or copied from a card
        return label or target
    return f"{label} ({target})"


def form_values(view: Json, slack: Slack, users: UserCache) -> dict[str, Any]:
    """Return a modal's values by field name. An empty field is None, or [] if it is a list."""
    # Slack is reported to send no values as a list, and values of fields that are gone.
    blocks = (view.get("state") or {}).get("values") or {}
    shown = {
        (block.get("block_id"), block["element"].get("action_id"))
        for block in view.get("blocks", [])
        if "element" in block
    }
    states = {
        name: state
        for name, block in blocks.items()
        for action_id, state in block.items()
        if (name, action_id) in shown
    }
    lone = {block["block_id"] for block in view.get("blocks", []) if _is_lone_checkbox(block)}
    values = {name: _value(state, slack, users) for name, state in states.items()}
    return values | {name: bool(values.get(name)) for name in lone}


def _is_lone_checkbox(block: Json) -> bool:
    return [one["value"] for one in block.get("element", {}).get("options", [])] == [CHECKED]


def _value(state: Json, slack: Slack, users: UserCache) -> Any:
    if state.get("selected_user"):
        return users.person(state["selected_user"])
    if state.get("files"):
        file = state["files"][0]
        return Upload(file.get("name", ""), partial(download, slack, file))
    if state.get("selected_option"):
        return state["selected_option"]["value"]
    if "selected_options" in state:
        return [option["value"] for option in state["selected_options"] or []]
    return state.get("value")
