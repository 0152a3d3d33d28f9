"""What Slack says of each person, kept for a few minutes."""

from datetime import datetime, timedelta

from bot.render.slack_text import Json
from bot.slack.api import Rejected, Slack, SlackError
from workflows.core.office import Clock
from workflows.core.people import Person, Standing

FRESH_FOR = timedelta(minutes=5)
USABLE_FOR = timedelta(hours=1)  # while Slack will not say, the desk goes on working


class Directory:
    def __init__(self, slack: Slack, team_id: str, clock: Clock) -> None:
        self._slack, self._team_id, self._clock = slack, team_id, clock
        self._known: dict[str, tuple[datetime, Person]] = {}

    def person(self, user_id: str) -> Person:
        now, known = self._clock(), self._known.get(user_id)
        if known and now - known[0] < FRESH_FOR:
            return known[1]
        try:
            person = self._read(self._slack.call("users_info", user=user_id)["user"])
        except SlackError as error:
            if isinstance(error, Rejected) and error.code in ("user_not_found", "user_not_visible"):
                return Person(user_id, user_id, Standing.OUTSIDER)
            if known and now - known[0] < USABLE_FOR:
                return known[1]
            raise
        self._known[user_id] = now, person
        return person

    def _read(self, user: Json) -> Person:
        profile = user.get("profile", {})
        name = user.get("real_name") or profile.get("real_name") or user.get("name") or user["id"]
        teams = [
            user.get("team_id", self._team_id),
            *user.get("enterprise_user", {}).get("teams", []),
        ]
        if self._team_id not in teams or any(map(user.get, ("is_stranger", "deleted", "is_bot"))):
            return Person(user["id"], name, Standing.OUTSIDER)
        guest = user.get("is_restricted") or user.get("is_ultra_restricted")
        return Person(user["id"], name, Standing.GUEST if guest else Standing.MEMBER)
