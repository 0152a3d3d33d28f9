"""Tells a side, or the desk, that the next move on a roster is theirs."""

from workflows.core import audiences
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.people import Role
from workflows.core.ui.replies import Para, Reply
from workflows.core.ui.text import Bold
from workflows.roster.model import RosterRecord
from workflows.roster.rounds import Side


def send_card(ctx: Context, roster: RosterRecord, side: Side | None) -> None:
    """Send a side its card, if it is in Slack. It is a new message: an edit notifies nobody."""
    user_id = roster.state.account(side)
    if user_id:
        ctx.show(roster, audiences.user(user_id), afresh=user_id != ctx.actor.id)


def tell_desk(ctx: Context, roster: RosterRecord, news: str) -> None:
    """Post the news at the teams desk, unless a dispatcher made it and so knows already."""
    if ctx.role < Role.DISPATCHER:
        text = Bold(roster.title), f" · {news}"
        ctx.tell(audiences.desk("teams"), Reply(text, [Para(text, roster.button(OPEN))]))
