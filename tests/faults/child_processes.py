"""What the kill tests run in processes of their own."""

import os
from contextlib import contextmanager
from itertools import count

from bot.delivery.outbox_worker import OutboxWorker
from bot.slack.api import Slack
from commands.registry import load_registry
from tests.support.world import open_runtime

SIGKILL = 9  # Windows has no name for it

load_registry()  # once, before the forks


def deliver(url, api_url, token, now, last_step):
    """Deliver, and die at `last_step`. A step is either side of a commit, or a call to Slack."""
    steps = count()

    def step():
        if next(steps) == last_step:
            os.kill(os.getpid(), SIGKILL)

    runtime, slack = open_runtime(url, lambda: now), Slack(token, api_url)
    write, call = runtime.database.write, slack.call

    @contextmanager
    def write_in_steps():
        with write() as db:
            yield db
            step()
        step()

    def call_in_steps(method, **arguments):
        answer = call(method, **arguments)
        step()
        return answer

    runtime.database.write, slack.call = write_in_steps, call_in_steps
    OutboxWorker(runtime, slack, paced=False).settle()
    os._exit(0)


def migrate(url, together):
    runtime = open_runtime(url, None)
    together.wait()
    runtime.database.open()
