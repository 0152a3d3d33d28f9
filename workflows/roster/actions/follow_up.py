"""What follows an agreement: its PDF in IROC, its shortages, and its name requests."""

from collections import Counter

from standards import assignments
from standards.findings import Refused
from standards.phrases import counted
from standards.rosters import RosterEmployment
from standards.rosters.checks import tallied
from workflows.core.actions import RecordAction, RecordFormAction
from workflows.core.approvals import Approver, signer_checks
from workflows.core.common_actions import open_menu
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small
from workflows.name_request.api import request_negotiated
from workflows.roster.forms.negotiation import NameRequestsForm, ShortagesForm
from workflows.roster.model import RosterRecord
from workflows.roster.rounds import Shortage, Statement
from workflows.roster.views.negotiation import log_note

# A roster's "Agency" does not say which, so the name request is left to ask.
_EMPLOYMENTS: dict[RosterEmployment | None, assignments.Employment] = {
    RosterEmployment.AD: assignments.Employment.AD,
    RosterEmployment.CONTRACT: assignments.Employment.CONTRACT,
}


def confirm_attached(ctx: Context, roster: RosterRecord) -> None:
    roster.state.attached = Statement(by=signer_checks.acting(ctx), at=ctx.now)
    ctx.save(roster, "confirmed that the agreement is attached in IROC")


def undo_attached(ctx: Context, roster: RosterRecord) -> None:
    roster.state.attached = None
    ctx.save(roster, "recorded that the agreement is not attached in IROC after all")


def pass_on_shortages(ctx: Context, roster: RosterRecord, form: ShortagesForm) -> None:
    passed = Statement(by=Approver(name=form.name), at=ctx.now, means=form.means, note=form.note)
    if form.name != ctx.actor.name:
        passed.recorded_by = ctx.actor.name
    positions = roster.state.unpassed
    roster.state.shortages.append(Shortage(positions=positions, to=form.to, passed=passed))
    note = log_note(ctx, tallied(positions), passed)
    ctx.save(roster, f"passed the shortages to {form.to}", note, on_behalf_of=passed.on_behalf_of)


def _who_passes_on(ctx: ReadContext, roster: RosterRecord) -> Values:
    call = roster.state.call
    if call and call.representative:
        return {"name": call.representative}
    return {"name": ctx.actor.name}


def _shortages(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    short = Counter(roster.state.unpassed)
    return [
        Para("The hosting area's representative tells the receiving area of these shortages:"),
        Lines([f"• {number} {position}" for position, number in short.items()]),
    ]


def request_names(ctx: Context, roster: RosterRecord, form: NameRequestsForm) -> Reply:
    assert roster.incident
    state = roster.state
    made = []
    chosen = [member for at, member in enumerate(state.unrequested) if at in form.people]
    for member in chosen:
        hired = _EMPLOYMENTS.get(member.employment)
        try:
            name_request = request_negotiated(
                ctx, roster.incident, member.name, member.role, team=state.team, employment=hired
            )
        except Refused as refusal:
            raise Refused(f"{member}: {refusal} Uncheck that name.", field="people") from None
        made.append(name_request)
    state.requested += chosen
    started = counted(len(made), "name request")
    ctx.save(roster, f"started {started}", "; ".join(map(str, chosen)))
    blocks: list[Block] = [
        Para(f"✅ Started {started}. Each has its own card, which says what it still needs."),
        Lines([f"• {member}" for member in chosen]),
        Controls([open_menu(made)]),
    ]
    return Reply(f"Started {started} for {roster.title}.", blocks)


REQUEST_NAMES = RecordFormAction(
    "name-requests",
    "Name requests",
    request_names,
    form=NameRequestsForm,
    submit="Start them",
    prefill=lambda ctx, roster: {"people": list(map(str, range(len(roster.state.unrequested))))},
    intro=lambda ctx, roster: [Small("A name request for a negotiated position is honored.")],
    when=lambda ctx, roster: roster.state.may_order and bool(roster.state.unrequested),
    slow=True,
)
ATTACHED = RecordAction(
    "attached",
    "Attached in IROC",
    confirm_attached,
    when=lambda ctx, roster: (
        roster.state.is_open and roster.state.lacks_attachment and not roster.state.lacks_approval
    ),
    style="primary",
)
NOT_ATTACHED = RecordAction(
    "unattach",
    "Not attached after all",
    undo_attached,
    when=lambda ctx, roster: roster.state.is_open and bool(roster.state.attached),
    more=True,
)
PASS_ON_SHORTAGES = RecordFormAction(
    "shortages",
    "Pass on shortages",
    pass_on_shortages,
    form=ShortagesForm,
    prefill=_who_passes_on,
    intro=_shortages,
    when=lambda ctx, roster: (
        roster.state.is_agreed and not roster.state.canceled and bool(roster.state.unpassed)
    ),
)
