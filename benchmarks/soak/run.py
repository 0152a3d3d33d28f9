"""One soak: the deadlines, the order of the faults, and the gathering of what arrived."""

import json
import random
import re
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from benchmarks.rig import CHANNELS, DESK_NAMES, PEOPLE, SETTINGS, Rig
from benchmarks.soak.faults import MOST_AHEAD, POST, Faults
from benchmarks.soak.outcome import ON_ITS_WAY_SECONDS, Arrival, Outcome, Way
from commands.answers import Done
from commands.router import Caller, Router
from storage import log, outbox, personal_reminders, records, reminders
from storage.database import UNAVAILABLE
from tests.postgres import Postgres
from tests.support.outside import MailServer, Webhook
from workflows.core import directory
from workflows.core.people import TERMINAL, Person
from workflows.core.records import Record
from workflows.core.ui.replies import Press

_, COORDINATOR, ON_DUTY, SECOND, *_ = PEOPLE
# In seconds. Much more often is one long outage, which proves less.
KILL_EVERY, FREEZE_EVERY, STEP_EVERY, FAULT_EVERY = 16, 24, 10, 2
OUTAGE = 0.45, 0.7  # when Slack is down, as shares of the run
SHORTEST_OUTAGE = 12
GIVE_UP_AFTER = 240  # seconds after the last fault
_LADDER = {ON_DUTY: Way.ON_DUTY, SECOND: Way.SECOND, COORDINATOR: Way.COORDINATOR}
_MAY_BE_POSTED = (None, "reply_dropped", "internal_error")


