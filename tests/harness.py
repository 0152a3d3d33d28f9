"""The real bot, on real Bolt and a real database, in the practice workspace.

Everyone here is made up. The clock stands still until a test moves it, and each thing that a
person does returns once the bot has sent all that follows from it.
"""

import json
from datetime import UTC, datetime, timedelta

from bot.config import read_settings
from bot.demo.cast import ADA, CENTER, CHANNELS, MAIN, USERS
from bot.render.terminal import as_json, form_as_refusal
from bot.service import Bot
from bot.slack.manifest import manifest
from commands.answers import Done
from commands.catalog import load_catalog
from commands.switchboard import Caller, Switchboard
from practice import Channel, Clock, User, Workspace
from storage.database import Database
from workflows.core.form_views import FormView
from workflows.core.office import Office
from workflows.core.people import TERMINAL

NOW = datetime(2026, 7, 15, 18, tzinfo=UTC)  # Wednesday noon in Boise
OUTSIDER = User("U0OUT", "Olive Tran", kind="outsider")
LOBBY = Channel("C0LOBBY", "lobby", bot_is_member=False)
ELSEWHERE = Channel("C0OTHER", "other-center")


def open_office(url, clock, center=None, **top):
    """`center` changes the one center's settings, and `top` the file's."""
    given = {"admins": [ADA.id], "centers": [CENTER | (center or {})], **top}
    return Office(read_settings(given, load_catalog()), load_catalog(), Database(url), clock)


def ask(office, line, confirmed=""):
    """What `mobdesk ask --json` prints, without the process."""
    center = office.settings.centers[0]
    caller = Caller(TERMINAL, center=center.unit, confirmed=confirmed)
    shown = Switchboard(office).line(caller, line).shown
    shown = form_as_refusal(shown) if isinstance(shown, FormView) else shown
    return json.loads(as_json(shown.card if isinstance(shown, Done) else shown, center.time_zone))


def new_workspace(clock, **options):
    users, channels = [*USERS, OUTSIDER], [*CHANNELS, LOBBY, ELSEWHERE]
    return Workspace(users, channels, clock, manifest(load_catalog()), **options)


class Settled:
    """A person of the practice workspace, whose every act waits for the bot to finish."""

    def __init__(self, person, world):
        self._person, self._world = person, world

    def __getattr__(self, name):
        found = getattr(self._person, name)
        if not callable(found):
            return found

        def act(*arguments, **named):
            result = found(*arguments, **named)
            self._world.bot.settle()
            return result

        return act

    def fill(self, values):
        for label, value in values.items():
            self._person.fill({label: value})
            self._world.bot.later.wait()
        return self.modal

    def send(self, values=None):
        """Fill in the open form and submit it. Gives the modal that shows then, if any."""
        self.fill(values or {})
        self.submit()
        return self.modal

    def mob(self, line="", channel=MAIN.id):
        return self.command(f"/mob {line}".strip(), channel)

    @property
    def told(self):
        """The last private message."""
        return self.ephemerals[-1]


class World:
    def __init__(self, url, now=NOW, center=None, **top):
        self.url, self.clock = url, Clock(now)
        self.slack = new_workspace(self.clock).start()
        self._settings = {"center": center, **top}
        self.start()

    def start(self):
        self.office = open_office(self.url, self.clock.now, **self._settings)
        self.bot = Bot(self.office, self.slack.bot_token, self.slack.api_url)
        self.bot.connect(self.slack.app_token)
        self.slack.wait_connected()
        self.bot.settle()

    def stop(self):
        self.bot.stop()
        self.slack.faults.drop_sockets()
        self.slack.wait_for(lambda: not self.slack.connections)

    def restart(self, **down_for):
        self.stop()
        self.clock.advance(timedelta(**down_for))
        self.start()

    def person(self, user):
        return Settled(self.slack.person(user.id), self)

    def advance(self, **span):
        """Jump the clock. Steps that are jumped over are raised once, as after an outage."""
        self.clock.advance(timedelta(**span))
        self.bot.settle()

    def run_for(self, every=timedelta(hours=1), **span):
        """Let time pass in steps."""
        for _ in range(timedelta(**span) // every):
            self.advance(seconds=every.total_seconds())

    def ask(self, line, confirmed=""):
        answer = ask(self.office, line, confirmed)
        self.bot.settle()
        return answer

    def desk(self, writes=False):
        return self.office.desk(self.office.settings.centers[0], writes=writes)

    def posts(self, where, kind):
        """The `card`, `reminder` or `notice` messages in a channel, or in a user's DMs."""
        found = (
            self.slack.dms(where.id) if isinstance(where, User) else self.slack.messages(where.id)
        )
        return [m for m in found if (m.metadata or {}).get("event_payload", {}).get("kind") == kind]

    def cards(self, where):
        return self.posts(where, "card")

    def card(self, where, naming=""):
        """The newest card there that has these words."""
        return [card for card in self.cards(where) if naming in card.shown][-1]

    def reminders(self, where):
        return self.posts(where, "reminder")

    def notices(self, where):
        return self.posts(where, "notice")

    def history(self, card):
        return [reply.shown for reply in self.slack.thread(card)]
