"""What Slack says of each person, kept for a few minutes and renewed before it is needed."""

import threading
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from datetime import datetime, timedelta
from itertools import chain

from bot.slack.api import Rejected, Slack, SlackError, Unsure
from workflows.core.office import Clock
from workflows.core.people import Person, Standing
from workflows.core.settings import Settings

FRESH_FOR = timedelta(minutes=5)
RENEW_AFTER = timedelta(minutes=4)
USABLE_FOR = timedelta(hours=1)  # while Slack will not say, the desk goes on working
ON_SHIFT_FOR = timedelta(hours=16)  # since they last did anything
RENEW_SECONDS, RENEWED_AT_ONCE = 15, 15  # well inside the 100 a minute that users.info allows
# How long an ack can wait for Slack: with an older answer to fall back on, and with none.
_STALE_SECONDS, _COLD_SECONDS = 0.5, 2.5


class Directory:
    def __init__(self, slack: Slack, team_id: str, clock: Clock) -> None:
        self._slack, self._team_id, self._clock = slack, team_id, clock
        self._known: dict[str, tuple[datetime, Person]] = {}
        self._seen: dict[str, datetime] = {}
        self._asking: dict[str, Future[Person]] = {}
        self._lock = threading.Lock()
        self._pool = ThreadPoolExecutor(64, "directory")

    def person(self, user_id: str) -> Person:
        now, known = self._clock(), self._known.get(user_id)
        self._seen[user_id] = now
        if known and now - known[0] < FRESH_FOR:
            return known[1]
        older = known[1] if known and now - known[0] < USABLE_FOR else None
        try:
            return self._ask(user_id).result(_STALE_SECONDS if older else _COLD_SECONDS)
        except (SlackError, TimeoutError) as error:
            if older:
                return older
            raise (error if isinstance(error, SlackError) else Unsure("timeout")) from None

    def expect(self, user_id: str) -> None:
        """Start asking about someone new, and do not wait for the answer."""
        if user_id not in self._known:
            self._ask(user_id)

    def renew(self, expected: Iterable[str]) -> None:
        """Ask again about those on shift, and those `expected`, so that no ack has to."""
        now = self._clock()
        on_shift = [user for user, at in self._seen.copy().items() if now - at < ON_SHIFT_FOR]
        never = now - USABLE_FOR, None
        asked = {user: self._known.get(user, never)[0] for user in (*expected, *on_shift)}
        due = [user for user in asked if now - asked[user] >= RENEW_AFTER]
        for user_id in sorted(due, key=asked.__getitem__)[:RENEWED_AT_ONCE]:
            self._ask(user_id)

    def close(self) -> None:
        self._pool.shutdown()

    def _ask(self, user_id: str) -> Future[Person]:
        """However many wait to hear about someone, Slack is asked once."""
        with self._lock:
            asking = self._asking.get(user_id)
            if asking is None or asking.done():
                asking = self._asking[user_id] = self._pool.submit(self._look_up, user_id)
            return asking

    def _look_up(self, user_id: str) -> Person:
        person = read_person(self._slack, self._team_id, user_id)
        self._known[user_id] = self._clock(), person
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
        return Person(user_id, user_id, Standing.OUTSIDER)
    profile = user.get("profile", {})
    name = user.get("real_name") or profile.get("real_name") or user.get("name") or user["id"]
    teams = [user.get("team_id", team_id), *(user.get("enterprise_user") or {}).get("teams", [])]
    if team_id not in teams or any(map(user.get, ("is_stranger", "deleted", "is_bot"))):
        return Person(user["id"], name, Standing.OUTSIDER)
    guest = user.get("is_restricted") or user.get("is_ultra_restricted")
    return Person(user["id"], name, Standing.GUEST if guest else Standing.MEMBER)
