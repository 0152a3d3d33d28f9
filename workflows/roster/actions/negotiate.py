"""The rounds: the IC proposes, and each side in turn accepts or counters.

Each side speaks for itself in Slack, or a dispatcher records what it said.
"""

from datetime import datetime

from standards.findings import Refused, block
from standards.person_names import same_name
from standards.rosters import Member, check_roster
from workflows.core.actions import RecordFormAction
from workflows.core.approvals import Approver, Chain, Decision, Verdict, signer_checks
from workflows.core.approvals.chain import WRITTEN
from workflows.core.context import Context
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm, check_has_happened
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Para, Reply
from workflows.roster.actions import edit
from workflows.roster.approvals import APPROVALS
from workflows.roster.forms.negotiation import (
    AcceptForm,
    BothAgreedForm,
    CounterForm,
    ProposeForm,
    StatementForm,
)
from workflows.roster.messages import send_card, tell_desk
from workflows.roster.model import WRITTEN_STEP, RosterRecord, Status
from workflows.roster.rounds import Round, Side, Statement
from workflows.roster.views.members import headline, show_changes, show_check_briefly
from workflows.roster.views.negotiation import log_note, next_move


def _check_speaker(ctx: ReadContext, roster: RosterRecord) -> Values:
    """Refuse unless this person may answer now, and return the name to put in their form."""
    state, side = roster.state, roster.state.speaking_side
    if state.account(side) == ctx.actor.id:
        return {}
    other = state.party(side.other)
    is_other_side = other and signer_checks.is_same(other, signer_checks.acting(ctx))
    if ctx.role < Role.DISPATCHER or is_other_side:
        raise Refused(f"It is the turn of {state.named(side)}, and you cannot answer for them.")
    party = state.party(side)
    return {"name": party.name} if party else {}


def _statement_from(
    ctx: ReadContext, roster: RosterRecord, form: StatementForm, note: str
) -> Statement:
    state, side = roster.state, roster.state.speaking_side
    _check_speaker(ctx, roster)
    if state.account(side) == ctx.actor.id:
        return Statement(by=signer_checks.acting(ctx), at=ctx.now, note=note)
    last = next(reversed(state.rounds), None)
    others = [state.party(side.other)]
    if last and last.side != side:
        others.append(last.offered.by)
    if any(other and same_name(other.name, form.name) for other in others):
        text = f"{form.name} speaks for the other side. This must come from: {state.named(side)}."
        raise Refused(text, field="name")
    at = form.said or ctx.now
    check_has_happened(ctx, at, "said")
    if last and at < last.offered.at.replace(second=0, microsecond=0):
        text = f"That is before round {len(state.rounds)}, {ctx.time(last.offered.at)}."
        raise Refused(f"{text} Enter the time of the answer.", field="said")
    by = state.party(side)
    if not (by and same_name(by.name, form.name)):
        by = Approver(name=form.name)
    return Statement(by=by, at=at, means=form.means, recorded_by=ctx.actor.name, note=note)


def _check_may_offer(roster: RosterRecord, members: list[Member]) -> None:
    state, check = roster.state, check_roster(members, roster.state.configuration)
    if check.blocks:
        raise Refused("A short roster cannot be sent to the other side.", *check.blocks)
    if check.over and not (state.call and state.call.complexity):
        text = "A roster above the maximum needs its complexity. Add it with Correct the call."
        raise Refused(block(text, state.configuration.source))


def _send_round(
    ctx: Context, roster: RosterRecord, did: str, statement: Statement, *, waiting: bool = True
) -> Reply:
    state, side = roster.state, roster.state.speaking_side
    for earlier in state.rounds:
        earlier.waiting = False
    size = state.check.counted
    state.rounds.append(
        Round(side=side, members=state.members, counted=size, offered=statement, waiting=waiting)
    )
    state.chain = None
    state.since = ctx.now
    number = len(state.rounds)
    changes = "; ".join([f"{size} counted", *state.changes_in(number).lines])
    note = log_note(ctx, changes, statement)
    ctx.save(roster, f"{did} (round {number})", note, on_behalf_of=statement.on_behalf_of)
    send_card(ctx, roster, state.turn)
    return _answer(ctx, roster, f"Round {number} is sent: {size} counted.")


def _answer(ctx: Context, roster: RosterRecord, done: str) -> Reply:
    state, move = roster.state, next_move(ctx, roster)
    if not state.account(state.turn) and state.status != Status.APPROVING:
        tell_desk(ctx, roster, f"{done} {move}")
    return Reply(f"✅ {done} {move}", data=cards.data(ctx, roster))


def propose(ctx: Context, roster: RosterRecord, form: ProposeForm) -> Reply:
    _check_may_offer(roster, roster.state.members)
    departures = roster.state.check.departures
    if departures and not form.reason:
        raise Refused(f"Enter the reason. {departures[0].text}", field="reason")
    statement = _statement_from(ctx, roster, form, form.reason)
    return _send_round(ctx, roster, "proposed the roster", statement)


def counter(ctx: Context, roster: RosterRecord, form: CounterForm) -> Reply:
    """Send the other side a changed roster. With no change, the host hands it back to the IC."""
    state, statement = roster.state, _statement_from(ctx, roster, form, form.reason)
    members = edit.dropped_and_added(ctx, state.members, form.leaving, form.rows)
    changed = members != state.members
    if not changed and state.turn is Side.TEAM:
        raise Refused("Drop or add someone, or accept it as it is.", field="leaving")
    edit.check_may_grow(ctx, roster, members)
    _check_may_offer(roster, members)
    state.members = members
    return _send_round(ctx, roster, "countered", statement, waiting=changed)


