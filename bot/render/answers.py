"""The part of a router's answer that gets rendered."""

from commands.answers import Answer, Done
from workflows.core.forms.views import FormView
from workflows.core.ui.replies import Reply


def reply_or_form(answer: Answer) -> Reply | FormView:
    """Return what to show for an answer. For a finished action, that is its record's card."""
    return answer.shown.card if isinstance(answer.shown, Done) else answer.shown
