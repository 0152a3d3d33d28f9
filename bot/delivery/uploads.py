"""Uploading a file once. It carries no metadata, so its id is saved before it is shared."""

from bot.delivery.attempt import Attempt
from bot.delivery.posts import Conversation, find
from bot.render.slack_text import Json
from bot.slack.api import BAD_TOKEN, Rejected, Slack
from storage import outbox


def upload(slack: Slack, attempt: Attempt, at: Conversation) -> None:
    message = attempt.message
    file_id = message.payload.get("file_id")
    if file_id and message.unsure_since:

        def has_file(post: Json) -> bool:
            return any(file.get("id") == file_id for file in post.get("files", []))

        if find(slack, attempt, at, has_file):
            return
        try:
            _share(slack, attempt, at, file_id)  # Slack does this at most once for an id
            return
        except Rejected as error:
            if error.code in BAD_TOKEN:
                raise
    with attempt.reading() as ctx:
        content = outbox.content_of(ctx.db, message)
    name = message.payload["name"]
    slot = slack.call("files_getUploadURLExternal", filename=name, length=len(content))
    slack.upload(slot["upload_url"], content)
    attempt.update_row(payload=message.payload | {"file_id": slot["file_id"]})
    _share(slack, attempt, at, slot["file_id"])


def _share(slack: Slack, attempt: Attempt, at: Conversation, file_id: str) -> None:
    files = [{"id": file_id, "title": attempt.message.payload["name"]}]
    with attempt.posting():
        slack.call(
            "files_completeUploadExternal", files=files, channel_id=at.channel, thread_ts=at.thread
        )
