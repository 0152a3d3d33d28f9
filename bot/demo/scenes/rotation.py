"""A made-up national rotation."""

from datetime import timedelta

from bot.demo.cast import CORA, TEAMS
from bot.demo.script import Scene, Script
from practice import Tip
from storage import rotation
from workflows.rotation.weeks import week_of

AREAS = [
    *("Northern Rockies", "Southwest", "Northwest", "Great Basin"),
    *("Southern", "California", "Rocky Mountain", "Alaska"),
]


def table(script: Script) -> None:
    with script.desk(CORA) as desk:
        weeks = [week_of(desk).shifted(n) for n in range(len(AREAS))]
        order = {
            w.thursday: (AREAS[n:] + AREAS[:n])[: w.areas_required] for n, w in enumerate(weeks)
        }
        rotation.load(desk.db, order)


TIP = Tip(
    "Cross a Thursday",
    "The rotation turns at 0001, and the teams desk is told.",
    channel=TEAMS.id,
    advance=timedelta(hours=16),
)
PARTS = (Scene(50, table, [TIP]),)
