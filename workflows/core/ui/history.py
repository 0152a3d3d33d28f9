"""A log entry in words."""

from storage.log import Entry
from workflows.core.ui.text import Bold, Text


def who_did(entry: Entry) -> str:
    """Return the person and the action, as in "Dana marked it filled"."""
    if entry.on_behalf_of:
        return f"{entry.actor_name}, for {entry.on_behalf_of}, {entry.action}"
    return f"{entry.actor_name} {entry.action}"


def entry_line(entry: Entry, when: str) -> Text:
    if entry.note:
        return Bold(when), f"  {who_did(entry)}: {entry.note}"
    return Bold(when), f"  {who_did(entry)}."
