"""An ack is never late and never too large: what it cannot carry follows it."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace

import pytest

from bot.demo.cast import DANA, OVERHEAD
from bot.slack import request_executor, slow_lines, socket_mode
from commands.answers import Answer
from commands.router import Router
from practice import NoAnswer
from tests.support.reports import REPORT, load
from workflows.core.ui.replies import Para, Reply


@contextmanager
def stalled(world, monkeypatch, method):
    """Hold each call of a router's method until the block ends, with no time left for its ack.
    Gives the threads that were held."""
    released, threads = threading.Event(), set()
    usual = getattr(Router, method)

    def wait_first(*arguments):
        threads.add(threading.current_thread())
        assert released.wait(10)
        return usual(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(Router, method, wait_first)
        patch.setattr(request_executor, "ACK_SECONDS", 0)
        try:
            yield threads
        finally:
            released.set()
            world.settle()


def test_eight_stalled_briefs_are_all_acked_and_then_all_answered(world, monkeypatch):
    dana = world.slack.person(DANA.id)
    with stalled(world, monkeypatch, "line") as threads, ThreadPoolExecutor(8) as floor:
        assert list(floor.map(dana.command, ["/mob brief"] * 8)) == [None] * 8
    assert len(threads) <= request_executor.ACK_THREADS
    assert [("Add notes and hand over" in told.buttons) for told in dana.ephemerals] == [True] * 8


@pytest.mark.parametrize(
    ("number", "closes_it", "said"),
    [("O-1", False, "Clock started"), ("Q", False, "Request number"), ("Q", True, "not saved")],
)
def test_a_stalled_form_waits_and_then_says_how_it_went(
    world, dana, monkeypatch, number, closes_it, said
):
    monkeypatch.setattr("bot.slack.responses._WAITS_FOR_ACK", [0])
    dana.mob("utf MT-FNF-567")
    dana.fill({"Request number": number})
    in_slack = world.slack.person(DANA.id)
    with stalled(world, monkeypatch, "submit"):
        waiting = in_slack.submit()
        assert "Working on it" in waiting.shown and "submit" not in waiting.definition
        if closes_it:
            in_slack.close()
    shown = world.slack.dms(DANA.id)[-1] if closes_it else dana.modal
    assert said in shown.shown and len(world.cards(OVERHEAD)) == (number == "O-1")
    if said == "Request number":
        assert dana.modal.value("Request number") == "Q"


def test_a_command_that_proves_slow_runs_after_its_ack_until_it_is_quick(dana, monkeypatch):
    monkeypatch.setattr(slow_lines, "SLOW_SECONDS", 0)
    in_ack = [bool(dana.command("/mob due")) for _ in range(3)]
    monkeypatch.setattr(slow_lines, "SLOW_SECONDS", 60)
    in_ack += [bool(dana.command("/mob due")) for _ in range(2)]
    assert in_ack == [True, True, False, False, True] and len(dana.ephemerals) == 5


def test_an_answer_is_measured_as_the_frame_that_is_sent(world, dana, monkeypatch):
    fires = Reply("Fires", [Para("🔥" * 900)] * 2)  # 7 kB in UTF-8, and 21 kB in JSON's escapes
    monkeypatch.setattr(Router, "line", lambda *_: Answer("", fires))
    assert dana.mob("due").shown.count("🔥") == 1800
    monkeypatch.setattr(socket_mode, "MAX_ACK_BYTES", 10**6)
    with pytest.raises(NoAnswer, match="ack_too_large"):
        dana.mob("due")
    world.slack.refusals.clear()


def test_a_forms_answer_that_is_too_large_for_an_ack_follows_it(dana, monkeypatch):
    usual = Router.submit

    def at_length(*arguments):
        answer = usual(*arguments)
        return replace(answer, shown=Reply("", [Para("word " * 500)] * 12))

    monkeypatch.setattr(Router, "submit", at_length)
    dana.mob("utf MT-FNF-567")
    assert dana.send({"Request number": "O-1"}).shown.count("word") == 6000


def test_suggestions_are_cut_to_what_an_ack_holds(dana, monkeypatch):
    many = {f"{n:075}": "é" * 75 for n in range(100)}
    monkeypatch.setattr(Router, "suggest", lambda *_: many)
    dana.mob("utf")
    [label, *_] = [c.label for c in dana.modal.controls if c.type == "external_select"]
    assert 20 < len(dana.suggest(label, "a")) < 100


def test_a_waiting_form_keeps_its_file_without_what_slack_added_to_it(world, dana, monkeypatch):
    monkeypatch.setattr("bot.slack.responses._WAITS_FOR_ACK", [0])
    dana.mob("import requests")
    [label] = [one.label for one in dana.modal.controls if one.type == "file_input"]
    dana.fill({label: ("report.csv", REPORT.encode())})
    with stalled(world, monkeypatch, "submit"):
        sent = str(world.slack.person(DANA.id).submit().definition)
        assert "file_input" in sent and "max_file_size_bytes" not in sent
    assert "O-21" in dana.modal.shown


def test_a_board_of_ninety_teams_reaches_the_person_who_asks(world, dana):
    teams = [f"Made-up Team {n},Great Basin,Made-up Commander {n}\n" for n in range(10, 100)]
    with world.sending_held():
        load(world, "".join(["Team,Area,IC\n", *teams]).encode(), "teams")
    page = dana.mob("teams")
    seen = page.shown
    while "Next page" in page.buttons:
        dana.click(page, "Next page")
        seen += page.shown
    assert [n for n in range(10, 100) if f"Made-up Team {n}" not in seen] == []
