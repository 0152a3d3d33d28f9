"""How each source is doing, and telling its desk when that changes."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from bot import metrics
from standards.times import show_duration
from storage import sources
from storage.sources import Condition, SourceState
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.files.declarations import AnyImporter
from workflows.core.files.import_engine import importer_named
from workflows.core.files.sources import Source
from workflows.core.registry import Registry
from workflows.core.runtime import Runtime
from workflows.core.settings import Center, Settings
from workflows.core.ui.replies import Reply


def digest_of(content: bytes | str) -> str:
    if isinstance(content, str):
        content = content.encode(errors="replace")
    return hashlib.sha256(content).hexdigest()[:32]


@dataclass(frozen=True)
class CenterSource:
    """A source, with the center that it loads for."""

    source: Source
    center: Center
    importer: AnyImporter
    number: int  # its place among the center's sources, from 1

    def __str__(self) -> str:
        return f"{self.importer.name} from {self.source.place}"

    @cached_property
    def key(self) -> str:
        """Its name in the store, which is the same on every replica and holds no token."""
        place = self.source.folder.rstrip("/\\") or self.source.address
        return f"{self.center.unit} {self.importer.name} {digest_of(place)}"

    def condition(self, state: SourceState, now: datetime) -> Condition:
        if state.failure:
            return "failing"
        if now - _silent_since(state, now) > self.source.longest_silence:
            return "stale"
        return "working"

    def describe(self, state: SourceState, now: datetime) -> str:
        """Say how it is doing, for the desk and for `doctor`."""
        condition = self.condition(state, now)
        if condition == "failing":
            return f"I cannot load {self}. {state.failure}"
        silence = show_duration(now - _silent_since(state, now))
        if condition == "stale":
            return (
                f"I have received no new {self} for {silence}, so what I show may be out of date. "
                "Check whatever sends them."
            )
        if not state.arrived_at:
            return f"I am watching for {self}. None have arrived yet."
        return f"I last received {self} {silence} ago."


def _silent_since(state: SourceState, now: datetime) -> datetime:
    return state.arrived_at or state.watched_since or now


def all_sources(settings: Settings, registry: Registry) -> list[CenterSource]:
    """Return every source. One at the top of the file loads for the first center."""
    found: dict[str, CenterSource] = {}
    for center in settings.centers:
        given = center.sources
        if center is settings.centers[0]:
            given = settings.sources + given
        for number, source in enumerate(given, 1):
            one = CenterSource(source, center, importer_named(registry, source.what), number)
            found[one.key] = one
    return list(found.values())


class SourceStatus:
    """One source's stored state. Whenever its condition changes, the desk is told."""

    def __init__(self, runtime: Runtime, watched: CenterSource) -> None:
        self._runtime = runtime
        self._watched = watched

    def read(self) -> SourceState:
        with self._runtime.database.read() as db:
            return sources.get(db, self._watched.key)

    @contextmanager
    def changing(self) -> Iterator[tuple[Context, SourceState]]:
        """Yield a transaction that no other replica shares, and the state, to change in place."""
        with self._runtime.context(self._watched.center, writes=True) as ctx:
            state = sources.lock(ctx.db, self._watched.key)
            state.watched_since = state.watched_since or ctx.now
            yield ctx, state
            self._tell_of_change(ctx, state)
            sources.keep(ctx.db, self._watched.key, state)

    def set_failure(self, failure: str) -> None:
        """Note why the source cannot be read, or with no words that it can."""
        if self.read().failure != failure:
            with self.changing() as (_, state):
                state.failure = failure

    def look_over(self) -> None:
        """Notice if it has gone stale, and bring its metrics up to date."""
        watched, state, now = self._watched, self.read(), self._runtime.clock()
        condition = watched.condition(state, now)
        labels = watched.center.unit, watched.importer.name, str(watched.number)
        metrics.SOURCE_FAILING.labels(*labels).set(condition == "failing")
        metrics.SOURCE_STALE.labels(*labels).set(condition == "stale")
        metrics.SOURCE_FILE_REFUSED.labels(*labels).set(bool(state.refused_file))
        metrics.SOURCE_AGE.labels(*labels).set((now - _silent_since(state, now)).total_seconds())
        if condition != state.told or not state.watched_since:
            with self.changing():
                pass

    def tell(self, ctx: Context, notice: Reply) -> None:
        ctx.tell(audiences.desk(self._watched.importer.desk), notice)

    def _tell_of_change(self, ctx: Context, state: SourceState) -> None:
        watched = self._watched
        condition = watched.condition(state, ctx.now)
        if condition == state.told:
            return
        state.told = condition
        if condition == "working":
            text = f"✅ The source of {watched} is working again."
        else:
            text = (
                f"⚠️ {watched.describe(state, ctx.now)} I will say when it works again. "
                f"Until then, you can load a file with /mob import {watched.importer.name}."
            )
        ctx.log(None, f"found the source of {watched} {condition}", state.failure)
        self.tell(ctx, Reply(text))
