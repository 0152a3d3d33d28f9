"""A form as a modal."""

from collections.abc import Mapping
from dataclasses import replace

from bot.render import targets
from bot.render.blocks import OPTION_VALUE, VIEW_BLOCKS, VIEW_SIZE, WORKING, BlockRenderer, surface
from bot.render.slack_text import Json, label
from storage.sql import batches
from workflows.core.forms.definition import Widget
from workflows.core.forms.views import FieldView, FormView
from workflows.core.ui.replies import Divider, Para, Reply

_MAX_RADIO_BUTTONS = 4
_MAX_CHECKBOXES = 10
_MAX_OPTIONS = 100  # in a list, and lists in a menu
_FILE_INPUT_KEYS = ("type", "action_id", "filetypes", "max_files")
CHECKED = "ticked"  # the one option of a lone checkbox


def options(choices: Mapping[str, str], limit: int = _MAX_OPTIONS) -> list[Json]:
    fitting = [(key, text) for key, text in choices.items() if 0 < len(key) <= OPTION_VALUE]
    return [{"text": label(text, 75), "value": key} for key, text in fitting[:limit]]


def _options_or_groups(offered: list[Json]) -> Json:
    if len(offered) <= _MAX_OPTIONS:
        return {"options": offered}
    groups = enumerate(batches(offered, _MAX_OPTIONS), 1)
    return {"option_groups": [{"label": label(f"Part {n}", 75), "options": g} for n, g in groups]}


def form_modal(view: FormView, center: str, opener: targets.Opener) -> Json:
    above = [*view.intro, *view.notice]
    if view.notice:
        above.append(Divider())
    # Slack keeps what was typed wherever the ids are the same, so each form has its own.
    action_id = f"{targets.FIELD_ID}:{view.press.action}:{view.press.record_id or ''}"
    blocks: list[Json] = []
    for field in view.fields:
        if field.lead:
            blocks += BlockRenderer(center).render([Para(field.lead)])
        blocks.append(_input(field, action_id))
    if above:
        blocks = surface(Reply("", above), center, VIEW_BLOCKS - len(blocks), VIEW_SIZE) + blocks
    return {
        "type": "modal",
        "callback_id": targets.FORM_ID,
        "title": label(view.title, 24),
        "submit": label("Confirm" if view.token else view.submit, 24),
        "close": label("Close", 24),
        "private_metadata": targets.FormTarget(center, view.press, opener, view.token).pack(),
        "blocks": blocks,
    }


def waiting(submitted: Json, text: str = WORKING, *, keep_fields: bool = True) -> Json:
    """Return what a submitted form shows while it is worked on. It has no Submit button to press
    twice, unless it has a file: that is kept only while its field stays."""
    target = replace(targets.FormTarget.unpack(submitted["private_metadata"]), token="")
    modal: Json = {
        "type": "modal",
        "callback_id": targets.FORM_ID,
        "external_id": waiting_id(submitted),
        "title": label(submitted["title"]["text"], 24),
        "close": label("Close", 24),
        "private_metadata": target.pack(),
        "blocks": BlockRenderer("").render([Para(f"⏳ {text}")]),
    }
    fields = [block for block in submitted["blocks"] if block["type"] == "input"]
    files = [block for block in fields if block["element"]["type"] == "file_input"]
    if files:
        modal["submit"] = label(submitted["submit"]["text"], 24)
        modal["blocks"] += map(_as_sent, fields if keep_fields else files)
    return modal


def waiting_id(submitted: Json) -> str:
    """Return the external_id that a form has once Slack shows it as waiting."""
    return f"{submitted['id']}:{submitted.get('hash', '')}"


def _as_sent(field: Json) -> Json:
    """Return an input block that came from Slack without what Slack adds and will not take back."""
    element = field["element"]
    if element["type"] != "file_input":
        return field
    return field | {"element": {key: element[key] for key in _FILE_INPUT_KEYS if key in element}}


def _input(field: FieldView, action_id: str) -> Json:
    ask = field.ask
    block = {
        "type": "input",
        "block_id": field.name,
        "label": label(ask.label, 2000),
        "optional": not field.required,
        "element": {"action_id": action_id, **_element(field)},
    }
    if ask.hint:
        block["hint"] = label(ask.hint, 2000)
    if ask.steers and field.widget not in (Widget.TEXT, Widget.FILE):
        block["dispatch_action"] = True
    return block


def _element(field: FieldView) -> Json:
    ask, value = field.ask, field.value
    element: Json
    match field.widget:
        case Widget.FILE:
            return {"type": "file_input", "max_files": 1}
        case Widget.CHECKBOX:
            return _multi_select({CHECKED: "Yes"}, [CHECKED] if value else [])
        case Widget.SEVERAL:
            return _multi_select(field.choices, value or [])
        case Widget.PERSON:
            element = {"type": "users_select"}
            if value:
                element["initial_user"] = value.id
            return element
        case Widget.TEXT:
            element = {"type": "plain_text_input", "multiline": ask.long, "max_length": ask.longest}
            if value not in (None, ""):
                element["initial_value"] = str(value)[: ask.longest]
        case _:
            element = _single_select(field)
    if ask.example and element["type"] != "radio_buttons":
        element["placeholder"] = label(ask.example, 150)
    return element


def _single_select(field: FieldView) -> Json:
    offered = options(field.choices, _MAX_OPTIONS**2)
    picked = next(({"initial_option": one} for one in offered if one["value"] == field.value), {})
    # Slack refuses a whole form over one menu with no options, but a type-ahead may find none.
    if field.widget is Widget.TYPE_AHEAD or not offered:
        return {"type": "external_select", "min_query_length": 0, **picked}
    if len(offered) <= _MAX_RADIO_BUTTONS and (field.required or picked):  # they cannot be cleared
        return {"type": "radio_buttons", "options": offered, **picked}
    return {"type": "static_select", **_options_or_groups(offered), **picked}


def _multi_select(choices: Mapping[str, str], chosen: list[str]) -> Json:
    offered = options(choices, _MAX_OPTIONS**2)
    if not offered:
        return {"type": "multi_external_select", "min_query_length": 0}
    if len(offered) > _MAX_OPTIONS:  # Slack refuses initial options from more than one group
        offered.sort(key=lambda option: option["value"] not in chosen)
    kind = "checkboxes" if len(offered) <= _MAX_CHECKBOXES else "multi_static_select"
    element = {"type": kind, **_options_or_groups(offered)}
    picked = [one for one in offered if one["value"] in chosen]
    if picked:
        element["initial_options"] = picked
    return element
