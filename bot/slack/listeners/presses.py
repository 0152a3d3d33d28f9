"""The slash command, and every button and menu."""

import re
from dataclasses import replace
from functools import partial

from slack_bolt import Ack, App, BoltContext

from bot.render import blocks, targets
from bot.render.slack_text import Json
from bot.render.targets import Opener
from bot.slack.acks import answer_in_ack
from bot.slack.listener_services import ListenerServices
from bot.slack.long_replies import send_to_fit, whole_reply
from bot.slack.manifest import COMMAND
from bot.slack.origin import Origin
from bot.slack.payloads import line_as_typed
from bot.slack.slow_lines import SlowLines
from commands.answers import Answer
from commands.router import AlreadyHandled, Caller
from workflows.core.ui.replies import RUN_LINE, Press, Reply, Small


class PressListeners:
    def __init__(self, services: ListenerServices) -> None:
        self._services = services
        self._router = services.router
        self._background = services.background
        self._slow_lines = SlowLines()

    def register(self, app: App) -> None:
        app.command(COMMAND)(self.on_command)
        app.action(re.compile(f"^{targets.PRESS_ID}:"))(self.on_press)

    def on_command(self, ack: Ack, body: Json, context: BoltContext) -> None:
        ack()
        origin = Origin.of(body)
        press = Press(RUN_LINE, arg=line_as_typed(body.get("text", "")))
        if self._router.is_slow(press):
            answer_in_ack(ack, context, {"text": blocks.WORKING})
        if self._is_slow(press):
            self._answer_later(origin, "", press)
            return
        answer = self._ask(origin, "", press)
        if isinstance(answer.shown, Reply):
            # Slack does not say when it refuses an ack, so only a sure one goes that way.
            message = blocks.sure_message(answer.shown, answer.center)
            if message and answer_in_ack(ack, context, message):
                return
        self._background.run(lambda: self._services.show_or_send(origin, answer))

    def on_press(self, ack: Ack, body: Json, action: Json) -> None:
        ack()
        origin = Origin.of(body)
        center, press = targets.unpack(action.get("selected_option", action)["value"])
        if press.action == targets.SHARE:
            self._background.run(lambda: self._share(origin, center, press.arg))
        elif press.action == targets.PAGE:
            page, source = press.arg.split(" ", 1)
            self._background.run(lambda: self._show_page(origin, center, source, int(page)))
        elif press.action == targets.SHOW_ALL:
            in_a_modal = replace(origin, opener=Opener(origin.opener.channel))
            self._background.run(lambda: self._show_page(in_a_modal, center, press.arg, 1))
        elif self._is_slow(press):
            self._answer_later(origin, center, press)
        else:
            answer = self._ask(origin, center, press)
            self._background.run(lambda: self._services.show(origin, answer))

    def _is_slow(self, press: Press) -> bool:
        if press.action == RUN_LINE and self._slow_lines.includes(press.arg):
            return True
        return self._router.is_slow(press)

    def _ask(self, origin: Origin, center: str, press: Press) -> Answer:
        return self._services.ask(origin, partial(self._press, press), center)

    def _press(self, press: Press, caller: Caller) -> Answer:
        if press.action == targets.ONCE:
            key, line = press.arg.split(" ", 1)
            try:
                return self._router.line(caller, line, key)
            except AlreadyHandled:
                return Answer(caller.center or "", Reply("That line has already been run."))
        if press.action != RUN_LINE:
            return self._router.press(caller, press)
        with self._slow_lines.timing(press.arg):
            return self._router.press(caller, press)

    def _answer_later(self, origin: Origin, center: str, press: Press) -> None:
        ask = partial(self._press, press)

        def answer() -> None:
            if self._router.is_slow(press):  # an export can take minutes, so it holds no turn
                shown = self._services.ask(origin, ask, center)
            else:
                shown = self._services.ask_in_turn(origin, ask, center)
            self._services.show_or_send(origin, shown)

        self._background.run(answer)

    def _show_page(self, origin: Origin, center: str, source: str, page: int) -> None:
        ask = partial(whole_reply, self._router, source=source)
        self._services.show(origin, self._services.ask(origin, ask, center), page)

    def _share(self, origin: Origin, center: str, line: str) -> None:
        answer = self._ask(origin, center, Press(RUN_LINE, arg=line))
        reply = answer.shown
        url = origin.opener.response_url
        if not (isinstance(reply, Reply) and reply.shareable and url):
            self._services.show(origin, answer)
            return
        by = Small(f"Shared by {self._services.people.person(origin.user_id)}: /mob {line}")
        shared = replace(reply, blocks=[*reply.body, by], shareable=False)
        placing = {"response_type": "in_channel", "replace_original": False}

        def send(message: Json) -> None:
            self._services.slack.respond(url, message | placing)

        send_to_fit(send, shared, center, lambda: line)
