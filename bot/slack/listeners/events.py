"""Opening Home, a mention, and a direct message."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from slack_bolt import App

from bot.render import blocks
from bot.render.answers import reply_or_form
from bot.render.slack_text import Json
from bot.render.targets import Opener
from bot.slack.listener_services import ListenerServices
from bot.slack.origin import Origin
from bot.slack.payloads import as_typed
from commands.answers import Answer
from commands.lines import LONGEST_BUTTON_LINE
from commands.router import AlreadyHandled, Caller
from workflows.core.forms.views import FormView
from workflows.core.ui.replies import Controls, Para, Reply, line_button

_TYPED = (None, "file_share", "thread_broadcast")  # the subtypes of what a person has just sent


@dataclass(frozen=True)
class EventListeners:
    services: ListenerServices

    def register(self, app: App) -> None:
        app.event("app_home_opened")(self.on_home)
        app.event("app_mention")(self.on_message)
        app.event("message")(self.on_message)

    def on_home(self, event: Json) -> None:
        if event.get("tab") == "home":
            self.services.background.run(lambda: self.services.publish_home(event["user"]))

    def on_message(self, body: Json, event: Json, context: Json) -> None:
        is_direct = event.get("channel_type") == "im" or event["channel"].startswith("D")
        is_typed = not event.get("bot_id") and event.get("subtype") in _TYPED
        if not is_typed or is_direct != (event["type"] == "message"):
            return
        mention = rf"<@{context['bot_user_id']}(\|[^>]*)?>[:,]?"
        line = as_typed(re.sub(mention, "", event.get("text", "")))

        def ask(caller: Caller) -> Answer:
            return self.services.router.line(caller, line, body["event_id"])

        with suppress(AlreadyHandled):
            answer = self.services.ask(Origin(event["user"], Opener(event["channel"])), ask)
            self.services.background.run(lambda: self._reply(event, answer, line))

    def _reply(self, event: Json, answer: Answer, line: str) -> None:
        reply = reply_or_form(answer)
        if isinstance(reply, FormView):  # a message brings no trigger, but a click does
            said = f"{reply.title} takes a form."
            button = line_button("Open the form", line[:LONGEST_BUTTON_LINE], "primary")
            reply = Reply(said, [Para(said), Controls([button])])
        message = blocks.message(replace(reply, shareable=False), answer.center)
        message |= {"channel": event["channel"], "thread_ts": event.get("thread_ts")}
        if event["type"] == "message":
            self.services.slack.call(
                "chat_postMessage", **message, unfurl_links=False, unfurl_media=False
            )
        else:
            self.services.slack.call("chat_postEphemeral", user=event["user"], **message)
