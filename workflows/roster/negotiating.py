"""The rounds: the IC proposes, and each side in turn accepts or counters."""

from dataclasses import replace
from typing import Annotated

from standards.findings import Refused, block
from standards.rosters import Member, check_roster
from workflows.core.actions import RecordFormAction
from workflows.core.approvals import Chain, Decision, Verdict
from workflows.core.approvals.chain import WRITTEN
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form, Values
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Para, Reply
from workflows.roster import editing
from workflows.roster.amending import check_may_grow
from workflows.roster.approving import APPROVALS
from workflows.roster.fields import lines_of, pasted
from workflows.roster.model import WRITTEN_STEP, RosterRecord, Status
from workflows.roster.moves import next_move
from workflows.roster.rounds import Round, Side, Statement
from workflows.roster.saving import save, send_card, tell_desk, with_means
from workflows.roster.showing import headline, show_changes, show_check_briefly
from workflows.roster.speaking import Spoken, either, speaker, whose_turn, word_of


class _Reason(Form):
    reason: Annotated[
        str, Ask("Why this roster", hint="Needed if it has a warning.", long=True, most=500)
    ] = ""


class Proposal(Spoken, _Reason):
    pass


class _Changes(Form):
    reason: Annotated[str, Ask("What you want changed, and why", long=True, most=500)]
    leaving: Annotated[list[int], Ask("Drop", choices=lines_of)] = []
    rows: Annotated[str, replace(editing.SEVERAL, label="Add")] = ""


class Counter(Spoken, _Changes):
    pass


class Acceptance(Spoken):
    note: Annotated[str, Ask("Note", most=300)] = ""


def _may_be_put(roster: RosterRecord, members: list[Member]) -> None:
    state, check = roster.state, check_roster(members, roster.state.configuration)
    if check.blocks:
        raise Refused("A roster that is short cannot be put to the other side.", *check.blocks)
    if check.over and not (state.call and state.call.complexity):
        text = "A roster above the maximum rests on its complexity. Add that with Correct the call."
        raise Refused(block(text, state.configuration.source))


def _put(
    ctx: Context, roster: RosterRecord, did: str, word: Statement, *, waiting: bool = True
) -> Reply:
    state, side = roster.state, whose_turn(roster)
    for earlier in state.rounds:
        earlier.waiting = False
    size = state.check.counted
    state.rounds.append(
        Round(side=side, members=state.members, counted=size, offered=word, waiting=waiting)
    )
    state.chain, state.since, number = None, ctx.now, len(state.rounds)
    changes = "; ".join([f"{size} counted", *state.changes_in(number).lines])
    save(ctx, roster, f"{did} (round {number})", changes, word)
    return _answer(ctx, roster, f"Round {number} is sent: {size} counted.")


def _answer(ctx: Context, roster: RosterRecord, done: str) -> Reply:
    state, move = roster.state, next_move(ctx, roster)
    if not state.account(state.turn) and state.status != Status.APPROVING:
        tell_desk(ctx, roster, f"{done} {move}")
    return Reply(f"✅ {done} {move}", data=cards.data(ctx, roster))


def propose(ctx: Context, roster: RosterRecord, form: Proposal) -> Reply:
    _may_be_put(roster, roster.state.members)
    if (departures := roster.state.check.departures) and not form.reason:
        raise Refused(f"Give the reason. {departures[0].text}", field="reason")
    return _put(ctx, roster, "proposed the roster", word_of(ctx, roster, form, form.reason))


def counter(ctx: Context, roster: RosterRecord, form: Counter) -> Reply:
    """With no change of their own, the host hands it back for the IC to revise."""
    state, word = roster.state, word_of(ctx, roster, form, form.reason)
    coming = pasted(ctx, form.rows).members if form.rows else []
    members = editing.joining(editing.without(state.members, form.leaving), coming, "rows")
    changed = members != state.members
    if not changed and state.turn is Side.TEAM:
        raise Refused("Drop or add someone, or accept it as it is.", field="leaving")
    check_may_grow(ctx, roster, members)
    _may_be_put(roster, members)
    state.members = members
    return _put(ctx, roster, "countered", word, waiting=changed)


def accept(ctx: Context, roster: RosterRecord, form: Acceptance) -> Reply:
    state, word = roster.state, word_of(ctx, roster, form, form.note)
    side, last, number = whose_turn(roster), state.rounds[-1], len(state.rounds)
    last.waiting, last.accepted, state.is_agreed = False, word, True
    state.chain = Chain(subject=state.party(Side.TEAM), sender=state.dispatcher)
    behalf = word.by.name if word.recorded_by else ""
    did, said = f"accepted round {number}", with_means(ctx, f"{last.counted} counted", word)
    with APPROVALS.changing(ctx, roster, did, said, on_behalf_of=behalf) as (chain, notes):
        chain.follow(APPROVALS.needs(ctx, roster), ctx.now, ctx.zone)
        written = chain.step(WRITTEN_STEP)
        # The host's acceptance in writing is the written approval, so it is not asked for twice.
        if written and written.written and side is Side.HOST and word.means in WRITTEN:
            recorded_at = ctx.now if word.recorded_by else None
            written.approver = word.by
            written.decision = Decision(
                verdict=Verdict.APPROVED, recorded_at=recorded_at, **dict(word)
            )
            notes.append("this is the written approval")
        state.restate(ctx.now)
    if not (chain.turn and chain.turn.user_id == state.account(side.other)):
        send_card(ctx, roster, side.other)
    done = f"Round {number} is agreed: {last.counted} counted."
    if chain.turn and not chain.turn.user_id:
        tell_desk(ctx, roster, f"{done} {next_move(ctx, roster)}")
    return _answer(ctx, roster, done)


def _before_proposing(ctx: ReadContext, roster: RosterRecord) -> Values:
    values = speaker(ctx, roster)
    _may_be_put(roster, roster.state.members)
    return values


def _what_is_proposed(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state = roster.state
    goes = Para(f"Round {len(state.rounds) + 1} goes to {state.named(Side.HOST)}.")
    return [*show_check_briefly(state.check), *show_changes(state.changes_since), goes]


def _what_is_accepted(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state, check = roster.state, roster.state.check
    blocks: list[Block] = [Para((f"Round {len(state.rounds)} · ", headline(check)))]
    if check.over and state.turn is Side.HOST:
        own = state.account(Side.HOST) == ctx.actor.id
        how = "Accepting here is your" if own else "By email or signed, this is also their"
        blocks.append(Para(f"{how} written approval of a roster of {check.counted}."))
    return blocks


def _is_waiting(ctx: ReadContext, roster: RosterRecord) -> bool:
    return roster.state.status == Status.PROPOSED


PROPOSE = RecordFormAction(
    "propose",
    "Propose",
    propose,
    form=Proposal,
    title="Propose the roster",
    submit="Propose",
    prefill=_before_proposing,
    intro=_what_is_proposed,
    when=lambda ctx, roster: roster.state.status == Status.DRAFT,
    addressed_to=either(Side.TEAM),
    style="primary",
)
ACCEPT = RecordFormAction(
    "accept",
    "Accept",
    accept,
    form=Acceptance,
    title="Accept the roster",
    submit="Accept",
    prefill=speaker,
    intro=_what_is_accepted,
    when=_is_waiting,
    addressed_to=either(*Side),
    style="primary",
)
COUNTER = RecordFormAction(
    "counter",
    "Counter",
    counter,
    form=Counter,
    submit="Send it",
    prefill=speaker,
    intro=lambda ctx, roster: [Para(headline(roster.state.check))],
    when=_is_waiting,
    addressed_to=either(*Side),
)
