"""What others must be given of an agreed roster: its PDF in IROC, and its shortages."""

from collections import Counter
from typing import Annotated

from standards.rosters.checks import tallied
from workflows.core.actions import RecordAction, RecordFormAction
from workflows.core.approvals import Approver, Means, signer_checks
from workflows.core.approvals.forms import OUTSIDE_SLACK
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Lines, Para
from workflows.roster.model import RosterRecord
from workflows.roster.rounds import Shortage, Statement
from workflows.roster.saving import save


class Passing(Form):
    to: Annotated[str, Ask("Who was told at the receiving area", most=60)]
    name: Annotated[str, Ask("Who told them", most=60)]
    means: Annotated[Means, Ask("How", choices=lambda form_ctx: OUTSIDE_SLACK)]
    note: Annotated[str, Ask("Note", most=300)] = ""


def confirm_attached(ctx: Context, roster: RosterRecord) -> None:
    roster.state.attached = Statement(by=signer_checks.acting(ctx), at=ctx.now)
    save(ctx, roster, "confirmed that the agreement is attached in IROC")


def undo_attached(ctx: Context, roster: RosterRecord) -> None:
    roster.state.attached = None
    save(ctx, roster, "took back that the agreement is attached in IROC")


def pass_on(ctx: Context, roster: RosterRecord, form: Passing) -> None:
    state, by = roster.state, Approver(name=form.name)
    recorder = "" if form.name == ctx.actor.name else ctx.actor.name
    word = Statement(by=by, at=ctx.now, means=form.means, recorded_by=recorder, note=form.note)
    short = state.unpassed
    state.shortages.append(Shortage(positions=short, to=form.to, passed=word))
    save(ctx, roster, f"passed the shortages to {form.to}", tallied(short), word)


def _shortages(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    short = Counter(roster.state.unpassed)
    return [
        Para("The hosting area's representative tells the receiving area of these shortages:"),
        Lines([f"• {number} {position}" for position, number in short.items()]),
    ]


STEPS = (
    RecordAction(
        "attached",
        "Attached in IROC",
        confirm_attached,
        when=lambda ctx, roster: (
            roster.state.is_open
            and roster.state.lacks_attachment
            and not roster.state.lacks_approval
        ),
        style="primary",
    ),
    RecordFormAction(
        "shortages",
        "Pass on shortages",
        pass_on,
        form=Passing,
        prefill=lambda ctx, roster: {
            "name": (roster.state.call and roster.state.call.representative) or ctx.actor.name
        },
        intro=_shortages,
        when=lambda ctx, roster: (
            roster.state.is_agreed and not roster.state.canceled and bool(roster.state.unpassed)
        ),
    ),
    RecordAction(
        "unattach",
        "Not attached after all",
        undo_attached,
        when=lambda ctx, roster: roster.state.is_open and bool(roster.state.attached),
        more=True,
    ),
)
