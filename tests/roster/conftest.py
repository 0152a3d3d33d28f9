import pytest

from bot.demo import cast
from bot.demo.script import person
from tests.support.rosters import SEVEN, rows


class Negotiation:
    """Everyone around one roster, and the actions that most tests take on the way to their own."""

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

    # These three skip the round trips of forms in Slack.

    def start(self, size=24, codes=SEVEN, kind="cimt", ic=cast.IVAN, purpose="wildfire"):
        order = {"team": "Team 7", "incident": "MT-FNF-567", "request": "O-6", "purpose": purpose}
        given = {"kind": kind, "ic": person(ic), "rows": rows(codes, size)}
        self.id = self.dana.reply_to_form("roster.start", **order, **given).data["id"]

    def propose(self, size, call=None, **start):
        usual = {"counterpart": person(cast.ALMA), "area": person(cast.CORA), "operations": "high"}
        with self.world.sending_held():
            self.start(size, **start)
            self.dana.reply_to_form("call", self.id, **usual | {"scaling": "Daily"} | (call or {}))
            self.ivan.reply_to_form("propose", self.id, reason="Two branches")

    def agree(self, size, call=None, **start):
        with self.world.sending_held():
            self.propose(size, call, **start)
            self.alma.reply_to_form("accept", self.id)

    @property
    def data(self):
        return self.world.ask("find MT-FNF-567 O-6")["data"]["matches"][0]


@pytest.fixture
def negotiation(world):
    return Negotiation(world)
