"""The call, the rounds and the next move in words, for Slack and for paper alike."""

from standards.phrases import listed
from standards.rosters.checks import tallied
from workflows.core.approvals import views as approval_views
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Lines, Para
from workflows.core.ui.text import Bold, Text
from workflows.roster.model import MobilizationRoster, RosterRecord, Status
from workflows.roster.rounds import Side, Statement
from workflows.roster.views.members import show_changes


def status_label(roster: RosterRecord) -> str:
    state = roster.state
    match state.status:
        case Status.CALL:
            return "Call to be recorded"
        case Status.PROPOSED:
            return f"Round {len(state.rounds)} to be answered"
        case Status.APPROVING if state.chain:
            return state.chain.standing
        case Status.ATTACH:
            return "To be attached in IROC"
    return state.status.capitalize()


def next_move(ctx: ReadContext, roster: RosterRecord) -> str:
    state = roster.state
    if not state.is_open:
        return ""
    if state.status == Status.CALL:
        return "The desk or the IC records the Pre-Mobilization call."
    side = state.turn
    if side:
        what = "accept or counter" if state.status == Status.PROPOSED else "propose the roster"
        if state.check.faults:
            what = f"fix the shortage and {what}"
        if state.account(side):
            return f"{state.named(side)} was asked by direct message to {what}."
        return f"Ask {state.named(side)} to {what}, then record it here."
    if state.status == Status.APPROVING and state.chain:
        return approval_views.next_move(state.chain)
    if state.status == Status.ATTACH:
        return "The desk attaches the agreement's PDF to the order in IROC, and confirms it here."
    if state.check.faults:
        return "It is short. Add or swap people until it is ready."
    if state.check.needs_approval:
        return "It needs both units' agreement. Record its proposal, and then their answers."
    when = "at in-briefing"
    if state.is_full:
        when = f"now, as it is at its limit of {state.limit}"
    elif state.limit:
        when = f"at in-briefing, or at {state.limit}"
    first = {"starts the name requests": state.unrequested, "passes on shortages": state.unpassed}
    to_do = [task for task, pending in first.items() if pending and state.is_agreed]
    return f"The desk {listed([*to_do, f'closes the roster {when}'])}."


def loose_ends(state: MobilizationRoster) -> list[str]:
    """Return what should be done before the close, but may be left with a reason."""
    ends = []
    if state.status == Status.APPROVING:
        ends.append("The area has not approved the roster.")
    if state.is_negotiated and state.unpassed:
        ends.append(f"Shortages not passed on: {tallied(state.unpassed)}.")
    return ends


def who_and_when(ctx: ReadContext, statement: Statement) -> str:
    text = f"{statement.by.name}, {ctx.time(statement.at)}"
    if statement.recorded_by:
        text += f", {statement.means.label}, recorded by {statement.recorded_by}"
    return text


def log_note(ctx: ReadContext, facts: str, statement: Statement) -> str:
    """Return the log's note for a statement, with how and when it was given if secondhand."""
    parts = [facts, statement.note]
    if statement.recorded_by:
        parts.append(f"{statement.means.label} {ctx.time(statement.at)}")
    return "; ".join(filter(None, parts))


def ordered_as(state: MobilizationRoster) -> str:
    """Return the kind and the purpose, as in `CIMT, for a wildfire`."""
    purpose = state.purpose.label
    return f"{state.configuration.name}, for {purpose[0].lower()}{purpose[1:]}"


def call_facts(ctx: ReadContext, state: MobilizationRoster) -> list[tuple[str, str]]:
    call = state.call
    if not call:
        return []
    hosting = f"{call.representative} (hosting area)" if call.representative else ""
    levels = [f"{function} {level.lower()}" for function, level in call.complexity.items()]
    facts = [
        ("Held", ctx.time(call.held)),
        ("Took part", ", ".join(filter(None, [*call.sides, hosting, call.others]))),
        ("Complexity", ", ".join(levels)),
        ("Trainees", call.trainees),
        ("Later scaling", call.scaling),
    ]
    return [(label, text) for label, text in facts if text]


def round_title(state: MobilizationRoster, number: int) -> str:
    """Return a round's title, as in `Round 2: countered with 78`."""
    offer = state.rounds[number - 1]
    if offer.side is Side.TEAM:
        return f"Round {number}: proposed {offer.counted}"
    if state.changes_in(number):
        return f"Round {number}: countered with {offer.counted}"
    return f"Round {number}: sent back for the {state.configuration.leader} to revise"


def round_base(state: MobilizationRoster, number: int) -> str:
    """Return the name of the list that a round's changes are measured from."""
    if number > 1:
        return f"round {number - 1}"
    if state.from_master:
        return "the master roster"
    return "the list as loaded"


def show_round(ctx: ReadContext, state: MobilizationRoster, number: int, most: int) -> list[Block]:
    offer, changes = state.rounds[number - 1], state.changes_in(number)
    lines: list[Text] = [
        (Bold(round_title(state, number)), f" · {who_and_when(ctx, offer.offered)}")
    ]
    if offer.offered.note:
        lines.append(f"💬 {offer.offered.note}")
    if changes:
        lines.append(f"From {round_base(state, number)}: {changes.gist}")
    blocks = [Lines(lines), *show_changes(changes, most)]
    if offer.accepted:
        accepted = f"🤝 Accepted by {who_and_when(ctx, offer.accepted)}"
        blocks.append(Para(": ".join(filter(None, [accepted, offer.accepted.note]))))
    return blocks
