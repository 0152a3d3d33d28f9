"""Close a roster at its limit or at in-briefing, cancel it, or reopen it."""

from dataclasses import replace

from standards.findings import Finding, Refused, block
from standards.rosters.configurations import NEGOTIATION
from workflows.core.actions import RecordFormAction
from workflows.core.approvals import signer_checks
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm, check_has_happened
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Lines, Para, Reply, Small
from workflows.roster.documents import agreement, workbook
from workflows.roster.forms.negotiation import CloseForm
from workflows.roster.messages import send_card
from workflows.roster.model import MobilizationRoster, RosterRecord, Status
from workflows.roster.queries import roster_key, roster_of
from workflows.roster.rounds import Side, Statement
from workflows.roster.views.negotiation import loose_ends


def _obstacles(state: MobilizationRoster) -> list[Finding]:
    check, team = state.check, state.configuration
    if check.blocks:
        return check.blocks
    if not state.is_agreed and (state.is_negotiated or check.needs_approval):
        return [block(f"The roster is not agreed with {state.named(Side.HOST)} yet.", NEGOTIATION)]
    size = f"A roster of {check.counted} cannot close"
    if state.lacks_approval:
        lacking = "the sending unit's agreement"
        if state.is_negotiated:
            lacking = f"the written approval of {state.named(Side.HOST)}"
        return [block(f"{size} without {lacking}.", team.source)]
    if state.lacks_attachment:
        return [block(f"{size} until its agreement is attached in IROC.", team.source)]
    return []


def _may_close(ctx: ReadContext, roster: RosterRecord) -> Values:
    obstacles = _obstacles(roster.state)
    if obstacles:
        raise Refused(*obstacles)
    at = roster.state.in_briefing
    if at and at <= ctx.now:
        return {"briefed": ctx.time(at)}
    return {}


def close(ctx: Context, roster: RosterRecord, form: CloseForm) -> Reply:
    state = roster.state
    _may_close(ctx, roster)
    how = f"at its limit of {state.limit}"
    if form.briefed:
        check_has_happened(ctx, form.briefed, "briefed")
        if state.call and form.briefed < state.call.held.replace(second=0, microsecond=0):
            raise Refused(f"That is before the call, {ctx.time(state.call.held)}.", field="briefed")
        state.in_briefing = form.briefed
        how = f"at in-briefing, {ctx.time(form.briefed)}"
    left = ""
    if form.reason:
        left = " ".join([*loose_ends(state), f"Reason: {form.reason}"])
    state.closed = Statement(
        by=signer_checks.acting(ctx), at=ctx.now, note=f"Closed {how}. {left}".strip()
    )
    if state.chain:
        state.chain.withdraw("was closed")
    ctx.save(roster, f"closed the roster {how}", left)
    for file in (agreement(ctx, roster), workbook(roster)):
        ctx.send_file(roster, file)
    text = f"✅ Closed {how}. The PDF and the workbook are in the card's thread."
    if state.is_negotiated:
        text += " Put the roster in the delegation of authority."
    return Reply(text, data=cards.data(ctx, roster))


def cancel(ctx: Context, roster: RosterRecord, form: ReasonForm) -> None:
    """Cancel the roster and free its order's number, since another team may fill that order."""
    roster.state.canceled = form.reason
    roster.key = None
    if roster.state.chain:
        roster.state.chain.withdraw("was canceled")
    ctx.save(roster, "canceled the roster", form.reason)


def reopen(ctx: Context, roster: RosterRecord, form: ReasonForm) -> None:
    state = roster.state
    assert roster.incident and roster.request
    if state.canceled and roster_of(ctx, roster.incident, roster.request):
        raise Refused(f"{roster.request} has another roster now. Cancel that one first.")
    state.closed = None
    state.canceled = ""
    roster.key = roster_key(roster.incident, roster.request)
    if state.chain and state.is_agreed:
        state.chain.withdrawn = ""
        state.chain.since = ctx.now
    ctx.save(roster, "reopened the roster", form.reason)
    send_card(ctx, roster, state.turn)


def _what_closing_does(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state = roster.state
    return [
        Para(f"The roster closes with {state.check.counted}. Order later people separately."),
        Lines([f"⚠️ {end}" for end in loose_ends(state)]),
    ]


def _is_next(ctx: ReadContext, roster: RosterRecord) -> bool:
    state = roster.state
    return state.is_open and state.status != Status.APPROVING and not _obstacles(state)


CLOSE = RecordFormAction(
    "close",
    "Close roster",
    close,
    form=CloseForm,
    submit="Close roster",
    prefill=_may_close,
    intro=_what_closing_does,
    when=_is_next,
    slow=True,
)
# Before its time it is in the menu, where it closes with a reason or says what is in the way.
CLOSE_EARLY = replace(
    CLOSE,
    name="close-early",
    when=lambda ctx, roster: roster.state.is_open and not _is_next(ctx, roster),
    more=True,
)
REOPEN = RecordFormAction(
    "reopen",
    "Reopen",
    reopen,
    form=ReasonForm,
    when=lambda ctx, roster: not roster.state.is_open,
    more=True,
)
CANCEL = RecordFormAction(
    "cancel",
    "Cancel roster",
    cancel,
    form=ReasonForm,
    submit="Cancel it",
    intro=lambda ctx, roster: [Small("The order can then have a new roster.")],
    when=lambda ctx, roster: roster.state.status != Status.CANCELED,
    more=True,
)
