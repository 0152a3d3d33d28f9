"""The files.* methods. To upload, a bot asks for a URL, sends the bytes, and completes it."""

from practice.errors import ApiError, Malformed
from practice.json_shapes import anything, array, record, string
from practice.methods.arguments import number, required, structure
from practice.records import Json
from practice.state import State
from practice.surfaces import BOT_USER_ID

_FILES = array(record({"id": string(255)}, title=anything, highlight_type=anything), 10)


def upload_url(state: State, args: Json) -> Json:
    state.manifest.require("files:write")
    length = int(number(args, "length", 0))
    if length <= 0:
        raise Malformed("invalid_arguments", "length must be above 0")
    file = state.new_file(required(args, "filename"), length, BOT_USER_ID)
    return {"file_id": file.id, "upload_url": f"{state.origin}/upload/{file.id}"}


def complete_upload(state: State, args: Json) -> Json:
    state.manifest.require("files:write")
    entries = structure(args, "files")
    errors = list(_FILES(entries, "/files"))
    if errors:
        raise Malformed("invalid_arguments", *errors)
    waiting = {f.id: f for f in state.files.values() if f.uploaded and not f.complete}
    if any(entry["id"] not in waiting for entry in entries):
        raise ApiError("file_not_found")
    target = args.get("channel_id") or args.get("channels")
    channel = state.conversation(target) if target else None
    if channel and channel.archived:
        raise ApiError("posting_to_channel_denied")
    if channel and not channel.bot_is_member:
        raise ApiError("not_in_channel")
    files = [waiting[entry["id"]] for entry in entries]
    for file, entry in zip(files, entries, strict=True):
        file.title = entry.get("title") or file.name
        file.complete = True
        if channel:
            file.channel = channel.id
    if channel:
        comment = args.get("initial_comment") or ""
        state.post(channel.id, comment, thread_ts=args.get("thread_ts"), files=files)
    return {"files": [file.payload() for file in files]}


def delete(state: State, args: Json) -> Json:
    state.manifest.require("files:write")
    file = state.files.get(required(args, "file"))
    if file is None:
        raise ApiError("file_not_found")
    if file.user != BOT_USER_ID:
        raise ApiError("cant_delete_file")
    del state.files[file.id]
    return {}


def info(state: State, args: Json) -> Json:
    state.manifest.require("files:read")
    file = state.files.get(required(args, "file"))
    if file is None or not file.complete:
        raise ApiError("file_not_found")
    return {"file": file.payload()}
