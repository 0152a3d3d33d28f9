"""A teams desk worked through the real switchboard and store, with no Slack. All is made up."""

import json
from datetime import date, timedelta

from bot.demo.cast import CORA
from bot.demo.script import person
from bot.render.terminal import as_json
from commands.answers import Done
from commands.switchboard import Caller, Switchboard
from storage import log, rotation
from tests.harness import NOW, open_office
from workflows.core.desk import ANY_PREVIEW
from workflows.core.form_views import FormView
from workflows.core.replies import Press
from workflows.imports.loading import load
from workflows.rotation.teams.transfers import IMPORTER

TABLE = ["North", "South", "East", "West", "Hills", "Coast"]
THURSDAY = date(2026, 7, 9)
SHEET = "Team,Area,Place\n" + "".join(
    f"{area} {n},{area},{n}\n" for area in [*TABLE, "Plains"] for n in (1, 2)
)


class NotTaken(Exception):
    """A refusal, in its own words."""


def stock(office, sheet=SHEET, weeks=8):
    """Seven areas of two teams. The table's first area goes to the bottom each week."""
    with office.desk(office.settings.centers[0], writes=True) as desk:
        table = {
            THURSDAY + timedelta(weeks=n): TABLE[n % 6 :] + TABLE[: n % 6] for n in range(weeks)
        }
        rotation.load(desk.db, table)
        desk.confirmed = ANY_PREVIEW
        if sheet:
            load(desk, IMPORTER, sheet.encode(), "teams.csv")


class TeamsDesk:
    def __init__(self, url, now=NOW, **settings):
        self.now, self.requests = now, 0
        self.office = open_office(url, lambda: self.now, **settings)
        self.board, self.center = Switchboard(self.office), None

    def wait(self, **span):
        self.now += timedelta(**span)

    def _caller(self, user):
        return Caller(person(user), center=self.center, confirmed=ANY_PREVIEW)

    def _read(self, answer):
        shown = answer.shown.card if isinstance(answer.shown, Done) else answer.shown
        if isinstance(shown, FormView):
            raise NotTaken(f"{dict(shown.errors)} {shown.notice}")
        said = json.loads(as_json(shown, self.office.settings.centers[0].time_zone))
        if not said["ok"]:
            raise NotTaken(said["text"])
        self.said = said["text"]
        return said["data"]

    def ask(self, line, user=CORA):
        return self._read(self.board.line(self._caller(user), line))

    def reply(self, line):
        return self.board.line(self._caller(CORA), line).shown

    def do(self, action, record=None, /, arg="", user=CORA, **values):
        """Press a button, or with values send its form. Gives the answer's data."""
        press, caller = Press(action, record, arg=arg), self._caller(user)
        if values:
            return self._read(self.board.submit(caller, press, values))
        return self._read(self.board.press(caller, press))

    def form(self, action, record=None, arg=""):
        shown = self.board.press(self._caller(CORA), Press(action, record, arg=arg)).shown
        return {field.name: field for field in shown.fields}

    def order(self, area="Plains", **values):
        """With no area given, one that has no team of its own and is not in the table."""
        self.requests += 1
        usual = {"incident": "MT-FNF-000567", "request": f"O-{self.requests}", "area": area}
        usual |= {"needed": "tomorrow 1800", "area_unable": area == "Plains"}
        return self.do("rotation.order", **usual | values)

    def fill(self, order, **values):
        """As the form comes filled in, but for these values."""
        form = self.form("filled", order["id"])
        given = {name: field.value for name, field in form.items() if isinstance(field.value, str)}
        return self.do("filled", order["id"], **given | values)

    def offered(self, order):
        return [name for name in self.form("filled", order["id"])["team"].choices if name != "*"]

    def look(self, record):
        return self.do("open", record["id"])

    def team(self, name):
        return self.ask(f"teams {name}")["teams"][0]

    def level(self, national):
        self.do("pl.set", national=str(national), area="1")

    def log(self, record=None):
        of = [log.column.record_id == record["id"]] if record else []
        with self.office.database.read() as db:
            return [f"{entry.action}: {entry.note}" for entry in log.where(db, *of)]
