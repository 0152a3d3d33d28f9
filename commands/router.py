"""The one way in. A line, a click or a form comes with its person, and an answer goes back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from sqlalchemy.exc import IntegrityError

from commands.answers import Answer, Done, Shown, refusal, refused_form, settle
from commands.general.centers import CHOOSE, center_for, which_center
from commands.lines import find_command, refused_line, run_line
from standards.findings import Refused
from storage import records, seen_events
from workflows.core.actions import Action, actions_on
from workflows.core.context import Context
from workflows.core.declarations import HomeSection
from workflows.core.forms.definition import Values, questions
from workflows.core.forms.reader import printable
from workflows.core.invocation import Invocation, PreviewFirst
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
    """This event or form came before."""


class Router:
    def __init__(self, runtime: Runtime) -> None:
        self.runtime, self.registry = runtime, runtime.registry

    def line(self, caller: Caller, text: str, event_id: str | None = None) -> Answer:
        text = printable(text)
        command, rest = find_command(self.registry, text)
        changes = bool(command and command.changes(rest))
        center = self._center(caller)
        if center is None and command and (changes or command.needs_center):
            return self._answer(caller, None, _which_center, writes=False)

        def work(ctx: Context) -> Shown:
            if event_id:
                _only_once(ctx, event_id)
            return run_line(ctx, text)

        writes = changes or event_id is not None
        return self._answer(caller, center, work, partial(refused_line, text=text), writes=writes)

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
        """A form again, after a change to a field that others depend on."""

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
            asks = [q.ask for q in questions(form) if q.name == field] if form else []
            return asks[0].suggest(ctx, printable(typed)[:100]) if asks and asks[0].suggest else {}

    def home(self, caller: Caller) -> Answer:
        def work(ctx: Context) -> Shown:
            ctx.require(Role.MEMBER)
            blocks: list[Block] = []
            for section in sorted(self.registry.all(HomeSection), key=lambda one: one.order):
                if shown := section.blocks(ctx):
                    blocks += [Divider(), *shown] if blocks else shown
            return Reply("Home", blocks)

        center = self._center(caller)
        return self._answer(caller, center, work if center else _which_center, writes=False)

    def is_slow(self, press: Press, *, submitting: bool = False) -> bool:
        """Whether this must run after the ack. Opening a form never is slow."""
        if press.action == RUN_LINE:
            command, rest = find_command(self.registry, press.arg)
            return bool(command and command.slow and rest)
        return any(one.slow and submitting == bool(one.form) for one in self._actions(press))

    def _actions(self, press: Press) -> list[Action]:
        """Those that a press may mean, before its record is read."""
        registry = self.registry
        tables: list[Mapping[str, Action]] = [registry.named(Action)]
        if press.record_id:
            tables = [actions_on(registry, one) for one in registry.record_types.values()]
        return [table[press.action] for table in tables if press.action in table]

    def _center(self, caller: Caller, press: Press | None = None) -> Center | None:
        settings = self.runtime.settings
        if press and press.record_id and len(settings.centers) > 1:
            with self.runtime.database.read() as db:
                return settings.by_unit.get(records.center_of(db, press.record_id) or "")
        carried = settings.by_unit.get(caller.center or "")
        return carried or center_for(self.runtime, caller.person, caller.channel)

    def _answer_press(
        self,
        caller: Caller,
        press: Press,
        work: Callable[[Context], Shown],
        refused: Callable[[Context, Refused], Shown] = refusal,
        *,
        writes: bool,
    ) -> Answer:
        """As with a line, nothing is written at a center that was only guessed."""
        center = self._center(caller, press)
        changes = any(action.writes and action is not CHOOSE for action in self._actions(press))
        if center is None and changes and not press.record_id:
            return self._answer(caller, None, _which_center, writes=False)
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

        def at_desk(job: Callable[[Context], Shown], writes: bool = False) -> Answer:
            where = center or self.runtime.settings.centers[0]
            with self.runtime.context(where, caller.person, writes=writes) as ctx:
                ctx.typed_at = where.desk_at(caller.channel)
                ctx.confirmed, ctx.progress = caller.confirmed, caller.progress
                return Answer(center.unit if center else "", job(ctx))

        try:
            try:
                return at_desk(work, writes)
            except IntegrityError:  # two people made one record at once: now it is a duplicate
                return at_desk(work, writes)
        except Refused as error:
            why = error
            return at_desk(lambda ctx: refused(ctx, why))
        except PreviewFirst as error:
            form, shown = error.form, {"notice": error.preview, "token": error.token}
            return at_desk(
                lambda ctx: Invocation.aimed_by(ctx, form.press).view(form.values, **shown)
            )


def _only_once(ctx: Context, key: str) -> None:
    """The key commits with the work, and a second coming rolls its own work back."""
    if not seen_events.is_new(ctx.db, key, ctx.now):
        raise AlreadyHandled


def _which_center(ctx: Context) -> Shown:
    ctx.require(Role.MEMBER)
    return which_center(ctx)
