"""Saving a mobilization roster, and telling whoever's move it then is."""

from workflows.core import audiences
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Para, Reply
from workflows.core.ui.text import Bold
from workflows.roster.model import RosterRecord
from workflows.roster.rounds import Side, Statement


def save(
    ctx: Context, roster: RosterRecord, action: str, note: str = "", word: Statement | None = None
) -> None:
    """`word` is what is being recorded, if it may be another's."""
    state = roster.state
    before = state.status, state.since
    state.restate(ctx.now)
    behalf = word.by.name if word and word.recorded_by else ""
    ctx.save(roster, action, with_means(ctx, note, word), on_behalf_of=behalf)
    if state.turn and (word or (state.status, state.since) != before):
        send_card(ctx, roster, state.turn)


def with_means(ctx: ReadContext, note: str, word: Statement | None) -> str:
    if not word:
        return note
    given = f"{word.means.label} {ctx.time(word.at)}" if word.recorded_by else ""
    return "; ".join(filter(None, [note, word.note, given]))


def send_card(ctx: Context, roster: RosterRecord, side: Side) -> None:
    """A new message, since an edit notifies nobody."""
    if user_id := roster.state.account(side):
        ctx.show(roster, audiences.user(user_id), afresh=user_id != ctx.actor.id)


def tell_desk(ctx: Context, roster: RosterRecord, said: str) -> None:
    """When someone outside the desk has made it the desk's move."""
    if ctx.role < Role.DISPATCHER:
        text = Bold(roster.title), f" · {said}"
        ctx.tell(audiences.desk("teams"), Reply(text, [Para(text, roster.button(OPEN))]))
