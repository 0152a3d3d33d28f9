"""A form's type-ahead, its redrawing and its submission, and the shortcuts that open one."""

import hashlib
import json
import re
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime

from slack_bolt import Ack, App, BoltContext

from bot.render import modals, targets
from bot.render.slack_text import Json
from bot.render.targets import FormTarget
from bot.slack.acks import answer_in_ack, stand_in, window_of
from bot.slack.api import Rejected, SlackError
from bot.slack.listener_services import FAILURE, ListenerServices
from bot.slack.origin import Origin
from bot.slack.payloads import as_typed, form_values
from bot.slack.responses import as_modal, respond
from commands.answers import Answer, Done
from commands.router import Caller
from workflows.core.declarations import Shortcut
from workflows.core.forms.definition import Values
from workflows.core.forms.views import FormView
from workflows.core.ui.replies import Para, Press, Reply


class FormListeners:
    def __init__(self, services: ListenerServices) -> None:
        self._services = services
        self._router = services.router
        self._background = services.background
        self._shortcuts = {one.action.name: one for one in self._router.registry.all(Shortcut)}
        self._redrawn: deque[tuple[str | None, str | None]] = deque(maxlen=200)  # id and hash

    def register(self, app: App) -> None:
        any_field = re.compile(f"^{targets.FIELD_ID}:")
        app.action(any_field)(self.on_change)
        app.options(any_field)(self.on_type_ahead)
        app.view(targets.FORM_ID)(self.on_submit)
        for name in self._shortcuts:
            app.message_shortcut(name)(self.on_shortcut)

    def on_change(self, ack: Ack, body: Json) -> None:
        ack()
        self._background.run(lambda: self._redraw(Origin.of(body), body["view"]))

    def on_type_ahead(self, ack: Ack, body: Json, context: BoltContext) -> None:
        target = FormTarget.unpack(body["view"]["private_metadata"])
        try:
            caller = Caller(self._services.people.person(body["user"]["id"]), center=target.center)
        except SlackError:  # with no ack at all, Slack would show an error at each keystroke
            ack({"options": []})
            return
        found = self._router.suggest(caller, target.press, body["block_id"], body.get("value", ""))
        options = modals.options(found)
        while options and not window_of(context).fits({"options": options}):
            options.pop()  # the best come first, and another keystroke narrows them
        ack({"options": options})

    def on_submit(self, ack: Ack, body: Json, view: Json, context: BoltContext) -> None:
        origin = Origin.of(body)
        waiting = replace(origin, waiting_id=modals.waiting_id(view))
        ack(stand_in(body, window_of(context).fits))  # unless the answer itself takes its place
        if self._router.is_slow(FormTarget.unpack(view["private_metadata"]).press, submitting=True):
            self._background.run(lambda: self._follow_ack(waiting, self._submit(origin, view)))
            return
        answer = self._submit(origin, view)
        if not answer_in_ack(ack, context, _as_ack(answer, origin, view)):
            self._background.run(lambda: self._follow_ack(waiting, answer))
            return
        if isinstance(answer.shown, Done):
            self._background.run(lambda: self._confirm(origin, answer))
        if origin.began_on_home and not isinstance(answer.shown, FormView):
            self._background.run(lambda: self._services.refresh_home(origin))

    def on_shortcut(self, ack: Ack, body: Json) -> None:
        ack()
        origin = Origin.of(body)
        message = body["message"]
        shortcut = self._shortcuts[body["callback_id"]]

        def open_form(caller: Caller) -> Answer:
            author = "an app"
            if "user" in message and not message.get("bot_id"):
                author = self._services.people.person(message["user"]).name
            sent = datetime.fromtimestamp(float(message["ts"]), UTC)
            values = shortcut.prefill(as_typed(message.get("text", "")), author, sent)
            return self._router.redraw(caller, Press(shortcut.action.name), values)

        self._background.run(
            lambda: self._services.show(origin, self._services.ask(origin, open_form))
        )

    def _confirm(self, origin: Origin, answer: Answer) -> None:
        """Show the result privately, since the form may have been opened far from the card."""
        with suppress(SlackError):  # the response URL lasts half an hour; the card is right anyway
            respond(self._services.slack, self._router.runtime, origin.opener, answer)

    def _ask(
        self, origin: Origin, view: Json, ask: Callable[[Caller, Press, Values], Answer]
    ) -> Answer:
        target = FormTarget.unpack(view["private_metadata"])

        def with_values(caller: Caller) -> Answer:
            values = form_values(view, self._services.slack, self._services.people)
            return ask(replace(caller, confirmed=target.token), target.press, values)

        return self._services.ask(origin, with_values, target.center)

    def _redraw(self, origin: Origin, view: Json) -> None:
        modal = as_modal(self._ask(origin, view, self._router.redraw), origin.opener)
        seen = view.get("hash")
        try:
            drawn = self._update(view, modal, hash=seen)
        except Rejected:
            # If an earlier change of theirs got in first, draw over it. If the form was
            # submitted or closed meanwhile, that hash is stale too, and nothing is drawn.
            ours = dict(self._redrawn.copy()).get(view["id"])
            if not ours or ours == seen:
                return
            with suppress(Rejected):
                self._remember(self._update(view, modal, hash=ours))
        else:
            self._remember(drawn)

    def _remember(self, drawn: Json) -> None:
        self._redrawn.append((drawn.get("id"), drawn.get("hash")))

    def _update(self, view: Json, modal: Json, **more: str | None) -> Json:
        answer = self._services.slack.call("views_update", view_id=view["id"], view=modal, **more)
        return dict(answer.get("view") or {})

    def _submit(self, origin: Origin, view: Json) -> Answer:
        def progress(text: str) -> None:
            with suppress(SlackError):
                self._update(view, modals.waiting(view, text))

        def submit(caller: Caller, press: Press, values: Values) -> Answer:
            caller = replace(caller, progress=progress)
            return self._router.submit(caller, press, values, _fingerprint(view))

        return self._ask(origin, view, submit)

    def _follow_ack(self, origin: Origin, answer: Answer) -> None:
        self._services.show_or_send(origin, _errors_on_top(answer))


