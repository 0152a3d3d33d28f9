"""What the kill tests run in processes of their own."""

import os
import signal
from contextlib import contextmanager
from itertools import count

from bot.delivery.courier import Courier
from bot.slack.api import Slack
from commands.catalog import load_catalog
from tests.support.world import open_office

load_catalog()  # once, before the forks


def deliver(url, api_url, token, now, last_step):
    """Deliver, and die at `last_step`. A step is either side of a commit, or a call to Slack."""
    steps = count()

    def step():
        if next(steps) == last_step:
            os.kill(os.getpid(), signal.SIGKILL)

    office, slack = open_office(url, lambda: now), Slack(token, api_url)
    write, call = office.database.write, slack.call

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

    office.database.write, slack.call = write_in_steps, call_in_steps
    Courier(office, slack, paced=False).settle()
    os._exit(0)


def migrate(url, together):
    office = open_office(url, None)
    together.wait()
    office.database.open()
