"""Showing an answer where the person is: in a modal, or privately in a channel."""

from dataclasses import replace

from bot.render import blocks
from bot.render.modals import form_modal
from bot.render.slack_text import Json
from bot.slack.api import RateLimited, Rejected, Slack
from bot.slack.origin import Origin
from commands.answers import Answer, Done
from workflows.core.form_views import FormView


def as_modal(answer: Answer, channel: str | None, page: int = 1) -> Json:
    shown = answer.shown
    if isinstance(shown, FormView):
        return form_modal(shown, answer.center, channel)
    reply = shown.card if isinstance(shown, Done) else shown
    # A modal has no channel to share an answer in.
    return blocks.reply_modal(replace(reply, shareable=False), answer.center, channel, page)


def show(slack: Slack, origin: Origin, answer: Answer, page: int = 1) -> None:
    shown = answer.shown
    if origin.modal_id:
        view = as_modal(answer, origin.channel, page)
        slack.call("views_update", view_id=origin.modal_id, view=view)
    elif isinstance(shown, FormView) or not origin.response_url:
        view = as_modal(answer, origin.channel, page)
        try:
            slack.call("views_open", trigger_id=origin.trigger_id, view=view)
        except (Rejected, RateLimited) as error:  # a trigger lasts only three seconds
            if not origin.response_url:
                raise
            said = f"Slack did not open the form ({error.code}). Try again."
            placing = {"response_type": "ephemeral", "replace_original": False}
            slack.respond(origin.response_url, {"text": said} | placing)
    elif not (isinstance(shown, Done) and origin.message_ts in shown.posted_as):
        reply = shown.card if isinstance(shown, Done) else shown
        placing = {"response_type": "ephemeral", "replace_original": origin.is_ephemeral}
        slack.respond(origin.response_url, blocks.message(reply, answer.center, page) | placing)
