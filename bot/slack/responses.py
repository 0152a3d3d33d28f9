"""Showing an answer where the person is: in a modal, or privately in a channel."""

import time
from dataclasses import replace
from functools import partial

from bot.render import blocks
from bot.render.answers import reply_or_form
from bot.render.modals import form_modal
from bot.render.slack_text import Json
from bot.render.targets import Opener
from bot.slack.api import RateLimited, Rejected, Slack
from bot.slack.long_replies import send_to_fit, source_of
from bot.slack.origin import Origin
from commands.answers import Answer, Done
from workflows.core.forms.views import FormView
from workflows.core.runtime import Runtime
from workflows.core.ui.replies import Reply

_WAITS_FOR_ACK = (0.05, 0.15, 0.4)  # seconds


def as_modal(answer: Answer, opener: Opener, page: int = 1) -> Json:
    shown = reply_or_form(answer)
    if isinstance(shown, FormView):
        return form_modal(shown, answer.center, opener)
    # From here on the person works in the modal, so nothing more is said in the channel.
    reply = replace(shown, shareable=False)
    return blocks.reply_modal(reply, answer.center, Opener(opener.channel), page)


def show(slack: Slack, runtime: Runtime, origin: Origin, answer: Answer, page: int = 1) -> None:
    opener = origin.opener
    if origin.modal_id:
        _update_modal(slack, origin, as_modal(answer, opener, page))
    elif opener.response_url and not isinstance(answer.shown, FormView):
        respond(slack, runtime, opener, answer, page)
    else:
        try:
            slack.call("views_open", trigger_id=origin.trigger_id, view=as_modal(answer, opener))
        except (Rejected, RateLimited) as error:  # a trigger lasts only three seconds
            if not opener.response_url:
                raise
            said = Reply(f"Slack did not open the form ({error.code}). Try again.")
            beside = opener._replace(is_ephemeral=False)
            respond(slack, runtime, beside, replace(answer, shown=said))


def _update_modal(slack: Slack, origin: Origin, view: Json) -> None:
    """Update a modal. An ack travels apart from calls, and if it came second its "Working on it"
    would cover the answer for good. So a waiting modal is found by the id that its ack gives it."""
    if origin.waiting_id:
        for seconds in _WAITS_FOR_ACK:
            try:
                slack.call("views_update", external_id=origin.waiting_id, view=view)
                return
            except Rejected as error:
                if error.code != "not_found":
                    raise
            time.sleep(seconds)
    slack.call("views_update", view_id=origin.modal_id, view=view)


def respond(slack: Slack, runtime: Runtime, opener: Opener, answer: Answer, page: int = 1) -> None:
    """Reply privately, unless the person acted on a card, which shows its own change."""
    shown = answer.shown
    if isinstance(shown, Done) and opener.message_ts in shown.posted_as:
        return
    reply = reply_or_form(answer)
    url = opener.response_url
    if not (url and isinstance(reply, Reply)):
        return
    placing = {"response_type": "ephemeral", "replace_original": opener.is_ephemeral}

    def send(message: Json) -> None:
        slack.respond(url, message | placing)

    send_to_fit(send, reply, answer.center, partial(source_of, runtime, reply), page)
