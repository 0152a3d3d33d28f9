"""Saving a mobilization roster, and telling whoever's move it then is."""

from workflows.core import audiences
from workflows.core.common_steps import OPEN
from workflows.core.desk import Desk
from workflows.core.people import Role
from workflows.core.replies import Para, Reply
from workflows.core.text import Bold
from workflows.roster.model import Roster
from workflows.roster.rounds import Side, Word


def save(desk: Desk, roster: Roster, action: str, note: str = "", word: Word | None = None) -> None:
    """`word` is what is being recorded, if it may be another's."""
    state = roster.state
    before = state.status, state.since
    state.restate(desk.now)
    behalf = word.by.name if word and word.recorded_by else ""
    desk.save(roster, action, with_means(desk, note, word), on_behalf_of=behalf)
    if state.turn and (word or (state.status, state.since) != before):
        send_card(desk, roster, state.turn)


def with_means(desk: Desk, note: str, word: Word | None) -> str:
    if not word:
        return note
    given = f"{word.means.label} {desk.time(word.at)}" if word.recorded_by else ""
    return "; ".join(filter(None, [note, word.note, given]))


def send_card(desk: Desk, roster: Roster, side: Side) -> None:
    """A new message, since an edit notifies nobody."""
    if user_id := roster.state.account(side):
        desk.show(roster, audiences.user(user_id), afresh=user_id != desk.actor.id)


def tell_desk(desk: Desk, roster: Roster, said: str) -> None:
    """When someone outside the desk has made it the desk's move."""
    if desk.role < Role.DISPATCHER:
        text = Bold(roster.title), f" · {said}"
        desk.tell(audiences.desk("teams"), Reply(text, [Para(text, roster.button(OPEN))]))
