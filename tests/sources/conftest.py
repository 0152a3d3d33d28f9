import json
import os
from contextlib import closing
from datetime import timedelta

import pytest

from bot.sources.watcher import SourceWatcher
from tests.support.feeds import Feed


class Watching:
    """A world with no Slack, whose sources are looked at when a test says so."""

    def __init__(self, world, folder):
        self.world = world
        self.folder = folder
        self.watcher = SourceWatcher(world.runtime)
        self._saved_at = 1_700_000_000
        self._heard = 0

    def save(self, name, text, minutes_later=1):
        self._saved_at += 60 * minutes_later
        (self.folder / name).write_text(text, encoding="utf-8")
        os.utime(self.folder / name, (self._saved_at, self._saved_at))

    def look(self, times=2, watchers=(), **apart):
        """Look twice, which is enough for a file to stand still, and return what was `heard`."""
        for _ in range(times):
            self.world.clock.advance(timedelta(**apart or {"minutes": 15}))
            for watcher in watchers or [self.watcher]:
                watcher.settle()
        return self.heard()

    def heard(self):
        """The notices queued since the last call, each as its center and its JSON."""
        with self.world.runtime.database.read() as db:
            query = "SELECT center, payload FROM outbox WHERE kind = 'notice' ORDER BY id"
            rows = db.exec_driver_sql(query).all()
        fresh, self._heard = rows[self._heard :], len(rows)
        payloads = [(at, json.loads(one) if isinstance(one, str) else one) for at, one in fresh]
        return [f"{at} {json.dumps(one, ensure_ascii=False)}" for at, one in payloads]


@pytest.fixture
def watch(make_world, tmp_path):
    """Makes a `Watching` of one source, which is the folder `inbox` unless it has a url."""
    folder = tmp_path / "inbox"
    folder.mkdir()

    def make(what="requests", other_centers=None, **source):
        if "url" not in source:
            source["folder"] = str(folder)
        sources = [{"import": what, **source}]
        world = make_world(slack=False, other_centers=other_centers, sources=sources)
        return Watching(world, folder)

    return make


@pytest.fixture
def feed():
    with closing(Feed()) as server:
        yield server
