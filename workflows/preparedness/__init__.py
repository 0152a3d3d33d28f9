"""The national and area preparedness levels, and the directions that come with them."""

from workflows.core.parts import HomeSection, Verb
from workflows.core.people import Role
from workflows.preparedness import setting, showing

PARTS = (
    Verb(
        "pl",
        "The preparedness levels, what each requires, and the drawdown matrix",
        showing.pl,
        examples=["pl", "pl 4", "pl area 3", "pl drawdown 4", "pl set"],
        aliases=["preparedness"],
        needs_center=True,
        shareable=True,
        order=47,
    ),
    # `pl` is a lookup, open to all and never in wait for the write lock, so this is its own verb.
    Verb(
        "setpl",
        "Set the preparedness levels and the directions in one line",
        setting.set_by_line,
        examples=["setpl national 4 area 3", "setpl nmac teams gmac none"],
        writes=True,
        role=Role.COORDINATOR,
        order=48,
    ),
    setting.SET,
    HomeSection(45, showing.on_home),
)
