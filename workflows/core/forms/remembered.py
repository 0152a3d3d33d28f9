"""Fields whose answer the bot may have been given before. The form says it, and does not ask."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

from workflows.core.forms.definition import MORE_FIELDS, Ask, Form, FormContext, Question, questions
from workflows.core.people import Person


@dataclass(frozen=True)
class Known:
    """An answer that the bot was given before."""

    value: str | Person  # as it would be typed or picked
    source: str  # completes "From …", as in "earlier forms on this incident"


Recall: TypeAlias = Callable[[FormContext], Known | None]


@dataclass(frozen=True, kw_only=True)
class _RememberedAsk(Ask):
    recall: Recall


def remembered(ask: Ask, recall: Recall) -> Ask:
    """Return the question, to be asked only when `recall` finds no answer."""
    return _RememberedAsk(**vars(ask), recall=recall)


def known_answer(question: Question, form_ctx: FormContext) -> Known | None:
    """Return the remembered answer, unless another was given, or it was shown and erased."""
    ask, values = question.ask, form_ctx.values
    if not isinstance(ask, _RememberedAsk) or not question.shows(form_ctx):
        return None
    if values.get(question.name) or (values.get(MORE_FIELDS) and question.name in values):
        return None
    return ask.recall(form_ctx)


def with_known_answers(form: type[Form], form_ctx: FormContext) -> FormContext:
    values = dict(form_ctx.values)
    for question in questions(form):
        known = known_answer(question, form_ctx)
        if known:
            values[question.name] = known.value
    return replace(form_ctx, values=values)
