"""A form as a modal."""

from collections.abc import Mapping
from dataclasses import replace

from bot.render import targets
from bot.render.blocks import OPTION_VALUE, VIEW_BLOCKS, VIEW_SIZE, Painter, surface
from bot.render.slack_text import Json, label
from storage.sql import batches
from workflows.core.form_views import FieldView, FormView
from workflows.core.forms import Widget
from workflows.core.replies import Divider, Para, Reply

_FEW = 4  # up to this many choices all show at once
_MOST_CHECKBOXES = 10
_MOST_OPTIONS = 100  # in a list, and lists in a menu
TICKED = "ticked"  # the one option of a lone checkbox


def options(choices: Mapping[str, str], most: int = _MOST_OPTIONS) -> list[Json]:
    fitting = [(key, text) for key, text in choices.items() if 0 < len(key) <= OPTION_VALUE]
    return [{"text": label(text, 75), "value": key} for key, text in fitting[:most]]


def _listed(offered: list[Json]) -> Json:
    if len(offered) <= _MOST_OPTIONS:
        return {"options": offered}
    groups = enumerate(batches(offered, _MOST_OPTIONS), 1)
    return {"option_groups": [{"label": label(f"Part {n}", 75), "options": g} for n, g in groups]}


def form_modal(view: FormView, center: str, opener: targets.Opener) -> Json:
    above = [*view.intro, *view.notice, *([Divider()] if view.notice else [])]
    # Slack keeps what was typed wherever the ids are the same, so each form has its own.
    action_id = f"{targets.FIELD_ID}:{view.press.action}:{view.press.record_id or ''}"
    inputs = [_input(field, action_id) for field in view.fields]
    room = VIEW_BLOCKS - len(inputs)
    return {
        "type": "modal",
        "callback_id": targets.FORM_ID,
        "title": label(view.title, 24),
        "submit": label("Confirm" if view.token else view.submit, 24),
        "close": label("Close", 24),
        "private_metadata": targets.FormTarget(center, view.press, opener, view.token).pack(),
        "blocks": [*(surface(Reply("", above), center, room, VIEW_SIZE) if above else []), *inputs],
    }


def waiting(modal: Json, text: str) -> Json:
    """A form under a word on how it is going. Its inputs stay, so that a chosen file does."""
    inputs = [block for block in modal["blocks"] if block["type"] == "input"]
    target = replace(targets.FormTarget.unpack(modal["private_metadata"]), token="")
    kept = {name: modal[name] for name in ("type", "callback_id", "title", "submit", "close")}
    notice = Painter("").paint([Para(f"⏳ {text}")])
    return kept | {"private_metadata": target.pack(), "blocks": [*notice, *inputs]}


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
    example = {"placeholder": label(ask.example, 150)} if ask.example else {}
    match field.widget:
        case Widget.TEXT:
            typed = {"initial_value": str(value)[: ask.longest]} if value not in (None, "") else {}
            size = {"multiline": ask.long, "max_length": ask.longest}
            return {"type": "plain_text_input", **size, **example, **typed}
        case Widget.PERSON:
            return {"type": "users_select", **({"initial_user": value.id} if value else {})}
        case Widget.FILE:
            return {"type": "file_input", "max_files": 1}
        case Widget.CHECKBOX:
            return _several(options({TICKED: "Yes"}), [TICKED] if value else [])
        case Widget.SEVERAL:
            return _several(options(field.choices, _MOST_OPTIONS**2), value or [])
    offered = options(field.choices, _MOST_OPTIONS**2)
    picked = next(({"initial_option": one} for one in offered if one["value"] == value), {})
    if field.widget is Widget.TYPE_AHEAD:
        return {"type": "external_select", "min_query_length": 0, **example, **picked}
    if len(offered) <= _FEW and (field.required or picked):  # a radio button cannot be cleared
        return {"type": "radio_buttons", "options": offered, **picked}
    return {"type": "static_select", **_listed(offered), **example, **picked}


def _several(offered: list[Json], chosen: list[str]) -> Json:
    picked = [one for one in offered if one["value"] in chosen]
    kind = "checkboxes" if len(offered) <= _MOST_CHECKBOXES else "multi_static_select"
    return {"type": kind, **_listed(offered), **({"initial_options": picked} if picked else {})}
