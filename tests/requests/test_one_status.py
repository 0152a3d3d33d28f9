"""A request has one status, whichever workflow's record is used to change it."""

import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest

from bot.demo import cast
from storage import backup, tables
from storage.database import Database
from tests.support.actors import NotDone
from tests.support.centers import KIC, NICC
from tests.support.reports import HEAD, listed, load, row
from tests.support.rotation import TeamsCoordinator, load_teams
from workflows.core.jobs import JobRunner, plan_jobs
from workflows.requests.import_export.importer import OVERRULED

DUMP = Path(__file__).parents[1] / "storage" / "filled" / "0001-all-types.sql"
CLOCK = "utf MT-FNF-567 O-1"
NAME = "name MT-FNF-567 O-1 DIVS for Okafor, Sam from MT-MDC as federal confirmed with Sam"
INTL = "intl MT-FNF-567 O-1 needed 7/25 0800 America/Edmonton"


@pytest.fixture
def desk(direct):
    load_teams(direct)
    return TeamsCoordinator(direct)


def statuses(desk, *records):
    return [desk.look(record)["status"] for record in records]


def test_no_team_goes_on_a_clock_that_was_returned(desk):
    clock, order = desk.run(CLOCK), desk.order()
    desk.run(f"{CLOCK} utf nobody")
    with pytest.raises(NotDone):
        desk.send_form("filled", order["id"], team="North 1", travels="7/16")
    assert statuses(desk, clock, order) == ["utf", "utf"]
    desk.run(f"{CLOCK} undo wrong card")
    desk.fill_order(order)
    assert statuses(desk, clock, order) == ["filled", "filled"]


def test_a_number_spent_by_a_team_order_is_spent_everywhere(make_world):
    world = make_world(slack=False, other_centers={KIC: {}})
    desk = TeamsCoordinator(world, center=NICC)
    desk.send_form("utf", desk.order()["id"], reason="No table is loaded")
    for center in (NICC, KIC):
        for line in (CLOCK, NAME, INTL):
            assert "cannot be used again" in world.ask(line, center=center)["text"]
        with pytest.raises(NotDone, match="cannot be used again"):
            TeamsCoordinator(world, center=center).order()
    report = HEAD + row("O-1", at="MT-FNF-567") + row("O-2", at="MT-FNF-567")
    plan = load(world, report.encode())
    assert [one["request"] for one in listed(world)] == ["O-2"]
    assert plan.remarks[OVERRULED].count == 1


def test_canceling_either_ends_both_and_frees_the_areas_turn(desk):
    clock, order = desk.run(CLOCK), desk.order()
    desk.run(f"{CLOCK} cancel not needed")
    assert statuses(desk, clock, order) == ["canceled", "canceled"]
    other = desk.order()
    assert desk.offered(other) == ["North 1", "North 2"]
    desk.run(f"{CLOCK} undo it is")
    assert statuses(desk, clock, order) == ["open", "calling"]
    desk.send_form("cancel", order["id"], reason="Not needed")
    assert statuses(desk, clock, order) == ["canceled", "canceled"]
    again = desk.order(request="O-1")
    assert statuses(desk, clock, order, again) == ["open", "canceled", "calling"]


def test_an_undo_brings_back_nmacs_pending_approval(desk):
    desk.set_level(3)
    desk.run(CLOCK)
    order = desk.order()
    desk.run(f"{CLOCK} cancel not needed")
    desk.run(f"{CLOCK} undo it is")
    assert desk.look(order)["status"] == "approval"
    answer = {"verdict": "approved", "name": "Lena Marsh", "means": "email"}
    desk.send_form("approval.record", order["id"], **answer)
    assert desk.look(order)["status"] == "calling"


def test_a_team_order_is_filled_once_and_on_its_own_card(desk):
    clock, order = desk.run(CLOCK), desk.order()
    with pytest.raises(NotDone, match="which team"):
        desk.run(f"{CLOCK} filled")
    plan = load(desk.world, (HEAD + row("O-1", "Filled", at="MT-FNF-567")).encode())
    assert plan.remarks[OVERRULED].count == 1
    assignment = desk.fill_order(order)["assignment"]
    with pytest.raises(NotDone, match="North 1"):
        desk.run(f"{CLOCK} undo")
    desk.send_form("cancel", assignment, reason="Turned back")
    assert statuses(desk, clock, order) == ["canceled", "canceled"]
    desk.send_form("reopen", assignment, reason="Going after all")
    assert statuses(desk, clock, order) == ["filled", "filled"]


def test_an_international_order_ends_with_its_clock_and_goes_on_after_a_fill(desk):
    clock, trip = desk.run(CLOCK), desk.run(INTL)
    desk.run(f"{CLOCK} utf nobody")
    assert statuses(desk, clock, trip) == ["utf", "canceled"]
    with pytest.raises(NotDone, match="cannot be used again"):
        desk.press("undo", trip["id"])
    desk.run(f"{CLOCK} undo wrong card")
    desk.run(f"{CLOCK} filled")
    desk.send_form("cancel", trip["id"], reason="Not needed")
    assert statuses(desk, clock, trip) == ["canceled", "canceled"]
    desk.press("undo", trip["id"])
    assert statuses(desk, clock, trip) == ["filled", "manifest-due"]


@pytest.mark.stores("sqlite", "postgresql")
def test_old_records_that_disagree_are_kept_and_reported_once(database_url, make_world, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as old:
        old.executescript(DUMP.read_text(encoding="utf-8"))
        trip = old.execute("SELECT id FROM records WHERE kind = 'international'").fetchone()
        spent = "SELECT incident_id, request FROM records WHERE kind = 'request' AND status = 'utf'"
        number = old.execute(spent).fetchone()
        old.execute(
            "UPDATE records SET incident_id = ?, request = ? WHERE id = ?", (*number, *trip)
        )
        old.commit()
    with closing(Database(database_url)) as database:
        backup.restore(database, tmp_path / "old.db")
    world = make_world(now=cast.OPENS + timedelta(hours=4), slack=False)
    for _ in range(2):
        plan_jobs(world.runtime)
        JobRunner(world.runtime).run_due()
    with world.context() as ctx:
        payloads = [str(row.payload) for row in ctx.db.execute(tables.outbox.select())]
    [notice] = [text for text in payloads if "Check each request in IROC" in text]
    assert "1 request" in notice and "International order" in notice
    assert world.state(trip[0]).is_open
