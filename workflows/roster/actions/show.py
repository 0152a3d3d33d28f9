"""The actions that only show something: the people, the rounds, the PDF and the workbook."""

from dataclasses import replace
from typing import TypeVar

from workflows.core.actions import RecordAction
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Divider, Facts, Para, Reply, Small, Title
from workflows.core.ui.text import Bold
from workflows.roster.documents import agreement, workbook
from workflows.roster.model import MobilizationRoster, RosterRecord, TeamRoster
from workflows.roster.rounds import Side
from workflows.roster.views.members import headline, show_check, show_people
from workflows.roster.views.negotiation import call_facts, show_round

R = TypeVar("R", bound=TeamRoster)
_ROUNDS_SHOWN = 8  # Slack has room for these; the PDF has them all


def show_members(ctx: ReadContext, record: Record[TeamRoster]) -> Reply:
    check = record.state.check
    blocks = [Para(Bold(record.title)), *show_people(record.state.members), Divider()]
    return Reply((f"{record.title}. ", headline(check)), [*blocks, *show_check(check)])


def show_rounds(ctx: ReadContext, roster: RosterRecord) -> Reply:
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


def send_agreement(ctx: ReadContext, roster: RosterRecord) -> Reply:
    return Reply(f"The PDF of {roster.title}.", files=[agreement(ctx, roster)])


def send_workbook(ctx: ReadContext, record: Record[TeamRoster]) -> Reply:
    return Reply(f"The workbook of {record.title}.", files=[workbook(record)])


def _anyone_involved(ctx: ReadContext, record: Record[TeamRoster]) -> str | None:
    state = record.state
    if not isinstance(state, MobilizationRoster):
        return None
    involved = [state.account(side) for side in Side]
    if state.chain:
        involved += state.chain.asked
    return ctx.actor.id if ctx.actor.id in involved else None


def _read_only(action: RecordAction[R]) -> RecordAction[R]:
    """Return the action opened to every member, and to guests who have a part in the roster."""
    return replace(
        action, role=Role.MEMBER, writes=False, any_version=True, addressed_to=_anyone_involved
    )


def _has_history(ctx: ReadContext, roster: RosterRecord) -> bool:
    return bool(roster.state.call or roster.state.rounds)


PEOPLE = _read_only(RecordAction("people", "People", show_members))
ROUNDS = _read_only(
    RecordAction("rounds", "Call and rounds", show_rounds, when=_has_history, more=True)
)
PDF = _read_only(RecordAction("pdf", "PDF", send_agreement, slow=True, more=True))
WORKBOOK = _read_only(RecordAction("workbook", "Workbook", send_workbook, slow=True, more=True))
