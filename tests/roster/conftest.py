import pytest

from bot.demo import cast
from bot.demo.script import person
from commands.switchboard import Caller, Switchboard
from tests.roster.made_up import SEVEN, rows
from workflows.core.replies import Press

ORDER = "roster MT-FNF-567 O-6 Team 7"
CALL = {
    "Who answers the proposal, if in Slack": cast.ALMA.id,
    "Hosting area's representative": "Reed Foster",
    "Complexity: operations": "Very high",
    "How later scaling will be agreed": "At the daily meeting",
    "Who approves for the area, if in Slack": cast.CORA.id,
}


class Table:
    """Everyone around one roster, and the steps that most tests take on the way to their own."""

    def __init__(self, world):
        self.world = world
        self.dana, self.ivan, self.alma, self.cora = map(
            world.person, (cast.DANA, cast.IVAN, cast.ALMA, cast.CORA)
        )

    @property
    def card(self):
        return self.world.card(cast.TEAMS, "Mobilization roster")

    def dm(self, user):
        return self.world.card(user, "Team 7")

    def do(self, who, label, values=None, on=None):
        """Press a button or a menu's entry, send its form, and give what shows then."""
        if who.modal:
            who.close(everything=True)
        who.click(on or self.card, label)
        return who.send(values) if who.modal else None

    def _set_up(self, user, action, **values):
        """A step on the way to a test's own, without the round trips of a form in Slack."""
        press = Press(action, None if action == "roster.start" else self.id)
        return Switchboard(self.world.office).submit(Caller(person(user)), press, values).shown

    def _start(self, size=24, codes=SEVEN, kind="cimt", ic=cast.IVAN, purpose="wildfire"):
        order = {"team": "Team 7", "incident": "MT-FNF-567", "request": "O-6", "purpose": purpose}
        given = {"kind": kind, "ic": person(ic), "rows": rows(codes, size)}
        self.id = self._set_up(cast.DANA, "roster.start", **order, **given).data["id"]

    def _propose(self, size, call=None, **start):
        self._start(size, **start)
        usual = {"counterpart": person(cast.ALMA), "area": person(cast.CORA), "operations": "high"}
        self._set_up(cast.DANA, "call", **usual | {"scaling": "Daily"} | (call or {}))
        self._set_up(cast.IVAN, "propose", reason="Two branches")

    def start(self, *given, **named):
        self._start(*given, **named)
        self.world.bot.settle()

    def propose(self, *given, **named):
        self._propose(*given, **named)
        self.world.bot.settle()

    def agree(self, *given, **named):
        self._propose(*given, **named)
        self._set_up(cast.ALMA, "accept")
        self.world.bot.settle()

    @property
    def data(self):
        return self.world.ask("find MT-FNF-567 O-6")["data"]["matches"][0]


@pytest.fixture
def table(world):
    return Table(world)
