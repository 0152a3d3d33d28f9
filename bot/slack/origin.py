"""Where a command, a click or a form came from."""

from dataclasses import dataclass

from bot.render.slack_text import Json
from bot.render.targets import FormTarget


@dataclass(frozen=True)
class Origin:
    user_id: str
    channel: str | None = None  # for a modal, the channel that it was opened from
    trigger_id: str | None = None
    response_url: str | None = None
    modal_id: str | None = None
    began_on_home: bool = False  # on Home, or in a modal opened from there
    is_ephemeral: bool = False
    message_ts: str | None = None

    @classmethod
    def of(cls, body: Json) -> "Origin":
        view, container = body.get("view"), body.get("container") or {}
        modal = view if view and view["type"] == "modal" else None
        channel = body.get("channel_id") or (body.get("channel") or {}).get("id")
        if modal:
            channel = FormTarget.unpack(modal["private_metadata"]).channel
        return cls(
            user_id=body.get("user_id") or body["user"]["id"],
            channel=channel,
            trigger_id=body.get("trigger_id"),
            response_url=body.get("response_url"),
            modal_id=modal["id"] if modal else None,
            began_on_home=bool(view and not channel),
            is_ephemeral=bool(container.get("is_ephemeral")),
            message_ts=container.get("message_ts") or (body.get("message") or {}).get("ts"),
        )
