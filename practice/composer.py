"""Typed text as Slack sends it on: names become references, and three characters are escaped."""

import re

from practice.mrkdwn import BROADCASTS, escape
from practice.state import State

_URL = r"https?://[^\s<>|]+"
_EMAIL = r"(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+"
_DOMAIN = r"(?<![\w.-])(?:[\w-]+\.)+(?:gov|com|org|net|us)\b"
_PHONE = r"(?<![\w-])\d{3}-\d{3}-\d{4}(?![\w-])"


def encode(
    typed: str, state: State, escaped: bool = True, linked: bool = True, labeled: bool = False
) -> str:
    """Return typed text as Slack sends it, with `@Name` and `#name` as references if `linked`."""
    literal = escape if escaped else str
    if not linked:
        return literal(typed)
    references = _references(state, labeled)
    names = "|".join(map(re.escape, sorted(references, key=len, reverse=True)))
    parts = re.split(rf"((?<!\w)(?:{names})(?![\w-])|{_URL}|{_EMAIL}|{_DOMAIN}|{_PHONE})", typed)
    # The split puts names and links at the odd positions.
    parts[0::2] = [literal(part) for part in parts[0::2]]
    parts[1::2] = [references.get(part) or _link(literal(part)) for part in parts[1::2]]
    return "".join(parts)


def _link(typed: str) -> str:
    """What Slack makes of an address or a phone number."""
    for pattern, scheme in ((_EMAIL, "mailto:"), (_PHONE, "tel:"), (_DOMAIN, "http://")):
        if re.fullmatch(pattern, typed):
            return f"<{scheme}{typed}|{typed}>"
    return f"<{typed}>"


def _references(state: State, labeled: bool) -> dict[str, str]:
    """Slack's reference for each way of typing a person, a channel or a broadcast."""
    references = {} if labeled else {f"@{name}": f"<!{name}>" for name in BROADCASTS}
    for key, name in state.names.items():
        sigil = "#" if key in state.conversations else "@"
        reference = f"<{sigil}{key}>"
        if labeled:
            label = state.users[key].handle if key in state.users else name
            reference = f"<{sigil}{key}|{label}>"
        references[f"{sigil}{name}"] = references[f"<{sigil}{key}>"] = reference
    return references
