"""What each kind of field holds, and the checks that Slack's client makes before it submits."""

import re
from typing import Any

from practice.blocks import Control

FILE_BYTES = 10 * 1024 * 1024

# An element's key in `state.values`, and the key of its initial value.
KEYS = {
    "plain_text_input": ("value", "initial_value"),
    "number_input": ("value", "initial_value"),
    "email_text_input": ("value", "initial_value"),
    "url_text_input": ("value", "initial_value"),
    "static_select": ("selected_option", "initial_option"),
    "external_select": ("selected_option", "initial_option"),
    "radio_buttons": ("selected_option", "initial_option"),
    "checkboxes": ("selected_options", "initial_options"),
    "multi_static_select": ("selected_options", "initial_options"),
    "multi_external_select": ("selected_options", "initial_options"),
    "users_select": ("selected_user", "initial_user"),
    "multi_users_select": ("selected_users", "initial_users"),
    "channels_select": ("selected_channel", "initial_channel"),
    "conversations_select": ("selected_conversation", "initial_conversation"),
    "datepicker": ("selected_date", "initial_date"),
    "timepicker": ("selected_time", "initial_time"),
    "datetimepicker": ("selected_date_time", "initial_date_time"),
    "file_input": ("files", ""),
}


def holds_many(control: Control) -> bool:
    return control.type.startswith("multi_") or control.type in ("checkboxes", "file_input")


def or_empty(control: Control, value: Any) -> Any:
    return value or ([] if holds_many(control) else None)


def initial(control: Control) -> Any:
    return or_empty(control, control.element.get(KEYS[control.type][1]))


def complaint(control: Control, value: Any) -> str | None:
    """Why the client would not submit this value."""
    element = control.element
    if not value:
        return None if control.block.get("optional") else "Please complete this required field."
    if control.type == "plain_text_input":
        least, most = element.get("min_length", 0), element.get("max_length", 3000)
        if len(value) < least:
            return f"Enter at least {least} characters."
        if len(value) > most:
            return f"Enter at most {most} characters."
    if control.type == "number_input":
        return _number_complaint(control, value)
    if control.type == "email_text_input" and not re.fullmatch(r"[^@\s]+@[^@\s]+\.\w+", value):
        return "Enter an email address."
    if control.type == "url_text_input" and not re.fullmatch(r"https?://\S+", value):
        return "Enter a web address."
    if control.type == "file_input":
        return _file_complaint(control, value)
    if "max_selected_items" in element and len(value) > element["max_selected_items"]:
        return f"Choose at most {element['max_selected_items']}."
    return None


def _number_complaint(control: Control, value: str) -> str | None:
    element = control.element
    decimal = element["is_decimal_allowed"]
    if not re.fullmatch(r"-?\d+(\.\d+)?" if decimal else r"-?\d+", value):
        return "Enter a number." if decimal else "Enter a whole number."
    if float(value) < float(element.get("min_value", "-inf")):
        return f"Enter {element['min_value']} or more."
    if float(value) > float(element.get("max_value", "inf")):
        return f"Enter {element['max_value']} or less."
    return None


def _file_complaint(control: Control, files: list[Any]) -> str | None:
    # `filetypes` only filters the file picker, so the bot must expect any type.
    if len(files) > (most := control.element.get("max_files", 10)):
        return f"Attach at most {most}."
    if any(file["size"] > FILE_BYTES for file in files):
        return "A file may be 10 MB at most."
    return None
