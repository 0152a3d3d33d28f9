"""Telling the admins of what only they can mend."""

from datetime import timedelta

from storage import records
from storage.pace import Pace, take_turn
from workflows.core import audiences
from workflows.core.desk import Desk
from workflows.core.replies import Reply
from workflows.core.text import Text

AGAIN_AFTER = timedelta(hours=12)  # once a shift, for as long as it lasts


def tell_admins(desk: Desk, topic: str, text: Text) -> None:
    if take_turn(desk.db, Pace(f"alert {topic}", AGAIN_AFTER), desk.now):
        for admin in desk.settings.admins or desk.center.coordinators:
            desk.tell(audiences.user(admin), Reply(("⚠️ ", text)))


def name_of(desk: Desk, record_id: int) -> str:
    """A record's name from its columns alone, for when its state cannot be read."""
    stored = next(records.where(desk.db, records.column.id == record_id))
    known = [str(part) for part in (stored.request, stored.incident) if part]
    return " · ".join([*known, f"{stored.kind} record {record_id}"])


def report_unreadable(desk: Desk, record_id: int) -> None:
    said = (
        f"I cannot read or draw {name_of(desk, record_id)} at {desk.center}. Its reminders go out "
        "as plain notices. The cause is in the bot's log."
    )
    tell_admins(desk, f"record {record_id}", said)
