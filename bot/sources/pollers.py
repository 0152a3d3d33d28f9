"""Looks at one source when it is due, and loads what is new exactly once over all replicas."""

import logging
import re
import threading
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta

from bot.sources.addresses import Address
from bot.sources.folders import File, Folder
from bot.sources.status import CenterSource, SourceStatus, digest_of
from standards.findings import Refused
from standards.phrases import counted
from storage import sources
from storage.database import UNAVAILABLE
from storage.rate_limits import RateLimit, try_acquire
from storage.sources import SourceState
from workflows.core.context import Context
from workflows.core.files import refused_rows
from workflows.core.files.declarations import ImportPlan
from workflows.core.files.unattended import LINES_SHOWN, UnattendedImport
from workflows.core.runtime import Runtime
from workflows.core.ui.replies import Lines, Para, Reply
from workflows.core.ui.text import Bold

_STILL_AT_LEAST, _STILL_AT_MOST = timedelta(seconds=2), timedelta(seconds=10)
_RETRY_AFTER = timedelta(seconds=5)
_LEASE = timedelta(seconds=20)  # on a long file, renewed with each part
_LEAST_PAUSE = 0.12  # seconds between parts: another process tries SQLite's lock every 0.1 s
_STUCK_AFTER = timedelta(minutes=10)
_MOST_TRIES = 3
_CRASHED = "Something went wrong in mobdesk. The cause is in the bot's log."
log = logging.getLogger(__name__)


class _NotNow(Exception):
    """Another replica has this content in hand, or the bot is stopping."""


class Poller:
    """What folders and addresses share: when to look, and saving a file part by part."""

    def __init__(self, runtime: Runtime, watched: CenterSource, stopping: threading.Event) -> None:
        self.runtime = runtime
        self.watched = watched
        self.status = SourceStatus(runtime, watched)
        self._stopping = stopping
        self._id = uuid.uuid4().hex
        self._polling = threading.Lock()
        self._next_look = runtime.steady_clock()
        self._busy_since: datetime | None = None

    def poll_if_due(self) -> None:
        with self._polling:
            now = self.runtime.steady_clock()
            if now < self._next_look:
                return
            self._next_look = now + min(self.watched.source.interval, _RETRY_AFTER)
            self._busy_since = now
            try:
                with suppress(_NotNow):
                    self._next_look = now + self._poll(now)
            finally:
                self._busy_since = None

    def look_over(self) -> None:
        """Notice staleness, or a look that hangs, as on a dead network drive."""
        since = self._busy_since
        if since and self.runtime.steady_clock() - since > _STUCK_AFTER:
            self.status.set_failure("It is not responding. Check the drive or the network.")
        self.status.look_over()

    def _poll(self, now: datetime) -> timedelta:
        """Load what is new, and return how long to wait before the next look."""
        raise NotImplementedError

    def _plan(self, content: bytes, name: str, *, is_older: bool = False) -> UnattendedImport:
        watched = self.watched
        with self.runtime.context(watched.center) as ctx:
            return UnattendedImport(
                ctx,
                watched.importer,
                content,
                name,
                skip_refused=watched.source.loads_the_rest,
                is_older=is_older,
            )

    def _save(
        self,
        loading: UnattendedImport,
        is_overtaken: Callable[[Context, SourceState], bool],
        finish: Callable[[Context, SourceState], None],
    ) -> None:
        """Save each part. The last commits together with `finish` and with the desk's notice."""
        parts = loading.parts
        saved: list[ImportPlan] = []
        failures, pause = 0, 0.0
        while len(saved) < len(parts):
            if self._stopping.wait(pause):
                raise _NotNow
            self._busy_since = started = self.runtime.steady_clock()
            try:
                with self.status.changing() as (ctx, state):
                    if self._another_is_saving(state, ctx.now) or is_overtaken(ctx, state):
                        raise _NotNow
                    part = loading.save(ctx, parts[len(saved)])
                    state.saver, state.saving_until = self._id, self.runtime.clock() + _LEASE
                    if len(saved) + 1 == len(parts):
                        state.saver, state.saving_until = "", None
                        loading.report(ctx, [*saved, part])
                        finish(ctx, state)
                saved.append(part)
                # Waiting for the lock counts too, so that two sources at once still leave gaps.
                took = min(self.runtime.steady_clock() - started, _LEASE / 4)
                pause = max(_LEAST_PAUSE, 2 * took.total_seconds())
            except UNAVAILABLE:
                raise
            except Refused as refusal:  # as when a person changed a record at the same moment
                failures += 1
                if failures < _MOST_TRIES:
                    continue
                if saved:
                    raise Refused(f"Only its first rows were saved. {refusal}") from None
                raise

    def _another_is_saving(self, state: SourceState, now: datetime) -> bool:
        until = state.saving_until
        return bool(state.saver != self._id and until and now < until <= now + 2 * _LEASE)


