"""A log entry in words."""

from storage.log import Entry
from workflows.core.people import Role
from workflows.core.ui.replies import Button, line_button
from workflows.core.ui.text import Bold, Text


def actor_label(name: str, acted_at: str, read_at: str) -> str:
    """Return a person's name, with their center if the reader is at another one."""
    if read_at and read_at != acted_at:
        return f"{name} at {acted_at}"
    return name


def who_did(entry: Entry, read_at: str = "") -> str:
    """Return the person and the action, as in "Dana marked it filled"."""
    who = actor_label(entry.actor_name, entry.center, read_at)
    if entry.on_behalf_of:
        return f"{who}, for {entry.on_behalf_of}, {entry.action}"
    return f"{who} {entry.action}"


def entry_line(entry: Entry, when: str, read_at: str = "") -> Text:
    if entry.note:
        return Bold(when), f"  {who_did(entry, read_at)}: {entry.note}"
    return Bold(when), f"  {who_did(entry, read_at)}."


def redact_button(role: Role) -> list[Button]:
    """Return the button that goes under log entries, if this role may redact them."""
    if role < Role.COORDINATOR:
        return []
    return [line_button("Redact", "redact")]
