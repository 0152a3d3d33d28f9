"""Showing an answer where the person is: in a modal, on Home, or privately in a channel."""

from dataclasses import dataclass, replace

from bot.render import blocks
from bot.render.modals import form_modal
from bot.render.slack_text import Json
from bot.slack.api import Slack
from commands.answers import Answer, Done
from workflows.core.form_views import FormView
from workflows.core.replies import Reply


@dataclass(frozen=True)
class Origin:
    """Where a command or a click came from."""

    user_id: str
    channel: str | None = None
    trigger_id: str | None = None
    response_url: str | None = None
    view: Json | None = None
    is_ephemeral: bool = False
    is_card: bool = False

    @classmethod
    def of(cls, body: Json) -> "Origin":
        metadata = (body.get("message") or {}).get("metadata") or {}
        return cls(
            user_id=body.get("user_id") or body["user"]["id"],
            channel=body.get("channel_id") or (body.get("channel") or {}).get("id"),
            trigger_id=body.get("trigger_id"),
            response_url=body.get("response_url"),
            view=body.get("view"),
            is_ephemeral=bool(body.get("container", {}).get("is_ephemeral")),
            is_card=metadata.get("event_payload", {}).get("kind") == "card",
        )

    @property
    def modal_id(self) -> str | None:
        return self.view["id"] if self.view and self.view["type"] == "modal" else None

    @property
    def is_home(self) -> bool:
        return self.view is not None and self.view["type"] == "home"


def as_modal(answer: Answer, channel: str | None, page: int = 1) -> Json:
    if isinstance(answer.shown, FormView):
        return form_modal(answer.shown, answer.center, channel)
    return blocks.reply_modal(_reply(answer.shown), answer.center, channel, page)


def _reply(shown: Reply | Done) -> Reply:
    return shown.card if isinstance(shown, Done) else shown


def show(slack: Slack, origin: Origin, answer: Answer, page: int = 1) -> None:
    shown = answer.shown
    if isinstance(shown, Reply) and not origin.response_url:
        answer = replace(answer, shown=replace(shown, shareable=False))  # there is no channel
    if origin.modal_id:
        slack.call(
            "views_update", view_id=origin.modal_id, view=as_modal(answer, origin.channel, page)
        )
    elif isinstance(shown, FormView) or origin.is_home:
        slack.call(
            "views_open", trigger_id=origin.trigger_id, view=as_modal(answer, origin.channel)
        )
    elif origin.response_url and not (isinstance(shown, Done) and origin.is_card):
        message = blocks.message(_reply(shown), answer.center, page)
        placing = {"response_type": "ephemeral", "replace_original": origin.is_ephemeral}
        slack.respond(origin.response_url, message | placing)