def _refused_rows_notice(plan: ImportPlan, lines: list[str], advice: str) -> Reply:
    rows = counted(plan.refused.count, "row")
    headline = f"⛔ I left out {rows} of {plan.source}."
    if plan.is_blocked:
        headline = f"⛔ I loaded nothing from {plan.source}, because {rows} had a problem."
    return Reply(headline, [Para(Bold(headline)), Lines([*lines, *plan.warnings]), Para(advice)])


class FolderPoller(Poller):
    def __init__(self, runtime: Runtime, watched: CenterSource, stopping: threading.Event) -> None:
        super().__init__(runtime, watched, stopping)
        self._still_for = min(max(watched.source.interval, _STILL_AT_LEAST), _STILL_AT_MOST)
        self._folder = Folder(watched.source.path, self._still_for)

    def _poll(self, now: datetime) -> timedelta:
        interval = self.watched.source.interval
        try:
            ready = self._folder.ready(now)
        except Refused as refusal:
            self.status.set_failure(str(refusal))
            return interval
        self.status.set_failure("")
        for file in ready:
            if self._stopping.is_set():
                raise _NotNow
            self._take(file)
        if self._folder.has_changing_files:
            return min(interval, self._still_for)
        return interval

    def _take(self, file: File) -> None:
        try:
            content = file.read()
        except (OSError, Refused) as error:  # it is tried again at each look, and told once
            cause = str(error)
            if isinstance(error, OSError):
                cause = f"It cannot be opened: {error.strerror}. I will keep trying."
            self._refuse(file, digest_of(f"{file.name} {file.size}"), _unread(file, cause))
            return
        if content is None:
            return
        digest = digest_of(content)
        with self.runtime.database.read() as db:
            outcome = sources.outcome_of(db, self.watched.key, digest)
        if outcome is None:
            self._load_or_refuse(file, content, digest)
        elif outcome == "loaded" and _saved_at(file) > self.status.read().newest_file:
            # The same report again is no news, but shows that whatever sends it still runs.
            with self.status.changing() as (ctx, state):
                _note_arrival(ctx, state, file)
        self._folder.done(file)

    def _load_or_refuse(self, file: File, content: bytes, digest: str) -> None:
        try:
            self._load(file, content, digest)
        except (_NotNow, *UNAVAILABLE):
            raise
        except Refused as refusal:
            self._refuse(file, digest, _unread(file, str(refusal)))
        except Exception:
            log.exception("Loading %s failed", self.watched)
            self._refuse(file, digest, _unread(file, _CRASHED))

    def _load(self, file: File, content: bytes, digest: str) -> None:
        key = self.watched.key
        newest = self.status.read().newest_file
        loading = self._plan(content, file.name, is_older=_saved_at(file) < newest)
        plan = loading.plan
        refusal = None
        if plan.refused.count:
            lines = plan.refused.first(LINES_SHOWN)
            advice = "Fix the rows and save the file again, or load it with /mob import."
            refusal = _refused_rows_notice(plan, lines, advice)
            refusal = replace(refusal, files=[refused_rows.as_file(plan)])
        if refusal and plan.is_blocked:
            self._refuse(file, digest, refusal)
            return

        def is_overtaken(ctx: Context, state: SourceState) -> bool:
            return state.newest_file != newest or bool(sources.outcome_of(ctx.db, key, digest))

        def finish(ctx: Context, state: SourceState) -> None:
            sources.note_file(ctx.db, key, digest, "loaded")
            _note_arrival(ctx, state, file)
            if refusal:
                self.status.tell(ctx, refusal)

        self._save(loading, is_overtaken, finish)

    def _refuse(self, file: File, digest: str, notice: Reply) -> None:
        """Tell the desk of a file that was not loaded, unless some replica already has."""
        key = self.watched.key
        with self.runtime.database.read() as db:
            if sources.outcome_of(db, key, digest):
                return
        with self.status.changing() as (ctx, state):
            if not sources.outcome_of(ctx.db, key, digest):
                sources.note_file(ctx.db, key, digest, "refused")
                state.refused_file = file.name
                ctx.log(None, f"could not load {file.name}", str(self.watched))
                self.status.tell(ctx, notice)


