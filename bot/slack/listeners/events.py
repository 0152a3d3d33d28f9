"""Opening Home, a mention, and a direct message."""

import re
from contextlib import suppress
from dataclasses import replace

from slack_bolt import App

from bot.render import blocks
from bot.render.slack_text import Json
from bot.render.targets import Opener
from bot.slack.exchange import Exchange
from bot.slack.origin import Origin
from bot.slack.payloads import as_typed
from commands.answers import Answer, Done
from commands.routing import LONGEST_BUTTON_LINE
from commands.switchboard import AlreadyHandled, Caller
from workflows.core.form_views import FormView
from workflows.core.replies import Controls, Para, Reply, runs

_TYPED = (None, "file_share", "thread_broadcast")  # the subtypes of what a person has just sent


class Events:
    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange

    def register(self, app: App) -> None:
        app.event("app_home_opened")(self.on_home)
        app.event("app_mention")(self.on_said)
        app.event("message")(self.on_said)

    def on_home(self, event: Json) -> None:
        if event.get("tab") == "home":
            self._exchange.later.run(lambda: self._exchange.publish_home(event["user"]))

    def on_said(self, body: Json, event: Json, context: Json) -> None:
        is_direct = event.get("channel_type") == "im" or event["channel"].startswith("D")
        is_typed = not event.get("bot_id") and event.get("subtype") in _TYPED
        if not is_typed or is_direct != (event["type"] == "message"):
            return
        mention = rf"<@{context['bot_user_id']}(\|[^>]*)?>[:,]?"
        line = as_typed(re.sub(mention, "", event.get("text", "")))

        def ask(caller: Caller) -> Answer:
            return self._exchange.board.line(caller, line, body["event_id"])

        with suppress(AlreadyHandled):
            answer = self._exchange.ask(Origin(event["user"], Opener(event["channel"])), ask)
            self._exchange.later.run(lambda: self._say_back(event, answer, line))

    def _say_back(self, event: Json, answer: Answer, line: str) -> None:
        reply = answer.shown.card if isinstance(answer.shown, Done) else answer.shown
        if isinstance(reply, FormView):  # a message brings no trigger, but a click does
            said, opens = f"{reply.title} takes a form.", line[:LONGEST_BUTTON_LINE]
            reply = Reply(said, [Para(said), Controls([runs("Open the form", opens, "primary")])])
        message = blocks.message(replace(reply, shareable=False), answer.center)
        message |= {"channel": event["channel"], "thread_ts": event.get("thread_ts")}
        if event["type"] == "message":
            self._exchange.slack.call(
                "chat_postMessage", **message, unfurl_links=False, unfurl_media=False
            )
        else:
            self._exchange.slack.call("chat_postEphemeral", user=event["user"], **message)
