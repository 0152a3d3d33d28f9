"""The reminder for a briefing that nobody has acknowledged."""

from workflows.briefing.model import Briefing
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule

UNREAD = schedule("briefing", after="1h")


def deadlines(ctx: ReadContext, record: Record[Briefing]) -> list[Deadline]:
    briefing = record.state
    if not briefing.is_open:
        return []
    todo = "Nobody has acknowledged this briefing yet. Open it and read it."
    return [
        Deadline(
            "unread",
            "Briefing to read",
            briefing.takes_over_at,
            UNREAD,
            todo,
            binding=False,
            notifies=briefing.on_coming_id,
        )
    ]
