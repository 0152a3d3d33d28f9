"""Things to try with files. The report is made up."""

from bot.demo.cast import DANA, MAIN, OVERHEAD
from bot.demo.script import Scene
from practice import Tip

REPORT = """\
Inc #, Req #, Item, Received, Status
AZ-CRA-231, E-96, ENG3, 7/14 0815, Filled
MT-FNF-567, O-11, TFLD, 7/13 1000, Pending
MT-FNF-567, O-31, HEQB, 7/15 0740, Pending"""

TIPS = [
    Tip(
        "Watch a report arrive by itself",
        "A report lands in a folder at 0900 and starts two clocks. The next, at 0901, stops one.",
        channel=MAIN.id,
    ),
    Tip(
        "Load a request report",
        "Paste rows or upload the file. You see what would change before it is saved.",
        command=f"/mob import requests\n{REPORT}",
        user=DANA.id,
        channel=OVERHEAD.id,
    ),
]
SCENES = (Scene(90, lambda script: None, TIPS),)
