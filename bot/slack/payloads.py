"""Reading what Slack sends."""

import re
from functools import partial
from typing import Any

from bot.render import targets
from bot.render.modals import CHECKED
from bot.render.slack_text import Json
from bot.slack.api import Slack
from bot.slack.downloads import download
from bot.slack.user_cache import UserCache
from workflows.core.forms.definition import Upload

_REFERENCE = re.compile(
    r"<(?:([@#])([UWCG][A-Z0-9]+)|((?:https?|mailto|tel):[^|>]*))(?:\|([^>]*))?>"
)
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&"}


def as_typed(text: str) -> str:
    """Undo what Slack did to typed text: references first, then the three entities, once."""
    text = _REFERENCE.sub(_reference_as_typed, text)
    return re.sub("&(?:lt|gt|amp);", lambda match: _ENTITIES[match[0]], text)


def _reference_as_typed(match: re.Match[str]) -> str:
    sigil, slack_id, url, label = match.groups("")
    return sigil + (label or slack_id or url)


def form_values(view: Json, slack: Slack, users: UserCache) -> dict[str, Any]:
    """Return a modal's values by field name. An empty field is None, or [] if it is a list."""
    blocks = view.get("state", {}).get("values", {})
    states = {
        name: state
        for name, block in blocks.items()
        for action_id, state in block.items()
        if action_id.startswith(targets.FIELD_ID)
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
