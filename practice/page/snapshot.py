"""What one person sees at this moment, as data for the page to draw."""

from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from practice import inputs, mrkdwn
from practice.blocks import controls
from practice.records import Conversation, Json
from practice.state import State
from practice.surfaces import Message, Surface, View

# How far back a badge counts.
RECENT = 100


def snapshot(state: State, user: str, channel: str, thread: str | None, limit: int) -> Json:
    places = {c.id: c for c in state.conversations.values() if c.user in (None, user)}
    if channel != "home" and channel not in places:
        channel = next(iter(places))
    private = [message for message in state.ephemerals[user] if message.channel == channel]
    timeline = _in_order(state.timelines.get(channel, []), [m for m in private if not m.thread_ts])
    parent = state.message(channel, thread)
    if parent and parent.thread_ts:
        parent = state.message(channel, parent.thread_ts)
    in_thread = [m for m in private if parent and m.thread_ts == parent.ts]
    replies = _in_order([parent, *parent.replies], in_thread) if parent else []
    home = state.homes.get(user) if channel == "home" else None
    return {
        "version": state.version,
        "now": state.clock.now().timestamp(),
        "running": state.clock.running,
        "channel": channel,
        "conversations": [_conversation(state, place, user) for place in places.values()],
        "messages": [_message(state, message, user) for message in timeline[-limit:]],
        "earlier": len(timeline) > limit,
        "thread": [_message(state, message, user) for message in replies],
        "home": _view(home) if home else None,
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


def _conversation(state: State, place: Conversation, user: str) -> Json:
    calls_me = {user, *mrkdwn.BROADCASTS}
    recent = state.timelines.get(place.id, [])[-RECENT:]
    # A reply is news only to someone whom it mentions.
    replies = [r for m in recent for r in m.replies if user in r.pings and not r.broadcast]
    news = [message for message in _in_order(recent, replies) if message.user != user]
    return {
        "id": place.id,
        "name": state.manifest.bot_name if place.user else place.name,
        "topic": place.topic,
        "kind": "dm" if place.user else "private" if place.private else "public",
        "archived": place.archived,
        "news": [{"ts": m.ts, "mention": bool(place.user or m.pings & calls_me)} for m in news],
        "preview": _preview(news[-1]) if news else "",
    }


def _preview(message: Message) -> str:
    """As in a notification: the top-level text."""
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
    parent = state.message(message.channel, message.thread_ts) if message.broadcast else None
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
        "parent": {"id": parent.ts, "preview": _preview(parent)} if parent else None,
    }


def _view(view: View) -> Json:
    chrome = {k: v for k, v in view.definition.items() if k in ("title", "submit", "close")}
    return {
        "id": view.id,
        **drawable(view, chrome),
        "blocks": _blocks(view, view.user),
        "errors": view.block_errors,
    }
