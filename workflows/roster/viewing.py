"""Steps that only show: the people, the rounds, the PDF and the workbook."""

from typing import Any

from workflows.core.desk import Desk
from workflows.core.parts import Action
from workflows.core.people import Role
from workflows.core.records import Record
from workflows.core.replies import Block, Divider, Facts, Para, Reply, Small, Title
from workflows.core.text import Bold
from workflows.roster import documents
from workflows.roster.model import Mobilization, Roster
from workflows.roster.rounds import Side
from workflows.roster.showing import headline, show_changes, show_check, show_people
from workflows.roster.wording import call_facts, round_base, round_title, who_and_when

_ROUNDS_SHOWN = 8  # Slack has room for these; the PDF has them all


def show_round(desk: Desk, state: Mobilization, number: int, most: int = 8) -> list[Block]:
    one, changes = state.rounds[number - 1], state.changes_in(number)
    why = f"\n💬 {one.offered.note}" if one.offered.note else ""
    against = f"\nFrom {round_base(state, number)}: {changes.gist}" if changes else ""
    title = Bold(round_title(state, number))
    blocks: list[Block] = [
        Para((title, f" · {who_and_when(desk, one.offered)}", why, against)),
        *show_changes(changes, most),
    ]
    if one.accepted:
        note = f": {one.accepted.note}" if one.accepted.note else ""
        blocks.append(Para(f"🤝 Accepted by {who_and_when(desk, one.accepted)}{note}"))
    return blocks


def people(desk: Desk, record: Record[Any]) -> Reply:
    check = record.state.check
    blocks = [Para(Bold(record.title)), *show_people(record.state.members), Divider()]
    return Reply((f"{record.title}. ", headline(check)), [*blocks, *show_check(check)])


def rounds(desk: Desk, roster: Roster) -> Reply:
    state = roster.state
    blocks: list[Block] = [Para(Bold(roster.title))]
    if state.call:
        blocks += [Title("Pre-Mobilization call"), Facts(call_facts(desk, state))]
    numbers = range(1, len(state.rounds) + 1)
    if numbers[:-_ROUNDS_SHOWN]:
        blocks.append(Small("The earlier rounds are in the PDF."))
    for number in numbers[-_ROUNDS_SHOWN:]:
        blocks += [Divider(), *show_round(desk, state, number, most=60)]
    return Reply(f"The call and the rounds of {roster.title}", blocks)


def agreement(desk: Desk, roster: Roster) -> Reply:
    return Reply(f"The PDF of {roster.title}.", files=[documents.agreement(desk, roster)])


def workbook(desk: Desk, record: Record[Any]) -> Reply:
    return Reply(f"The workbook of {record.title}.", files=[documents.workbook(record)])


def _anyone_involved(desk: Desk, record: Record[Any]) -> str | None:
    state = record.state
    if not isinstance(state, Mobilization):
        return None
    involved = [*map(state.account, Side), *(state.chain.asked if state.chain else [])]
    return desk.actor.id if desk.actor.id in involved else None


_LOOK: dict[str, Any] = {
    "role": Role.MEMBER,
    "writes": False,
    "any_version": True,
    "addressed_to": _anyone_involved,
}
PEOPLE = Action("people", "People", people, **_LOOK)
ROUNDS = Action(
    "rounds",
    "Call and rounds",
    rounds,
    when=lambda desk, roster: bool(roster.state.call or roster.state.rounds),
    more=True,
    **_LOOK,
)
PDF = Action("pdf", "PDF", agreement, slow=True, more=True, **_LOOK)
WORKBOOK = Action("workbook", "Workbook", workbook, slow=True, more=True, **_LOOK)
