"""Where a command, a click or a form came from."""

from dataclasses import dataclass, field

from bot.render.slack_text import Json
from bot.render.targets import FormTarget, Opener


@dataclass(frozen=True)
class Origin:
    user_id: str
    opener: Opener = field(default_factory=Opener)
    trigger_id: str | None = None
    modal_id: str | None = None
    began_on_home: bool = False  # on Home, or in a modal opened from there
    waiting_id: str | None = None  # the modal's external_id, if an ack has set it waiting

    @classmethod
    def of(cls, body: Json) -> "Origin":
        view = body.get("view")
        opener = _opener(body)
        modal_id = None
        if view and view["type"] == "modal":
            opener = FormTarget.unpack(view["private_metadata"]).opener
            modal_id = view["id"]
        return cls(
            user_id=body.get("user_id") or body["user"]["id"],
            opener=opener,
            trigger_id=body.get("trigger_id"),
            modal_id=modal_id,
            began_on_home=bool(view and not opener.channel),
        )


def _opener(body: Json) -> Opener:
    container = body.get("container") or {}
    return Opener(
        channel=body.get("channel_id") or (body.get("channel") or {}).get("id"),
        response_url=body.get("response_url"),
        message_ts=container.get("message_ts") or (body.get("message") or {}).get("ts"),
        is_ephemeral=bool(container.get("is_ephemeral")),
    )
