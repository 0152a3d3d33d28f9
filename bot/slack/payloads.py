"""Reading what Slack sends."""

import re
from functools import partial
from typing import Any

from bot.render import targets
from bot.render.modals import TICKED
from bot.render.slack_text import Json
from bot.slack.api import Slack
from bot.slack.directory import Directory
from bot.slack.downloads import download
from workflows.core.forms import Upload

_REFERENCE = re.compile(
    r"<(?:([@#])([UWCG][A-Z0-9]+)|((?:https?|mailto|tel):[^|>]*))(?:\|([^>]*))?>"
)
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&"}


def as_typed(text: str) -> str:
    """Undo what Slack did to typed text: references first, then the three entities, once."""
    text = _REFERENCE.sub(lambda m: (m[1] or "") + (m[4] or m[2] or m[3]), text)
    return re.sub("&(?:lt|gt|amp);", lambda match: _ENTITIES[match[0]], text)


def form_values(view: Json, slack: Slack, directory: Directory) -> dict[str, Any]:
    """By field name. An empty field is None, and an unticked list is empty."""
    blocks = view.get("state", {}).get("values", {})
    states = {
        name: state
        for name, block in blocks.items()
        for action_id, state in block.items()
        if action_id.startswith(targets.FIELD_ID)
    }
    lone = {block["block_id"] for block in view.get("blocks", []) if _is_lone_checkbox(block)}
    values = {name: _value(state, slack, directory) for name, state in states.items()}
    return values | {name: bool(values.get(name)) for name in lone}


def _is_lone_checkbox(block: Json) -> bool:
    return [one["value"] for one in block.get("element", {}).get("options", [])] == [TICKED]


def _value(state: Json, slack: Slack, directory: Directory) -> Any:
    if user_id := state.get("selected_user"):
        return directory.person(user_id)
    if files := state.get("files"):
        return Upload(files[0].get("name", ""), partial(download, slack, files[0]))
    if option := state.get("selected_option"):
        return option["value"]
    if "selected_options" in state:
        return [option["value"] for option in state["selected_options"] or []]
    return state.get("value")
