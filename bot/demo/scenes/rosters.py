"""A CIMT's roster, proposed above the maximum and waiting for an answer. All of it is made up."""

from bot.demo.cast import ALMA, CORA, DANA, IVAN, TEAMS
from bot.demo.script import Scene, Script, person
from practice import Tip
from workflows.core.forms.definition import Upload
from workflows.roster.api import made_up_file

TEAM = "Practice Team 7"
ADDED = """Name, Position, Employment, Home Unit
Rosa Quill, DIVS, Agency, ID-BOF
Tom Vega, DIVS, Agency, ID-SCF
Nia Brooks, STPS, Agency, MT-BRF
Abe Lund, PIOF, AD, ID-BOF
Cy Moreno, FBAN (T), Agency, ID-PAF
Fill on Mob, SOFF, ,
Fill on Mob, MEDL, ,
Fill on Mob, PIOF, ,"""


def negotiation(script: Script) -> None:
    file = Upload("team-7.csv", lambda: made_up_file(ic=IVAN.name).content)
    script.form(DANA, "roster.master", team=TEAM, kind="cimt", file=file)
    roster = script.form(
        DANA,
        "roster.start",
        team=TEAM,
        incident="ID-PAF-000412",
        incident_name="Sheep Gulch",
        request="O-6",
        ic=person(IVAN),
    )
    script.form(
        DANA,
        "call",
        roster,
        counterpart=person(ALMA),
        representative="Reed Foster",
        others="Forest fire management officer; county sheriff",
        held="0730",
        information="high",
        operations="very-high",
        planning="moderate",
        logistics="high",
        finance="moderate",
        trainees="All 12 on the master roster, and one FBAN",
        scaling="The IC and the administrator review the size at each 1700 meeting.",
        in_briefing="7/16 1800",
        area=person(CORA),
    )
    script.form(IVAN, "add", roster, adding="several", rows=ADDED)
    reason = "Two more divisions on the east flank, and 300 homes under evacuation notice."
    script.form(IVAN, "propose", roster, reason=reason)


SCENES = (
    Scene(
        50,
        negotiation,
        [
            Tip(
                "Negotiate a roster above 75",
                "Ivan asks for 80. As Alma, counter and drop two. Then accept as Ivan, approve as "
                "Alma and Cora, and close it as Dana. The card says whose turn it is.",
                user=ALMA.id,
                channel=TEAMS.id,
            ),
        ],
    ),
)