def accept(ctx: Context, roster: RosterRecord, form: AcceptForm) -> Reply:
    state, statement = roster.state, _statement_from(ctx, roster, form, form.note)
    side, last, number = state.speaking_side, state.rounds[-1], len(state.rounds)
    last.waiting = False
    last.accepted = statement
    state.is_agreed = True
    state.chain = Chain(subject=state.party(Side.TEAM), sender=state.dispatcher)
    state.chain.self_named = list(state.self_named)
    did = f"accepted round {number}"
    note = log_note(ctx, f"{last.counted} counted", statement)
    with APPROVALS.changing(ctx, roster, did, note, statement.on_behalf_of) as (chain, notes):
        chain.follow(APPROVALS.needs(ctx, roster), ctx.now, ctx.zone)
        written = chain.step(WRITTEN_STEP)
        # The host's acceptance in writing is the written approval, so it is not asked for twice.
        if written and written.written and side is Side.HOST and statement.means in WRITTEN:
            written.approver = statement.by
            written.decision = Decision(verdict=Verdict.APPROVED, **dict(statement))
            if statement.recorded_by:
                written.decision.recorded_at = ctx.now
            notes.append("this is the written approval")
    if not (chain.turn and chain.turn.user_id == state.account(side.other)):
        send_card(ctx, roster, side.other)
    done = f"Round {number} is agreed: {last.counted} counted."
    if chain.turn and not chain.turn.user_id:
        tell_desk(ctx, roster, f"{done} {next_move(ctx, roster)}")
    return _answer(ctx, roster, done)


def record_both_agreed(
    ctx: Context, roster: RosterRecord, form: BothAgreedForm, at: datetime | None = None
) -> None:
    """Record the IC's proposal and the other side's acceptance at once, as a call settles them."""
    _before_both_agree(ctx, roster)
    ic, host = (roster.state.party(side) for side in Side)
    if not (ic and host):
        raise Refused("The roster names no IC. Add one before you record an agreement.")
    propose(ctx, roster, ProposeForm(name=ic.name, means=form.means, said=at, reason=form.reason))
    accept(ctx, roster, AcceptForm(name=host.name, means=form.means, said=at))


def _before_both_agree(ctx: ReadContext, roster: RosterRecord) -> Values:
    for party in map(roster.state.party, Side):
        if party and signer_checks.is_same(party, signer_checks.acting(ctx)):
            raise Refused("You speak for one side, so you cannot answer for the other.")
    _check_may_offer(roster, roster.state.members)
    return {}


def _what_both_agreed(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state = roster.state
    who = Para(f"This records that {state.named(Side.TEAM)} and {state.named(Side.HOST)} agreed.")
    return [*show_check_briefly(state.check), *show_changes(state.changes_since), who]


def negotiate_again(ctx: Context, roster: RosterRecord, form: ReasonForm) -> None:
    roster.state.reopen()
    ctx.save(roster, "reopened the negotiation", form.reason)
    send_card(ctx, roster, roster.state.turn)


def _before_proposing(ctx: ReadContext, roster: RosterRecord) -> Values:
    values = _check_speaker(ctx, roster)
    _check_may_offer(roster, roster.state.members)
    return values


def _what_is_proposed(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state = roster.state
    goes = Para(f"Round {len(state.rounds) + 1} goes to {state.named(Side.HOST)}.")
    return [*show_check_briefly(state.check), *show_changes(state.changes_since), goes]


def _what_is_accepted(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state, check = roster.state, roster.state.check
    blocks: list[Block] = [Para((f"Round {len(state.rounds)} · ", headline(check)))]
    if check.over and state.turn is Side.HOST:
        how = "By email or signed, this is also their"
        if state.account(Side.HOST) == ctx.actor.id:
            how = "Accepting here is your"
        blocks.append(Para(f"{how} written approval of a roster of {check.counted}."))
    return blocks


def _is_waiting(ctx: ReadContext, roster: RosterRecord) -> bool:
    return roster.state.status == Status.PROPOSED


PROPOSE = RecordFormAction(
    "propose",
    "Propose",
    propose,
    form=ProposeForm,
    title="Propose the roster",
    submit="Propose",
    prefill=_before_proposing,
    intro=_what_is_proposed,
    when=lambda ctx, roster: roster.state.status == Status.DRAFT,
    addressed_to=edit.addressed_to_sides(Side.TEAM),
    style="primary",
)
BOTH_AGREED = RecordFormAction(
    "both-agreed",
    "Both agreed",
    record_both_agreed,
    form=BothAgreedForm,
    submit="Record it",
    prefill=_before_both_agree,
    intro=_what_both_agreed,
    when=lambda ctx, roster: (
        roster.state.status == Status.DRAFT and all(map(roster.state.party, Side))
    ),
)
ACCEPT = RecordFormAction(
    "accept",
    "Accept",
    accept,
    form=AcceptForm,
    title="Accept the roster",
    submit="Accept",
    prefill=_check_speaker,
    intro=_what_is_accepted,
    when=_is_waiting,
    addressed_to=edit.addressed_to_sides(*Side),
    style="primary",
)
COUNTER = RecordFormAction(
    "counter",
    "Counter",
    counter,
    form=CounterForm,
    submit="Send it",
    prefill=_check_speaker,
    intro=edit.show_headline,
    when=_is_waiting,
    addressed_to=edit.addressed_to_sides(*Side),
)
NEGOTIATE_AGAIN = RecordFormAction(
    "again",
    "Negotiate again",
    negotiate_again,
    form=ReasonForm,
    intro=lambda ctx, roster: [Para("This withdraws the agreement and its approvals.")],
    when=lambda ctx, roster: roster.state.is_open and roster.state.is_agreed,
    addressed_to=edit.addressed_to_sides(Side.TEAM),
    more=True,
)
