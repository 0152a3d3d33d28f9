"""Changing an order's roster, and what that does to its rounds and its agreement."""

from standards.findings import Refused, block, note
from standards.rosters import Member, check_roster
from standards.rosters.configurations import NEGOTIATION
from workflows.core.actions import RecordFormAction
from workflows.core.context import Context
from workflows.core.forms.fields import ReasonForm
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Para
from workflows.roster import editing
from workflows.roster.model import RosterRecord, Status
from workflows.roster.rounds import Side
from workflows.roster.saving import save
from workflows.roster.speaking import either


def check_may_grow(ctx: ReadContext, roster: RosterRecord, members: list[Member]) -> None:
    state = roster.state
    grows = check_roster(members, state.configuration).counted > state.check.counted
    if grows and state.in_briefing and state.in_briefing <= ctx.now:
        text = (
            f"The roster closed to additions at in-briefing, {ctx.time(state.in_briefing)}. Order "
            "later people separately. If the in-briefing moved, change its time first."
        )
        raise Refused(block(text, NEGOTIATION))


def amend(ctx: Context, roster: RosterRecord, members: list[Member], changes: str) -> None:
    """A change withdraws a waiting round. An agreement stands while the size is within it."""
    state = roster.state
    check_may_grow(ctx, roster, members)
    approved = state.agreed.counted if state.agreed else 0
    after = check_roster(members, state.configuration, approved)
    outgrown = after.needs_approval or after.counted > (state.limit or after.counted)
    if state.status == Status.PROPOSED or (state.is_agreed and outgrown):
        lapses = f"Round {len(state.rounds)} lapses, so the roster must be proposed again."
        if state.is_agreed:
            mend = "To keep the agreement and its approvals, swap someone or order separately."
            ctx.confirm(Para(f"⚠️ That makes {after.counted}. {lapses} {mend}"))
        ctx.warnings.append(note(lapses))
        state.reopen()
        changes += f"; round {len(state.rounds)} lapses"
    led_by = state.listed_leader
    state.members = members
    if state.ic and (leader := state.listed_leader) and leader != led_by:
        text = (
            f"The roster now lists {leader} to lead it, but {state.ic.name} still answers for it."
        )
        ctx.warnings.append(note(f"{text} The desk can change that with Change details."))
    save(ctx, roster, "changed the roster", changes)


def negotiate_again(ctx: Context, roster: RosterRecord, form: ReasonForm) -> None:
    roster.state.reopen()
    save(ctx, roster, "reopened the negotiation", form.reason)


AGAIN = RecordFormAction(
    "again",
    "Negotiate again",
    negotiate_again,
    form=ReasonForm,
    intro=lambda ctx, roster: [Para("The agreement and its approvals lapse.")],
    when=lambda ctx, roster: roster.state.is_open and roster.state.is_agreed,
    addressed_to=either(Side.TEAM),
    more=True,
)
EDITS = editing.steps(
    amend,
    when=lambda ctx, roster: roster.state.is_open,
    addressed_to=either(Side.TEAM),
    hidden=True,
)
