"""What every listener needs: a way to ask the router as a person, and to show its answer."""

import logging
import uuid
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

from bot.background import Background
from bot.render import blocks
from bot.slack.api import Slack
from bot.slack.origin import Origin
from bot.slack.responses import show
from bot.slack.user_cache import UserCache
from commands.answers import Answer
from commands.router import AlreadyHandled, Caller, Router
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.people import MOBDESK, Person
from workflows.core.ui.replies import Reply, Small

WORKING = "Working on it…"
FAILURE = "failure"  # in a reply's data: the fault was ours, so trying again may work
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class ListenerServices:
    router: Router
    slack: Slack
    people: UserCache
    background: Background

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

    def show(self, origin: Origin, answer: Answer, page: int = 1) -> None:
        show(self.slack, origin, answer, page)
        self.refresh_home(origin)

    def refresh_home(self, origin: Origin) -> None:
        if origin.began_on_home:
            self.publish_home(origin.user_id)

    def publish_home(self, user_id: str) -> None:
        answer = self.ask(Origin(user_id), self.router.home)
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
