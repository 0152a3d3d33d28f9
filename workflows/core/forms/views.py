"""A form as it should be drawn now, in plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from workflows.core.forms.definition import MORE_FIELDS, Ask, Form, FormContext, Widget, questions
from workflows.core.ui.replies import Block, Press


@dataclass(frozen=True)
class FieldView:
    name: str
    ask: Ask
    widget: Widget
    required: bool
    value: Any
    choices: Mapping[str, str]  # for a type-ahead, just the label of its value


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
    views = []
    for question in questions(form):
        if not question.shows(form_ctx):
            continue
        ask = question.ask
        if ask.tailor:
            ask = ask.tailor(form_ctx)
        start = ask.initial or question.default
        value = form_ctx.values.get(question.name)
        choices = question.choices(form_ctx)
        if value is None and question.widget is not Widget.TEXT:
            value = start
        if isinstance(value, datetime):
            value = form_ctx.ctx.time(value)
        # A list that starts on its default always has an answer, so it is not called optional.
        required = question.required or bool(question.widget is Widget.ONE and start)
        if question.ask.suggest and value:
            value = str(value)
            choices = {value: question.ask.suggest(form_ctx.ctx, value).get(value, value)}
        views.append(FieldView(question.name, ask, question.widget, required, value, choices))
    return _with_more_fields(views, form_ctx)


def _with_more_fields(views: list[FieldView], form_ctx: FormContext) -> list[FieldView]:
    """Put the fields that are seldom needed last, and hide the empty ones until asked for."""
    extra = [view for view in views if view.ask.more and not view.required]
    usual = [view for view in views if view not in extra]
    is_checked = bool(form_ctx.values.get(MORE_FIELDS))
    empty = [view for view in extra if not view.value]
    if not empty:
        return [*usual, *extra]
    # Fields such as "Complexity: safety" are named once, by what comes before the colon.
    labels = dict.fromkeys(view.ask.label.partition(":")[0] for view in empty)
    ask = Ask("More fields", hint=" · ".join(labels), steers=True)
    checkbox = FieldView(MORE_FIELDS, ask, Widget.CHECKBOX, False, is_checked, {})
    return [*usual, checkbox, *(view for view in extra if is_checked or view.value)]
