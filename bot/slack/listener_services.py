"""What every listener needs: a way to ask the router as a person, and to show its answer."""

import logging
import threading
import uuid
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace

from bot.background import Background
from bot.render import blocks
from bot.slack.api import Slack, SlackError
from bot.slack.origin import Origin
from bot.slack.responses import show
from bot.slack.user_cache import UserCache
from commands.answers import Answer
from commands.router import AlreadyHandled, Caller, Router
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.forms.views import FormView
from workflows.core.people import MOBDESK, Person
from workflows.core.ui.replies import Reply, Small

_SLOW_AT_ONCE = 2  # Python runs one thread at a time, so more would only hold up the acks
FAILURE = "failure"  # in a reply's data: the fault was ours, so trying again may work
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class ListenerServices:
    router: Router
    slack: Slack
    people: UserCache
    background: Background
    _turns: threading.Semaphore = field(default_factory=lambda: threading.Semaphore(_SLOW_AT_ONCE))

    def ask(self, origin: Origin, ask: Callable[[Caller], Answer], center: str = "") -> Answer:
        """Run `ask` as the sender. A failure becomes a reply with a reference to the log."""
        try:
            caller = Caller(self.people.person(origin.user_id), origin.opener.channel, center)
            return self._with_files_sent(caller, ask(caller))
        except AlreadyHandled:
            raise
        except Exception:
            reference = uuid.uuid4().hex[:8]
            log.exception("Could not answer, reference %s", reference)
            said = (
                "That did not go through. Check with /mob find, then try again. If it fails "
                f"again, give an admin the reference {reference}."
            )
            return Answer(center, Reply(said, data={FAILURE: said}, ok=False))

    def ask_in_turn(
        self, origin: Origin, ask: Callable[[Caller], Answer], center: str = ""
    ) -> Answer:
        """Like `ask`, for work after an ack that keeps the processor busy."""

        def in_turn(caller: Caller) -> Answer:
            with self._turns:
                return ask(caller)

        return self.ask(origin, in_turn, center)

    def show(self, origin: Origin, answer: Answer, page: int = 1) -> None:
        show(self.slack, self.router.runtime, origin, answer, page)
        self.refresh_home(origin)

    def show_or_send(self, origin: Origin, answer: Answer) -> None:
        """Show an answer that follows its ack. If the person has closed the form, or Slack is in
        trouble, queue it as a direct message: silence would look like success."""
        try:
            show(self.slack, self.router.runtime, origin, answer)
        except SlackError as error:
            self.send_instead(origin.user_id, answer, error)
        self.refresh_home(origin)

    def send_instead(self, user_id: str, answer: Answer, error: SlackError) -> None:
        """Queue an answer that Slack would not show as a direct message."""
        log.warning("An answer could not be shown (%s). %s", error.code, error.explanation)
        reply = answer.shown
        if isinstance(reply, FormView):
            why = " ".join(reply.errors.values()) or "It needs more from you."
            reply = Reply(f"{reply.title} was not saved. {why} Please start it again.")
        if isinstance(reply, Reply):
            with self.writing(answer.center) as ctx:
                ctx.tell(audiences.user(user_id), reply)

    def refresh_home(self, origin: Origin) -> None:
        if origin.began_on_home:
            self.publish_home(origin.user_id)

    def publish_home(self, user_id: str) -> None:
        answer = self.ask_in_turn(Origin(user_id), self.router.home)
        assert isinstance(answer.shown, Reply)
        view = blocks.home(answer.shown, answer.center)
        self.slack.call("views_publish", user_id=user_id, view=view)

    def writing(self, unit: str, person: Person = MOBDESK) -> AbstractContextManager[Context]:
        """Open a transaction at that center, or at the first if the settings do not have it."""
        runtime = self.router.runtime
        center = runtime.settings.by_unit.get(unit, runtime.settings.centers[0])
        return runtime.context(center, person, writes=True)

    def _with_files_sent(self, caller: Caller, answer: Answer) -> Answer:
        reply = answer.shown
        if not (isinstance(reply, Reply) and reply.files):
            return answer
        with self.writing(answer.center, caller.person) as ctx:
            for file in reply.files:
                ctx.send_file(audiences.user(caller.person.id), file)
        where = Small("The file is on its way to you, in your messages from mobdesk.")
        return replace(answer, shown=replace(reply, blocks=[*reply.body, where], files=()))
