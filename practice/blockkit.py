"""The accepted Block Kit, with Slack's limits. Where sources differ, the lower limit applies."""

from practice.json_shapes import (
    BOOLEAN,
    Shape,
    anything,
    array,
    by_type,
    integer,
    one_of,
    record,
    string,
)


def plain_text(most: int) -> Shape:
    return by_type({"plain_text": record({"text": string(most)}, emoji=BOOLEAN)})


def any_text(most: int) -> Shape:
    return by_type(
        {
            "plain_text": record({"text": string(most)}, emoji=BOOLEAN),
            "mrkdwn": record({"text": string(most)}, verbatim=BOOLEAN),
        }
    )


ID = string(255)
STYLE = one_of("primary", "danger")
DATE = string(10, pattern=r"\d{4}-\d\d-\d\d")
NUMBER = string(255, pattern=r"-?\d+(\.\d+)?")
CONFIRM = record(
    {"text": any_text(300)},
    title=plain_text(100),
    confirm=plain_text(30),
    deny=plain_text(30),
    style=STYLE,
)
_MENU_ITEM = {"text": plain_text(75), "value": string(75)}
OPTION = record(_MENU_ITEM, description=plain_text(75))
OPTIONS = array(OPTION, 100)
GROUPS = array(record({"label": plain_text(75), "options": OPTIONS}), 100)
CHOICE = record({"text": any_text(75), "value": string(75)}, description=any_text(75))
SUGGESTIONS = record(options=array(OPTION, 100, least=0), option_groups=GROUPS)

_CONTROL = {"action_id": ID, "confirm": CONFIRM, "focus_on_load": BOOLEAN}
_PICKER = {**_CONTROL, "placeholder": plain_text(150)}
_MULTI = {**_PICKER, "max_selected_items": integer(1, 10_000)}
_TEXT_INPUT = {
    "action_id": ID,
    "focus_on_load": BOOLEAN,
    "placeholder": plain_text(150),
    "dispatch_action_config": record(
        trigger_actions_on=array(one_of("on_enter_pressed", "on_character_entered"), 2)
    ),
}
_QUERY_LENGTH = integer(0, 3000)

_BUTTONS = {
    "button": record(
        {"text": plain_text(75)},
        action_id=ID,
        value=string(2000),
        url=string(3000),
        style=STYLE,
        confirm=CONFIRM,
        accessibility_label=string(75),
    ),
    "overflow": record(
        {"options": array(record(_MENU_ITEM, description=plain_text(75), url=string(3000)), 5)},
        action_id=ID,
        confirm=CONFIRM,
    ),
}
_PICKERS = {
    "static_select": record(
        options=OPTIONS, option_groups=GROUPS, initial_option=OPTION, **_PICKER
    ),
    "external_select": record(initial_option=OPTION, min_query_length=_QUERY_LENGTH, **_PICKER),
    "users_select": record(initial_user=ID, **_PICKER),
    "channels_select": record(initial_channel=ID, response_url_enabled=BOOLEAN, **_PICKER),
    "conversations_select": record(
        initial_conversation=ID, response_url_enabled=BOOLEAN, filter=anything, **_PICKER
    ),
    "checkboxes": record(
        {"options": array(CHOICE, 10)}, initial_options=array(CHOICE, 10), **_CONTROL
    ),
    "radio_buttons": record({"options": array(CHOICE, 10)}, initial_option=CHOICE, **_CONTROL),
    "datepicker": record(initial_date=DATE, **_PICKER),
    "timepicker": record(
        initial_time=string(5, pattern=r"([01]\d|2[0-3]):[0-5]\d"), timezone=ID, **_PICKER
    ),
}
_MULTI_PICKERS = {
    "multi_static_select": record(
        options=OPTIONS, option_groups=GROUPS, initial_options=OPTIONS, **_MULTI
    ),
    "multi_external_select": record(
        initial_options=OPTIONS, min_query_length=_QUERY_LENGTH, **_MULTI
    ),
    "multi_users_select": record(initial_users=array(ID, 100), **_MULTI),
}
_DATETIME_PICKER = {
    "datetimepicker": record(initial_date_time=integer(10**9, 10**10 - 1), **_CONTROL)
}
_FIELDS = {
    "plain_text_input": record(
        initial_value=string(3000, least=0),
        multiline=BOOLEAN,
        min_length=integer(0, 3000),
        max_length=integer(1, 3000),
        **_TEXT_INPUT,
    ),
    "number_input": record(
        {"is_decimal_allowed": BOOLEAN},
        initial_value=NUMBER,
        min_value=NUMBER,
        max_value=NUMBER,
        **_TEXT_INPUT,
    ),
    "email_text_input": record(initial_value=string(3000), **_TEXT_INPUT),
    "url_text_input": record(initial_value=string(3000), **_TEXT_INPUT),
    "file_input": record(action_id=ID, filetypes=array(ID, 100), max_files=integer(1, 10)),
}
_CELL = by_type({"raw_text": record({"text": string(10_000)})})

BLOCK = by_type(
    {
        "header": record({"text": plain_text(150)}, block_id=ID),
        "divider": record(block_id=ID),
        "section": record(
            block_id=ID,
            text=any_text(3000),
            fields=array(any_text(2000), 10),
            accessory=by_type(_BUTTONS | _PICKERS | _MULTI_PICKERS),
            expand=BOOLEAN,
        ),
        "context": record({"elements": array(any_text(3000), 10)}, block_id=ID),
        "actions": record(
            {"elements": array(by_type(_BUTTONS | _PICKERS | _DATETIME_PICKER), 25)}, block_id=ID
        ),
        "input": record(
            {
                "label": plain_text(2000),
                "element": by_type(_FIELDS | _PICKERS | _MULTI_PICKERS | _DATETIME_PICKER),
            },
            block_id=ID,
            hint=plain_text(2000),
            optional=BOOLEAN,
            dispatch_action=BOOLEAN,
        ),
        "table": record(
            {"rows": array(array(_CELL, 20), 100)}, block_id=ID, column_settings=anything
        ),
    }
)
MESSAGE_BLOCKS = array(BLOCK, 50, least=0)

_VIEW = {
    "private_metadata": string(3000, least=0),
    "callback_id": string(255, least=0),
    "external_id": string(255, least=0),
}
VIEW = by_type(
    {
        "home": record({"blocks": array(BLOCK, 100, least=0)}, **_VIEW),
        "modal": record(
            {"title": plain_text(24), "blocks": array(BLOCK, 100, least=0)},
            submit=plain_text(24),
            close=plain_text(24),
            clear_on_close=BOOLEAN,
            notify_on_close=BOOLEAN,
            **_VIEW,
        ),
    }
)
