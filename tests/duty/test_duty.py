"""Who is on duty: by hand, and from a schedule."""

import pytest

from bot.demo.cast import ADA, BEN, CORA, DANA, IVAN, MAIN
from bot.demo.script import person
from standards.findings import Refused
from tests.support.actors import NotDone
from tests.support.reports import export, listed, load, tally
from workflows.core import directory
from workflows.core.people import Person

HEAD = "Person,Start,End,Desk,Role\n"
SCHEDULE = HEAD + (
    'Dana Reyes,7/15 1800,7/16 0600,,\n"Cole, Ben",7/16 0600,7/16 1800,,\n'
    "U0COD,7/15 1800,7/16 1800,,backup\n"
)


@pytest.fixture
def known(direct):
    """A world whose bot has met everyone, and two people called Lee Park."""
    namesakes = [Person("U0LEE1", "Lee Park"), Person("U0LEE2", "Lee Park")]
    with direct.context(writes=True) as ctx:
        directory.remember(ctx, [*map(person, (DANA, BEN, CORA, IVAN, ADA)), *namesakes])
    return direct


def on_duty(world, desk=""):
    return world.ask(f"duty {desk}")["data"]["on_duty"]


def test_the_duty_is_taken_handed_over_and_ended(known):
    dana = known.person(DANA)
    assert on_duty(known) == [CORA.id]
    assert dana.run("duty take until 0600")["until"] == "2026-07-16T06:00:00-06:00"
    assert dana.run("duty second @Ben Cole")["on_duty"] == [DANA.id, BEN.id]
    assert dana.run("duty overhead @U0ADMIN until 1400")["on_duty"] == [ADA.id, BEN.id]
    assert on_duty(known) == on_duty(known, "crews") == [DANA.id, BEN.id]
    known.advance(hours=2)
    assert on_duty(known, "overhead") == [DANA.id, BEN.id]
    assert dana.run("duty end")["on_duty"] == [BEN.id]
    assert dana.run("duty end second")["on_duty"] == [CORA.id]
    log = export(known, "log", "csv").decode()
    assert "went on duty until Thu 7/16 0600 MDT" in log and "put Ben Cole second on call" in log


@pytest.mark.parametrize(
    ("line", "place"),
    [
        ("DUTY  Take", ("default", False)),
        ("duty take over", ("default", False)),
        ("duty take the overhead desk till tomorrow 0800", ("overhead", False)),
        ("duty take until 7/16 0600 for teams", ("teams", False)),
        ("duty take second on call", ("default", True)),
        ("duty hand over to Reyes, Dana", ("default", False)),
        ("duty <@U0DANA|dana> as backup for crews", ("crews", True)),
        ("duty @dana reyes until 6am", ("default", False)),
    ],
)
def test_its_words_come_in_any_order(known, line, place):
    (turn,) = known.person(DANA).run(line)["turns"]
    assert (turn["person"], turn["desk"], turn["second"]) == (DANA.id, *place)


@pytest.mark.parametrize(
    ("user", "line", "cause"),
    [
        (DANA, "duty @Ben", "I do not know anyone"),
        (DANA, "duty @Ben Coal", "Did you mean Ben Cole"),
        (DANA, "duty @Lee Park", "U0LEE1"),
        (DANA, "duty @Ivan Chee", "not a dispatcher"),
        (DANA, "duty take tonight", "did not understand"),
        (DANA, "duty take until", "until"),
        (DANA, "duty take until 7/15/2026 0900", "has passed"),
        (DANA, "duty take until soon", "soon"),
        (DANA, "duty take crews teams", "given twice"),
        (DANA, "duty until 0600", "Say who"),
        (DANA, "duty end", "nothing to end"),
        (IVAN, "duty take", "Only a dispatcher"),
        (IVAN, "duty @Dana Reyes", "Only a dispatcher"),
    ],
)
def test_nothing_is_guessed(known, user, line, cause):
    with pytest.raises(NotDone, match=cause):
        known.person(user).run(line)
    assert on_duty(known) == [CORA.id]


def test_a_schedule_takes_effect_by_itself_and_tells_each_person(world, dana):
    dana.mob("duty take")
    assert tally(load(world, SCHEDULE, "duty"))[0] == 3
    world.advance(hours=6)
    assert on_duty(world) == [DANA.id, CORA.id]
    dana.mob("duty @ben.cole until 2000")
    assert "Dana Reyes assigned you" in world.notices(BEN)[-1].shown
    world.advance(hours=2)
    assert on_duty(world) == [DANA.id, CORA.id] and "no longer" in world.notices(BEN)[-1].shown
    world.advance(hours=10)
    assert "You are on duty" in world.notices(BEN)[-1].shown
    world.advance(hours=12)
    assert world.ask("duty")["data"]["turns"] == []


def test_a_schedule_goes_out_and_in_again_and_a_changed_row_replaces_its_turn(known):
    load(known, SCHEDULE, "duty")
    assert not load(known, export(known, "duty", "xlsx"), "duty").changes_anything
    assert load(known, HEAD + "Ben Cole,7/15 1900,7/16 0600,,", "duty").changed.count == 1
    calendar = export(known, "duty", "ics").decode()
    assert calendar.count("BEGIN:VEVENT") == 3 and "Dana" not in calendar
    assert "DTSTART:20260716T010000Z" in calendar


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Lee Park,7/17 0600,7/17 1800,,", "could be"),
        ("D. Reyes,7/17 0600,7/17 1800,,", "do not know"),
        (",7/17 0600,7/17 1800,,", "names nobody"),
        ("Ben Cole,7/17 1800,7/17 0600,,", "is not after"),
        ("Ben Cole,7/17 0600,7/17 1800,kitchen,", "kitchen"),
        ("Ben Cole,7/15 1800,7/16 0600,,", "also in row 2"),
    ],
)
def test_a_bad_row_loads_nothing(known, row, cause):
    with pytest.raises(Refused, match=cause):
        load(known, SCHEDULE + row, "duty")
    assert b"VEVENT" not in export(known, "duty", "ics")


def test_a_date_with_two_times_of_day_may_span_midnight(known):
    rows = "Date,Name,Start,End\n7/15/2026,Ben Cole,6:00 AM,18:00\n7/15/2026,Dana Reyes,1800,600"
    load(known, rows, "duty")
    assert [(turn["starts"], turn["ends"]) for turn in listed(known, "duty")] == [
        ("2026-07-15T06:00:00-06:00", "2026-07-15T18:00:00-06:00"),
        ("2026-07-15T18:00:00-06:00", "2026-07-16T06:00:00-06:00"),
    ]


def test_acknowledging_a_briefing_offers_the_duty(world, dana, ben):
    dana.send_form("brief.hand-over", desk="default")
    ben.click(world.card(MAIN), "Acknowledge briefing")
    ben.click(ben.told, "Take the duty")
    assert on_duty(world) == [BEN.id]
    ben.click(ben.told, "Hand over")
    ben.send({"Who takes it": DANA.id})
    assert on_duty(world) == [DANA.id]


def test_an_unknown_name_gets_no_rule_and_schedule_is_not_taken_for_a_name(direct):
    refusal = direct.terminal.reply_to_line("duty @nobody")
    assert not refusal.ok and "If that was a question" not in repr(refusal)
    assert direct.ask("duty schedule")["data"]["on_duty"] == direct.ask("duty")["data"]["on_duty"]
