"""Runs an action: who may, whether it is still legal, its form, and then the work."""

from dataclasses import dataclass, replace
from typing import Any

from standards.findings import Refused, quoted
from standards.phrases import listed
from storage import log
from workflows.core import directory
from workflows.core.actions import Action, OpenForm, Outcome, actions_on
from workflows.core.context import ConfirmationNeeded, Context
from workflows.core.forms.definition import Form, FormContext, Values, Widget, questions
from workflows.core.forms.reader import read_form, unanswered
from workflows.core.forms.remembered import with_known_answers
from workflows.core.forms.views import FormView, field_views
from workflows.core.people import Person, Role
from workflows.core.records import Record, RefusedAbout
from workflows.core.ui.cards import falls_to_center, is_legal
from workflows.core.ui.history import who_did
from workflows.core.ui.replies import Block, Para, Press
from workflows.core.ui.text import Bold

BUTTON_ARG = "button arg"  # among a form's values, for fields that depend on what opened it


class StaleRecord(RefusedAbout):
    """The record is no longer as the person saw it."""


class PreviewFirst(Exception):
    """An action wants its preview confirmed, in its form."""

    def __init__(self, form: OpenForm, asked: ConfirmationNeeded) -> None:
        self.form, self.preview, self.token = form, asked.preview, asked.token


@dataclass(frozen=True)
class Invocation:
    """An action that this person may take, with the record that it is aimed at."""

    ctx: Context
    action: Action
    record: Record[Any] | None = None
    arg: str = ""

    @classmethod
    def aimed_by(cls, ctx: Context, press: Press) -> "Invocation":
        """Return what a press asks for, or refuse if this person may not do it."""
        ctx.require(Role.GUEST)
        if press.record_id:
            record = ctx.records.get(press.record_id)
            action = actions_on(ctx.registry, record.type).get(press.action)
        else:
            record = None
            action = ctx.registry.named(Action).get(press.action)
        if not action:
            raise Refused("That button is no longer in use. Type /mob for the menu.")
        addressee = record and action.addressed_to and action.addressed_to(ctx, record)
        if addressee != ctx.actor.id:
            ctx.require(action.role)
        return cls(ctx, action, record, press.arg)

    @property
    def press(self) -> Press:
        name = self.action.name
        if self.record:
            return self.record.press(name, self.arg)
        return Press(name, arg=self.arg)

    def check_current(self, version: int | None) -> None:
        """Refuse if the record changed after it was seen, or the action is no longer legal."""
        record = self.record
        if not record:
            return
        if not falls_to_center(self.ctx, record, self.action):
            whose = listed(self.ctx.centers_with(record, *self.action.parts), "or")
            raise StaleRecord(
                record, f"{self.action.label} on {record.title} is for {whose} to do. Ask them."
            )
        stale = version not in (None, record.version) and not self.action.any_version
        if not stale and is_legal(self.ctx, record, self.action):
            return
        last = log.last_change(self.ctx.db, record.id)
        if version != record.version and last:
            since = f"{who_did(last, self.ctx.center.unit)}, {self.ctx.time(last.at)}"
            raise StaleRecord(
                record, f"Not done: {record.title} changed after you saw it. {since}."
            )
        raise StaleRecord(record, f"{self.action.label} does not apply to {record.title} now.")

    def _arguments(self, form: Form | None = None) -> list[object]:
        arguments: list[object] = [self.ctx]
        if self.record:
            arguments.append(self.record)
        if form is not None:
            arguments.append(form)
        if self.action.takes_arg:
            arguments.append(self.arg)
        return arguments

    def begin(self) -> Outcome:
        """Do what the button does: run the action, or open its form."""
        if not self.action.form:
            return self.action.run(*self._arguments())
        if not self.action.prefill:
            return OpenForm(self.press)
        return OpenForm(self.press, self.action.prefill(*self._arguments()))

    def submit(self, values: Values) -> Outcome:
        assert self.action.form
        form_ctx = with_known_answers(self.action.form, self._form_context(values))
        form = read_form(self.action.form, form_ctx)
        if self.ctx.writes:
            directory.remember(self.ctx, [one for _, one in form if isinstance(one, Person)])
        try:
            return self.action.run(*self._arguments(form))
        except ConfirmationNeeded as asked:
            raise PreviewFirst(OpenForm(self.press, values), asked) from None

    def submit_or_ask(self, values: Values) -> Outcome:
        assert self.action.form
        if unanswered(self.action.form, self._form_context(values)):
            return OpenForm(self.press, values)
        return self.submit(values)

    def run_typed(self, words: str) -> Outcome:
        """Do what the button does, given the words that followed the action in a line."""
        if self.action.from_line:
            return self.action.from_line(self.ctx, self.record, words)
        if not words:
            return self.begin()
        return self.submit_or_ask(self.values_from(words))

    def values_from(self, words: str) -> Values:
        """Return the form's values, with typed words as the one thing that it must be told."""
        assert self.record
        asked = questions(self.action.form) if self.action.form else []
        needed = [question for question in asked if question.required] or asked
        if len(needed) != 1 or needed[0].widget not in (Widget.TEXT, Widget.TYPE_AHEAD):
            message = f"I did not understand {quoted(words)}. Leave it out, or use a button."
            raise RefusedAbout(self.record, message)
        known = self.action.prefill(*self._arguments()) if self.action.prefill else {}
        return {**known, needed[0].name: words}

    def view(self, values: Values, **more: Any) -> FormView:
        action = self.action
        assert action.form
        fields = field_views(action.form, self._form_context(values))
        intro: list[Block] = []
        if self.record:
            intro.append(Para(Bold(self.record.title)))
        if action.intro:
            intro += action.intro(*self._arguments())
        view = FormView(self.press, action.title or action.label, action.submit, fields, intro)
        return replace(view, **more)

    def _form_context(self, values: Values) -> FormContext:
        """Add the default of each list that others depend on, since it shows when left alone."""
        assert self.action.form
        asked = questions(self.action.form)
        defaults = {q.name: q.default for q in asked if q.ask.steers and q.default is not None}
        # A person's field that was cleared stays, so that nobody remembered is put back in it.
        people = {q.name for q in asked if q.widget is Widget.PERSON}
        given = {key: value for key, value in values.items() if value is not None or key in people}
        return FormContext(self.ctx, defaults | given | {BUTTON_ARG: self.arg}, self.record)


def run_or_open_form(
    ctx: Context, action: Action, values: Values, record: Record[Any] | None = None
) -> Outcome:
    """Run a command's action if nothing is missing, or else open its form, filled in so far."""
    press = record.press(action.name) if record else Press(action.name)
    invocation = Invocation.aimed_by(ctx, press)
    invocation.check_current(None)
    return invocation.submit_or_ask(values)
