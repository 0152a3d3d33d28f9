"""Shorthand for tests of delivery: reminders that fall due, the outbox, and calls to Slack."""

from datetime import UTC, datetime, timedelta

from sqlalchemy import select

from bot.delivery.outbox_worker import OutboxWorker
from bot.demo.cast import ADA
from bot.slack.api import Slack
from storage import tables
from tests.support.world import ask
from workflows.core import audiences
from workflows.core.ui.replies import Attachment

FRIDAY = datetime(2026, 7, 17, 18, tzinfo=UTC)
POST = "chat.postMessage"


def due_soon(world, *requests, minutes=1, settle=True):
    """Start clocks whose deadlines are this many minutes off. Gives their ids."""
    received = (world.clock.now() - timedelta(hours=48, minutes=-minutes)).isoformat()
    lines = [f"utf MT-FNF-567 {request} received {received}" for request in requests]
    ids = [ask(world.runtime, line)["data"]["id"] for line in lines]
    if settle:
        world.bot.settle()
    return ids


def retry(world, times=3):
    """Let the longest wait between tries pass."""
    for _ in range(times):
        world.advance(seconds=31)


def waiting(world):
    """The rows of the outbox."""
    with world.runtime.database.read() as db:
        return db.execute(select(tables.outbox)).all()


def calls(world, method):
    return [call for call in world.slack.calls if call.method == method]


def alerts(world):
    """The text of each notice that the admin was sent."""
    return [message.shown for message in world.notices(ADA)]


def send_file(world, record_id=None):
    with world.context(writes=True) as ctx:
        to = ctx.records.get(record_id) if record_id else audiences.desk("overhead")
        ctx.send_file(to, Attachment("record.pdf", b"%PDF made up"))


def replica(world, paced=False):
    """Another worker on the same store."""
    slack = Slack(world.slack.bot_token, world.slack.api_url, world.clock.now)
    return OutboxWorker(world.runtime, slack, paced=paced)


def sql(world, statement):
    with world.runtime.database.write() as db:
        db.exec_driver_sql(statement)


def deactivate(world, user):
    """From now on, Slack refuses every direct message to this person."""
    channel = world.slack.person(user.id).dm_channel

    def refuse(call):
        if call.method == POST and call.args.get("channel") == channel:
            call.args["channel"] = "D0GONE"
        if call.method == "conversations.open" and call.args.get("users") == user.id:
            call.args["users"] = "U0GONE"

    world.slack.faults.before_call(refuse)
