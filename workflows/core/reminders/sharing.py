"""Which reminders may go early, to share a message that is going out anyway."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from storage.reminders import Reminder
from workflows.core.reminders.deadlines import ReminderOffsets

MOST_EARLY = timedelta(hours=1)
MOST_EARLY_IN_DIGEST = timedelta(hours=4)  # for a repeat, to join the other repeats


def may_go_early(at: datetime, due: datetime, now: datetime, most: timedelta = MOST_EARLY) -> bool:
    """Return whether what is planned for `at` may go now: by half its distance from the deadline,
    and `most` at most. The deadline itself is at no distance, so it never may."""
    return at - now <= min(abs(due - at) / 2, most)


def is_repeat(row: Reminder) -> bool:
    return row.next_at is not None and row.next_at > row.due_at


def companions(
    going: Sequence[Reminder], coming: Sequence[Reminder], now: datetime
) -> list[Reminder]:
    """Return those of the coming reminders that go with these. One repeat brings the others."""
    is_digest_of_repeats = any(map(is_repeat, going))
    chosen = []
    for row in coming:
        most = MOST_EARLY
        if is_digest_of_repeats and is_repeat(row):
            most = MOST_EARLY_IN_DIGEST
        if row.next_at and not row.snoozed and may_go_early(row.next_at, row.due_at, now, most):
            chosen.append(row)
    return chosen


def next_after_sending(
    row: Reminder, offsets: ReminderOffsets, sent_at: datetime
) -> datetime | None:
    """Return a reminder's next time. Repeats that went together come up together again."""
    planned = row.next_at or sent_at
    every = offsets.every
    last_fixed = row.due_at + max(offsets.after, default=timedelta())
    repeats = is_repeat(row) and planned >= last_fixed
    if every and every <= MOST_EARLY_IN_DIGEST and repeats and sent_at < planned + every / 2:
        return min(planned, sent_at) + every
    return offsets.next_after(max(planned, sent_at), row.due_at)
