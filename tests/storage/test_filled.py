"""A store from each released schema must still open, and all that is in it must still work."""

import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest

from bot.demo import cast
from bot.render import blocks
from storage import backup, cards, log, records
from storage.database import Database
from storage.schema import revisions
from tests.support.centers import THREE_CENTERS
from tests.support.delivery import alerts, waiting
from workflows.core.ui.cards import card, data

FILLED = Path(__file__).with_name("filled")


def test_todays_schema_has_a_filled_store():
    assert (FILLED / f"{revisions()[-1]}.sql").exists(), "run python -m tests.storage.filled.make"


@pytest.mark.parametrize("dump", sorted(FILLED.glob("*.sql")), ids=lambda path: path.stem)
def test_an_old_store_opens_and_every_record_and_message_is_drawn(
    dump, database_url, make_world, tmp_path
):
    with closing(sqlite3.connect(tmp_path / "old.db")) as old:
        old.executescript(dump.read_text(encoding="utf-8"))
        kinds = {kind for (kind,) in old.execute("SELECT kind FROM outbox")}
        [(stored,)] = old.execute("SELECT count(*) FROM records")
        [(centers,)] = old.execute("SELECT count(DISTINCT center) FROM records")
    assert kinds == {"reminder", "notice", "card", "file", "history"}
    with closing(Database(database_url)) as database:
        backup.restore(database, tmp_path / "old.db")

    world = make_world(
        now=cast.OPENS + timedelta(hours=4), **(THREE_CENTERS if centers > 1 else {})
    )
    assert waiting(world) == [] and alerts(world) == [] and world.slack.files
    with world.context() as ctx:
        found = [(at, record) for at in ctx.everywhere for record in at.records.where()]
        assert len({record.id for _, record in found}) == records.count(ctx.db) >= stored
        for at, record in found:
            assert data(at, record)["title"] and log.last_change(ctx.db, record.id)
            for audience in ("", *cards.of_record(ctx.db, record.id)):
                assert blocks.message(card(at, record, audience), at.center.unit)["blocks"]
    world.advance(days=30)
    assert waiting(world) == [] and alerts(world) == []
