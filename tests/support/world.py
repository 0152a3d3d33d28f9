"""The real product on a real database, with a clock that stands still until a test moves it."""

import json
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

from bot.config import read_settings
from bot.demo.cast import ADA, CENTER
from bot.render.terminal import as_json, form_as_refusal
from bot.service import Bot
from commands.answers import Done
from commands.registry import load_registry
from commands.router import Caller, Router
from practice import Channel, Clock, User
from storage.database import Database
from tests.support.actors import Actor, SlackActor
from tests.support.centers import center_settings, channel_for, new_workspace
from workflows.core.forms.views import FormView
from workflows.core.people import TERMINAL
from workflows.core.runtime import Runtime

NOW = datetime(2026, 7, 15, 18, tzinfo=UTC)  # Wednesday noon in Boise


class _SharedSqlCache(dict):
    """Lets every test's engine use the SQL that another compiled, which is most of a short test.

    SQLAlchemy's key starts with the engine's own dialect. Here its name stands in for it.
    """

    def get(self, key, default=None):
        return super().get((key[0].name, *key[1:]), default)

    def __setitem__(self, key, compiled):
        super().__setitem__((key[0].name, *key[1:]), compiled)


_COMPILED_SQL = _SharedSqlCache()


def open_runtime(url, clock, center=None, other_centers=None, registry=None, **top):
    """The product's settings, store and clock. `World` describes the arguments."""
    registry = registry or load_registry()
    others = [center_settings(unit, changes) for unit, changes in (other_centers or {}).items()]
    given = {"admins": [ADA.id], "centers": [CENTER | (center or {}), *others], **top}
    settings = read_settings(given, registry)
    database = Database(url)
    database.engine.update_execution_options(compiled_cache=_COMPILED_SQL)
    return Runtime(settings, registry, database, clock)


def ask(runtime, line, confirmed="", center=None):
    """What `mobdesk ask --json` prints, without the process. Most tests use `World.ask`."""
    center = center or runtime.settings.centers[0]
    caller = Caller(TERMINAL, center=center.unit, confirmed=confirmed)
    shown = Router(runtime).line(caller, line).shown
    if isinstance(shown, FormView):
        shown = form_as_refusal(shown)
    if isinstance(shown, Done):
        shown = shown.card
    return json.loads(as_json(shown, center.time_zone))


class World:
    """The running product. With Slack, that is real Bolt in the practice workspace.

    `slack=False` is much quicker. The methods are the same, but nothing is sent, so there are no
    messages to read or click.

    `center` changes the first center's settings, and `top` the settings file's. `other_centers`
    adds centers, each with a channel of its own: `{"MT-NRC": {"time_zone": "America/Denver"}}`.
    `more_users` adds people to the workspace.
    """

    def __init__(
        self,
        url,
        now=NOW,
        center=None,
        *,
        slack=True,
        other_centers=None,
        more_users=(),
        registry=None,
        **top,
    ):
        self.url = url
        self.clock = Clock(now)
        self.slack = None
        self.bot = None
        self._sending_held = False
        self._settings = {
            "center": center,
            "other_centers": other_centers,
            "registry": registry,
            **top,
        }
        if slack:
            channels = [channel_for(unit) for unit in other_centers or {}]
            self.slack = new_workspace(self.clock, more_users, channels, registry).start()
        self.start()

    # Starting and stopping

    def start(self):
        self.runtime = open_runtime(self.url, self.clock.now, **self._settings)
        if self.slack:
            self.bot = Bot(self.runtime, self.slack.bot_token, self.slack.api_url)
            self.bot.connect(self.slack.app_token)
            self.slack.wait_connected()
        self.settle()

    def stop(self):
        """Stop the product. Slack stays up, so that it can start again."""
        if not self.slack:
            self.runtime.database.close()
            return
        self.bot.stop()
        self.slack.faults.drop_sockets()
        self.slack.wait_for(lambda: not self.slack.connections)

    def restart(self, **down_for):
        self.stop()
        self.clock.advance(timedelta(**down_for))
        self.start()

    # Time

    @property
    def now(self):
        return self.clock.now()

    def settle(self):
        """Wait until the bot has sent all that is due."""
        if self.slack and not self._sending_held:
            self.bot.settle()

    @contextmanager
    def sending_held(self):
        """Send nothing until the block ends, so that several steps cost one round of messages."""
        already_held = self._sending_held
        self._sending_held = True
        try:
            yield
        finally:
            self._sending_held = already_held
        self.settle()

    def advance(self, **span):
        """Jump the clock. Steps that are jumped over are raised once, as after an outage."""
        self.clock.advance(timedelta(**span))
        self.settle()

    def advance_to(self, moment):
        self.advance(seconds=(moment - self.now).total_seconds())

    def run_for(self, every=timedelta(hours=1), **span):
        """Let time pass in steps."""
        for _ in range(timedelta(**span) // every):
            self.advance(seconds=every.total_seconds())

    # Centers and people. A center is named by its unit, and with none it is the first.

    def center(self, unit=None):
        """A center's settings."""
        if unit is None:
            return self.runtime.settings.centers[0]
        return self.runtime.settings.by_unit[unit]

    def channel(self, center=None, ctx="default"):
        """The channel of one of a center's desks."""
        return Channel(self.center(center).desks[ctx], ctx)

    def person(self, user, center=None, channel=None):
        """An actor who types in the given channel, or else in the given center's default one."""
        if self.slack:
            return SlackActor(self, user, center, channel)
        return Actor(self, user, center, channel)

    @property
    def terminal(self):
        """An actor for whoever is at the terminal, who has every right."""
        return Actor(self, TERMINAL)

    def ask(self, line, confirmed="", center=None):
        """Type a line at the terminal, and return the JSON: `ok`, `text` and `data`."""
        answer = ask(self.runtime, line, confirmed, self.center(center))
        self.settle()
        return answer

    def context(self, writes=False, center=None):
        """A unit of work, for a test that reads the store or calls a workflow's functions."""
        return self.runtime.context(self.center(center), writes=writes)

    def state(self, record_id):
        """A record's stored state."""
        with self.context() as ctx:
            return ctx.records.get(record_id).state

    # What is in Slack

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
