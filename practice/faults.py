"""Failures of the real Slack, which a test can cause on demand."""

from collections.abc import Callable
from dataclasses import dataclass

from practice.gateway import Gateway
from practice.records import Call
from practice.state import State
from practice.surfaces import Message

Hook = Callable[[Call], object]


@dataclass
class Fault:
    """What the next `times` calls of a method get instead of their answer."""

    method: str
    times: int
    code: str
    status: int = 200
    retry_after: int | None = None
    takes_effect: bool = False
    channel: str | None = None  # if set, only calls for this channel are struck


class Faults:
    """The failures to inject. Each `method` is a Web API method's name, or "*" for any."""

    def __init__(self, state: State, gateway: Gateway) -> None:
        self._state = state
        self._gateway = gateway
        self._pending: list[Fault] = []
        self.delay = 0.0
        self.downloads_moved_to: str | None = None
        self.before: Hook | None = None
        self.after: Hook | None = None

    def rate_limit(self, method: str, retry_after: int = 1, times: int = 1) -> None:
        self._pending.append(Fault(method, times, "ratelimited", 429, retry_after))

    def server_error(self, method: str, times: int = 1, channel: str | None = None) -> None:
        self._pending.append(Fault(method, times, "service_unavailable", 503, channel=channel))

    def drop_reply(self, method: str, times: int = 1) -> None:
        """Let the call take effect, then close the connection without an answer."""
        self._pending.append(Fault(method, times, "reply_dropped", takes_effect=True))

    def error(
        self,
        method: str,
        code: str,
        times: int = 1,
        taken: bool = False,
        channel: str | None = None,
    ) -> None:
        """Answer with this code. With `taken` the write happens too, as on an internal_error."""
        self._pending.append(Fault(method, times, code, takes_effect=taken, channel=channel))

    def slow(self, seconds: float) -> None:
        """Delay every call's answer; 0 ends it. The call itself takes effect on arrival."""
        self.delay = seconds

    def before_call(self, hook: Hook | None) -> None:
        """Run `hook(call)` before each call takes effect. It may block; None removes it."""
        self.before = hook

    def after_call(self, hook: Hook | None) -> None:
        """Run `hook(call)` after each call took effect and before the bot hears of it."""
        self.after = hook

    def drop_sockets(self, abruptly: bool = False) -> None:
        """Close every socket, `abruptly` with no close frame."""
        self._gateway.drop(abruptly)

    def refresh_sockets(self) -> None:
        """Close every socket after a `disconnect` frame, as Slack does every few hours."""
        self._gateway.refresh()

    def drop_ack(self, times: int = 1) -> None:
        """Lose the bot's next acks, so that it acts but a form stays open."""
        self._gateway.acks_to_drop = times

    def limit_messages(self, characters: int) -> None:
        """Refuse a message that shows more than this. Slack publishes no threshold."""
        self._state.max_message_length = characters

    def redirect_downloads(self, origin: str = "") -> None:
        """Redirect each download, as Enterprise Grid does, here or to another origin."""
        self.downloads_moved_to = origin

    def duplicate_events(self, on: bool = True) -> None:
        self._gateway.duplicates_events = on

    def archive(self, channel: str) -> None:
        with self._state.changing():
            self._state.conversations[channel].archived = True

    def unarchive(self, channel: str) -> None:
        with self._state.changing():
            self._state.conversations[channel].archived = False

    def kick_bot(self, channel: str) -> None:
        with self._state.changing():
            self._state.conversations[channel].bot_is_member = False

    def invite_bot(self, channel: str) -> None:
        with self._state.changing():
            self._state.conversations[channel].bot_is_member = True

    def delete_message(self, message: Message) -> None:
        with self._state.changing():
            self._state.delete(message)

    def deactivate(self, user_id: str, deactivated: bool = True) -> None:
        """Have users.info call an account deleted. Messages to it are still taken."""
        self._state.deactivated.discard(user_id)
        if deactivated:
            self._state.deactivated.add(user_id)

    def revoke_token(self) -> None:
        self._state.token_revoked = True

    def restore_token(self) -> None:
        self._state.token_revoked = False

    def clear(self) -> None:
        """Forget the faults that have not struck yet, the delay and the hooks."""
        self._pending = []
        self.delay = 0.0
        self.before = self.after = None
        self._gateway.acks_to_drop = 0

    def strike(self, method: str, channel: object = None) -> Fault | None:
        """Use up and return the first pending fault for this call, if there is one."""
        for fault in self._pending:
            is_aimed_here = fault.method in (method, "*") and fault.channel in (channel, None)
            if fault.times > 0 and is_aimed_here:
                fault.times -= 1
                return fault
        return None
