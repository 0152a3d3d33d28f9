"""Steps that only show: the people, the rounds, the PDF and the workbook."""

from typing import Any

from workflows.core.actions import RecordAction
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Divider, Facts, Para, Reply, Small, Title
from workflows.core.ui.text import Bold
from workflows.roster import documents
from workflows.roster.model import MobilizationRoster, RosterRecord
from workflows.roster.rounds import Side
from workflows.roster.showing import headline, show_changes, show_check, show_people
from workflows.roster.wording import call_facts, round_base, round_title, who_and_when

_ROUNDS_SHOWN = 8  # Slack has room for these; the PDF has them all


def show_round(
    ctx: ReadContext, state: MobilizationRoster, number: int, most: int = 8
) -> list[Block]:
    one, changes = state.rounds[number - 1], state.changes_in(number)
    why = f"\n💬 {one.offered.note}" if one.offered.note else ""
    against = f"\nFrom {round_base(state, number)}: {changes.gist}" if changes else ""
    title = Bold(round_title(state, number))
    blocks: list[Block] = [
        Para((title, f" · {who_and_when(ctx, one.offered)}", why, against)),
        *show_changes(changes, most),
    ]
    if one.accepted:
        note = f": {one.accepted.note}" if one.accepted.note else ""
        blocks.append(Para(f"🤝 Accepted by {who_and_when(ctx, one.accepted)}{note}"))
    return blocks


def people(ctx: ReadContext, record: Record[Any]) -> Reply:
    check = record.state.check
    blocks = [Para(Bold(record.title)), *show_people(record.state.members), Divider()]
    return Reply((f"{record.title}. ", headline(check)), [*blocks, *show_check(check)])


def rounds(ctx: ReadContext, roster: RosterRecord) -> Reply:
    state = roster.state
    blocks: list[Block] = [Para(Bold(roster.title))]
    if state.call:
        blocks += [Title("Pre-Mobilization call"), Facts(call_facts(ctx, state))]
    numbers = range(1, len(state.rounds) + 1)
    if numbers[:-_ROUNDS_SHOWN]:
        blocks.append(Small("The earlier rounds are in the PDF."))
    for number in numbers[-_ROUNDS_SHOWN:]:
        blocks += [Divider(), *show_round(ctx, state, number, most=60)]
    return Reply(f"The call and the rounds of {roster.title}", blocks)


def agreement(ctx: ReadContext, roster: RosterRecord) -> Reply:
    return Reply(f"The PDF of {roster.title}.", files=[documents.agreement(ctx, roster)])


def workbook(ctx: ReadContext, record: Record[Any]) -> Reply:
    return Reply(f"The workbook of {record.title}.", files=[documents.workbook(record)])


def _anyone_involved(ctx: ReadContext, record: Record[Any]) -> str | None:
    state = record.state
    if not isinstance(state, MobilizationRoster):
        return None
    involved = [*map(state.account, Side), *(state.chain.asked if state.chain else [])]
    return ctx.actor.id if ctx.actor.id in involved else None


_LOOK: dict[str, Any] = {
    "role": Role.MEMBER,
    "writes": False,
    "any_version": True,
    "addressed_to": _anyone_involved,
}
PEOPLE = RecordAction("people", "People", people, **_LOOK)
ROUNDS = RecordAction(
    "rounds",
    "Call and rounds",
    rounds,
    when=lambda ctx, roster: bool(roster.state.call or roster.state.rounds),
    more=True,
    **_LOOK,
)
PDF = RecordAction("pdf", "PDF", agreement, slow=True, more=True, **_LOOK)
WORKBOOK = RecordAction("workbook", "Workbook", workbook, slow=True, more=True, **_LOOK)
