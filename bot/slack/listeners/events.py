"""Opening Home, a mention, a direct message, and an edit of either."""

import re
from collections import deque
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from slack_bolt import App

from bot.render import targets
from bot.render.answers import reply_or_form
from bot.render.slack_text import Json
from bot.render.targets import Opener
from bot.slack.api import SlackError
from bot.slack.listener_services import ListenerServices
from bot.slack.long_replies import send_to_fit, source_of
from bot.slack.origin import Origin
from bot.slack.payloads import line_as_typed
from commands.answers import Answer
from commands.lines import LONGEST_BUTTON_LINE
from commands.router import AlreadyHandled, Caller
from workflows.core.common_actions import OPEN
from workflows.core.forms.views import FormView
from workflows.core.ui.replies import (
    RUN_LINE,
    Button,
    Controls,
    Para,
    Press,
    Reply,
    Small,
    line_button,
)
from workflows.core.ui.text import Code

_TYPED = (None, "file_share", "thread_broadcast")  # the subtypes of what a person has just sent


@dataclass(frozen=True)
class TypedLine:
    """A line that was sent to the bot as a message."""

    user_id: str
    channel: str
    thread: str | None
    key: str  # the same for every delivery and every edit of one message
    text: str
    is_direct: bool
    edited_at: str | None


@dataclass(frozen=True)
class _Answered:
    text: str
    record_id: int | None  # the record that its first answer was about


class EventListeners:
    def __init__(self, services: ListenerServices) -> None:
        self._services = services
        # Only for wording the answer to an edit. It is the store that keeps one from acting.
        self._recent: deque[tuple[str, _Answered]] = deque(maxlen=500)

    def register(self, app: App) -> None:
        app.event("app_home_opened")(self.on_home)
        app.event("app_mention")(self.on_message)
        app.event("message")(self.on_message)

    def on_home(self, event: Json) -> None:
        if event.get("tab") == "home":
            self._services.background.run(lambda: self._services.publish_home(event["user"]))

    def on_message(self, body: Json, context: Json) -> None:
        typed = _typed_line(body, context["bot_user_id"])
        if not typed:
            return
        if typed.edited_at:
            self._offer_correction(typed)
        elif self._services.router.is_slow(Press(RUN_LINE, arg=typed.text)):
            self._services.background.run(lambda: self._run(typed))
        else:
            self._run(typed)

    def _run(self, typed: TypedLine) -> None:
        def ask(caller: Caller) -> Answer:
            return self._services.router.line(caller, typed.text, typed.key)

        with suppress(AlreadyHandled):
            answer = self._services.ask(Origin(typed.user_id, Opener(typed.channel)), ask)
            self._recent.append((typed.key, _Answered(typed.text, _record_in(answer))))
            self._services.background.run(lambda: self._reply(typed, answer))

    def _offer_correction(self, typed: TypedLine) -> None:
        """Answer an edit without running it, since the line as first sent may have acted."""
        earlier = dict(self._recent.copy()).get(typed.key, _Answered("", None))
        if earlier.text == typed.text:
            return
        self._recent.append((typed.key, replace(earlier, text=typed.text)))
        offer = Answer("", _correction(typed, earlier.record_id))
        self._services.background.run(lambda: self._reply(typed, offer))

    def _reply(self, typed: TypedLine, answer: Answer) -> None:
        reply = reply_or_form(answer)
        if isinstance(reply, FormView):  # a message brings no trigger, but a click does
            reply = _offer_of_form(reply, typed.text)
        call = partial(self._services.slack.call, channel=typed.channel, thread_ts=typed.thread)

        def send(message: Json) -> None:
            if typed.is_direct:
                call("chat_postMessage", **message, unfurl_links=False, unfurl_media=False)
            else:
                call("chat_postEphemeral", user=typed.user_id, **message)

        source = partial(source_of, self._services.router.runtime, reply)
        try:
            send_to_fit(send, replace(reply, shareable=False), answer.center, source)
        except SlackError as error:  # as in a channel where apps may not post
            self._services.send_instead(typed.user_id, replace(answer, shown=reply), error)


def _offer_of_form(form: FormView, line: str) -> Reply:
    """Return any preview, and a button that opens the form. A button holds only so much text."""
    if len(line) > LONGEST_BUTTON_LINE:
        said = "That is too long for a button. Paste it into the form."
        return Reply(said, [Para(said, Button("Open the form", form.press, "primary"))])
    said = f"{form.title} needs a form."
    button = line_button("Open the form", line, "primary")
    return Reply(said, [*form.notice, Para(said), Controls([button])])


def _typed_line(body: Json, bot_user_id: str) -> TypedLine | None:
    """Return the line in an event, or None if no person typed or changed one for the bot."""
    event = message = body["event"]
    is_direct = event.get("channel_type") == "im" or event["channel"].startswith("D")
    if is_direct != (event["type"] == "message"):
        return None
    edited_at = (event.get("edited") or {}).get("ts")
    if event.get("subtype") == "message_changed":
        message = event.get("message") or {}
        edited_at = (message.get("edited") or {}).get("ts")
        # Slack also sends this when a link unfurls, and when the message's thread grows.
        if not edited_at or message.get("text") == event.get("previous_message", {}).get("text"):
            return None
    if message.get("bot_id") or message.get("subtype") not in _TYPED or "user" not in message:
        return None
    mention = rf"<@{bot_user_id}(\|[^>]*)?>"
    text = re.sub(rf"([*_`]){mention}[:,]?\1|{mention}[:,]?\s*", "", message.get("text", ""))
    return TypedLine(
        user_id=message["user"],
        channel=event["channel"],
        thread=message.get("thread_ts"),
        key=f"{event['channel']}:{message.get('ts') or body['event_id']}",
        text=line_as_typed(text),
        is_direct=is_direct,
        edited_at=edited_at,
    )


def _record_in(answer: Answer) -> int | None:
    shown = reply_or_form(answer)
    if isinstance(shown, Reply) and shown.ok and isinstance(shown.data.get("id"), int):
        return int(shown.data["id"])
    return None


def _correction(typed: TypedLine, record_id: int | None) -> Reply:
    said = "You edited your message. I did not run it again, so nothing has changed."
    advice = (
        "Whatever the first version saved still stands. To correct an item, use its card. "
        "To correct a log entry, log the correction."
    )
    buttons = []
    if record_id:
        buttons.append(Button("Correct the first one", Press(OPEN.name, record_id), "primary"))
    if len(typed.text) <= LONGEST_BUTTON_LINE:
        once = f"{typed.key}:{typed.edited_at} {typed.text}"
        buttons.append(Button("Run the edited line", Press(targets.ONCE, arg=once)))
    else:
        advice += " To run the edited line, send it as a new message."
    now_reads = Para(("It now reads ", Code(typed.text[:LONGEST_BUTTON_LINE])))
    return Reply(said, [Para(said), now_reads, Small(advice), Controls(buttons)])
