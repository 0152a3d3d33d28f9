"""The chat.* methods, and messages sent through an ack or a response URL."""

import re

from practice.blocks import texts
from practice.errors import ApiError, Malformed
from practice.methods.arguments import flag, required, structure
from practice.mrkdwn import decode
from practice.records import Conversation, Json
from practice.state import State
from practice.surfaces import BOT_USER_ID, Message
from practice.tickets import Ticket
from practice.validation import accept_blocks

MAX_POST_LENGTH = 40_000
MAX_UPDATE_BYTES = 4_000


def post_message(state: State, args: Json) -> Json:
    channel = _writable_conversation(state, required(args, "channel"))
    message = state.post(
        channel.id,
        *_content(state, args),
        thread_ts=args.get("thread_ts"),
        broadcast=flag(args, "reply_broadcast"),
        metadata=_metadata(state, args),
    )
    return {"channel": channel.id, "ts": message.ts, "message": message.payload()}


def post_ephemeral(state: State, args: Json) -> Json:
    channel = _writable_conversation(state, required(args, "channel"))
    user = required(args, "user")
    if user not in state.users or channel.user not in (None, user):
        raise ApiError("user_not_in_channel")
    text, blocks = _content(state, args)
    message = state.post(channel.id, text, blocks, thread_ts=args.get("thread_ts"), only_for=user)
    return {"message_ts": message.ts}


def update(state: State, args: Json) -> Json:
    state.manifest.require("chat:write")
    message = _existing_message(state, args, "ts")
    if state.conversations[message.channel].archived:
        raise ApiError("is_inactive")
    if message.user != BOT_USER_ID:
        raise ApiError("cant_update_message")
    if len(str(args.get("text", "")).encode()) > MAX_UPDATE_BYTES:
        raise Malformed("msg_too_long", f"an update's text may be {MAX_UPDATE_BYTES} bytes")
    message.rewrite(*_content(state, args))
    message.metadata = _metadata(state, args) or message.metadata
    return {"channel": message.channel, "ts": message.ts, "message": message.payload()}


def delete(state: State, args: Json) -> Json:
    state.manifest.require("chat:write")
    message = _existing_message(state, args, "ts")
    if message.user != BOT_USER_ID:
        raise ApiError("cant_delete_message")
    state.delete(message)
    return {"channel": message.channel, "ts": message.ts}


def permalink(state: State, args: Json) -> Json:
    message = _existing_message(state, args, "message_ts")
    link = f"{state.origin}/archives/{message.channel}/p{message.ts.replace('.', '')}"
    return {"channel": message.channel, "permalink": link}


def respond(state: State, ticket: Ticket, body: Json) -> Message | None:
    """Answer where the person acted, whether or not the bot may post there."""
    source = ticket.source if isinstance(ticket.source, Message) else None
    if flag(body, "delete_original"):
        if source:
            state.delete(source)
        if not body.get("text") and not body.get("blocks"):
            return None
        source = None
    if body.get("response_type", "ephemeral") not in ("ephemeral", "in_channel"):
        raise Malformed("invalid_arguments", "response_type must be ephemeral or in_channel")
    text, blocks = _content(state, body)
    # By default, an answer to a click overwrites the message that was clicked.
    if source and flag({"replace_original": True} | body, "replace_original"):
        source.rewrite(text, blocks)
        return source
    only_for = None if body.get("response_type") == "in_channel" else ticket.user
    return state.post(
        ticket.channel, text, blocks, thread_ts=body.get("thread_ts"), only_for=only_for
    )


def _writable_conversation(state: State, target: str) -> Conversation:
    """The conversation that a channel id, a #name or a user id stands for, if the bot may post."""
    state.manifest.require("chat:write")
    if target in state.users:
        channel_id = state.dm_id(target)
    else:
        named = (c.id for c in state.conversations.values() if c.name == target.removeprefix("#"))
        channel_id = next(named, target)
    channel = state.conversation(channel_id)
    if channel.archived:
        raise ApiError("is_archived")
    if not channel.bot_is_member and "chat:write.public" not in state.manifest.scopes:
        raise ApiError("not_in_channel")
    if channel.user and not state.manifest.has_messages:
        raise Malformed("messages_tab_disabled")
    return channel


def _existing_message(state: State, args: Json, key: str) -> Message:
    channel = state.conversation(required(args, "channel"))
    message = state.message(channel.id, required(args, key))
    if message:
        return message
    raise ApiError("message_not_found")


def _content(state: State, args: Json) -> tuple[str, list[Json]]:
    if args.get("attachments"):
        raise Malformed("invalid_attachments", "the practice workspace shows blocks only")
    given = structure(args, "blocks", "invalid_blocks_format")
    text = args.get("text") or ""
    blocks = [] if given is None else accept_blocks(given)
    if not isinstance(text, str) or not (text or blocks):
        raise Malformed("no_text")
    shown = sum(len(decode(one["text"])) for block in blocks for one in texts(block))
    if shown > state.max_message_length:  # not Malformed: a bot can only find out by trying
        raise ApiError("msg_blocks_too_long")
    if len(text) > MAX_POST_LENGTH:
        state.refuse("text", Malformed("message_truncated", f"cut at {MAX_POST_LENGTH}"))
    if flag(args, "link_names"):
        text = re.sub(r"(?<!\w)@(here|channel|everyone)\b", r"<!\1>", text)
    return text[:MAX_POST_LENGTH], blocks


def _metadata(state: State, args: Json) -> Json | None:
    """The call's metadata. Bad metadata is noted and dropped, since Slack still posts the text."""
    metadata = structure(args, "metadata", "invalid_metadata_format")
    if metadata is None:
        return None
    if (
        isinstance(metadata, dict)
        and re.fullmatch(r"[A-Za-z0-9_-]+", str(metadata.get("event_type") or ""))
        and isinstance(metadata.get("event_payload"), dict)
    ):
        return metadata
    state.refuse("metadata", Malformed("invalid_metadata_schema", f"dropped: {metadata}"))
    return None
