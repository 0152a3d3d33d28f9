from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event

import pytest
from slack_bolt import BoltRequest

from bot.demo.cast import DANA, MAIN, OVERHEAD
from bot.slack.manifest import manifest
from bot.slack.request_executor import requests_held
from commands.registry import load_registry
from tests.support.centers import LOBBY


def test_the_menu_shows_first_and_each_of_its_buttons_works(dana):
    for label in dana.mob().buttons:
        menu = dana.mob()
        before = menu.shown
        dana.click(menu, label)
        assert dana.modal or dana.told.shown != before
        assert "no longer in use" not in dana.told.shown
        if dana.modal:
            dana.close()


def test_every_manifest_entry_has_a_listener(world, dana):
    declared = manifest(load_registry())
    (command,) = declared["features"]["slash_commands"]
    assert dana.command(command["command"]).buttons
    events = declared["settings"]["event_subscriptions"]["bot_events"]
    assert events == ["app_home_opened", "app_mention", "message.im"]
    assert "Due next" in dana.open_home().shown
    said = dana.say("@mobdesk id mt-fnf-567", MAIN.id)
    assert "MT-FNF-000567" in dana.told.shown
    dana.dm("deadline utf 7/14 1400")
    assert "Thu 7/16 1400 MDT" in world.slack.dms(dana.id)[-1].shown
    for shortcut in declared["features"].get("shortcuts", []):
        dana.shortcut(shortcut["callback_id"], said)
        assert dana.close() is None


def test_an_event_delivered_twice_is_answered_once(world, dana):
    world.slack.faults.duplicate_events()
    dana.dm("utf MT-FNF-567 O-1")
    world.slack.wait_for(lambda: len(world.slack.acks) == 2)
    world.bot.settle()
    assert len(world.slack.dms(dana.id)) == 2  # theirs, and one answer


def test_a_lookup_is_private_works_anywhere_and_can_be_shared(world, dana):
    answer = dana.mob("deadline utf 7/14 1400", LOBBY.id)
    assert not world.slack.messages(LOBBY.id)
    dana.click(answer, "Share")
    assert "Shared by Dana Reyes" in world.slack.messages(LOBBY.id)[0].shown


def test_a_mistyped_verb_is_offered_back_and_not_run(world, dana):
    answer = dana.mob("uft MT-FNF-567 O-1")
    assert "Did you mean utf?" in answer.shown and not world.cards(OVERHEAD)
    dana.click(answer, "/mob utf MT-FNF-567 O-1")
    assert world.cards(OVERHEAD)


def test_home_lists_what_is_overdue_and_follows_what_is_done_there(dana):
    dana.mob("utf MT-FNF-567 O-1 received 50h ago")
    home = dana.open_home()
    assert "Overdue (1)" in home.shown
    dana.click(home, "Open", near="O-1")
    dana.click(dana.modal, "Filled")
    assert "Undo" in dana.modal.buttons and "Overdue" not in home.shown


def test_a_failure_gives_the_person_a_reference(world, dana, caplog):
    world.expects_errors = True
    with world.runtime.database.write() as db:
        db.exec_driver_sql("ALTER TABLE reminders RENAME TO lost")
    said = world.slack.person(dana.id).command("/mob utf MT-FNF-567 O-1").shown
    with world.runtime.database.write() as db:
        db.exec_driver_sql("ALTER TABLE lost RENAME TO reminders")
    assert said.rstrip(".").split()[-1] in caplog.text
    assert world.ask("find O-1")["data"]["matches"] == []


def test_a_form_sent_from_a_reminder_shows_the_card_there(world, dana):
    dana.mob("utf MT-FNF-567 O-1 received 50h ago")
    dana.click(world.reminders(OVERHEAD)[0], "UTF")
    assert dana.send({"Reason": "Nobody free"}) is None
    assert "Reorder" in dana.told.buttons


def test_a_question_that_starts_with_a_verb_still_gets_its_answer(dana):
    assert "ch. 40" in dana.mob("name request for a contract engine?").shown
    dana.mob("name request for a contract engine")
    dana.click(dana.modal, "Look it up")
    assert "ch. 40" in dana.modal.shown
    dana.close()
    dana.mob("rotation order")
    assert "Look it up" not in dana.modal.buttons


def test_what_comes_in_during_the_warm_up_is_answered_after_it(world):
    dana = world.slack.person(DANA.id)
    with ThreadPoolExecutor(1) as typist:
        with requests_held(world.bot.app, world.bot.people):
            looked_up = Event()
            world.slack.faults.after_call(lambda *call: looked_up.set())
            asked = typist.submit(dana.command, "/mob due")
            assert looked_up.wait(2)
            assert not wait([asked], timeout=0.2).done
        assert "Nothing is due" in asked.result().shown


@pytest.mark.parametrize(("subtype", "answers"), [("file_share", 1), ("message_changed", 0)])
def test_a_dm_with_a_file_is_answered_and_an_empty_change_is_not(world, dana, subtype, answers):
    channel = dana.dm("due").channel
    event = {"type": "message", "subtype": subtype, "user": dana.id, "channel": channel}
    body = {"type": "event_callback", "event_id": "Ev0FILE", "event": event}
    world.bot.app.dispatch(BoltRequest(mode="socket_mode", body=body))
    world.bot.settle()
    assert len(world.slack.dms(dana.id)) == 2 + answers
