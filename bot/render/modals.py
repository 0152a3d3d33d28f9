"""A form as a modal."""

from collections.abc import Mapping

from bot.render import targets
from bot.render.blocks import OPTION_VALUE, VIEW_BLOCKS, VIEW_SIZE, surface
from bot.render.slack_text import Json, label
from workflows.core.form_views import FieldView, FormView
from workflows.core.forms import Widget
from workflows.core.replies import Divider, Reply

_FEW = 4  # up to this many choices all show at once
_MOST_CHECKBOXES = 10
TICKED = "ticked"  # the one option of a lone checkbox


def options(choices: Mapping[str, str]) -> list[Json]:
    fitting = [(key, text) for key, text in choices.items() if 0 < len(key) <= OPTION_VALUE]
    return [{"text": label(text, 75), "value": key} for key, text in fitting[:100]]


def form_modal(view: FormView, center: str, channel: str | None) -> Json:
    above = [*view.intro, *view.notice, *([Divider()] if view.notice else [])]
    inputs = [_input(field) for field in view.fields]
    room = VIEW_BLOCKS - len(inputs)
    return {
        "type": "modal",
        "callback_id": targets.FORM_ID,
        "title": label(view.title, 24),
        "submit": label("Confirm" if view.token else view.submit, 24),
        "close": label("Close", 24),
        "private_metadata": targets.FormTarget(center, view.press, channel, view.token).pack(),
        "blocks": [*(surface(Reply("", above), center, room, VIEW_SIZE) if above else []), *inputs],
    }


def _input(field: FieldView) -> Json:
    ask = field.ask
    block = {
        "type": "input",
        "block_id": field.name,
        "label": label(ask.label, 2000),
        "optional": not field.required,
        "element": {"action_id": targets.FIELD_ID, **_element(field)},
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
            return _several(options(field.choices), value or [])
    offered = options(field.choices)
    picked = next(({"initial_option": one} for one in offered if one["value"] == value), {})
    if field.widget is Widget.TYPE_AHEAD:
        return {"type": "external_select", "min_query_length": 0, **example, **picked}
    if len(offered) <= _FEW and (field.required or picked):  # a radio button cannot be cleared
        return {"type": "radio_buttons", "options": offered, **picked}
    return {"type": "static_select", "options": offered, **example, **picked}


def _several(offered: list[Json], chosen: list[str]) -> Json:
    picked = [one for one in offered if one["value"] in chosen]
    kind = "checkboxes" if len(offered) <= _MOST_CHECKBOXES else "multi_static_select"
    return {"type": kind, "options": offered, **({"initial_options": picked} if picked else {})}
