"""The people who use the product in a test."""

import json

from bot.demo.cast import MAIN
from bot.demo.script import person
from bot.render.terminal import as_json
from commands.answers import Done
from commands.router import Caller, Router
from workflows.core.context import ANY_PREVIEW
from workflows.core.forms.views import FormView
from workflows.core.people import Person
from workflows.core.ui.replies import Press
from workflows.core.ui.text import plain


class NotDone(Exception):
    """The product refused a step, or sent its form back. The message is the product's own."""


class Actor:
    """One person at one center, whose steps go straight to the product in either kind of world.

    `run`, `press` and `send_form` confirm any preview, and return the answer's JSON data or raise
    `NotDone`. The `reply_to` methods confirm nothing, and return whatever is shown.
    """

    def __init__(self, world, user, center=None, channel=None):
        self.world = world
        self.person = user if isinstance(user, Person) else person(user)
        self.center = center
        self.channel = channel
        if center and not channel:
            self.channel = world.channel(center)
        self.last_answer = ""  # the text that answered the last step that went through

    def run(self, line):
        """Type a `/mob` line."""
        return self.data_of(self._call(Router.line, line, confirmed=ANY_PREVIEW))

    def press(self, action, record_id=None, /, arg=""):
        """Press a button that has no form."""
        press = Press(action, record_id, arg=arg)
        return self.data_of(self._call(Router.press, press, confirmed=ANY_PREVIEW))

    def send_form(self, action, record_id=None, /, arg="", **values):
        """Submit an action's form, with values by field name."""
        press = Press(action, record_id, arg=arg)
        return self.data_of(self._call(Router.submit, press, values, confirmed=ANY_PREVIEW))

    def reply_to_line(self, line):
        return self._call(Router.line, line)

    def reply_to_press(self, action, record_id=None, /, arg="", version=None):
        return self._call(Router.press, Press(action, record_id, version=version, arg=arg))

    def reply_to_form(self, action, record_id=None, /, arg="", **values):
        return self._call(Router.submit, Press(action, record_id, arg=arg), values)

    def reply_to_confirmed(self, press, values):
        """Submit a form as `send_form` does, and return whatever is shown."""
        return self._call(Router.submit, press, values, confirmed=ANY_PREVIEW)

    def form_fields(self, action, record_id=None, /, arg=""):
        """The fields of the form that a button opens, by name."""
        form = self.reply_to_press(action, record_id, arg=arg)
        return {field.name: field for field in form.fields}

    def context(self, writes=False):
        """A unit of work as this person, for a test that calls a workflow's functions itself."""
        center = self.world.center(self.center)
        return self.world.runtime.context(center, self.person, writes=writes)

    def _call(self, method, *arguments, confirmed=""):
        channel_id = self.channel.id if self.channel else None
        caller = Caller(self.person, channel_id, confirmed=confirmed)
        answer = method(Router(self.world.runtime), caller, *arguments)
        self.world.settle()
        return answer.shown

    def data_of(self, shown):
        """The JSON data of what was shown. Raises `NotDone` for a refusal or a form."""
        if isinstance(shown, FormView):
            raise NotDone(f"{dict(shown.errors)} {shown.notice}")
        if isinstance(shown, Done):
            shown = shown.card
        if not shown.ok:
            raise NotDone(plain(shown.text))
        answer = json.loads(as_json(shown, self.world.center(self.center).time_zone))
        self.last_answer = answer["text"]
        return answer["data"]


class SlackActor(Actor):
    """An actor who can also do all that a `practice.Person` does: `click`, `say`, `dm` and so on.

    Each step returns once the bot has sent all that follows from it.
    """

    def __init__(self, world, user, center=None, channel=None):
        super().__init__(world, user, center, channel)
        self._in_slack = world.slack.person(user.id)

    def __getattr__(self, name):
        attribute = getattr(self._in_slack, name)
        if not callable(attribute):
            return attribute

        def call_and_settle(*arguments, **named):
            result = attribute(*arguments, **named)
            self.world.settle()
            return result

        return call_and_settle

    def mob(self, line="", channel=None):
        """Type a `/mob` line in Slack, in the actor's own channel unless given another's id.
        Return the private answer, whether it came in the ack or after it."""
        usual = self.channel or MAIN
        told_before = len(self.ephemerals)
        self.command(f"/mob {line}".strip(), channel or usual.id)
        return next(iter(self.ephemerals[told_before:]), None)

    def fill(self, values):
        """Fill in the open form by label, and return it as it then shows."""
        for label, value in values.items():
            self._in_slack.fill({label: value})
            self.world.bot.later.wait()
        return self.modal

    def send(self, values=None):
        """Fill in the open form and submit it. Return the modal that shows then, if any."""
        self.fill(values or {})
        self.submit()
        return self.modal

    @property
    def told(self):
        """The last private message."""
        return self.ephemerals[-1]
