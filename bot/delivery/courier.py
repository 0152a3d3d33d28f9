"""Empties the outbox, a worker to a channel, so that one that is stuck holds up no other."""

import logging
import threading
from datetime import timedelta
from functools import partial

from bot.background import Background
from bot.delivery.sending import NotYet, Sending
from bot.slack.api import RateLimited, Slack, SlackError, Unsure
from storage import outbox
from storage.outbox import Message
from workflows.core.dispatching import destination, queue_reminders, run_routines
from workflows.core.office import Office

LEASE = timedelta(seconds=30)
LONGEST_WAIT = 60.0  # seconds between tries; a message is never given up
log = logging.getLogger(__name__)


class Courier:
    def __init__(self, office: Office, slack: Slack) -> None:
        self._office, self._slack = office, slack
        self.workers = Background("courier", threads=16)
        self._lock = threading.Lock()
        self._busy: set[str] = set()
        self._direct_channels: dict[str, str] = {}
        self.stopping = False

    def tick(self) -> bool:
        """Says whether there was anything to send."""
        run_routines(self._office)
        queue_reminders(self._office)
        with self._office.database.read() as db:
            ready = outbox.ready_for(db, self._office.clock())
        lanes = {to for address in ready if (to := destination(self._office.settings, address))}
        with self._lock:
            for to in lanes - self._busy:
                self._busy.add(to)
                self.workers.run(partial(self._empty, to))
        return bool(lanes)

    def _empty(self, to: str) -> None:
        # Every desk that shares the channel is in the running, so a deadline can jump the queue.
        try:
            while not self.stopping:
                with self._office.database.write() as db:
                    now = self._office.clock()
                    sharing = [
                        address
                        for address in outbox.ready_for(db, now)
                        if destination(self._office.settings, address) == to
                    ]
                    message = outbox.lease(db, sharing, now, LEASE) if sharing else None
                if not (message and self._send(message, to)):
                    return
        finally:
            with self._lock:
                self._busy.discard(to)

    def _send(self, message: Message, to: str) -> bool:
        """Says whether the channel is ready for its next message."""
        wait, unsure = min(2.0 ** min(message.attempts, 10), LONGEST_WAIT), False
        try:
            Sending(self._office, self._slack, message, self._channel(to)).send()
            return True
        except NotYet:
            cause = "its card is not posted yet"
        except SlackError as error:
            cause, unsure = error.code, isinstance(error, Unsure)
            wait = error.seconds if isinstance(error, RateLimited) else wait
            log.warning("Slack did not take a %s for %s: %s", message.kind, to, cause)
        except Exception as error:  # one bad row must not stop the rest
            cause, unsure = type(error).__name__, True
            log.exception("Could not send a %s to %s", message.kind, to)
        with self._office.database.write() as db:
            until = self._office.clock() + timedelta(seconds=wait)
            outbox.put_off(db, message, until, cause, unsure=unsure or bool(message.unsure_since))
        return False

    def _channel(self, to: str) -> str:
        if to[0] not in "UW":
            return to
        if to not in self._direct_channels:
            self._direct_channels[to] = self._slack.call("conversations_open", users=to)["channel"][
                "id"
            ]
        return self._direct_channels[to]
