"""The one way in. A line, a click or a form comes with its person, and an answer goes back."""

import threading
from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from operator import attrgetter

from commands import queries
from commands.answers import Answer, Done, Shown, refusal, refused_form, settle, with_warnings
from commands.general.centers import CHOOSE, center_for, which_center
from commands.lines import find_command, refused_line, run_line
from commands.record_lines import WriteNeeded
from commands.record_phrases import starts_with_request
from standards.findings import Refused
from workflows.core.actions import Action, actions_on
from workflows.core.context import Context
from workflows.core.declarations import HomeSection
from workflows.core.forms.definition import Values, questions
from workflows.core.forms.reader import printable
from workflows.core.invocation import Invocation, PreviewFirst
from workflows.core.parsing.cleaning import LONGEST_LINE
from workflows.core.people import Person, Role
from workflows.core.runtime import Runtime
from workflows.core.settings import Center
from workflows.core.ui.replies import RUN_LINE, Block, Divider, Press, Reply


@dataclass(frozen=True)
class Caller:
    person: Person
    channel: str | None = None
    center: str | None = None  # known already, since a button or a form carries it
    confirmed: str = ""
    progress: Callable[[str], None] = lambda text: None


class AlreadyHandled(Exception):
    """This event or form was received before."""


class Router:
    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        self.registry = runtime.registry
        self._lookups_answered: deque[str] = deque(maxlen=1000)  # by event ID
        self._lookups_lock = threading.Lock()

    def line(self, caller: Caller, text: str, event_id: str | None = None) -> Answer:
        if len(text) <= LONGEST_LINE:  # a longer line is refused unread
            text = printable(text)
        command, rest = find_command(self.registry, text)
        changes = bool(command and command.changes(rest))
        center = self._center(caller)
        needs_center = command.needs_center if command else starts_with_request(text)
        if center is None and (changes or needs_center):
            return self._ask_which_center(caller)

        if event_id and not changes:
            self._look_up_once(event_id)

        def work(ctx: Context) -> Shown:
            if event_id and ctx.writes:
                _only_once(ctx, event_id)
            return run_line(ctx, text)

        refused = partial(refused_line, text=text)
        try:
            return self._answer(caller, center, work, refused, writes=changes)
        except WriteNeeded:  # only the records could tell that a line with no verb changes one
            if center is None:
                return self._ask_which_center(caller)
            return self._answer(caller, center, work, refused, writes=True)

    def _look_up_once(self, event_id: str) -> None:
        """Refuse a lookup that Slack sent twice. It is kept in memory, to take no write lock: at
        worst, another replica answers it again."""
        with self._lookups_lock:
            if event_id in self._lookups_answered:
                raise AlreadyHandled
            self._lookups_answered.append(event_id)

    def press(self, caller: Caller, press: Press) -> Answer:
        if press.action == RUN_LINE:
            return self.line(caller, press.arg)

        def work(ctx: Context) -> Shown:
            invocation = Invocation.aimed_by(ctx, press)
            invocation.check_current(press.version)
            return settle(ctx, invocation.begin(), invocation)

        writes = any(action.writes and not action.form for action in self._actions(press))
        return self._answer_press(caller, press, work, writes=writes)

    def submit(self, caller: Caller, press: Press, values: Values, sending: str = "") -> Answer:
        """`sending` is the same when one form is sent again unchanged, as after a lost ack."""

        def work(ctx: Context) -> Shown:
            invocation = Invocation.aimed_by(ctx, press)
            invocation.check_current(press.version)
            shown = settle(ctx, invocation.submit(values), invocation)
            saved = isinstance(shown, Done) or (isinstance(shown, Reply) and shown.ok)
            if sending and writes and saved:
                _only_once(ctx, sending)
            return shown

        writes = any(
            action.writes and bool(caller.confirmed or not action.previews)
            for action in self._actions(press)
        )
        refused = partial(refused_form, press=press, values=values)
        try:
            return self._answer_press(caller, press, work, refused, writes=writes)
        except AlreadyHandled:
            return Answer(caller.center or "", Reply("That was already saved the first time."))

    def redraw(self, caller: Caller, press: Press, values: Values) -> Answer:
        """Return a form again, after a change to a field that others depend on."""

        def work(ctx: Context) -> Shown:
            return replace(Invocation.aimed_by(ctx, press).view(values), press=press)

        return self._answer_press(caller, press, work, writes=False)

    def suggest(self, caller: Caller, press: Press, field: str, typed: str) -> Mapping[str, str]:
        center = self._center(caller, press) or self.runtime.settings.centers[0]
        with self.runtime.context(center, caller.person) as ctx:
            try:
                form = Invocation.aimed_by(ctx, press).action.form
            except Refused:
                return {}
            if form:
                for question in questions(form):
                    if question.name == field and question.ask.suggest:
                        return question.ask.suggest(ctx, printable(typed)[:100])
            return {}

    def home(self, caller: Caller) -> Answer:
        def work(ctx: Context) -> Shown:
            ctx.require(Role.MEMBER)
            blocks: list[Block] = []
            for section in sorted(self.registry.all(HomeSection), key=attrgetter("order")):
                section_blocks = section.blocks(ctx)
                if blocks and section_blocks:
                    blocks.append(Divider())
                blocks += section_blocks
            return with_warnings(ctx, Reply("Home", blocks))

        center = self._center(caller)
        if center is None:
            return self._ask_which_center(caller)
        return self._answer(caller, center, work, writes=False)

    def is_slow(self, press: Press, *, submitting: bool = False) -> bool:
        """Return whether this must run after the ack. Opening a form is never slow."""
        if press.action == RUN_LINE:
            command, rest = find_command(self.registry, press.arg)
            return bool(command and command.slow and rest)
        return any(
            action.slow and submitting == bool(action.form) for action in self._actions(press)
        )

    def _actions(self, press: Press) -> list[Action]:
        """Return the actions that a press may mean, without reading its record."""
        registry = self.registry
        tables: list[Mapping[str, Action]] = [registry.named(Action)]
        if press.record_id:
            tables = [actions_on(registry, declared) for declared in registry.record_types.values()]
        return [table[press.action] for table in tables if press.action in table]

    def _center(self, caller: Caller, press: Press | None = None) -> Center | None:
        settings = self.runtime.settings
        if press and press.record_id and len(settings.centers) > 1:
            in_channel = (one.unit for one in settings.centers if one.desk_at(caller.channel))
            pressed_at = caller.center or next(in_channel, "")
            unit = queries.center_of_record(self.runtime, press.record_id, pressed_at)
            return settings.by_unit.get(unit)
        carried = settings.by_unit.get(caller.center or "")
        return carried or center_for(self.runtime, caller.person, caller.channel)

    def _ask_which_center(self, caller: Caller) -> Answer:
        return self._answer(caller, None, which_center, writes=False)

    def _answer_press(
        self,
        caller: Caller,
        press: Press,
        work: Callable[[Context], Shown],
        refused: Callable[[Context, Refused], Shown] = refusal,
        *,
        writes: bool,
    ) -> Answer:
        """Do a press's work. Nothing is written at a center that was only guessed."""
        center = self._center(caller, press)
        changes = any(action.writes and action is not CHOOSE for action in self._actions(press))
        if center is None and changes and not press.record_id:
            return self._ask_which_center(caller)
        return self._answer(caller, center, work, refused, writes=writes)

    def _answer(
        self,
        caller: Caller,
        center: Center | None,
        work: Callable[[Context], Shown],
        refused: Callable[[Context, Refused], Shown] = refusal,
        *,
        writes: bool,
    ) -> Answer:
        """Do the work in one transaction. A refusal is worded after that has rolled back."""

        def run(work: Callable[[Context], Shown], *, writes: bool = False) -> Answer:
            at_center = center or self.runtime.settings.centers[0]
            with self.runtime.context(at_center, caller.person, writes=writes) as ctx:
                ctx.typed_at = at_center.desk_at(caller.channel)
                ctx.confirmed = caller.confirmed
                ctx.progress = caller.progress
                return Answer(center.unit if center else "", work(ctx))

        try:
            try:
                return run(work, writes=writes)
            except queries.RowConflict:  # two people made one record at once: retry as the second
                return run(work, writes=writes)
        except Refused as error:
            cause = error
            return run(lambda ctx: refused(ctx, cause))
        except PreviewFirst as preview:
            return run(partial(_form_with_preview, preview=preview))


def _form_with_preview(ctx: Context, preview: PreviewFirst) -> Shown:
    invocation = Invocation.aimed_by(ctx, preview.form.press)
    return invocation.view(preview.form.values, notice=preview.preview, token=preview.token)


def _only_once(ctx: Context, key: str) -> None:
    """Commit the key with the work. If the key came before, roll the work back."""
    if not queries.claim_event(ctx, key):
        raise AlreadyHandled