def _as_ack(answer: Answer, origin: Origin, view: Json) -> Json:
    """Return the ack that answers a submitted form. An empty one closes it."""
    errors = _errors_at_fields(answer, view)
    if errors:
        return {"response_action": "errors", "errors": errors}
    if isinstance(answer.shown, Done):
        return {}
    return {"response_action": "update", "view": as_modal(_errors_on_top(answer), origin.opener)}


def _fingerprint(view: Json) -> str:
    """Hash one drawing of a form with its values, so that a repeated submission is known."""
    parts = [view.get(name) for name in ("id", "hash", "private_metadata", "state")]
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def _errors_at_fields(answer: Answer, view: Json) -> dict[str, str]:
    """Return errors by field. They leave the form as typed, so our own failures go this way too."""
    fields = [block["block_id"] for block in view.get("blocks", []) if block["type"] == "input"]
    shown = answer.shown
    if isinstance(shown, Reply) and FAILURE in shown.data:
        return dict.fromkeys(fields[:1], shown.data[FAILURE])
    if isinstance(shown, FormView) and shown.errors.keys() <= set(fields):
        return dict(shown.errors)
    return {}


def _errors_on_top(answer: Answer) -> Answer:
    """Show field errors at the top. Only an ack can put one at a field, and only at a shown one."""
    view = answer.shown
    if not isinstance(view, FormView):
        return answer
    labels = {field.name: field.ask.label for field in view.fields}
    errors = [Para(f"⛔ {labels[name]}: {text}") for name, text in view.errors.items()]
    return replace(answer, shown=replace(view, notice=[*view.notice, *errors]))
