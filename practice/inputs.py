"""What each kind of field holds, and the checks that Slack's client makes before it submits."""

import re
from typing import Any, NamedTuple

from practice.blocks import Control

MAX_FILE_BYTES = 10 * 1024 * 1024


class Keys(NamedTuple):
    """Where a type of field has its value in `state.values`, and its initial value."""

    value: str
    initial: str


KEYS = {
    "plain_text_input": Keys("value", "initial_value"),
    "number_input": Keys("value", "initial_value"),
    "email_text_input": Keys("value", "initial_value"),
    "url_text_input": Keys("value", "initial_value"),
    "static_select": Keys("selected_option", "initial_option"),
    "external_select": Keys("selected_option", "initial_option"),
    "radio_buttons": Keys("selected_option", "initial_option"),
    "checkboxes": Keys("selected_options", "initial_options"),
    "multi_static_select": Keys("selected_options", "initial_options"),
    "multi_external_select": Keys("selected_options", "initial_options"),
    "users_select": Keys("selected_user", "initial_user"),
    "multi_users_select": Keys("selected_users", "initial_users"),
    "channels_select": Keys("selected_channel", "initial_channel"),
    "conversations_select": Keys("selected_conversation", "initial_conversation"),
    "datepicker": Keys("selected_date", "initial_date"),
    "timepicker": Keys("selected_time", "initial_time"),
    "datetimepicker": Keys("selected_date_time", "initial_date_time"),
    "file_input": Keys("files", ""),
}


def holds_many(control: Control) -> bool:
    return control.type.startswith("multi_") or control.type in ("checkboxes", "file_input")


def or_empty(control: Control, value: Any) -> Any:
    """The value, or what Slack reports for this field when it is empty."""
    return value or ([] if holds_many(control) else None)


def initial(control: Control) -> Any:
    return or_empty(control, control.element.get(KEYS[control.type].initial))


def field_error(control: Control, value: Any) -> str | None:
    """The error that Slack's client would show for this value, or None if it accepts it."""
    element = control.element
    if not value:
        if control.block.get("optional"):
            return None
        return "Please complete this required field."
    if control.type == "plain_text_input":
        least, most = element.get("min_length", 0), element.get("max_length", 3000)
        if len(value) < least:
            return f"Enter at least {least} characters."
        if len(value) > most:
            return f"Enter at most {most} characters."
    if control.type == "number_input":
        return _number_error(control, value)
    if control.type == "email_text_input" and not re.fullmatch(r"[^@\s]+@[^@\s]+\.\w+", value):
        return "Enter an email address."
    if control.type == "url_text_input" and not re.fullmatch(r"https?://\S+", value):
        return "Enter a web address."
    if control.type == "file_input":
        return _file_error(control, value)
    if "max_selected_items" in element and len(value) > element["max_selected_items"]:
        return f"Choose at most {element['max_selected_items']}."
    return None


def _number_error(control: Control, value: str) -> str | None:
    element = control.element
    if not element["is_decimal_allowed"] and not re.fullmatch(r"-?\d+", value):
        return "Enter a whole number."
    if not re.fullmatch(r"-?\d+(\.\d+)?", value):
        return "Enter a number."
    if float(value) < float(element.get("min_value", "-inf")):
        return f"Enter {element['min_value']} or more."
    if float(value) > float(element.get("max_value", "inf")):
        return f"Enter {element['max_value']} or less."
    return None


def _file_error(control: Control, files: list[Any]) -> str | None:
    # `filetypes` only filters the file picker, so the bot must expect any type.
    most = control.element.get("max_files", 10)
    if len(files) > most:
        return f"Attach at most {most}."
    if any(file["size"] > MAX_FILE_BYTES for file in files):
        return "A file may be 10 MB at most."
    return None
