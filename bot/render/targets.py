"""The strings in a button or a form that name its action, center and record.

Buttons stay in channels for years, so this is a stored format.
"""

import json
from dataclasses import dataclass
from typing import NamedTuple

from workflows.core.ui.replies import Press

PRESS_ID = "press"  # every button's action_id starts with this
FIELD_ID = "field"  # and every input's with this
FORM_ID = "form"  # every form's callback_id
SHARE = "share"
PAGE = "page"
SHOW_ALL = "show_all"  # opens the whole of a shortened message
ONCE = "once"  # runs a line once, however often it is pressed


def pack(center: str, press: Press) -> str:
    """Return a button's value. One that names no center acts at the center keeping its record."""
    return f"{press.action}|{center}|{press.record_id or ''}|{press.version or ''}|{press.arg}"


def unpack(value: str) -> tuple[str, Press]:
    action, center, record_id, version, arg = value.split("|", 4)
    return center, Press(action, int(record_id or 0) or None, int(version or 0) or None, arg)


class Opener(NamedTuple):
    """The command or the message that a modal was opened from. Slack does not say later."""

    channel: str | None = None
    response_url: str | None = None
    message_ts: str | None = None
    is_ephemeral: bool = False


@dataclass(frozen=True)
class FormTarget:
    """A modal's private_metadata."""

    center: str
    press: Press
    opener: Opener
    token: str = ""

    def pack(self) -> str:
        return json.dumps([pack(self.center, self.press), self.opener, self.token])

    @classmethod
    def unpack(cls, metadata: str) -> "FormTarget":
        value, opener, token = json.loads(metadata)
        return cls(*unpack(value), Opener(*opener), token)
