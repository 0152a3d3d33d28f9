"""Copies the people whom the bot has met into the store, where a typed name can find them."""

from contextlib import suppress

from bot.slack.api import SlackError
from bot.slack.user_cache import UserCache, people_in
from workflows.core import directory
from workflows.core.people import Person
from workflows.core.runtime import Runtime


class DirectorySync:
    def __init__(self, runtime: Runtime, users: UserCache) -> None:
        self._runtime = runtime
        self._users = users
        self._stored: dict[str, tuple[Person, tuple[str, ...]]] | None = None

    def run(self) -> None:
        """Store whoever is new or changed. The first run also asks about those in app.yaml."""
        center = self._runtime.settings.centers[0]
        met = self._users.known()
        if self._stored is None:
            with self._runtime.context(center) as ctx:
                self._stored = {one.id: (one, one.nicknames) for one in directory.everyone(ctx)}
            with suppress(SlackError):  # the cache asks about them again within minutes
                for user_id in people_in(self._runtime.settings):
                    if user_id not in self._stored:
                        met.append(self._users.read(user_id))
        changed = {one.id: one for one in met if self._stored.get(one.id) != (one, one.nicknames)}
        if changed:
            with self._runtime.context(center, writes=True) as ctx:
                directory.remember(ctx, changed.values())
            self._stored |= {one.id: (one, one.nicknames) for one in changed.values()}
