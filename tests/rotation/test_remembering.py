"""A kept answer must always be the one that would be worked out afresh."""

import pytest

from workflows.rotation import remembering, showing

pytestmark = pytest.mark.stores("sqlite")


def looks(desk):
    return [desk.reply(line) for line in ("rotation", "rotation next", "teams")]


def check_fresh(desk):
    kept = looks(desk)
    remembering._kept.clear()
    assert kept == looks(desk)


def test_a_second_look_does_not_read_the_board_again(desk, monkeypatch):
    first = desk.ask("rotation")
    desk.ask("utf MT-FNF-000567 O-90 DIVS")
    desk.wait(hours=3)
    monkeypatch.delattr(showing, "Board")
    assert desk.ask("rotation") == first


def test_every_change_shows_at_the_next_look_even_from_another_process(desk, make_desk):
    other = make_desk()
    check_fresh(desk)
    first = other.order()
    check_fresh(desk)
    other.do("cancel", first["id"], reason="Wrong fire.")
    check_fresh(desk)
    filled = other.fill(other.order())
    check_fresh(desk)
    other.do("cancel", filled["assignment"], reason="It rained.")
    check_fresh(desk)
    third = other.order()
    other.level(3)
    check_fresh(desk)
    other.do("approval.record", third["id"], verdict="denied", name="Lee", means="phone", note="No")
    assert other.look(third)["status"] == "denied"
    check_fresh(desk)


def test_a_kept_answer_lapses_when_a_preposition_begins_to_count(desk):
    desk.fill(desk.order(purpose="nicc", needed="tomorrow 1300"))
    desk.wait(days=5, minutes=59)
    before = desk.reply("teams")
    desk.wait(minutes=1)
    assert desk.reply("teams") != before
