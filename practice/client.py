"""One person's Slack client: what they do becomes the payload that Slack would send.

Tests act through it by visible label (`Person`), and the web page by id.
"""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from practice import inputs
from practice.blocks import Control
from practice.composer import encode
from practice.errors import NotPossible
from practice.gateway import Gateway
from practice.methods.chat import respond
from practice.methods.identity import team_of
from practice.methods.views import answer_submission
from practice.records import Conversation, File, Json, new_id
from practice.setup_types import User
from practice.state import State
from practice.surfaces import APP_ID, BOT_USER_ID, TEAM_ID, Message, View
from practice.tickets import Ticket
from practice.validation import accept_suggestions

T = TypeVar("T")


class Client:
    def __init__(self, state: State, gateway: Gateway, user: User) -> None:
        self.state = state
        self.user = user
        self._gateway = gateway

    @property
    def modal(self) -> View | None:
        with self.state.lock:
            stack = self.state.modals[self.user.id]
            return stack[-1] if stack else None

    def command(self, line: str, channel: str, escaped: bool = True) -> Message | None:
        """Send a slash command, and return the message in the bot's ack, if there is one."""
        state, user = self.state, self.user
        conversation = self._conversation(channel)
        name, *rest = re.split(r"\s+", line.strip(), maxsplit=1)
        entry = state.manifest.commands.get(name, {})
        if (state.manifest.enforced and not entry) or user.kind == "outsider":
            raise NotPossible(f"{name} is not a command that {user.name} has here.")
        linked = entry.get("should_escape", not state.manifest.enforced)
        payload = {
            "command": name,
            "text": encode("".join(rest), state, escaped=escaped, linked=linked, labeled=True),
            "team_id": TEAM_ID,
            "team_domain": "practice",
            "api_app_id": APP_ID,
            "channel_id": conversation.id,
            "channel_name": conversation.name,
            "user_id": user.id,
            "user_name": user.handle,
            "is_enterprise_install": "false",
            "trigger_id": self._issue_trigger(None),
            "response_url": self._issue_response_url(conversation.id, None),
        }

        def show(answer: Json) -> Message | None:
            if answer.get("response_type") == "in_channel":
                state.post(conversation.id, encode(line, state), user=user.id)
            if not answer.get("text") and not answer.get("blocks"):
                return None
            return respond(state, Ticket(user.id, conversation.id, None, 0), answer)

        return self._gateway.deliver("slash_commands", name, payload, show)

    def say(self, text: str, channel: str, thread_ts: str | None = None) -> Message:
        state = self.state
        conversation = self._conversation(channel)
        if conversation.user and not state.manifest.takes_dms:
            raise NotPossible("Sending messages to this app has been turned off.")
        with state.changing():
            message = state.post(
                conversation.id, encode(text, state), user=self.user.id, thread_ts=thread_ts
            )
        self._announce(message, message.payload())
        return message

    def edit(self, message: Message, text: str) -> None:
        """Edit one's own message. A mention in it is sent to the app again, as a new event."""
        if message.user != self.user.id:
            raise NotPossible(f"{self.user.name} did not write that message.")
        before = message.payload()
        with self.state.changing():
            message.rewrite(encode(text, self.state), [])
            message.edited_at = self.state.next_ts()
        change = {"message": message.payload(), "previous_message": before, "hidden": True}
        kind = {"type": "message", "subtype": "message_changed", "ts": self.state.next_ts()}
        self._announce(message, kind | change)

    def _announce(self, message: Message, event: Json) -> None:
        """Send the events for a message that was posted or edited."""
        conversation = self._conversation(message.channel)
        if not conversation.bot_is_member:
            return
        where = {"channel": conversation.id, "team": team_of(self.user)}
        if not conversation.user and BOT_USER_ID in message.mentions:
            self._send_event("app_mention", message.payload() | where | {"type": "app_mention"})
        family = conversation.scope_family
        self._send_event(
            f"message.{family}", event | where | {"channel_type": family.removesuffix("s")}
        )

    def open_tab(self, tab: str) -> None:
        user = self.user.id
        event: Json = {"type": "app_home_opened", "user": user, "channel": self.state.dm_id(user)}
        if tab == "home" and user in self.state.homes:
            event["view"] = self.state.homes[user].payload()
        self._send_event("app_home_opened", event | {"tab": tab})

    def enter(self, surface: Message | View, control: Control, value: Any) -> None:
        """Put a value in a field, and tell the bot nothing."""
        with self.state.changing():
            surface.entered[self.user.id, control.key] = inputs.or_empty(control, value)
            if isinstance(surface, View):
                surface.block_errors.pop(control.block_id, None)

    def act(self, surface: Message | View, control: Control, value: Any = None) -> None:
        """Press a button or set a field, and tell the bot if the control dispatches actions."""
        block_id, action_id = control.key
        action = {"type": control.type, "block_id": block_id, "action_id": action_id}
        if control.type == "button":
            action |= {k: v for k, v in control.element.items() if k in ("text", "value", "style")}
        elif control.type == "overflow":
            action["selected_option"] = value
        else:
            self.enter(surface, control, value)
            action[inputs.KEYS[control.type].value] = inputs.or_empty(control, value)
        if not control.dispatches:
            return
        payload = self._location(surface) | {"trigger_id": self._issue_trigger(surface)}
        payload["actions"] = [action | {"action_ts": self.state.next_ts()}]
        if isinstance(surface, Message):
            payload["response_url"] = self._issue_response_url(surface.channel, surface)
            payload["state"] = surface.state(self.user.id)
        self._send_interaction("block_actions", action_id, payload, lambda _: None)

    def suggest(self, surface: Message | View, control: Control, typed: str) -> list[Json]:
        """The options that the bot offers for the text typed into an external select."""
        if len(typed) < control.element.get("min_query_length", 3):
            return []
        block_id, action_id = control.key
        payload = {"block_id": block_id, "action_id": action_id, "value": typed}
        payload |= self._location(surface)
        return self._send_interaction("block_suggestion", action_id, payload, accept_suggestions)

    def submit(self, view: View) -> None:
        if "submit" not in view.definition:
            raise NotPossible(f"{view.title!r} has no submit button.")
        values = [(c, view.held(view.user, c)) for c in view.controls if c.is_input]
        with self.state.changing():
            view.block_errors = {}
            for control, value in values:
                error = inputs.field_error(control, value)
                if error:
                    view.block_errors[control.block_id] = error
        if view.block_errors:
            return
        urls = []
        for control, value in values:
            if value and control.element.get("response_url_enabled"):
                block_id, action_id = control.key
                ids = {"block_id": block_id, "action_id": action_id, "channel_id": value}
                urls.append(ids | {"response_url": self._issue_response_url(value, None)})
        payload = {
            "view": view.payload(),
            "trigger_id": self._issue_trigger(view),
            "response_urls": urls,
        }
        self._send_interaction(
            "view_submission",
            view.definition.get("callback_id", ""),
            payload,
            lambda answer: answer_submission(self.state, view, answer),
        )

    def close(self, view: View, everything: bool = False) -> None:
        """Close a view as Cancel does, or with `everything` the whole stack, as the x does."""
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
            self._send_interaction("view_closed", name, payload, lambda _: None)

    def shortcut(self, callback_id: str, message: Message | None) -> None:
        manifest = self.state.manifest
        listed = manifest.shortcuts.get(callback_id, {}).get("type")
        wanted = "message" if message else "global"
        if (manifest.enforced and listed != wanted) or self.user.kind == "outsider":
            raise NotPossible(f"{self.user.name} has no {wanted} shortcut {callback_id!r}.")
        payload: Json = {"callback_id": callback_id, "trigger_id": self._issue_trigger(None)}
        if message:
            payload |= {
                "channel": {
                    "id": message.channel,
                    "name": self._conversation(message.channel).name,
                },
                "message": message.payload(),
                "message_ts": message.ts,
                "response_url": self._issue_response_url(message.channel, None),
            }
            self._send_interaction("message_action", callback_id, payload, lambda _: None)
        else:
            self._send_interaction("shortcut", callback_id, payload, lambda _: None)

    def upload(self, name: str, content: bytes) -> File:
        with self.state.changing():
            file = self.state.new_file(name, len(content), self.user.id)
            file.content, file.uploaded, file.complete = content, True, True
        return file

    def _conversation(self, channel: str) -> Conversation:
        conversation = self.state.conversations.get(channel)
        if conversation is None or conversation.user not in (None, self.user.id):
            raise NotPossible(f"{self.user.name} is in no conversation {channel}.")
        if conversation.archived:
            raise NotPossible(f"#{conversation.name} is archived.")
        return conversation

    def _location(self, surface: Message | View) -> Json:
        """The payload fields that locate an action. Slack leaves out an ephemeral message."""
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
        }
        if surface.thread_ts:
            container["thread_ts"] = surface.thread_ts
        channel = {"id": surface.channel, "name": self._conversation(surface.channel).name}
        fields = {"container": container, "channel": channel}
        if not surface.only_for:
            fields["message"] = surface.payload()
        return fields

    def _issue_trigger(self, source: Message | View | None) -> str:
        return self.state.tickets.issue("trigger", self.user.id, "", source)

    def _issue_response_url(self, channel: str, source: Message | None) -> str:
        ticket = self.state.tickets.issue("response", self.user.id, channel, source)
        return f"{self.state.origin}/respond/{ticket}"

    def _send_interaction(
        self, kind: str, name: str, payload: Json, on_ack: Callable[[Json], T]
    ) -> T:
        if not self.state.manifest.interactive:
            raise NotPossible("The app's manifest does not switch interactivity on.")
        user = self.user
        identity = {"id": user.id, "username": user.handle, "name": user.handle}
        sender = {
            "type": kind,
            "api_app_id": APP_ID,
            "team": {"id": TEAM_ID, "domain": "practice"},
            "user": identity | {"team_id": team_of(user)},
            "enterprise": None,
            "is_enterprise_install": False,
        }
        return self._gateway.deliver("interactive", name or kind, sender | payload, on_ack)

    def _send_event(self, subscription: str, event: Json) -> None:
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
