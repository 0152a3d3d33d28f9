"""A cache of Slack's users. Entries last a few minutes, and are renewed before they are needed."""

import threading
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from datetime import datetime, timedelta
from itertools import chain

from bot.slack.api import OutcomeUnknown, Rejected, Slack, SlackError
from workflows.core.people import Membership, Person
from workflows.core.runtime import Clock
from workflows.core.settings import Settings

FRESH_FOR = timedelta(minutes=5)
RENEW_AFTER = timedelta(minutes=4)
USABLE_FOR = timedelta(hours=1)  # so that work goes on while Slack is down
ON_SHIFT_FOR = timedelta(hours=16)  # since they last did anything
RENEW_SECONDS = 15
RENEWED_AT_ONCE = 15  # well inside the 100 a minute that users.info allows
_STALE_SECONDS = 0.5  # how long an ack waits for Slack, with an older answer to fall back on
_COLD_SECONDS = 2.5  # and with none


class UserCache:
    """With an empty `team_id`, the workspace is the bot's own."""

    def __init__(self, slack: Slack, team_id: str, clock: Clock) -> None:
        self._slack = slack
        self._team_id = team_id
        self._clock = clock
        self._people: dict[str, Person] = {}
        self._fetched_at: dict[str, datetime] = {}
        self._active_at: dict[str, datetime] = {}
        self._asking: dict[str, Future[Person]] = {}
        self._lock = threading.Lock()
        self._pool = ThreadPoolExecutor(64, "users")

    def person(self, user_id: str) -> Person:
        """Return the user from the cache, or from Slack if the entry is not fresh."""
        self._active_at[user_id] = self._clock()
        age = self._age(user_id)
        if age < FRESH_FOR:
            return self._people[user_id]
        has_older = age < USABLE_FOR
        try:
            return self._ask(user_id).result(_STALE_SECONDS if has_older else _COLD_SECONDS)
        except (SlackError, TimeoutError) as error:
            if has_older:
                return self._people[user_id]
            if isinstance(error, SlackError):
                raise
            raise OutcomeUnknown("timeout") from None

    def expect(self, user_id: str) -> None:
        """Start asking about someone who is not fresh, and do not wait for the answer."""
        if self._age(user_id) >= FRESH_FOR:
            self._ask(user_id)

    def refresh(self, user_ids: Iterable[str]) -> None:
        """Ask about those who are not fresh, and wait for the answers."""
        stale = [user for user in user_ids if self._age(user) >= FRESH_FOR]
        wait([self._ask(user) for user in stale[:RENEWED_AT_ONCE]])

    def renew(self, expected: Iterable[str]) -> None:
        """Ask again about those on shift, and those `expected`, so that no ack has to."""
        now = self._clock()
        on_shift = [user for user, at in self._active_at.copy().items() if now - at < ON_SHIFT_FOR]
        ages = {user: self._age(user) for user in (*expected, *on_shift)}
        due = [user for user in ages if ages[user] >= RENEW_AFTER]
        for user_id in sorted(due, key=lambda user: -ages[user])[:RENEWED_AT_ONCE]:
            self._ask(user_id)

    def known(self) -> list[Person]:
        return list(self._people.copy().values())

    def read(self, user_id: str) -> Person:
        """Ask Slack about someone now, and leave the cache as it is."""
        team_id = self._team_id or self._slack.identity()["team_id"]
        return read_person(self._slack, team_id, user_id)

    def close(self) -> None:
        self._pool.shutdown()

    def _age(self, user_id: str) -> timedelta:
        if user_id not in self._fetched_at:
            return USABLE_FOR
        return self._clock() - self._fetched_at[user_id]

    def _ask(self, user_id: str) -> Future[Person]:
        """Start a lookup, or join the one under way, so that Slack is asked only once."""
        with self._lock:
            lookup = self._asking.get(user_id)
            if lookup is None or lookup.done():
                lookup = self._asking[user_id] = self._pool.submit(self._look_up, user_id)
            return lookup

    def _look_up(self, user_id: str) -> Person:
        person = self.read(user_id)
        self._people[user_id] = person
        self._fetched_at[user_id] = self._clock()  # second, since readers take no lock
        return person


def people_in(settings: Settings) -> list[str]:
    at_centers = [(*one.coordinators, *(one.dispatchers or ())) for one in settings.centers]
    return list(dict.fromkeys(chain(settings.admins, *at_centers)))


def read_person(slack: Slack, team_id: str, user_id: str) -> Person:
    try:
        user = slack.call("users_info", user=user_id)["user"]
    except Rejected as error:
        if error.code not in ("user_not_found", "user_not_visible"):
            raise
        return Person(user_id, user_id, Membership.OUTSIDER)
    profile = user.get("profile", {})
    name = user.get("real_name") or profile.get("real_name") or user.get("name") or user["id"]
    nicknames = tuple(filter(None, [user.get("name"), profile.get("display_name")]))
    # On Enterprise Grid, team_id may be another workspace's or missing, and teams has moved.
    teams = {user.get("team_id"), *user.get("teams", [])}
    teams.update((user.get("enterprise_user") or {}).get("teams", []))
    is_elsewhere = any(teams) and team_id not in teams
    if is_elsewhere or any(map(user.get, ("is_stranger", "deleted", "is_bot"))):
        return Person(user["id"], name, Membership.OUTSIDER, nicknames)
    guest = user.get("is_restricted") or user.get("is_ultra_restricted")
    return Person(user["id"], name, Membership.GUEST if guest else Membership.MEMBER, nicknames)
