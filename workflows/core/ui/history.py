"""A log entry in words."""

from storage.log import Entry
from workflows.core.ui.text import Bold, Text


def who_did(entry: Entry) -> str:
    """Return the person and the action, as in "Dana marked it filled"."""
    behalf = f", for {entry.on_behalf_of}," if entry.on_behalf_of else ""
    return f"{entry.actor_name}{behalf} {entry.action}"


def entry_line(entry: Entry, when: str) -> Text:
    return Bold(when), f"  {who_did(entry)}", f": {entry.note}" if entry.note else "."
