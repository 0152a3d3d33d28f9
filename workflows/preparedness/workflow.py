"""The package's table of contents."""

from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command, HomeSection
from workflows.core.parsing.lines import first_word
from workflows.core.workflow import Workflow
from workflows.preparedness import setting, showing


def _sets(text: str) -> bool:
    return first_word(text)[0] == "set"


def pl(ctx: Context, text: str) -> Outcome:
    if _sets(text):
        return setting.set_by_line(ctx, first_word(text)[1])
    return showing.look_up(ctx, text)


WORKFLOW = Workflow(
    commands=[
        Command(
            "pl",
            "See or set the preparedness levels, and what each requires",
            pl,
            examples=["pl", "pl 4", "pl area 3", "pl drawdown 4", "pl set national 4 area 3"],
            aliases=["preparedness"],
            writes_when=_sets,
            needs_center=True,
            shareable=True,
            order=47,
        )
    ],
    actions=[setting.SET],
    home_sections=[HomeSection(45, showing.on_home)],
)
