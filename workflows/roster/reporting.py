"""What others must be given of an agreed roster: its PDF in IROC, and its shortages."""

from collections import Counter
from typing import Annotated

from standards.rosters.checking import tallied
from workflows.core.approvals import Approver, Means, signing
from workflows.core.approvals.forms import OUTSIDE_SLACK
from workflows.core.desk import Desk
from workflows.core.forms import Ask, Form
from workflows.core.parts import Action
from workflows.core.replies import Block, Lines, Para
from workflows.roster.model import Roster
from workflows.roster.rounds import Shortage, Word
from workflows.roster.saving import save


class Passing(Form):
    to: Annotated[str, Ask("Who was told at the receiving area", most=60)]
    name: Annotated[str, Ask("Who told them", most=60)]
    means: Annotated[Means, Ask("How", choices=lambda asking: OUTSIDE_SLACK)]
    note: Annotated[str, Ask("Note", most=300)] = ""


def confirm_attached(desk: Desk, roster: Roster) -> None:
    roster.state.attached = Word(by=signing.acting(desk), at=desk.now)
    save(desk, roster, "confirmed that the agreement is attached in IROC")


def undo_attached(desk: Desk, roster: Roster) -> None:
    roster.state.attached = None
    save(desk, roster, "took back that the agreement is attached in IROC")


def pass_on(desk: Desk, roster: Roster, form: Passing) -> None:
    state, by = roster.state, Approver(name=form.name)
    recorder = "" if form.name == desk.actor.name else desk.actor.name
    word = Word(by=by, at=desk.now, means=form.means, recorded_by=recorder, note=form.note)
    short = state.unpassed
    state.shortages.append(Shortage(positions=short, to=form.to, passed=word))
    save(desk, roster, f"passed the shortages to {form.to}", tallied(short), word)


def _shortages(desk: Desk, roster: Roster) -> list[Block]:
    short = Counter(roster.state.unpassed)
    return [
        Para("The hosting area's representative tells the receiving area of these shortages:"),
        Lines([f"• {number} {position}" for position, number in short.items()]),
    ]


STEPS = (
    Action(
        "attached",
        "Attached in IROC",
        confirm_attached,
        when=lambda desk, roster: (
            roster.state.is_open
            and roster.state.lacks_attachment
            and not roster.state.lacks_approval
        ),
        style="primary",
    ),
    Action(
        "shortages",
        "Pass on shortages",
        pass_on,
        form=Passing,
        prefill=lambda desk, roster: {
            "name": (roster.state.call and roster.state.call.representative) or desk.actor.name
        },
        intro=_shortages,
        when=lambda desk, roster: (
            roster.state.is_agreed and not roster.state.canceled and bool(roster.state.unpassed)
        ),
    ),
    Action(
        "unattach",
        "Not attached after all",
        undo_attached,
        when=lambda desk, roster: roster.state.is_open and bool(roster.state.attached),
        more=True,
    ),
)
