"""What one person sees at this moment, as data for the page to draw."""

from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from practice import inputs, mrkdwn
from practice.blocks import controls
from practice.records import Conversation, Json
from practice.state import State
from practice.surfaces import Message, Surface, View

# How many of a channel's latest messages its unread badge counts.
RECENT = 100
CONVERSATION_KINDS = {"im": "dm", "groups": "private", "channels": "public"}


def snapshot(state: State, user: str, channel: str, thread: str | None, limit: int) -> Json:
    conversations = {c.id: c for c in state.conversations.values() if c.user in (None, user)}
    if channel != "home" and channel not in conversations:
        channel = next(iter(conversations))
    private = [message for message in state.ephemerals[user] if message.channel == channel]
    timeline = _in_order(state.timelines.get(channel, []), [m for m in private if not m.thread_ts])
    parent = state.thread_parent(channel, thread)
    replies = []
    if parent:
        private_replies = [m for m in private if m.thread_ts == parent.ts]
        replies = _in_order([parent, *parent.replies], private_replies)
    home = None
    if channel == "home" and user in state.homes:
        home = _view(state.homes[user])
    return {
        "version": state.version,
        "now": state.clock.now().timestamp(),
        "running": state.clock.running,
        "channel": channel,
        "conversations": [
            _conversation(state, conversation, user) for conversation in conversations.values()
        ],
        "messages": [_message(state, message, user) for message in timeline[-limit:]],
        "earlier": len(timeline) > limit,
        "thread": [_message(state, message, user) for message in replies],
        "home": home,
        "modals": [_view(view) for view in state.modals[user]],
    }


def drawable(surface: Surface, value: Any) -> Any:
    """A copy of some Block Kit in which each text object carries its parsed `nodes`."""
    if isinstance(value, list):
        return [drawable(surface, item) for item in value]
    if not isinstance(value, dict):
        return value
    if value.get("type") in ("plain_text", "mrkdwn"):
        return {"nodes": surface.tree(value), "text": surface.read(value)}
    return {key: drawable(surface, item) for key, item in value.items()}


def _in_order(public: list[Message], private: list[Message]) -> list[Message]:
    return sorted(public + private, key=lambda message: float(message.ts))


def _conversation(state: State, conversation: Conversation, user: str) -> Json:
    own_mentions = {user, *mrkdwn.BROADCASTS}
    recent = state.timelines.get(conversation.id, [])[-RECENT:]
    # A reply is news only to someone whom it mentions.
    replies = [r for m in recent for r in m.replies if user in r.pings and not r.broadcast]
    news = [message for message in _in_order(recent, replies) if message.user != user]
    return {
        "id": conversation.id,
        "name": state.manifest.bot_name if conversation.user else conversation.name,
        "topic": conversation.topic,
        "kind": CONVERSATION_KINDS[conversation.scope_family],
        "archived": conversation.archived,
        "news": [
            {"ts": m.ts, "mention": bool(conversation.user or m.pings & own_mentions)} for m in news
        ],
        "preview": _preview(news[-1]) if news else "",
    }


def _preview(message: Message) -> str:
    """The start of a message, as a notification would show it."""
    text = mrkdwn.plain(mrkdwn.parse(message.text, message.names))
    return (text or message.shown or ", ".join(file.name for file in message.files))[:200]


def _blocks(surface: Surface, user: str) -> list[Json]:
    blocks: list[Json] = drawable(surface, surface.blocks)
    for original, copy in zip(surface.controls, controls(blocks), strict=True):
        if original.type in inputs.KEYS:
            copy.element["held"] = drawable(surface, surface.held(user, original))
    return blocks


def _message(state: State, message: Message, user: str) -> Json:
    posted = datetime.fromtimestamp(float(message.ts), ZoneInfo(state.zone))
    parent = state.message(message.channel, message.thread_ts)
    parent_link = None
    if parent and message.broadcast:
        parent_link = {"id": parent.ts, "preview": _preview(parent)}
    return {
        "id": message.ts,
        "revision": message.revision,
        "user": message.user,
        "time": f"{posted:%H%M %Z}",
        "day": f"{posted:%A, %B} {posted.day}",
        "private": bool(message.only_for),
        "mention": user in message.pings,
        "nodes": [] if message.blocks else mrkdwn.parse(message.text, message.names),
        "blocks": _blocks(message, user),
        "files": [{"id": f.id, "name": f.name, "size": f.size} for f in message.files],
        "replies": len(message.replies),
        "parent": parent_link,
    }


def _view(view: View) -> Json:
    labels = {k: v for k, v in view.definition.items() if k in ("title", "submit", "close")}
    return {
        "id": view.id,
        **drawable(view, labels),
        "blocks": _blocks(view, view.user),
        "errors": view.block_errors,
    }
