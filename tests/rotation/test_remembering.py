"""A kept answer must always be the one that would be worked out afresh."""

import pytest

from workflows.rotation import showing

pytestmark = pytest.mark.stores("sqlite")


def looks(coordinator):
    return [coordinator.reply_to_line(line) for line in ("rotation", "rotation next", "teams")]


def check_fresh(coordinator):
    kept = looks(coordinator)
    coordinator.world.restart()  # nothing is kept across a start
    assert kept == looks(coordinator)


def test_a_second_look_does_not_read_the_board_again(coordinator, monkeypatch):
    first = coordinator.run("rotation")
    coordinator.run("utf MT-FNF-000567 O-90 DIVS")
    coordinator.world.advance(hours=3)
    monkeypatch.delattr(showing, "TeamBoard")
    assert coordinator.run("rotation") == first


def test_every_change_shows_at_the_next_look_even_from_another_process(
    coordinator, make_coordinator
):
    other = make_coordinator()
    check_fresh(coordinator)
    first = other.order()
    check_fresh(coordinator)
    other.send_form("cancel", first["id"], reason="Wrong fire.")
    check_fresh(coordinator)
    filled = other.fill_order(other.order())
    check_fresh(coordinator)
    other.send_form("cancel", filled["assignment"], reason="It rained.")
    check_fresh(coordinator)
    third = other.order()
    other.set_level(3)
    check_fresh(coordinator)
    other.send_form(
        "approval.record", third["id"], verdict="denied", name="Lee", means="phone", note="No"
    )
    assert other.look(third)["status"] == "denied"
    check_fresh(coordinator)


def test_a_kept_answer_lapses_when_a_preposition_begins_to_count(coordinator):
    coordinator.fill_order(coordinator.order(purpose="nicc", needed="tomorrow 1300"))
    coordinator.world.advance(days=5, minutes=59)
    before = coordinator.reply_to_line("teams")
    coordinator.world.advance(minutes=1)
    assert coordinator.reply_to_line("teams") != before