class Soak:
    def __init__(self, rig: Rig, server: Postgres, phone: Webhook, mail: MailServer, seed: int):
        self._rig = rig
        self._phone = phone
        self._mail = mail
        self._rng = random.Random(seed)
        self._router = Router(rig.runtime)
        name = rig.runtime.database.url.database
        self._faults = Faults(rig, self._rng, phone, lambda: server.lost(name))
        self._closed_at: dict[str, float] = {}

    def run(self, count: int, seconds: float) -> Outcome:
        self._rig.slack.wait_connected(2, timeout=60)
        self._put_people_on_duty()
        begins = time.time() + 2 + count / 500  # time to store them
        due = [begins + self._rng.random() * seconds for _ in range(count + count // 5)]
        added = self._rig.add(datetime.fromtimestamp(at, UTC) for at in due)
        down = int(seconds * OUTAGE[0])
        up = max(int(seconds * OUTAGE[1]), down + SHORTEST_OUTAGE)
        with ThreadPoolExecutor(1) as pool:
            closing_some = pool.submit(self._close, added[count:])
            self._inject_faults(begins, max(int(seconds), up + 1), range(down, up))
            closing_some.result()
        self._faults.end_all()
        self._drain()
        return Outcome(
            due_at={record.request: record.state.due.timestamp() for record in added},
            to_close={record.request for record in added[count:]},
            closed_at=self._closed_at,
            arrivals=[*self._in_slack(), *self._outside()],
            outage=(begins + down, begins + up),
            faults=self._faults.counts,
            logged=self._logged(),
        )

    def _put_people_on_duty(self) -> None:
        runtime = self._rig.runtime
        with runtime.context(runtime.settings.centers[0], writes=True) as ctx:
            directory.remember(ctx, [Person(user.id, user.name) for user in _LADDER])
        for line in (f"duty @{ON_DUTY.id}", f"duty second @{SECOND.id}"):
            self._router.line(Caller(TERMINAL), line)

    def _inject_faults(self, begins: float, seconds: int, outage: range) -> None:
        faults = self._faults
        for second in range(seconds):
            _sleep_until(begins + second)
            if second == outage.start:
                faults.take_slack_down()
            elif second == outage.start + 1:
                faults.kill_both()  # so that they have to start without Slack
            elif second == outage.stop:
                faults.bring_slack_back()
            elif second not in outage:
                if second % KILL_EVERY == 1:
                    faults.kill_one()
                if second % FREEZE_EVERY == 3:
                    faults.freeze_one()
            if second % STEP_EVERY == 2:
                faults.step_clock()
            if second % FAULT_EVERY == 0:
                faults.any_brief_one()
            faults.restart_killed()

    def _close(self, chosen: list[Record[Any]]) -> None:
        """Close half before they are due, and half just after, while their messages may wait."""
        leads = MOST_AHEAD + ON_ITS_WAY_SECONDS + 1, -1
        times = {one.id: one.state.due.timestamp() - leads[n % 2] for n, one in enumerate(chosen)}
        for record in sorted(chosen, key=lambda record: times[record.id]):
            _sleep_until(times[record.id])
            with suppress(*UNAVAILABLE):  # then it stays open, and may be raised
                answer = self._router.press(Caller(TERMINAL), Press("filled", record.id))
                if isinstance(answer.shown, Done):
                    self._closed_at[record.request] = time.time()

    def _drain(self) -> None:
        """Wait until nothing is left to raise or to send, or until the time limit."""
        limit = time.monotonic() + GIVE_UP_AFTER
        quiet_looks = 0  # two in a row, since work can move between the queries of one look
        while quiet_looks < 2 and time.monotonic() < limit:
            time.sleep(0.25)
            self._faults.restart_killed()
            quiet_looks = 0 if self._has_work() else quiet_looks + 1

    def _has_work(self) -> bool:
        soon = datetime.fromtimestamp(time.time() + 60, UTC)
        with self._rig.runtime.database.read() as db:
            return bool(
                reminders.ready_for(db, soon)
                or reminders.centers_with_rungs_due(db, soon)
                or personal_reminders.people_waiting(db)
                or outbox.backlog(db)
            )

    def _in_slack(self) -> list[Arrival]:
        """Read each post as it was sent, since the bot edits a reminder once it is dealt with."""
        slack = self._rig.slack
        ways = {channel.id: Way.DESK for channel in CHANNELS}
        ways |= {slack.person(user.id).dm_channel: way for user, way in _LADDER.items()}
        to_epoch = time.time() - time.monotonic()
        posts = [post for channel in ways for post in slack.messages(channel)]
        about = [post.metadata["event_payload"] for post in posts if post.metadata]
        there = Counter(one["key"] for one in about if one["kind"] in ("reminder", "personal"))
        arrivals = []
        # An injected error hides whether Slack took a call, so only as many count as are there.
        for call in reversed(list(slack.calls)):
            key = re.search("[0-9a-f]{32}", str(call.args.get("metadata")))
            if call.method == POST and call.error in _MAY_BE_POSTED and key and there[key[0]]:
                there[key[0]] -= 1
                said = json.dumps(call.args.get("blocks") or call.args["text"], ensure_ascii=False)
                arrivals.append(_arrival(ways[call.args["channel"]], call.at + to_epoch, said))
        return arrivals

    def _logged(self) -> Counter[tuple[Way, str]]:
        ways = {f"told {user.name}": way for user, way in _LADDER.items()}
        query = sa.select(log.column.action, records.column.request).where(
            log.column.record_id == records.column.id, log.column.action.like("told %")
        )
        with self._rig.runtime.database.read() as db:
            entries = db.execute(query).all()
        return Counter((ways[action.split(",")[0]], request) for action, request in entries)

    def _outside(self) -> list[Arrival]:
        texts = [_arrival(Way.TEXT, one["at"], one["message"]) for one in self._phone.received]
        emails = [
            _arrival(Way.EMAIL, at, email.get_body().get_content())
            for at, (_, email) in zip(self._mail.times, self._mail.received, strict=True)
        ]
        return [*texts, *emails]


def _arrival(way: Way, at: float, said: str) -> Arrival:
    requests = set(re.findall(r"(?<![A-Z])[OECAS]-\d+", said))
    unnamed = re.search(r"And ([\d,]+) more", said)
    return Arrival(way, at, requests, int(unnamed[1].replace(",", "")) if unnamed else 0)


def _sleep_until(moment: float) -> None:
    time.sleep(max(moment - time.time(), 0))


def _settings(phone: Webhook, mail: MailServer) -> dict[str, Any]:
    """Return settings in which a deadline has no warnings, so that each way raises it just once."""
    [center] = SETTINGS["centers"]
    return SETTINGS | {
        "centers": [center | {"copies": {desk: ["floor"] for desk in DESK_NAMES}}],
        "reminders": {"utf": {"before": [], "after": [], "every": None}},
        "notify": {"sms": f"json://{phone.host}/{{to}}", "email": mail.url},
        "contacts": {ON_DUTY.id: {"sms": "101"}, "floor": {"email": "floor@example.gov"}},
    }


def soak(server: Postgres, folder: Path, seed: int, count: int, seconds: float) -> Outcome:
    """Run the soak on an empty database, which the replicas also have to migrate."""
    with (
        closing(Webhook()) as phone,
        closing(MailServer()) as mail,
        server.database(migrated=False) as url,
        Rig(folder, url, _settings(phone, mail)) as rig,
    ):
        return Soak(rig, server, phone, mail, seed).run(count, seconds)
