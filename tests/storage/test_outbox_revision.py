"""A card that changes while it is being sent stays in the outbox, so the change is not lost."""

from datetime import UTC, datetime, timedelta

from bot.demo.cast import DANA
from bot.demo.script import Script
from storage import outbox

ADDRESS = ("ID-NIC", "desk:overhead")
NOW = datetime(2026, 7, 16, tzinfo=UTC)


def test_a_card_queued_again_while_it_is_sent_goes_out_once_more(runtime):
    Script(runtime).line(DANA, "utf MT-FNF-567 O-1")
    database, now = runtime.database, NOW

    def queue_card():
        with database.write() as db:
            outbox.enqueue(db, outbox.MessageKind.CARD, ADDRESS, now, record_id=1)

    def take():
        with database.write() as db:
            message = outbox.next_for(db, [ADDRESS], [outbox.SendMethod.POST], now, claim=True)
            return message and outbox.lease(db, message, now, now + timedelta(minutes=1))

    def finish(message):
        with database.write() as db:
            outbox.finish(db, message, now)

    first = take()
    queue_card()
    finish(first)

    second = take()
    assert second and second.key != first.key
    finish(second)
    with database.read() as db:
        assert (
            outbox.next_for(
                db, [ADDRESS], [outbox.SendMethod.POST], NOW + timedelta(hours=1), claim=False
            )
            is None
        )
