"""Bolt's listeners. Each commits its work, acks, and leaves calls to Slack to the background."""

import logging
import re
import uuid
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from slack_bolt import Ack, App

from bot.background import Background
from bot.render import blocks, modals, targets
from bot.render.slack_text import Json
from bot.render.targets import FormTarget
from bot.slack.api import Rejected, Slack, SlackError
from bot.slack.directory import Directory
from bot.slack.manifest import COMMAND
from bot.slack.payloads import as_typed, form_values
from bot.slack.responding import Origin, as_modal, show
from commands.answers import Answer, Done
from commands.switchboard import AlreadyHandled, Caller, Switchboard
from workflows.core import audiences
from workflows.core.form_views import FormView
from workflows.core.parts import Shortcut
from workflows.core.replies import RUN_LINE, Controls, Para, Press, Reply, Small, runs

WORKING = "Working on it…"
log = logging.getLogger(__name__)


class Listeners:
    def __init__(self, board: Switchboard, slack: Slack, people: Directory, later: Background):
        self.board, self.slack, self.people, self.later = board, slack, people, later

    def register(self, app: App) -> None:
        app.command(COMMAND)(self.on_command)
        app.action(re.compile(f"^{targets.PRESS_ID}:"))(self.on_press)
        app.action(targets.FIELD_ID)(self.on_field_change)
        app.options(targets.FIELD_ID)(self.on_type_ahead)
        app.view(targets.FORM_ID)(self.on_submit)
        app.event("app_home_opened")(self.on_home)
        app.event("app_mention")(self.on_said)
        app.event("message")(self.on_said)
        for shortcut in self.board.catalog.all(Shortcut):
            app.message_shortcut(shortcut.action.name)(self.on_shortcut)

    def on_command(self, ack: Ack, body: Json) -> None:
        origin, press = Origin.of(body), Press(RUN_LINE, arg=as_typed(body.get("text", "")))
        if self.board.is_slow(press):
            ack(text=WORKING)
            self.later.run(lambda: self._press_and_show(origin, "", press))
            return
        answer = self._ask(origin, lambda caller: self.board.press(caller, press))
        if isinstance(answer.shown, Reply):
            ack(**blocks.message(answer.shown, answer.center))
        else:
            ack()
            self.later.run(lambda: show(self.slack, origin, answer))

    def on_press(self, ack: Ack, body: Json, action: Json) -> None:
        ack()
        origin = Origin.of(body)
        if origin.modal_id and origin.view:
            origin = replace(
                origin, channel=FormTarget.unpack(origin.view["private_metadata"]).channel
            )
        center, press = targets.unpack(action.get("selected_option", action)["value"])
        if press.action == targets.SHARE:
            self.later.run(lambda: self._share(origin, center, press.arg))
        elif press.action == targets.PAGE:
            page, line = press.arg.split(" ", 1)
            again = Press(RUN_LINE, arg=line)
            self.later.run(lambda: self._press_and_show(origin, center, again, int(page)))
        elif self.board.is_slow(press):
            self.later.run(lambda: self._press_and_show(origin, center, press))
        else:
            answer = self._ask(origin, lambda caller: self.board.press(caller, press), center)
            self.later.run(lambda: self._show(origin, answer, press))

    def on_field_change(self, ack: Ack, body: Json) -> None:
        ack()
        self.later.run(lambda: self._redraw(Origin.of(body), body["view"]))

    def on_type_ahead(self, ack: Ack, body: Json) -> None:
        target = FormTarget.unpack(body["view"]["private_metadata"])
        caller = Caller(self.people.person(body["user"]["id"]), target.channel, target.center)
        found = self.board.suggest(caller, target.press, body["block_id"], body.get("value", ""))
        ack({"options": modals.options(found)})

    def on_submit(self, ack: Ack, body: Json, view: Json) -> None:
        target = FormTarget.unpack(view["private_metadata"])
        origin = replace(Origin.of(body), channel=target.channel)
        if self.board.is_slow(target.press, submitting=True):
            ack(response_action="update", view=self._waiting(origin, view, WORKING))
            self.later.run(lambda: self._submit_slowly(origin, view))
            return
        answer = self._submit(origin, view)
        if isinstance(answer.shown, FormView) and answer.shown.errors:
            if answer.shown.errors.keys() <= {block.get("block_id") for block in view["blocks"]}:
                ack(response_action="errors", errors=dict(answer.shown.errors))
                return
            answer = _errors_on_top(answer)
        if isinstance(answer.shown, Done):
            ack()
        else:
            ack(response_action="update", view=as_modal(answer, origin.channel))

    def on_home(self, event: Json) -> None:
        if event.get("tab") == "home":
            self.later.run(lambda: self._publish_home(Origin(event["user"])))

    def on_said(self, body: Json, event: Json, context: Json) -> None:
        """A mention, or a direct message."""
        is_direct = event.get("channel_type") == "im"
        if event.get("bot_id") or event.get("subtype") or is_direct != (event["type"] == "message"):
            return
        text = as_typed(re.sub(rf"<@{context['bot_user_id']}(\|[^>]*)?>[:,]?", "", event["text"]))
        origin = Origin(event["user"], event["channel"])
        with suppress(AlreadyHandled):
            answer = self._ask(
                origin, lambda caller: self.board.line(caller, text, body["event_id"])
            )
            self.later.run(lambda: self._say_back(event, answer, text))

    def on_shortcut(self, ack: Ack, body: Json) -> None:
        ack()
        origin, message = Origin.of(body), body["message"]
        shortcuts = self.board.catalog.all(Shortcut)
        shortcut = next(one for one in shortcuts if one.action.name == body["callback_id"])

        def open_form(caller: Caller) -> Answer:
            author = self.people.person(message["user"]).name if "user" in message else "an app"
            values = shortcut.prefill(as_typed(message.get("text", "")), author)
            return self.board.redraw(caller, Press(shortcut.action.name), values)

        self.later.run(lambda: show(self.slack, origin, self._ask(origin, open_form)))

    def _ask(self, origin: Origin, ask: Callable[[Caller], Answer], center: str = "") -> Answer:
        """Whatever goes wrong, the person hears of it, with a reference to find it in the log."""
        try:
            caller = Caller(self.people.person(origin.user_id), origin.channel, center)
            return self._with_files_sent(caller, ask(caller))
        except AlreadyHandled:
            raise
        except Exception:
            reference = uuid.uuid4().hex[:8]
            log.exception("Could not answer, reference %s", reference)
            said = (
                "That did not go through. Check with /mob find, then try again. If it fails "
                f"again, give an admin the reference {reference}."
            )
            return Answer(center, Reply(said, ok=False))

    def _with_files_sent(self, caller: Caller, answer: Answer) -> Answer:
        reply, office = answer.shown, self.board.office
        if not (isinstance(reply, Reply) and reply.files):
            return answer
        center = office.settings.by_unit.get(answer.center, office.settings.centers[0])
        with office.desk(center, caller.person, writes=True) as desk:
            for file in reply.files:
                desk.send_file(audiences.user(caller.person.id), file)
        where = Small("The file is on its way to you, in your messages from mobdesk.")
        return replace(answer, shown=replace(reply, blocks=[*reply.body, where], files=()))

    def _press_and_show(self, origin: Origin, center: str, press: Press, page: int = 1) -> None:
        answer = self._ask(origin, lambda caller: self.board.press(caller, press), center)
        show(self.slack, origin, answer, page)

    def _show(self, origin: Origin, answer: Answer, press: Press) -> None:
        if not (origin.is_home and press.action == "center"):
            show(self.slack, origin, answer)
        if origin.is_home or (origin.modal_id and not origin.channel):
            self._publish_home(origin)

    def _share(self, origin: Origin, center: str, line: str) -> None:
        answer = self._ask(origin, lambda caller: self.board.line(caller, line), center)
        reply = answer.shown
        if not (isinstance(reply, Reply) and reply.shareable and origin.response_url):
            show(self.slack, origin, answer)
            return
        by = Small(f"Shared by {self.people.person(origin.user_id)}: /mob {line}")
        shared = blocks.message(replace(reply, blocks=[*reply.body, by], shareable=False), center)
        placing = {"response_type": "in_channel", "replace_original": False}
        self.slack.respond(origin.response_url, shared | placing)

    def _publish_home(self, origin: Origin) -> None:
        answer = self._ask(replace(origin, channel=None), self.board.home)
        assert isinstance(answer.shown, Reply)
        view = blocks.home(answer.shown, answer.center)
        self.slack.call("views_publish", user_id=origin.user_id, view=view)

    def _say_back(self, event: Json, answer: Answer, line: str) -> None:
        reply = answer.shown
        if not isinstance(reply, Reply):  # a message brings no trigger, but a click does
            reply = Reply("That takes a form.", [Controls([runs("Open the form", line[:1500])])])
        message = blocks.message(replace(reply, shareable=False), answer.center)
        where = {"channel": event["channel"], "thread_ts": event.get("thread_ts")}
        if event["type"] == "message":
            self.slack.call("chat_postMessage", **where, **message)
        else:
            self.slack.call("chat_postEphemeral", user=event["user"], **where, **message)

    def _form(self, origin: Origin, view: Json) -> Answer:
        target = FormTarget.unpack(view["private_metadata"])

        def redraw(caller: Caller) -> Answer:
            return self.board.redraw(
                caller, target.press, form_values(view, self.slack, self.people)
            )

        return self._ask(origin, redraw, target.center)

    def _redraw(self, origin: Origin, view: Json) -> None:
        channel = FormTarget.unpack(view["private_metadata"]).channel
        modal = as_modal(self._form(origin, view), channel)
        with suppress(Rejected):  # it was submitted, closed or redrawn meanwhile
            self.slack.call("views_update", view_id=view["id"], hash=view.get("hash"), view=modal)

    def _waiting(self, origin: Origin, view: Json, text: str) -> Json:
        """The same inputs, so that a chosen file is kept, under a word on how it is going."""
        inputs = [block for block in view["blocks"] if block["type"] == "input"]
        target = replace(FormTarget.unpack(view["private_metadata"]), token="")
        kept = {name: view[name] for name in ("type", "callback_id", "title", "submit", "close")}
        notice = blocks.Painter("").paint([Para(f"⏳ {text}")])
        return kept | {"private_metadata": target.pack(), "blocks": [*notice, *inputs]}

    def _submit(
        self, origin: Origin, view: Json, progress: Callable[[str], None] | None = None
    ) -> Answer:
        target = FormTarget.unpack(view["private_metadata"])

        def submit(caller: Caller) -> Answer:
            caller = replace(caller, confirmed=target.token, progress=progress or caller.progress)
            return self.board.submit(
                caller, target.press, form_values(view, self.slack, self.people)
            )

        return self._ask(origin, submit, target.center)

    def _submit_slowly(self, origin: Origin, view: Json) -> None:
        def progress(text: str) -> None:
            with suppress(SlackError):
                self.slack.call(
                    "views_update", view_id=view["id"], view=self._waiting(origin, view, text)
                )

        answer = _errors_on_top(self._submit(origin, view, progress))
        try:
            show(self.slack, origin, answer)
        except Rejected:  # they closed the form while it worked
            if isinstance(answer.shown, Reply):
                message = blocks.message(answer.shown, answer.center)
                self.slack.call("chat_postMessage", channel=origin.user_id, **message)


def _errors_on_top(answer: Answer) -> Answer:
    """Only an ack can put an error at a field, and only at one that is already on the form."""
    view = answer.shown
    if not isinstance(view, FormView):
        return answer
    labels = {field.name: field.ask.label for field in view.fields}
    errors = [Para(f"⛔ {labels[name]}: {text}") for name, text in view.errors.items()]
    return replace(answer, shown=replace(view, notice=[*view.notice, *errors], errors={}))
