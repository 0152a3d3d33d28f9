"""A form as it should be drawn now, in plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from workflows.core.forms.definition import (
    MORE_FIELDS,
    Ask,
    Form,
    FormContext,
    Question,
    Widget,
    questions,
)
from workflows.core.forms.remembered import Known, known_answer
from workflows.core.ui.replies import Block, Press


@dataclass(frozen=True)
class FieldView:
    name: str
    ask: Ask
    widget: Widget
    required: bool
    value: Any
    choices: Mapping[str, str]  # for a type-ahead, just the label of its value
    lead: str = ""  # a line of text above it


@dataclass(frozen=True)
class FormView:
    press: Press
    title: str
    submit: str
    fields: Sequence[FieldView]
    intro: Sequence[Block] = ()
    notice: Sequence[Block] = ()  # a preview, or a refusal that belongs to no one field
    errors: Mapping[str, str] = field(default_factory=dict)
    token: str = ""  # of the preview that submitting again confirms


def field_views(form: type[Form], form_ctx: FormContext) -> list[FieldView]:
    """Return the fields to draw. The seldom needed and the known come last, on request."""
    usual, extra, waiting = [], [], []
    said: dict[str, list[str]] = {}  # what the waiting fields hold, by where it comes from
    for question in questions(form):
        if not question.shows(form_ctx):
            continue
        known = known_answer(question, form_ctx)
        view = _field_view(question, form_ctx, known)
        if not known and (question.required or not view.ask.more):
            usual.append(view)
            continue
        extra.append(view)
        if known:
            waiting.append(view)
            said.setdefault(f"From {known.source}", []).append(_in_words(view))
        elif not view.value:
            waiting.append(view)
        elif view.value == (view.ask.initial or question.default):
            waiting.append(view)
            said.setdefault("Unless you change it", []).append(_in_words(view))
    if not waiting:
        return [*usual, *extra]
    # Fields such as "Complexity: safety" are named once, by what comes before the colon.
    labels = dict.fromkeys(view.ask.label.partition(":")[0] for view in waiting)
    ask = Ask("More fields", hint=" · ".join(labels), steers=True)
    if form_ctx.values.get(MORE_FIELDS):
        return [*usual, FieldView(MORE_FIELDS, ask, Widget.CHECKBOX, False, True, {}), *extra]
    lead = " ".join(f"{source}: {', '.join(answers)}." for source, answers in said.items())
    checkbox = FieldView(MORE_FIELDS, ask, Widget.CHECKBOX, False, False, {}, lead)
    return [*usual, checkbox, *(view for view in extra if view not in waiting)]


def _field_view(question: Question, form_ctx: FormContext, known: Known | None) -> FieldView:
    ask = question.ask
    if ask.tailor:
        ask = ask.tailor(form_ctx)
    start = ask.initial or question.default
    value = form_ctx.values.get(question.name)
    choices = question.choices(form_ctx)
    if known:
        value = known.value
    if value is None and question.widget is not Widget.TEXT:
        value = start
    if isinstance(value, datetime):
        value = form_ctx.ctx.time(value)
    # A list that starts on its default always has an answer, so it is not called optional.
    required = question.required or bool(question.widget is Widget.ONE and start)
    if question.ask.suggest and value:
        value = str(value)
        choices = {value: question.ask.suggest(form_ctx.ctx, value).get(value, value)}
    return FieldView(question.name, ask, question.widget, required, value, choices)


def _in_words(view: FieldView) -> str:
    answer = view.value
    if view.widget is Widget.CHECKBOX:
        answer = "Yes"
    elif view.widget is Widget.SEVERAL:
        answer = ", ".join(view.choices.get(key, key) for key in view.value)
    elif view.widget is Widget.ONE:
        answer = view.choices.get(view.value, view.value)
    return f'{view.ask.label.rstrip("?")} is "{answer}"'
