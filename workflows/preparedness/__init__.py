"""The national and area preparedness levels, and the directions that come with them."""

from workflows.core.desk import Desk
from workflows.core.lines import first_word
from workflows.core.parts import HomeSection, Outcome, Verb
from workflows.preparedness import setting, showing


def _sets(text: str) -> bool:
    return first_word(text)[0] == "set"


def pl(desk: Desk, text: str) -> Outcome:
    if _sets(text):
        return setting.set_by_line(desk, first_word(text)[1])
    return showing.look_up(desk, text)


PARTS = (
    Verb(
        "pl",
        "See or set the preparedness levels, and what each requires",
        pl,
        examples=["pl", "pl 4", "pl area 3", "pl drawdown 4", "pl set national 4 area 3"],
        aliases=["preparedness"],
        writes_when=_sets,
        needs_center=True,
        shareable=True,
        order=47,
    ),
    setting.SET,
    HomeSection(45, showing.on_home),
)
