"""The conversations.* methods, with Slack's paging by cursor."""

from typing import TypeVar

from practice.errors import ApiError, Malformed
from practice.methods.arguments import flag, number, required
from practice.records import Conversation, Json
from practice.state import State
from practice.surfaces import Message

T = TypeVar("T")


def history(state: State, args: Json) -> Json:
    channel = _readable_conversation(state, args)
    return _message_page(_between(state.timelines[channel.id], args)[::-1], args)


def replies(state: State, args: Json) -> Json:
    parent = state.message(_readable_conversation(state, args).id, required(args, "ts"))
    if parent is None:
        raise ApiError("thread_not_found")
    return _message_page([parent, *_between(parent.replies, args)], args)


def info(state: State, args: Json) -> Json:
    channel = state.conversation(required(args, "channel"))
    state.manifest.require(f"{channel.scope_family}:read")
    return {"channel": _describe(channel)}


def list_channels(state: State, args: Json) -> Json:
    families = {"public_channel": "channels", "private_channel": "groups", "im": "im"}
    wanted = [families.get(kind, kind) for kind in args.get("types", "public_channel").split(",")]
    for family in wanted:
        state.manifest.require(f"{family}:read")
    found = [
        _describe(channel)
        for channel in state.conversations.values()
        if channel.scope_family in wanted
        and (channel.bot_is_member or not channel.private)
        and not (channel.archived and flag(args, "exclude_archived"))
    ]
    page, paging = _page(found, [entry["id"] for entry in found], args)
    return {"channels": page, **paging}


def join(state: State, args: Json) -> Json:
    state.manifest.require("channels:join")
    channel = state.conversation(required(args, "channel"))
    if channel.private:
        raise ApiError("method_not_supported_for_channel_type")
    if channel.archived:
        raise ApiError("is_archived")
    channel.bot_is_member = True
    return {"channel": _describe(channel)}


def open_dm(state: State, args: Json) -> Json:
    state.manifest.require("im:write")
    users = args.get("users")
    user = ",".join(users) if isinstance(users, list) else required(args, "users")
    if user not in state.users:
        raise ApiError("user_not_found")
    return {"channel": _describe(state.conversations[state.dm_id(user)])}


def _readable_conversation(state: State, args: Json) -> Conversation:
    channel = state.conversation(required(args, "channel"))
    state.manifest.require(f"{channel.scope_family}:history")
    if not channel.bot_is_member:
        raise ApiError("not_in_channel")
    return channel


def _between(messages: list[Message], args: Json) -> list[Message]:
    oldest = number(args, "oldest", 0)
    latest = number(args, "latest", float("inf"))
    if flag(args, "inclusive"):
        return [message for message in messages if oldest <= float(message.ts) <= latest]
    return [message for message in messages if oldest < float(message.ts) < latest]


def _message_page(messages: list[Message], args: Json) -> Json:
    page, paging = _page(messages, [message.ts for message in messages], args)
    return {"messages": [m.payload(flag(args, "include_all_metadata")) for m in page], **paging}


def _page(items: list[T], cursors: list[str], args: Json) -> tuple[list[T], Json]:
    start = 0
    if cursor := args.get("cursor"):
        if cursor not in cursors:
            raise Malformed("invalid_cursor")
        start = cursors.index(cursor)
    end = start + max(1, int(min(number(args, "limit", 100), 999)))
    following = cursors[end] if end < len(items) else ""
    paging = {"has_more": bool(following), "response_metadata": {"next_cursor": following}}
    return items[start:end], paging


def _describe(channel: Conversation) -> Json:
    if channel.user:
        return {"id": channel.id, "is_im": True, "user": channel.user, "is_archived": False}
    return {
        "id": channel.id,
        "name": channel.name,
        "is_channel": True,
        "is_im": False,
        "is_private": channel.private,
        "is_archived": channel.archived,
        "is_member": channel.bot_is_member,
        "is_ext_shared": False,
        "topic": {"value": channel.topic},
    }
