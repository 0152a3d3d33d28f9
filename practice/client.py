"""One person's Slack client: what they do becomes the payload that Slack would send.

The driver (by visible label) and the page (by id) both act through it.
"""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from practice import inputs
from practice.blocks import Control
from practice.cast import User
from practice.composer import encode
from practice.errors import NotPossible
from practice.gateway import Gateway
from practice.methods.chat import respond
from practice.methods.identity import team_of
from practice.methods.views import answer_submission
from practice.records import Conversation, File, Json, new_id
from practice.state import State
from practice.surfaces import APP_ID, BOT_USER_ID, TEAM_ID, Message, View
from practice.tickets import Ticket
from practice.validation import accept_suggestions

T = TypeVar("T")


class Client:
    def __init__(self, state: State, gateway: Gateway, user: User) -> None:
        self.state, self.user, self._gateway = state, user, gateway

    @property
    def modal(self) -> View | None:
        with self.state.lock:
            stack = self.state.modals[self.user.id]
            return stack[-1] if stack else None

    def command(self, line: str, channel: str, escaped: bool = True) -> Message | None:
        state, user, place = self.state, self.user, self._place(channel)
        name, text = [*re.split(r"\s+", line.strip(), maxsplit=1), ""][:2]
        entry = state.manifest.commands.get(name, {})
        if (state.manifest.enforced and not entry) or user.kind == "outsider":
            raise NotPossible(f"{name} is not a command that {user.name} has here.")
        linked = entry.get("should_escape", not state.manifest.enforced)
        payload = {
            "command": name,
            "text": encode(text, state, escaped=escaped, linked=linked, labelled=True),
            "team_id": TEAM_ID,
            "team_domain": "practice",
            "api_app_id": APP_ID,
            "channel_id": place.id,
            "channel_name": place.name,
            "user_id": user.id,
            "user_name": user.handle,
            "is_enterprise_install": "false",
            "trigger_id": self._trigger(None),
            "response_url": self._response_url(place.id, None),
        }

        def show(answer: Json) -> Message | None:
            if answer.get("response_type") == "in_channel":
                state.post(place.id, encode(line, state), user=user.id)
            if not answer.get("text") and not answer.get("blocks"):
                return None
            return respond(state, Ticket(user.id, place.id, None, 0), answer)

        return self._gateway.deliver("slash_commands", name, payload, show)

    def say(self, text: str, channel: str, thread_ts: str | None = None) -> Message:
        state, place = self.state, self._place(channel)
        if place.user and not state.manifest.takes_dms:
            raise NotPossible("Sending messages to this app has been turned off.")
        with state.changing():
            said = state.post(place.id, encode(text, state), user=self.user.id, thread_ts=thread_ts)
        event = said.payload() | {"channel": place.id, "team": team_of(self.user)}
        if place.bot_is_member and not place.user and BOT_USER_ID in said.pings:
            self._event("app_mention", event | {"type": "app_mention"})
        if place.bot_is_member:
            family = place.scope_family
            self._event(f"message.{family}", event | {"channel_type": family.removesuffix("s")})
        return said

    def open_tab(self, tab: str) -> None:
        user = self.user.id
        event = {"type": "app_home_opened", "user": user, "channel": self.state.dm_id(user)}
        if tab == "home" and user in self.state.homes:
            self._event(
                event["type"], event | {"tab": tab, "view": self.state.homes[user].payload()}
            )
        else:
            self._event(event["type"], event | {"tab": tab})

    def enter(self, surface: Message | View, control: Control, value: Any) -> None:
        """Put a value in a field, and tell the bot nothing."""
        with self.state.changing():
            surface.entered[self.user.id, control.key] = inputs.or_empty(control, value)
            if isinstance(surface, View):
                surface.block_errors.pop(control.key[0], None)

    def act(self, surface: Message | View, control: Control, value: Any = None) -> None:
        """Press a button, or set a field and tell the bot if the field is one that does."""
        block_id, action_id = control.key
        action = {"type": control.type, "block_id": block_id, "action_id": action_id}
        if control.type == "button":
            action |= {k: v for k, v in control.element.items() if k in ("text", "value", "style")}
        elif control.type == "overflow":
            action["selected_option"] = value
        else:
            self.enter(surface, control, value)
            action[inputs.KEYS[control.type][0]] = inputs.or_empty(control, value)
        if not control.dispatches:
            return
        payload = self._context(surface) | {"trigger_id": self._trigger(surface)}
        payload["actions"] = [action | {"action_ts": self.state.next_ts()}]
        if isinstance(surface, Message):
            payload["response_url"] = self._response_url(surface.channel, surface)
            payload["state"] = surface.state(self.user.id)
        self._interact("block_actions", action_id, payload, lambda _: None)

    def suggest(self, surface: Message | View, control: Control, typed: str) -> list[Json]:
        if len(typed) < control.element.get("min_query_length", 3):
            return []
        block_id, action_id = control.key
        payload = {"block_id": block_id, "action_id": action_id, "value": typed}
        payload |= self._context(surface)
        return self._interact("block_suggestion", action_id, payload, accept_suggestions)

    def submit(self, view: View) -> None:
        if "submit" not in view.definition:
            raise NotPossible(f"{view.title!r} has no submit button.")
        held = [(c, view.held(view.user, c)) for c in view.controls if c.is_input]
        with self.state.changing():
            view.block_errors = {
                c.key[0]: complaint
                for c, value in held
                if (complaint := inputs.complaint(c, value))
            }
        if view.block_errors:
            return
        urls = [
            {"block_id": c.key[0], "action_id": c.key[1], "channel_id": channel}
            | {"response_url": self._response_url(channel, None)}
            for c, channel in held
            if channel and c.element.get("response_url_enabled")
        ]
        payload = {"view": view.payload(), "trigger_id": self._trigger(view), "response_urls": urls}
        self._interact(
            "view_submission",
            view.definition.get("callback_id", ""),
            payload,
            lambda answer: answer_submission(self.state, view, answer),
        )

    def close(self, view: View, everything: bool = False) -> None:
        """Cancel closes this view. The x closes `everything`, and reports the root view."""
        cleared = everything or view.definition.get("clear_on_close", False)
        with self.state.changing():
            stack = self.state.modals[self.user.id]
            if view not in stack:
                return
            reported = stack[0] if cleared else view
            del stack[stack.index(reported) :]
        if reported.definition.get("notify_on_close"):
            payload = {"view": reported.payload(), "is_cleared": cleared}
            name = reported.definition.get("callback_id", "")
            self._interact("view_closed", name, payload, lambda _: None)

    def shortcut(self, callback_id: str, message: Message | None) -> None:
        manifest = self.state.manifest
        listed = manifest.shortcuts.get(callback_id, {}).get("type")
        wanted = "message" if message else "global"
        if (manifest.enforced and listed != wanted) or self.user.kind == "outsider":
            raise NotPossible(f"{self.user.name} has no {wanted} shortcut {callback_id!r}.")
        payload: Json = {"callback_id": callback_id, "trigger_id": self._trigger(None)}
        if message:
            payload |= {
                "channel": {"id": message.channel, "name": self._place(message.channel).name},
                "message": message.payload(),
                "message_ts": message.ts,
                "response_url": self._response_url(message.channel, None),
            }
        kind = "message_action" if message else "shortcut"
        self._interact(kind, callback_id, payload, lambda _: None)

    def upload(self, name: str, content: bytes) -> File:
        with self.state.changing():
            file = self.state.new_file(name, len(content), self.user.id)
            file.content, file.uploaded, file.complete = content, True, True
        return file

    def _place(self, channel: str) -> Conversation:
        place = self.state.conversations.get(channel)
        if place is None or place.user not in (None, self.user.id):
            raise NotPossible(f"{self.user.name} is in no conversation {channel}.")
        if place.archived:
            raise NotPossible(f"#{place.name} is archived.")
        return place

    def _context(self, surface: Message | View) -> Json:
        """Where an action happened. Slack leaves an ephemeral message itself out."""
        if isinstance(surface, View):
            if surface is not self.modal and surface is not self.state.homes.get(self.user.id):
                raise NotPossible(f"{surface.title!r} is not in front of {self.user.name}.")
            return {"container": {"type": "view", "view_id": surface.id}, "view": surface.payload()}
        if surface.deleted or surface.only_for not in (None, self.user.id):
            raise NotPossible(f"{self.user.name} cannot see that message.")
        container = {
            "type": "message",
            "message_ts": surface.ts,
            "channel_id": surface.channel,
            "is_ephemeral": bool(surface.only_for),
        } | ({"thread_ts": surface.thread_ts} if surface.thread_ts else {})
        channel = {"id": surface.channel, "name": self._place(surface.channel).name}
        context = {"container": container, "channel": channel}
        return context if surface.only_for else context | {"message": surface.payload()}

    def _trigger(self, source: Message | View | None) -> str:
        return self.state.tickets.issue("trigger", self.user.id, "", source)

    def _response_url(self, channel: str, source: Message | None) -> str:
        ticket = self.state.tickets.issue("response", self.user.id, channel, source)
        return f"{self.state.origin}/respond/{ticket}"

    def _interact(self, kind: str, name: str, payload: Json, on_ack: Callable[[Json], T]) -> T:
        if not self.state.manifest.interactive:
            raise NotPossible("The app's manifest does not switch interactivity on.")
        user = self.user
        who = {"id": user.id, "username": user.handle, "name": user.handle}
        sender = {
            "type": kind,
            "api_app_id": APP_ID,
            "team": {"id": TEAM_ID, "domain": "practice"},
            "user": who | {"team_id": team_of(user)},
            "enterprise": None,
            "is_enterprise_install": False,
        }
        return self._gateway.deliver("interactive", name or kind, sender | payload, on_ack)

    def _event(self, subscription: str, event: Json) -> None:
        if not self.state.manifest.subscribes_to(subscription):
            return
        installation = {"team_id": TEAM_ID, "user_id": BOT_USER_ID, "is_bot": True}
        payload = {
            "type": "event_callback",
            "team_id": TEAM_ID,
            "api_app_id": APP_ID,
            "event_id": new_id("Ev"),
            "event_time": int(self.state.clock.now().timestamp()),
            "event": event | {"event_ts": event.get("ts") or self.state.next_ts()},
            "authorizations": [installation | {"is_enterprise_install": False}],
        }
        self._gateway.deliver_event(subscription, payload)
