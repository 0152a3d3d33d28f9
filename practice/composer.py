"""Typed text as Slack sends it on: names become references, and three characters are escaped."""

import re

from practice.mrkdwn import BROADCASTS, escape
from practice.state import State


def encode(
    typed: str, state: State, escaped: bool = True, linked: bool = True, labelled: bool = False
) -> str:
    """`@Name` and `#name` stand for picks from the composer's list, as do `<@id>` and `<#id>`."""
    literal = escape if escaped else str
    if not linked:
        return literal(typed)
    references = {} if labelled else {f"@{name}": f"<!{name}>" for name in BROADCASTS}
    for key, name in state.names.items():
        sigil = "#" if key in state.conversations else "@"
        label = state.users[key].handle if key in state.users else name
        reference = f"<{sigil}{key}|{label}>" if labelled else f"<{sigil}{key}>"
        references[f"{sigil}{name}"] = references[f"<{sigil}{key}>"] = reference
    names = "|".join(map(re.escape, sorted(references, key=len, reverse=True)))
    parts = re.split(rf"((?<!\w)(?:{names})(?![\w-])|https?://[^\s<>|]+)", typed)
    return "".join(
        references.get(part, f"<{literal(part)}>") if index % 2 else literal(part)
        for index, part in enumerate(parts)
    )
