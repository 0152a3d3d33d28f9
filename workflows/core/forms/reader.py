"""From what was typed to a filled form, or to an error at each field that is wrong."""

import re
from dataclasses import replace
from datetime import date, datetime, timedelta
from typing import Any, TypeVar

from pydantic import ValidationError

from standards.dates import read_date
from standards.findings import Finding, Refused, block, enforce, quoted
from standards.international import check_privacy
from standards.phrases import listed
from standards.times import read_duration, read_time
from standards.typed_text import normalized
from workflows.core.forms.definition import Form, FormContext, Question, Widget, questions
from workflows.core.people import Membership, Person

F = TypeVar("F", bound=Form)
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("", normalized(text)).strip()


def _is_blank(value: Any) -> bool:
    if isinstance(value, str):
        return not printable(value)
    return value in (None, [], False)


def unanswered(form: type[Form], form_ctx: FormContext) -> list[Question]:
    asked = (q for q in questions(form) if q.required and q.shows(form_ctx))
    return [question for question in asked if _is_blank(form_ctx.values.get(question.name))]


def read_form(form: type[F], form_ctx: FormContext) -> F:
    answers: dict[str, Any] = {}
    errors = [block(f"{q.ask.label} is needed.", field=q.name) for q in unanswered(form, form_ctx)]
    for question in questions(form):
        typed = form_ctx.values.get(question.name)
        if typed is None or not question.shows(form_ctx):
            continue
        if _is_blank(typed):
            if question.widget in (Widget.CHECKBOX, Widget.SEVERAL):
                answers[question.name] = typed  # unchecked, whatever the default
            continue
        try:
            answers[question.name] = _read(question, typed, form_ctx, answers)
        except Refused as refusal:
            errors += [replace(finding, field=question.name) for finding in refusal.findings]
    if errors:
        raise Refused(*errors)
    try:
        return form.model_validate(answers)
    except ValidationError as error:
        raise Refused(*_findings(error)) from None


def _findings(error: ValidationError) -> list[Finding]:
    findings = []
    for problem in error.errors():
        text = problem["msg"].removeprefix("Value error, ").replace("Input should", "This should")
        findings.append(block(text, field=str(problem["loc"][0]) if problem["loc"] else None))
    return findings


def _read(question: Question, typed: Any, form_ctx: FormContext, earlier: dict[str, Any]) -> Any:
    if question.widget is Widget.SEVERAL:
        return [_chosen(question, key, form_ctx) for key in typed]
    if question.widget is Widget.ONE:
        return _chosen(question, typed, form_ctx)
    if isinstance(typed, Person) and typed.standing is Membership.OUTSIDER:
        raise Refused(f"{typed} cannot use mobdesk here. Choose a workspace member or guest.")
    if not isinstance(typed, str):
        return typed
    ask = question.ask
    ctx = form_ctx.ctx
    text = printable(typed)
    if len(text) > ask.longest:
        raise Refused(f"{ask.label} is {len(text):,} characters. Shorten it to {ask.longest:,}.")
    if not ask.takes_personal_data:
        enforce(check_privacy(text))
    if ask.read:
        return ask.read(ctx, text)
    if question.type is datetime:
        moment = read_time(text, ctx.now, earlier.get(ask.zone_field) or ctx.zone, ask.lean)
        ctx.warnings += moment.warnings
        return moment.at
    if question.type is date:
        return read_date(text, ctx.today, ask.lean)
    if question.type is timedelta:
        return read_duration(text)
    if question.type is int and not re.fullmatch(r"[0-9]{1,9}|[0-9]{1,3}(,[0-9]{3}){1,2}", text):
        raise Refused(f"{quoted(text)} is not a whole number. Type digits only, as in 7.")
    if question.type is int:
        return int(text.replace(",", ""))
    return text if ask.long else " ".join(text.split())


def _chosen(question: Question, typed: str, form_ctx: FormContext) -> Any:
    choices = question.choices(form_ctx)
    for key, label in choices.items():
        if str(typed).casefold() in (key.casefold(), label.casefold()):
            if question.ask.read:
                return question.ask.read(form_ctx.ctx, key)
            return key
    offered = listed(list(choices.values())[:12], "or")
    raise Refused(f"{quoted(str(typed))} is not a choice for {question.ask.label}: {offered}.")
