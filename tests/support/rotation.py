"""Made-up teams and areas, and the usual steps of ordering a team."""

from datetime import date, timedelta

from bot.demo.cast import CORA
from storage import log, rotation
from tests.support.actors import Actor
from workflows.core.context import ANY_PREVIEW
from workflows.core.files.import_engine import load
from workflows.teams.import_export import IMPORTER

TABLE = ["North", "South", "East", "West", "Hills", "Coast"]
THURSDAY = date(2026, 7, 9)
SHEET = "Team,Area,Place\n" + "".join(
    f"{area} {n},{area},{n}\n" for area in [*TABLE, "Plains"] for n in (1, 2)
)


def load_teams(world, sheet=SHEET, weeks=8):
    """Load seven areas of two teams, and a table whose first area goes to the bottom each week."""
    table = {THURSDAY + timedelta(weeks=n): TABLE[n % 6 :] + TABLE[: n % 6] for n in range(weeks)}
    with world.context(writes=True) as ctx:
        rotation.load(ctx.db, table)
        ctx.confirmed = ANY_PREVIEW
        if sheet:
            load(ctx, IMPORTER, sheet.encode(), "teams.csv")


class TeamsCoordinator(Actor):
    """A coordinator at the teams desk, whose steps take and return a record's JSON data."""

    def __init__(self, world, user=CORA, center=None):
        super().__init__(world, user, center)
        self.orders_made = 0

    def order(self, area="Plains", **values):
        """Order a team. The default area cannot fill its own order and is not in the table."""
        self.orders_made += 1
        usual = {"incident": "MT-FNF-000567", "request": f"O-{self.orders_made}", "area": area}
        usual |= {"needed": "tomorrow 1800", "area_unable": area == "Plains"}
        return self.send_form("rotation.order", **usual | values)

    def fill_order(self, order, **values):
        """Send the Filled form as it comes filled in, but for these values."""
        form = self.form_fields("filled", order["id"])
        given = {name: field.value for name, field in form.items() if isinstance(field.value, str)}
        return self.send_form("filled", order["id"], **given | values)

    def offered(self, order):
        """The teams that the Filled form lists."""
        choices = self.form_fields("filled", order["id"])["team"].choices
        return [name for name in choices if name != "*"]

    def extend(self, assignment, added):
        """Ask for added days, and record every approval."""
        terms = {"grounds": ["no-replacement"], "added": str(added), "why": "None."}
        request = self.send_form("extend", assignment, **terms)
        for n in range(len(self.look(request)["approvals"]["steps"])):
            answer = {"verdict": "approved", "name": f"Signer {'ABCDE'[n]}", "means": "email"}
            self.send_form("approval.record", request["id"], **answer)

    def look(self, record):
        """The record's data, read again."""
        return self.press("open", record["id"])

    def team(self, name):
        return self.run(f"teams {name}")["teams"][0]

    def set_level(self, national):
        self.send_form("pl.set", national=str(national), area="1")

    def log(self, record=None):
        """The lines of one record's log, or of the whole log."""
        filters = [log.column.record_id == record["id"]] if record else []
        with self.context() as ctx:
            return [f"{entry.action}: {entry.note}" for entry in log.where(ctx.db, *filters)]
