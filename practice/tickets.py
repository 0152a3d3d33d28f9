"""Triggers and response URLs. They expire in real time, whatever the workspace's clock says."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass

from practice.errors import Malformed
from practice.surfaces import Message, View

TRIGGER_SECONDS = 3
RESPONSE_SECONDS = 30 * 60
RESPONSE_USES = 5


@dataclass
class Ticket:
    """The bot's permission to answer one thing that a person did, in `channel` or on `source`."""

    user: str
    channel: str
    source: Message | View | None
    issued: float
    uses: int = 0


class Tickets:
    def __init__(self, monotonic: Callable[[], float]) -> None:
        self._monotonic = monotonic
        self._issued: dict[str, Ticket] = {}

    def issue(self, kind: str, user: str, channel: str, source: Message | View | None) -> str:
        key = f"{kind}.{secrets.token_hex(12)}"
        self._issued[key] = Ticket(user, channel, source, self._monotonic())
        return key

    def use_trigger(self, key: str) -> Ticket:
        codes = ("invalid_trigger_id", "exchanged_trigger_id", "expired_trigger_id")
        return self._use("trigger", key, 1, TRIGGER_SECONDS, codes)

    def use_response(self, key: str) -> Ticket:
        codes = ("invalid_url", "used_url", "expired_url")
        return self._use("response", key, RESPONSE_USES, RESPONSE_SECONDS, codes)

    def _use(self, kind: str, key: str, uses: int, seconds: int, codes: tuple[str, ...]) -> Ticket:
        unknown, used_up, expired = codes
        ticket = self._issued.get(key)
        if ticket is None or not key.startswith(kind):
            raise Malformed(unknown)
        if ticket.uses >= uses:
            raise Malformed(used_up)
        if self._monotonic() - ticket.issued > seconds:
            raise Malformed(expired)
        ticket.uses += 1
        return ticket
