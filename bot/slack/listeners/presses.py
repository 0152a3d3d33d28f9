"""The slash command, and every button and menu."""

import re
from dataclasses import dataclass, replace

from slack_bolt import Ack, App

from bot.render import blocks, targets
from bot.render.slack_text import Json
from bot.slack.listener_services import WORKING, ListenerServices
from bot.slack.manifest import COMMAND
from bot.slack.origin import Origin
from bot.slack.payloads import as_typed
from commands.answers import Answer
from workflows.core.ui.replies import RUN_LINE, Press, Reply, Small


@dataclass(frozen=True)
class PressListeners:
    services: ListenerServices

    def register(self, app: App) -> None:
        app.command(COMMAND)(self.on_command)
        app.action(re.compile(f"^{targets.PRESS_ID}:"))(self.on_press)

    def on_command(self, ack: Ack, body: Json) -> None:
        origin = Origin.of(body)
        press = Press(RUN_LINE, arg=as_typed(body.get("text", "")))
        if self.services.router.is_slow(press):
            ack(text=WORKING)
            self._answer_later(origin, "", press)
            return
        answer = self._ask(origin, "", press)
        if isinstance(answer.shown, Reply):
            ack(**blocks.message(answer.shown, answer.center))
        else:
            ack()
            self.services.background.run(lambda: self.services.show(origin, answer))

    def on_press(self, ack: Ack, body: Json, action: Json) -> None:
        ack()
        origin = Origin.of(body)
        center, press = targets.unpack(action.get("selected_option", action)["value"])
        if press.action == targets.SHARE:
            self.services.background.run(lambda: self._share(origin, center, press.arg))
        elif press.action == targets.PAGE:
            page, line = press.arg.split(" ", 1)
            self._answer_later(origin, center, Press(RUN_LINE, arg=line), int(page))
        elif self.services.router.is_slow(press):
            self._answer_later(origin, center, press)
        else:
            answer = self._ask(origin, center, press)
            self.services.background.run(lambda: self.services.show(origin, answer))

    def _ask(self, origin: Origin, center: str, press: Press) -> Answer:
        return self.services.ask(
            origin, lambda caller: self.services.router.press(caller, press), center
        )

    def _answer_later(self, origin: Origin, center: str, press: Press, page: int = 1) -> None:
        def answer() -> None:
            self.services.show(origin, self._ask(origin, center, press), page)

        self.services.background.run(answer)

    def _share(self, origin: Origin, center: str, line: str) -> None:
        answer = self._ask(origin, center, Press(RUN_LINE, arg=line))
        reply = answer.shown
        url = origin.opener.response_url
        if not (isinstance(reply, Reply) and reply.shareable and url):
            self.services.show(origin, answer)
            return
        by = Small(f"Shared by {self.services.people.person(origin.user_id)}: /mob {line}")
        shared = blocks.message(replace(reply, blocks=[*reply.body, by], shareable=False), center)
        placing = {"response_type": "in_channel", "replace_original": False}
        self.services.slack.respond(url, shared | placing)
