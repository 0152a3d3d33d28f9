"""A store in which the release left one request in several records that disagree."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.demo.cast import CORA
from storage import backup, tables
from storage.database import Database
from tests.support.actors import NotDone
from tests.support.centers import KIC, NICC, NRC, THREE_CENTERS
from tests.support.promises import Promises
from tests.support.rotation import TeamsCoordinator
from workflows.core.jobs import JobRunner, plan_jobs
from workflows.core.reminders.audit import audit

DUMP = Path(__file__).with_name("released_faults.sql")
NO_CHAIN = {"other_centers": {NRC: {}, KIC: {}}}
# The ids of its records. Where there are several, the lowest center's is first.
ORDER_ON_A_SPENT_NUMBER = 1
ORDERED_THRICE = 3, 4, 5
TRACKED_TWICE = 8, 7
RENAMED = 10
ON_AN_INVENTED_INCIDENT = 12
FILLED_AT_NICC = 13, 14, 15
RETURNED_BY_NICC = 16, 17


@pytest.fixture(params=[THREE_CENTERS, NO_CHAIN], ids=["chain", "no chain"])
def upgraded(request, database_url, make_world, tmp_path):
    """The world, and a coordinator at each center, lowest first."""
    with closing(sqlite3.connect(tmp_path / "old.db")) as old:
        old.executescript(DUMP.read_text(encoding="utf-8"))
        statuses = dict(old.execute("SELECT id, status FROM records"))
    with closing(Database(database_url)) as database:
        backup.restore(database, tmp_path / "old.db")
    world = make_world(slack=False, **request.param)
    assert {n: record.state.status for n, record in records(world).items()} == statuses
    return world, *(TeamsCoordinator(world, center=unit) for unit in (KIC, NRC, NICC))


def records(world):
    with world.context() as ctx:
        return {record.id: record for record in ctx.records.across_centers()}


def notices(world, center, words):
    with world.context() as ctx:
        rows = ctx.db.execute(tables.outbox.select().where(tables.outbox.c.center == center))
        return [str(row.payload) for row in rows if words in str(row.payload)]


def test_each_center_is_told_once_and_can_close_every_record(upgraded):
    world, local, area, national = upgraded
    for _ in range(2):
        plan_jobs(world.runtime)
        JobRunner(world.runtime).run_due()
    told = {KIC: ["O-2", "O-12", "O-13"], NRC: ["O-2", "O-12"], NICC: ["O-1", "O-2"]}
    for center, numbers in told.items():
        [notice] = notices(world, center, "Check each request in IROC")
        assert [n for n in ("O-1", "O-2", "O-12", "O-13") if f"{n} " in notice] == numbers
    for center in (KIC, NICC):
        [notice] = notices(world, center, "track one resource twice")
        assert CORA.id in notice and "Hills 1" in notice
    assert len(notices(world, KIC, "MT-FNF-567-CANON-CREEK")) == 1

    with pytest.raises(NotDone, match="cannot be used again"):
        national.fill_order({"id": ORDER_ON_A_SPENT_NUMBER}, travels="today")
    national.send_form("cancel", ORDER_ON_A_SPENT_NUMBER, reason="It was returned")
    local.send_form("void", ORDERED_THRICE[0], reason="A copy")
    filled = national.fill_order({"id": ORDERED_THRICE[2]}, travels="today")
    assert area.run("find MT-FNF-567 O-2")["matches"][0]["status"] != "calling"
    assert [records(world)[n].state.status for n in ORDERED_THRICE] == [
        "canceled",
        "canceled",
        "filled",
    ]

    local.send_form("cancel", TRACKED_TWICE[0], reason="A copy")
    team = {"name": "Hills 1", "resource": "cimt", "ic_travels": "today"}
    joined = local.send_form("extend.track", incident="ID-BOF-410", request="O-3", **team)
    assert (joined["id"], national.team("Hills 1")["assignments"]) == (TRACKED_TWICE[1], 1)
    assert national.team("Coast 1")["assignment"] == RENAMED

    merge = {"incident": "MT-FNF-567-CANON-CREEK", "into": "MT-FNF-567", "reason": "A typo"}
    local.send_form("incident.merge", **merge)
    assert local.press("filled", ON_AN_INVENTED_INCIDENT)["incident"] == "MT-FNF-000567"
    local.press("filled", 11)
    local.press("filled", FILLED_AT_NICC[0])
    area.press("filled", FILLED_AT_NICC[1])
    local.send_form("utf", RETURNED_BY_NICC[0], reason="NICC returned it")
    world.advance(days=3)
    for host, assignment in [
        (local, TRACKED_TWICE[1]),
        (national, RENAMED),
        (area, filled["assignment"]),
    ]:
        host.send_form("release", assignment, last_day="today", home="today")
    assert [record.id for record in records(world).values() if record.state.is_open] == []
    Promises(world).check("release")
    assert audit(world.runtime) == 0


def test_filling_an_order_voids_its_copies_and_shares_it(upgraded):
    world, local, area, national = upgraded
    order = national.fill_order({"id": ORDERED_THRICE[2]}, travels="today")
    assert [bool(records(world)[n].state.voided) for n in ORDERED_THRICE] == [True, True, False]
    assert [center.look(order)["status"] for center in (local, area)] == ["filled"] * 2
    assert notices(world, KIC, "so this copy is void")
    local.send_form("cancel", order["assignment"], reason="The fire laid down")
    assert national.look(order)["status"] == "canceled"
