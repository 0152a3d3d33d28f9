"""`mobdesk doctor --live`: does once, in a real channel, each thing that the bot depends on."""

import time
import uuid
from collections.abc import Callable, Iterator
from functools import partial

from bot.delivery.failures import CHANNEL_IS_DEAD
from bot.delivery.posts import EVENT_TYPE, has_key
from bot.diagnostics import Check
from bot.render import blocks
from bot.render.slack_text import Json
from bot.slack.api import Slack, SlackError
from bot.slack.downloads import download
from standards.findings import Refused
from workflows.core.ui.replies import Reply

_WAITS = (0.5, 1, 2, 4, 8)  # seconds. Slack shares a file only after it has scanned it
_SAID = "This is a test by mobdesk doctor. It needs no answer, and is about to be deleted."


class LiveCheck:
    def __init__(self, slack: Slack, channel: str, person: str | None) -> None:
        self._slack = slack
        self._channel = channel
        self._person = person
        self._key = f"doctor-{uuid.uuid4().hex}"
        self._content = f"{_SAID}\n{self._key}\n".encode()
        self._ts = ""
        self._file_id = ""
        self._to_delete: dict[str, Callable[[], object]] = {}

    def run(self) -> Iterator[Check]:
        """Yield each step's result, then delete what was posted."""
        try:
            yield _attempt(f"Post in {self._channel}", self._post)
            if self._ts:
                yield _attempt("Update the post", self._update)
                yield _attempt("Find the post in the history", self._find_post)
                yield _attempt("Upload a file to its thread", self._upload)
            else:
                yield Check("note", "The update, the history and the files need that post.")
            if self._file_id:
                yield _attempt("Download the file", self._download)
            if self._person:
                yield _attempt(f"Send {self._person} a direct message", self._send_direct_message)
            else:
                yield Check("FIX", "Name someone for the direct message, with --to MEMBER_ID.")
        finally:
            left = self._clean_up()
        yield from left

    def _post(self) -> None:
        self._ts = self._post_in(self._channel, "the post")

    def _post_in(self, channel: str, name: str) -> str:
        metadata = {"event_type": EVENT_TYPE, "event_payload": {"key": self._key}}
        message = blocks.message(Reply(_SAID), "")
        posted = self._slack.call("chat_postMessage", channel=channel, metadata=metadata, **message)
        self._to_delete[name] = partial(
            self._slack.call, "chat_delete", channel=channel, ts=posted["ts"]
        )
        return str(posted["ts"])

    def _update(self) -> None:
        message = blocks.message(Reply(f"{_SAID} It has been updated."), "")
        self._slack.call("chat_update", channel=self._channel, ts=self._ts, **message)

    def _find_post(self) -> None:
        since = {"oldest": self._ts, "inclusive": True, "include_all_metadata": True}
        if not self._wait_for("conversations_history", since, has_key(self._key)):
            raise Refused("It is not there with its key, so a reminder could be posted twice.")

    def _upload(self) -> None:
        name = "mobdesk-doctor.txt"
        slot = self._slack.call(
            "files_getUploadURLExternal", filename=name, length=len(self._content)
        )
        self._slack.upload(slot["upload_url"], self._content)
        file_id = slot["file_id"]
        files = [{"id": file_id, "title": name}]
        self._slack.call(
            "files_completeUploadExternal",
            files=files,
            channel_id=self._channel,
            thread_ts=self._ts,
        )
        self._file_id = file_id
        self._to_delete["the file"] = partial(self._slack.call, "files_delete", file=file_id)

        def has_file(message: Json) -> bool:
            return any(file.get("id") == file_id for file in message.get("files", []))

        shared = self._wait_for("conversations_replies", {"ts": self._ts}, has_file)
        if not shared:
            raise Refused("Slack took the file, but has not shown it in the thread.")
        self._to_delete["the file's message"] = partial(
            self._slack.call, "chat_delete", channel=self._channel, ts=shared["ts"]
        )

    def _download(self) -> None:
        file = self._slack.call("files_info", file=self._file_id)["file"]
        if download(self._slack, file) != self._content:
            raise Refused("What came back is not what was sent. A proxy may be changing files.")

    def _send_direct_message(self) -> None:
        opened = self._slack.call("conversations_open", users=self._person)
        self._post_in(opened["channel"]["id"], "the direct message")

    def _wait_for(self, method: str, query: Json, matches: Callable[[Json], bool]) -> Json | None:
        for seconds in (0, *_WAITS):
            time.sleep(seconds)
            page = self._slack.call(method, channel=self._channel, **query)
            found: list[Json] = list(filter(matches, page.get("messages", [])))
            if found:
                return found[0]
        return None

    def _clean_up(self) -> list[Check]:
        left = []
        for name, delete in reversed(self._to_delete.items()):
            try:
                delete()
            except SlackError as error:
                if error.code not in ("message_not_found", "file_not_found", "file_deleted"):
                    left.append(Check("note", f"I could not delete {name} ({error.code})."))
        if self._to_delete and not left:
            return [Check("ok", "Everything that this test posted has been deleted.")]
        return left


def _attempt(step: str, do: Callable[[], None]) -> Check:
    began = time.monotonic()
    try:
        do()
    except Refused as refusal:
        return Check("FAIL", f"{step}: {refusal}")
    except SlackError as error:
        if error.code == "missing_scope":
            return Check("FIX", f"{step}: missing_scope. Add the scope that is named above.")
        if error.code in CHANNEL_IS_DEAD:
            return Check("FIX", f"{step}: {error.code}. {CHANNEL_IS_DEAD[error.code]}.")
        return Check("FAIL", f"{step}: {error.code}. {error.explanation}".strip())
    return Check("ok", f"{step}: {time.monotonic() - began:.2f} s.")
