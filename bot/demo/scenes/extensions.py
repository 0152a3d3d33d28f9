"""Assignments, and an extension part-way along its chain. All of it is made up."""

from bot.demo.cast import BEN, CORA, DANA, GUS, IVAN, SAM
from bot.demo.scenes.clocks import CANON_CREEK, JUNIPER
from bot.demo.script import Scene, Script, person
from practice import Tip


def levels(script: Script) -> None:
    script.line(CORA, "pl set national 3 area 3")


def assignments(script: Script) -> None:
    crew = {"resource": "crew", "name": "Bitterroot Ridge IHC", "first_day": "7/7"}
    script.form(BEN, "extend.track", **JUNIPER, request="C-2", **crew)
    resting = script.line(BEN, "extend AZ-CRA-231 O-17 Noor Haddad first 6/30 position EDSD")
    script.form(BEN, "release", resting, last_day="7/13", home="7/14")
    sam = {"name": SAM.name, "position": "DIVS", "home_unit": "MT-LNF", "first_day": "7/4"}
    tracked = script.form(DANA, "extend.track", **CANON_CREEK, request="O-7", **sam)
    request = script.form(
        DANA,
        "extend",
        tracked,
        grounds=["no-replacement"],
        added="10",
        why="The order for a replacement DIVS came back UTF twice.",
        own=person(SAM),
        supervisor=person(GUS),
        ic=person(IVAN),
    )
    script.form(
        DANA, "approval.record", request, verdict="approved", name="Rosa Lind", means="phone"
    )


SCENES = (
    Scene(5, levels),
    Scene(
        30,
        assignments,
        [
            Tip(
                "Sign an extension",
                "Sam is asked by direct message to stay on. Approve as Sam, then as Gus, then as "
                "Ivan. The PDF record lands in the card's thread in #overhead.",
                user=SAM.id,
                channel="dm",
            ),
        ],
    ),
)
