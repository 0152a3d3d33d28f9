"""News of a record that people must notice. Editing its card would notify nobody."""

from collections.abc import Iterable
from typing import Any

from workflows.core import audiences
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.people import MOBDESK, TERMINAL
from workflows.core.records import Record
from workflows.core.ui.replies import Para, Reply
from workflows.core.ui.text import Bold


def announce(
    ctx: Context, record: Record[Any], news: str, people: Iterable[str | None] = ()
) -> None:
    """Post the news at the record's desk at each center, and send it to these member IDs."""
    text = Bold(record.title), f" · {news}"
    notice = Reply(text, [Para(text, record.button(OPEN))])
    ctx.tell(audiences.desk(record.type.desk(record)), notice)
    ctx.tell_others(record, news)
    for user_id in dict.fromkeys(people):
        if user_id and user_id not in (ctx.actor.id, MOBDESK.id, TERMINAL.id):
            ctx.tell(audiences.user(user_id), Reply(text))


def undo_notice(ctx: Context, action: str, reason: str, effect: str) -> str:
    """Return the news that someone has corrected a mistake: what, why, and what follows."""
    return f"{ctx.actor.name} {action}: {reason.rstrip('.')}. {effect}".strip()
