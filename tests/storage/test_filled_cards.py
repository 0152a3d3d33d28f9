"""The cards and forms that a release left in Slack still work once its store is opened."""

import json
import re
import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest
from slack_sdk import WebClient
from sqlalchemy import select

from bot.demo.cast import ALMA, BEN, CORA, DANA, MAIN, OPENS, OVERHEAD, SAM, TEAMS
from storage import backup, tables
from storage.database import Database

FILLED = Path(__file__).with_name("filled")
SHOWN = json.loads((FILLED / "0001-all-types.json").read_text(encoding="utf-8"))
RELEASED_TYPES = {
    "assignment",
    "briefing",
    "checklist",
    "clock",
    "demob-worksheet",
    "extension",
    "flight-request",
    "international",
    "manual-order",
    "master-roster",
    "name-request",
    "reassignment",
    "request",
    "roster",
    "team-order",
}


@pytest.fixture
def world(database_url, make_world, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as old:
        old.executescript((FILLED / "0001-all-types.sql").read_text(encoding="utf-8"))
    with closing(Database(database_url)) as database:
        backup.restore(database, tmp_path / "old.db")
    return make_world(now=OPENS + timedelta(hours=4))


def slack_client(world):
    return WebClient(world.slack.bot_token, base_url=world.slack.api_url)


def post(world, card):
    """Puts a released card into the workspace, block for block, and returns the message."""
    sent = slack_client(world).chat_postMessage(
        channel=card["channel"], text=card["title"], blocks=card["blocks"]
    )
    return next(one for one in world.slack.messages(sent["channel"]) if one.ts == sent["ts"])


def old_card(world, record_type, title, where):
    """`where` is a channel, or the user who got the card as a direct message."""
    [card] = [
        card
        for card in SHOWN["cards"]
        if card["type"] == record_type
        and card["title"].startswith(title)
        and card["channel"].endswith(where.id)
    ]
    return card["record"], post(world, card)


def status(world, record_id):
    with world.context() as ctx:
        return ctx.records.get(record_id).state.status


def test_the_released_stores_hold_every_released_record_type():
    stored = set()
    for dump in FILLED.glob("0001*.sql"):
        with closing(sqlite3.connect(":memory:")) as db:
            db.executescript(dump.read_text(encoding="utf-8"))
            stored |= {record_type for (record_type,) in db.execute("SELECT kind FROM records")}
    assert stored == RELEASED_TYPES
    assert {card["type"] for card in SHOWN["cards"]} == RELEASED_TYPES


@pytest.mark.stores("sqlite")
def test_each_old_button_that_opened_a_form_still_does(world):
    cora = world.person(CORA)
    tried = {("roster", "Close roster")}  # refused, since this roster is not agreed yet
    for card in SHOWN["cards"]:
        labels = [label for label in card["forms"] if (card["type"], label) not in tried]
        if not labels or card["channel"].startswith("D"):
            continue
        message = post(world, card)
        for label in labels:
            cora.click(message, label)
            assert cora.modal and cora.modal.labels, (card["title"], label, cora.ephemerals[-1:])
            cora.close()
            tried.add((card["type"], label))
    assert {record_type for record_type, _ in tried} == RELEASED_TYPES - {"checklist"}


def test_old_buttons_change_their_records(world):
    presses = [
        (DANA, "request", "O-11", OVERHEAD, "Filled", "marked it filled"),
        (DANA, "request", "O-60", OVERHEAD, "Undo", "undid"),
        (DANA, "manual-order", "O-40", OVERHEAD, "Entered in IROC", "iroc"),
        (DANA, "flight-request", "BOI", MAIN, "Passed on", "passed on"),
        (DANA, "demob-worksheet", "O-3", OVERHEAD, "Relayed to ICP", "icp"),
        (DANA, "checklist", "Preparing", MAIN, "Close", "closed"),
        (DANA, "clock", "Daily ICS-209", MAIN, "Contained", "final ics-209"),
        (BEN, "briefing", "Whole center", BEN, "Acknowledge briefing", "acknowledged"),
        (SAM, "extension", "O-7", SAM, "Approve", "approved"),
        (ALMA, "team-order", "O-50", ALMA, "Approve", "approved"),
    ]
    for user, record_type, title, where, label, logged in presses:
        record_id, message = old_card(world, record_type, title, where)
        before = log_of(world, record_id)
        world.person(user).click(message, label)
        added = log_of(world, record_id)[len(before) :]
        assert any(logged in action.lower() for action in added), (title, added)


def log_of(world, record_id):
    with world.runtime.database.read() as db:
        query = select(tables.log.c.action).where(tables.log.c.record_id == record_id)
        return db.scalars(query.order_by(tables.log.c.id)).all()


def test_an_old_team_order_can_be_called_down(world, dana):
    _, message = old_card(world, "team-order", "O-30", TEAMS)
    dana.click(message, "Unable")
    dana.send({"Reason": "All are out."})
    assert "Northwest is up" not in message.shown
    assert "Northwest is up" in world.card(TEAMS, "O-30").shown


def test_a_form_left_open_across_the_upgrade_is_saved(world, dana):
    request, message = old_card(world, "request", "C-4", MAIN)
    dana.click(message, "Cancel")
    # The old form's response URL led to a workspace that is gone, so it gets a live one.
    url = re.compile(r"http://127\.0\.0\.1:\d+/respond/[\w.]+")
    [live_url] = url.findall(dana.modal.definition["private_metadata"])
    form = json.loads(url.sub(live_url, json.dumps(SHOWN["form"])))
    slack_client(world).views_update(view_id=dana.modal.id, view=form)

    assert dana.send({"Reason": "No crew is free."}) is None
    assert status(world, request) == "utf"
