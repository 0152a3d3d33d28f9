import pytest

from bot.demo import cast
from tests.roster.made_up import SEVEN, rows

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

    def start(self, size=24, codes=SEVEN, kind="CIMT", more=None):
        self.dana.mob(ORDER)
        file = "team.csv", rows(codes, size).encode()
        asked = {"Kind of team": kind, "IC or team leader, if in Slack": cast.IVAN.id}
        shown = self.dana.send(asked | {"Roster file": file} | (more or {}))
        self.dana.close(everything=True)
        return shown

    def propose(self, size, call=None, **start):
        self.start(size, **start)
        self.do(self.dana, "Record the call", CALL if call is None else call)
        return self.do(self.ivan, "Propose", {"Why this roster": "Two branches"})

    def agree(self, size, call=None, **start):
        self.propose(size, call, **start)
        return self.do(self.alma, "Accept")

    @property
    def data(self):
        return self.world.ask("find MT-FNF-567 O-6")["data"]["matches"][0]


@pytest.fixture
def table(world):
    return Table(world)
