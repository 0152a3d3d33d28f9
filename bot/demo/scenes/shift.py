"""A morning at the desk: other clocks, the log and a checklist. All of it is made up."""

from bot.demo.cast import BEN, DANA, MAIN
from bot.demo.script import Scene, Script
from practice import Tip


def morning(script: Script) -> None:
    script.line(BEN, "clock 209 MT-FNF-567")
    script.line(BEN, "clock caterer release AZ-CRA-231 E-12 7/17 1400")
    script.line(BEN, "log MT-FNF-567 C-4 Granite Ridge Hotshots are en route, ETA 1600")
    script.line(DANA, "log MT-FNF-567 O-11 called two neighbors; no TFLD free before Friday")
    script.line(DANA, "log The road to the Cañon Creek ICP is closed at the bridge")
    emergencies = script.line(BEN, "checklist emergency")
    for item in "012":
        script.press(BEN, "tick", emergencies, item)


SCENES = (
    Scene(
        80,
        morning,
        [
            Tip(
                "Hand over your shift",
                "The briefing drafts itself from the clocks, the approvals and the log.",
                command="/mob brief",
                user=DANA.id,
                channel=MAIN.id,
            ),
        ],
    ),
)