def _saved_at(file: File) -> float:
    """Return when a file was saved. One dated ahead must not make every later file look older."""
    return min(file.modified, time.time())


def _note_arrival(ctx: Context, state: SourceState, file: File) -> None:
    state.arrived_at = ctx.now
    state.refused_file = ""
    state.newest_file = max(state.newest_file, _saved_at(file))


def _unread(file: File, cause: str) -> Reply:
    headline = f"⛔ I could not load {file.name}."
    return Reply(headline, [Para(Bold(headline)), Para(cause)])


class AddressPoller(Poller):
    def _poll(self, now: datetime) -> timedelta:
        interval = self.watched.source.interval
        turn = RateLimit(f"source {self.watched.key}", interval)
        with self.runtime.database.write() as db:
            if not try_acquire(db, turn, self.runtime.clock()):  # another replica has just polled
                return interval / 10
        try:
            self._fetch_and_load(Address(self.watched.source))
        except (_NotNow, *UNAVAILABLE):
            raise
        except Refused as refusal:
            self.status.set_failure(str(refusal))
        except Exception:
            log.exception("Loading %s failed", self.watched)
            self.status.set_failure(_CRASHED)
        return interval

    def _fetch_and_load(self, address: Address) -> None:
        before = self.status.read().last_answer
        try:
            content = address.fetch()
            if not content:  # a query that matches nothing is a good answer, as in winter
                with self.status.changing() as (ctx, state):
                    state.failure, state.arrived_at = "", ctx.now
            elif digest_of(content) == before:
                self.status.set_failure("")
            else:
                self._load(address, content, before)
        except UNAVAILABLE:
            raise
        except Refused as refusal:
            raise Refused(address.without_secrets(str(refusal))) from None

    def _load(self, address: Address, content: bytes, before: str) -> None:
        loading = self._plan(content, self.watched.source.place)
        plan = loading.plan
        if plan.is_blocked:
            rows = counted(plan.refused.count, "row")
            raise Refused(f"{rows} had a problem, so nothing was loaded. {plan.refused.lines[0]}")
        if plan.refused.count and not (plan.unchanged or plan.changes_anything):
            raise Refused(f"No row could be loaded. {plan.refused.lines[0]}")
        # Rows move from one answer to the next, so a reason is known without its row numbers.
        reasons = {digest_of(re.sub(r"(?i)row \d+", "", one)): one for one in plan.reasons.values()}

        def finish(ctx: Context, state: SourceState) -> None:
            unheard = [one for mark, one in reasons.items() if mark not in state.refused_rows]
            if unheard:
                lines = [address.without_secrets(one) for one in unheard[:LINES_SHOWN]]
                advice = "Only its publisher can fix that. I will not mention these again."
                self.status.tell(ctx, _refused_rows_notice(plan, lines, advice))
            state.refused_rows = list(reasons)
            state.last_answer, state.failure, state.arrived_at = digest_of(content), "", ctx.now

        self._save(loading, lambda ctx, state: state.last_answer != before, finish)
