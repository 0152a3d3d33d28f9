"""Showing an answer where the person is: in a modal, or privately in a channel."""

from dataclasses import replace

from bot.render import blocks
from bot.render.answers import reply_or_form
from bot.render.modals import form_modal
from bot.render.slack_text import Json
from bot.render.targets import Opener
from bot.slack.api import RateLimited, Rejected, Slack
from bot.slack.origin import Origin
from commands.answers import Answer, Done
from workflows.core.forms.views import FormView
from workflows.core.ui.replies import Reply


def as_modal(answer: Answer, opener: Opener, page: int = 1) -> Json:
    shown = reply_or_form(answer)
    if isinstance(shown, FormView):
        return form_modal(shown, answer.center, opener)
    # From here on the person works in the modal, so nothing more is said in the channel.
    reply = replace(shown, shareable=False)
    return blocks.reply_modal(reply, answer.center, Opener(opener.channel), page)


def show(slack: Slack, origin: Origin, answer: Answer, page: int = 1) -> None:
    opener = origin.opener
    if origin.modal_id:
        slack.call("views_update", view_id=origin.modal_id, view=as_modal(answer, opener, page))
    elif opener.response_url and not isinstance(answer.shown, FormView):
        respond(slack, opener, answer, page)
    else:
        try:
            slack.call("views_open", trigger_id=origin.trigger_id, view=as_modal(answer, opener))
        except (Rejected, RateLimited) as error:  # a trigger lasts only three seconds
            if not opener.response_url:
                raise
            said = Reply(f"Slack did not open the form ({error.code}). Try again.")
            respond(slack, opener._replace(is_ephemeral=False), replace(answer, shown=said))


def respond(slack: Slack, opener: Opener, answer: Answer, page: int = 1) -> None:
    """Reply privately, unless the person acted on a card, which shows its own change."""
    shown = answer.shown
    if isinstance(shown, Done) and opener.message_ts in shown.posted_as:
        return
    reply = reply_or_form(answer)
    if opener.response_url and isinstance(reply, Reply):
        placing = {"response_type": "ephemeral", "replace_original": opener.is_ephemeral}
        slack.respond(opener.response_url, blocks.message(reply, answer.center, page) | placing)
