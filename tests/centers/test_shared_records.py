"""One record that several centers see, shown with a made-up workflow: an engine on loan."""

from datetime import datetime, timedelta

import pytest
from sqlalchemy import delete, update

from bot.demo.cast import BEN, DANA
from commands.registry import load_registry
from commands.router import Caller, Router
from storage import reminders, tables
from tests.support.actors import NotDone
from tests.support.centers import KIC, NICC, NRC, THREE_CENTERS
from workflows.core.actions import RecordAction
from workflows.core.declarations import Command, RecordType
from workflows.core.records import Part, State
from workflows.core.registry import Registry
from workflows.core.reminders.audit import audit
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.core.ui.cards import started
from workflows.core.ui.replies import Para, Press

BACK = schedule("loan", every="4h")


class Loan(State):
    status: str = "out"
    host: str
    since: datetime

    @property
    def is_open(self):
        return self.status == "out"

    @property
    def subject(self):
        return "Engine 61"

    @property
    def parts(self):
        return [Part("host", self.host), Part("sending", NRC)]


def deadlines(ctx, record):
    hours = 1 if ctx.has_part(record, "host") else 5
    if not record.state.is_open or not ctx.has_part(record, "host", "sending"):
        return []
    return [Deadline("back", "Due back", record.state.since + timedelta(hours=hours), BACK, "Ask.")]


def lend(ctx, host):
    record = ctx.save(ctx.records.new(Loan(host=host, since=ctx.now)), "lent it")
    return started(ctx, record, "Lent")


def give_back(ctx, record):
    record.state.status = "back"
    ctx.save(record, "gave it back")
    ctx.tell_others(record, "It is on its way home.")


def pass_on(ctx, record, host):
    record.state.host = host
    ctx.save(record, "passed it on")


LOAN = RecordType(
    "loan",
    "Loan",
    Loan,
    title=lambda record: "Engine 61",
    status_label=lambda record: record.state.status,
    desk=lambda record: "equipment",
    deadlines=deadlines,
    card=lambda ctx, record: [Para(f"Since {ctx.time(record.state.since)}")],
    actions=[
        RecordAction("give-back", "Give back", give_back, parts=["host"]),
        RecordAction("pass-on", "Pass on", pass_on, parts=["sending"], takes_arg=True),
    ],
)
LEND = Command("lend", "Lend an engine", lend, examples=[], writes=True)


@pytest.fixture(scope="module")
def registry():
    return Registry([*load_registry().all(object), LOAN, BACK, LEND])


@pytest.fixture
def three(make_world):
    return make_world(slack=False, **THREE_CENTERS)


def due_at(world, center):
    return [item["due"][11:16] for item in world.ask("due", center=center)["data"]["items"]]


def test_each_center_has_its_own_card_buttons_and_reminders(make_world):
    world = make_world(**THREE_CENTERS)
    host, sender = world.channel(KIC), world.channel(NRC)
    world.ask(f"lend {KIC}", center=NRC)
    assert "1100 PDT" in world.card(host).shown
    assert "1200 MDT" in world.card(sender).shown
    assert "Pass on" not in world.card(host).shown
    assert "Give back" not in world.card(sender).shown
    assert world.cards(world.channel(NICC)) == []

    world.advance(hours=1)
    assert (len(world.reminders(host)), len(world.reminders(sender))) == (1, 0)

    world.person(DANA, KIC).click(world.card(host), "Give back")
    assert "Dana" in world.history(world.card(sender))[-1]
    assert f"at {KIC} gave it back" in world.history(world.card(sender))[-1]
    assert "on its way home" in world.notices(sender)[-1].shown
    assert world.notices(host) == []
    world.advance(hours=9)
    assert (len(world.reminders(host)), len(world.reminders(sender))) == (1, 0)


@pytest.mark.stores("sqlite", "postgresql")
def test_each_center_finds_it_with_its_own_deadline(three):
    three.ask("utf MT-FNF-567 O-1 received 45h ago", center=KIC)
    loan = three.ask(f"lend {KIC}", center=NRC)["data"]["id"]
    assert [due_at(three, unit) for unit in (KIC, NRC, NICC)] == [["12:00", "14:00"], ["17:00"], []]
    assert three.ask("due", center=KIC)["data"]["total"] == 2
    found = [three.ask("find engine", center=unit)["data"]["matches"] for unit in (KIC, NICC)]
    assert [len(matches) for matches in found] == [1, 0]
    three.person(DANA, KIC).press("acknowledge", loan)
    with three.context(center=KIC) as ctx:
        taken = {row.center: bool(row.acknowledged_by) for row in reminders.of_record(ctx.db, loan)}
        assert len(ctx.records.anywhere(Loan)) == 1
    assert taken == {KIC: True, NRC: False}
    three.advance(minutes=1)
    shown = three.person(DANA, KIC).reply_to_line("log today")
    assert f"at {NRC} lent it" in str(shown.blocks)


def test_a_button_acts_as_its_center_with_the_rights_there(make_world):
    others = THREE_CENTERS["other_centers"]
    world = make_world(
        slack=False, other_centers=others | {KIC: others[KIC] | {"dispatchers": [BEN.id]}}
    )
    loan = world.ask(f"lend {KIC}", center=NRC)["data"]["id"]
    with pytest.raises(NotDone, match=f"is for {KIC} to do"):
        world.person(BEN, NRC).press("give-back", loan)
    with pytest.raises(NotDone, match="Only a dispatcher"):
        world.person(DANA, KIC).press("give-back", loan)
    unmarked = Router(world.runtime).press(Caller(world.terminal.person), Press("open", loan))
    assert unmarked.center == NRC
    assert world.person(BEN, KIC).press("give-back", loan)["status"] == "back"


def test_a_center_whose_part_has_ended_can_only_look(three):
    loan = three.ask(f"lend {KIC}", center=NRC)["data"]["id"]
    three.person(DANA, NRC).press("pass-on", loan, arg=NICC)
    assert [due_at(three, unit) for unit in (KIC, NICC)] == [[], ["13:00"]]
    with pytest.raises(NotDone, match=f"is for {NICC} to do"):
        three.person(DANA, KIC).press("give-back", loan)
    assert "no longer has a part" in str(three.person(DANA, KIC).reply_to_press("open", loan))
    assert audit(three.runtime) == 0


def test_the_part_of_a_center_that_is_not_here_falls_to_the_keeper(three):
    loan = three.ask("lend AZ-PHC", center=NRC)["data"]["id"]
    assert due_at(three, NRC) == ["13:00"]
    assert three.person(DANA, NRC).press("give-back", loan)["status"] == "back"


def test_the_audit_rebuilds_every_centers_reminders(three):
    loan = three.ask(f"lend {KIC}", center=NRC)["data"]["id"]
    with three.context(writes=True) as ctx:
        before = reminders.of_record(ctx.db, loan)
        ctx.db.execute(delete(tables.reminders))
        ctx.db.execute(update(tables.record_centers).values(due_at=None))
    assert audit(three.runtime) == 2
    with three.context() as ctx:
        assert reminders.of_record(ctx.db, loan) == before
    assert [due_at(three, unit) for unit in (KIC, NRC)] == [["12:00"], ["17:00"]]
