"""Runs an action: who may, whether it is still legal, its form, and then the work."""

from dataclasses import dataclass, replace
from typing import Any

from standards.findings import Refused
from storage import log
from workflows.core.actions import Action, OpenForm, Outcome, actions_on
from workflows.core.context import ConfirmationNeeded, Context
from workflows.core.forms.definition import FormContext, Values, questions
from workflows.core.forms.reader import read_form, unanswered
from workflows.core.forms.views import FormView, field_views
from workflows.core.people import Role
from workflows.core.records import Record, RefusedAbout
from workflows.core.ui.cards import is_legal
from workflows.core.ui.history import who_did
from workflows.core.ui.replies import Block, Para, Press
from workflows.core.ui.text import Bold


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
        ctx.require(Role.GUEST)
        record = ctx.records.get(press.record_id) if press.record_id else None
        actions = actions_on(ctx.registry, record.type) if record else ctx.registry.named(Action)
        if not (action := actions.get(press.action)):
            raise Refused("That button is no longer in use. Type /mob for the menu.")
        if not (
            record and action.addressed_to and action.addressed_to(ctx, record) == ctx.actor.id
        ):
            ctx.require(action.role)
        return cls(ctx, action, record, press.arg)

    @property
    def press(self) -> Press:
        name = self.action.name
        return self.record.press(name, self.arg) if self.record else Press(name, arg=self.arg)

    def check_current(self, version: int | None) -> None:
        """Of two clicks at once, one wins and the other is told who did."""
        if not (record := self.record):
            return
        stale = version not in (None, record.version) and not self.action.any_version
        if not stale and is_legal(self.ctx, record, self.action):
            return
        last = log.last_change(self.ctx.db, record.id)
        if version != record.version and last:
            since = f"{who_did(last)}, {self.ctx.time(last.at)}"
            raise StaleRecord(
                record, f"Not done: {record.title} changed after you saw it. {since}."
            )
        raise StaleRecord(record, f"{self.action.label} is not a step for {record.title} now.")

    def arguments(self, *form: Any) -> list[Any]:
        record = [self.record] if self.record else []
        return [self.ctx, *record, *form, *([self.arg] if self.action.takes_arg else [])]

    def begin(self) -> Outcome:
        """What its button does."""
        if not self.action.form:
            return self.action.run(*self.arguments())
        prefill = self.action.prefill
        return OpenForm(self.press, prefill(*self.arguments()) if prefill else {})

    def submit(self, values: Values) -> Outcome:
        assert self.action.form
        form = read_form(self.action.form, self._asking(values))
        try:
            return self.action.run(*self.arguments(form))
        except ConfirmationNeeded as asked:
            raise PreviewFirst(OpenForm(self.press, values), asked) from None

    def submit_or_ask(self, values: Values) -> Outcome:
        assert self.action.form
        if unanswered(self.action.form, self._asking(values)):
            return OpenForm(self.press, values)
        return self.submit(values)

    def view(self, values: Values, **more: Any) -> FormView:
        action = self.action
        assert action.form
        fields = field_views(action.form, self._asking(values))
        intro: list[Block] = [Para(Bold(self.record.title))] if self.record else []
        intro += action.intro(*self.arguments()) if action.intro else ()
        view = FormView(self.press, action.title or action.label, action.submit, fields, intro)
        return replace(view, **more)

    def _asking(self, values: Values) -> FormContext:
        """A list left alone shows its default, so other fields must see that default too."""
        assert self.action.form
        asked = questions(self.action.form)
        defaults = {q.name: q.default for q in asked if q.ask.steers and q.default is not None}
        given = {name: value for name, value in values.items() if value is not None}
        return FormContext(self.ctx, defaults | given, self.record)


def run_or_open_form(
    ctx: Context, action: Action, values: Values, record: Record[Any] | None = None
) -> Outcome:
    """For a verb: act at once if nothing is missing, or else open the form, filled in so far."""
    invocation = Invocation.aimed_by(
        ctx, record.press(action.name) if record else Press(action.name)
    )
    invocation.check_current(None)
    return invocation.submit_or_ask(values)
