"""One request, from a local center to the national one and back. All of it is made up."""

from bot.demo.cast import AREA_DESK, BEN, DANA, LOCAL_DESK
from bot.demo.script import Scene, Script
from practice import Tip


def up_and_back(script: Script) -> None:
    with script.context(DANA) as ctx:
        if not ctx.settings.has_chain:
            return
    script.line(BEN, "utf MT-FNF-567 E-30 ENG3 needed 7/18 0600", LOCAL_DESK)
    script.line(BEN, "utf MT-FNF-567 E-30 place with MT-NRC", LOCAL_DESK)
    script.line(DANA, "utf MT-FNF-567 E-30 place with NICC", AREA_DESK)
    script.line(DANA, "utf MT-FNF-567 E-30 filled")
    script.line(BEN, "utf MT-FNF-567 E-31 ENG6 needed 7/18 0600", LOCAL_DESK)


SCENES = (
    Scene(
        15,
        up_and_back,
        [
            Tip(
                "Send a request up the chain",
                "E-30 was typed once and came back filled. Click Place with on E-31, then again "
                "in #area-center, and mark it Filled in #dispatch.",
                user=BEN.id,
                channel=LOCAL_DESK.id,
            )
        ],
    ),
)
