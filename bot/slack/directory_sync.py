"""Copies the people whom the bot has met into the store, where a typed name can find them."""

from contextlib import suppress

from bot.slack.api import SlackError
from bot.slack.user_cache import UserCache, people_in
from workflows.core import directory
from workflows.core.people import Membership, Person
from workflows.core.reminders.reachability import people_awaited, set_reachable
from workflows.core.runtime import Runtime


class DirectorySync:
    def __init__(self, runtime: Runtime, users: UserCache) -> None:
        self._runtime = runtime
        self._users = users
        self._stored: dict[str, Person] | None = None

    def run(self) -> None:
        """Store whoever is new or changed. The first run also asks about those in app.yaml."""
        center = self._runtime.settings.centers[0]
        with self._runtime.context(center) as ctx:
            awaited = people_awaited(ctx)
        self._users.refresh(awaited)  # an approver who has left does nothing that would show it
        met = {person.id: person for person in self._users.known()}
        if self._stored is None:
            with self._runtime.context(center) as ctx:
                self._stored = {person.id: person for person in directory.everyone(ctx)}
            with suppress(SlackError):  # the cache asks about them again within minutes
                for user_id in people_in(self._runtime.settings):
                    if user_id not in self._stored and user_id not in met:
                        met[user_id] = self._users.read(user_id)
        changed = [
            person for person in met.values() if _differs(person, self._stored.get(person.id))
        ]
        if not changed:
            return
        with self._runtime.context(center, writes=True) as ctx:
            directory.remember(ctx, changed)
            for person in changed:
                before = self._stored.get(person.id)
                was_in_workspace = before is None or _is_in_workspace(before)
                if was_in_workspace != _is_in_workspace(person):
                    set_reachable(ctx, person.id, _is_in_workspace(person))
        self._stored |= {person.id: person for person in changed}


def _differs(person: Person, stored: Person | None) -> bool:
    return stored is None or vars(person) != vars(stored)  # == leaves out the nicknames


def _is_in_workspace(person: Person) -> bool:
    """Return False for a deactivated account, which Slack may still take messages for."""
    return person.standing is not Membership.OUTSIDER
