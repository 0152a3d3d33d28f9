"""What an ack can carry. Slack waits 3 seconds for one, and drops one that is too large."""

import threading
from collections.abc import Callable

from slack_bolt import Ack, BoltContext

from bot.render import modals
from bot.render.slack_text import Json

Fits = Callable[[Json], bool]
CONTEXT_KEY = "ack_window"


def always_fits(payload: Json) -> bool:
    return True


class AckWindow:
    """One request's chance to be answered inside its ack. The listener takes it, or the deadline
    closes it, and never both."""

    def __init__(self, fits: Fits = always_fits) -> None:
        self.fits = fits
        self._open = threading.Lock()

    def close(self) -> bool:
        """Close the window, and return whether it was still open."""
        return self._open.acquire(blocking=False)


def window_of(context: BoltContext) -> AckWindow:
    window: AckWindow = context.setdefault(CONTEXT_KEY, AckWindow())
    return window


def answer_in_ack(ack: Ack, context: BoltContext, payload: Json) -> bool:
    """Ack with this answer if it fits and is in time. Otherwise return False: the caller
    must then send the answer another way."""
    window = window_of(context)
    if window.fits(payload) and window.close():
        ack(payload or "")
        return True
    return False


def stand_in(body: Json, fits: Fits) -> Json:
    """Return the ack for a request whose answer is to follow. Most are empty, but an empty ack
    would close a form, as if it had been saved."""
    if body.get("type") == "block_suggestion":
        return {"options": []}
    if body.get("type") != "view_submission":
        return {}
    payload = {"response_action": "update", "view": modals.waiting(body["view"])}
    if not fits(payload):
        payload["view"] = modals.waiting(body["view"], keep_fields=False)
    return payload
