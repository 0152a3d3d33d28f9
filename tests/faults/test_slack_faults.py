import pytest

from bot.demo.cast import ADA, CORA, DANA, MAIN, OVERHEAD
from practice import NoAnswer
from tests.support.centers import ELSEWHERE
from tests.support.delivery import POST, alerts, calls, due_soon, retry, send_file, waiting
from workflows.core import audiences
from workflows.core.ui.replies import Reply

FAULTS = {
    "429": lambda faults, method: faults.rate_limit(method, 5, times=2),
    "5xx": lambda faults, method: faults.server_error(method, times=2),
    "reply dropped": lambda faults, method: faults.drop_reply(method, times=2),
    "error after the write": lambda faults, method: faults.error(method, "fatal_error", 2, True),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_every_kind_of_message_arrives_once_through_a_fault(world, fault):
    def through(method, act):
        FAULTS[fault](world.slack.faults, method)
        done = act()
        world.bot.settle()
        retry(world)
        world.slack.faults.clear()
        assert waiting(world) == []
        return done

    [record] = through(POST, lambda: due_soon(world, "O-12", minutes=10))
    through("files.completeUploadExternal", lambda: send_file(world, record))
    through(POST, lambda: world.advance(minutes=10))
    [card] = world.cards(OVERHEAD)
    through("chat.update", lambda: world.person(DANA).click(card, "Filled"))
    assert len(world.reminders(OVERHEAD)) == len(world.slack.files) == 1
    assert len(world.history(card)) == 3 and "Undo" in card.buttons
    assert world.cards(OVERHEAD) == [card] and alerts(world) == []


def test_a_429_holds_that_method_for_its_time_and_no_other(world, dana):
    due_soon(world, "O-1", minutes=30)
    due_soon(world, "O-2", "E-3")
    world.slack.faults.rate_limit(POST, retry_after=20)
    world.advance(minutes=1)
    made = len(calls(world, POST))
    dana.click(world.card(OVERHEAD, "O-1"), "Filled")
    world.advance(seconds=19)
    assert len(calls(world, POST)) == made and "Undo" in world.card(OVERHEAD, "O-1").buttons
    world.advance(seconds=1)
    assert len(world.reminders(OVERHEAD)) == len(world.reminders(MAIN)) == 1


def test_retries_start_at_a_second_and_back_off(world):
    due_soon(world, "O-1")
    world.slack.faults.server_error(POST, 99)
    tried_at = []
    for second in range(17):
        world.advance(seconds=1 if second else 60)
        failed = [call for call in calls(world, POST) if call.error]
        tries = sum(call.args["channel"] == OVERHEAD.id for call in failed)
        tried_at += [second] * (tries - len(tried_at))
    assert tried_at == [0, 1, 3, 7, 15]


def test_an_outage_ends_in_a_digest_that_names_each_item_once(world):
    for minutes in range(1, 7):
        due_soon(world, f"O-{minutes}", minutes=minutes)
    world.slack.faults.server_error("*", 999)
    for _ in range(10):
        world.advance(minutes=1)
    world.slack.faults.clear()
    retry(world, 1)
    first, rest = world.reminders(OVERHEAD)
    assert [(first.shown + rest.shown).count(f"O-{n} ") for n in range(1, 7)] == [1] * 6
    assert "Late" in first.shown and "This message was delayed" in rest.shown


def test_a_revoked_token_loses_nothing(world):
    due_soon(world, "O-1", "O-2", minutes=1)
    world.slack.faults.revoke_token()
    world.advance(minutes=1)
    world.advance(minutes=10)
    assert "token_revoked" in world.bot.health.problems()[-1]
    world.slack.faults.restore_token()
    retry(world, 1)
    assert len(world.reminders(OVERHEAD)) == 1 and waiting(world) == []


def test_one_failure_of_the_history_after_a_long_outage_repeats_nothing(world):
    due_soon(world, "O-1")
    world.slack.faults.drop_reply(POST, times=2)  # the desk's reminder and the coordinator's
    world.advance(minutes=1)
    world.slack.faults.server_error("*", times=10_000)
    retry(world, 11)
    world.slack.faults.clear()
    world.slack.faults.server_error("conversations.history", times=2)
    retry(world)
    assert len(world.reminders(OVERHEAD)) == 1 and waiting(world) == []


def test_a_repeat_is_preferred_to_a_loss_when_history_stays_out_of_reach(world):
    due_soon(world, "O-1")
    world.slack.faults.server_error(POST, channel=OVERHEAD.id)
    world.slack.faults.server_error("conversations.history", 999)
    world.advance(minutes=1)
    retry(world, 5)
    assert not world.reminders(OVERHEAD)
    retry(world, 5)
    assert len(world.reminders(OVERHEAD)) == 1


@pytest.mark.parametrize(
    ("kill", "fix", "said"),
    [("archive", "unarchive", "Unarchive it"), ("kick_bot", "invite_bot", "/invite @mobdesk")],
)
def test_a_dead_channel_stops_no_other_and_its_reminders_reach_someone(world, kill, fix, said):
    getattr(world.slack.faults, kill)(OVERHEAD.id)
    due_soon(world, "O-1", "E-2")
    world.advance(minutes=1)
    retry(world)
    diverted, own = sorted(world.reminders(MAIN), key=lambda message: "E-2" in message.shown)
    assert "O-1" in diverted.shown and "cannot post to #overhead" in diverted.shown
    assert diverted.pings == own.pings == {CORA.id}
    [alert] = alerts(world)
    assert "#overhead" in alert and said in alert
    getattr(world.slack.faults, fix)(OVERHEAD.id)
    retry(world, 2)
    assert len(world.history(world.card(OVERHEAD))) == 1 and not world.reminders(OVERHEAD)
    assert waiting(world) == []


def test_with_every_channel_dead_a_reminder_goes_to_the_coordinator(world, cora):
    due_soon(world, "O-1")
    world.slack.faults.archive(OVERHEAD.id)
    world.slack.faults.kick_bot(MAIN.id)
    world.advance(minutes=1)
    [reminder] = world.reminders(CORA)
    cora.click(reminder, "Filled")
    assert world.ask("due")["data"]["total"] == 0


def test_with_nobody_in_reach_a_reminder_waits_for_its_channel(make_world):
    world = make_world(center={"coordinators": [], "desks": {"default": MAIN.id}}, admins=[])
    due_soon(world, "O-1")
    world.slack.faults.archive(MAIN.id)
    world.advance(minutes=1)
    retry(world)
    world.slack.faults.unarchive(MAIN.id)
    retry(world, 1)
    [reminder] = world.reminders(MAIN)
    assert "cannot post" not in reminder.shown


def test_a_dead_channel_is_tried_by_one_message_and_not_by_all(world):
    world.slack.faults.archive(OVERHEAD.id)
    due_soon(world, "O-1", "O-2", "O-3", "O-4", minutes=30)
    retry(world, 2)
    assert sum(call.error == "is_archived" for call in calls(world, POST)) == 3


def test_what_waited_follows_a_desk_to_its_new_channel(make_world):
    settings = {"desks": {"default": MAIN.id}}
    world = make_world(center=settings)
    [record] = due_soon(world, "O-1", minutes=30)
    world.slack.faults.archive(MAIN.id)
    send_file(world, record)
    world.bot.settle()
    settings["desks"] = {"default": ELSEWHERE.id}
    world.restart(minutes=1)
    assert [file.name for m in world.slack.thread(world.card(ELSEWHERE)) for file in m.files]


def test_a_message_for_someone_who_left_is_reported_and_does_not_wait_for_ever(world):
    with world.context(writes=True) as ctx:
        ctx.tell(audiences.user("U0LEFT"), Reply("Your extension is approved."))
    world.bot.settle()
    assert "U0LEFT" in alerts(world)[0] and waiting(world) == []


def test_admins_who_do_not_exist_cause_no_loop(make_world):
    world = make_world(admins=["U0TYPO", ADA.id])
    world.slack.faults.archive(OVERHEAD.id)
    due_soon(world, "O-1", minutes=30)
    assert len(alerts(world)) == 2 and {row.audience for row in waiting(world)} == {"desk:overhead"}


def test_a_deleted_card_is_posted_again_and_its_thread_goes_on(world, dana):
    due_soon(world, "O-1")
    world.advance(minutes=1)
    world.slack.faults.delete_message(world.card(OVERHEAD))
    dana.click(world.reminders(OVERHEAD)[0], "Filled")
    [card] = world.cards(OVERHEAD)
    filled, note = world.history(card)
    assert "Undo" in card.buttons and "filled" in filled and "earlier card is gone" in note
    assert not world.posts(OVERHEAD, "history")


def test_a_card_deleted_while_its_thread_is_in_doubt_is_posted_again(world):
    world.slack.faults.after_call(
        lambda call: call.method == POST and world.slack.faults.server_error(POST, not call.error)
    )
    due_soon(world, "O-1", minutes=90)
    world.slack.faults.clear()
    world.slack.faults.delete_message(world.card(OVERHEAD))
    retry(world, 1)
    [card] = world.cards(OVERHEAD)
    assert "started the clock" in world.history(card)[0]


@pytest.mark.parametrize("method", ["files.getUploadURLExternal", "files.completeUploadExternal"])
def test_a_file_that_slack_will_never_take_is_reported(world, method):
    world.slack.faults.error(method, "file_uploads_disabled", 9)
    send_file(world)
    world.bot.settle()
    assert "record.pdf" in world.notices(OVERHEAD)[0].shown and len(alerts(world)) == 1
    assert waiting(world) == []


@pytest.mark.parametrize("drop", ["close", "cut", "refresh"])
def test_a_lost_socket_is_replaced_without_waiting_for_a_ping(world, dana, drop):
    faults = world.slack.faults
    faults.refresh_sockets() if drop == "refresh" else faults.drop_sockets(abruptly=drop == "cut")
    world.slack.wait_connected(timeout=5)
    assert "Nothing is due" in dana.mob("due").shown


def test_the_socket_comes_back_after_slack_refused_one(world, dana):
    world.slack.faults.server_error("apps.connections.open", 2)
    world.slack.faults.drop_sockets()
    world.slack.wait_connected()
    assert "Nothing is due" in dana.mob("due").shown


def test_an_event_delivered_twice_acts_once(world, dana):
    world.slack.faults.duplicate_events()
    dana.dm("utf MT-FNF-567 O-1")
    said, answer = world.slack.dms(DANA.id)
    assert said.user == DANA.id and "Clock started" in answer.shown


def send_with_no_ack(world, person):
    world.slack.faults.drop_ack()
    with pytest.raises(NoAnswer):
        person.submit()


def notes(world):
    return [line for line in world.history(world.card(OVERHEAD)) if "noted" in line]


def begin_note(world, person, text):
    person.click(world.card(OVERHEAD), "Add a note")
    person.fill({"Note": text})


def test_a_form_sent_again_after_its_ack_was_lost_is_saved_once(world, dana):
    dana.mob("utf MT-FNF-567 O-1")
    begin_note(world, dana, "Called Lolo")
    send_with_no_ack(world, dana)
    world.restart()
    assert "already saved" in dana.send().shown
    assert len(notes(world)) == 1


def test_a_form_changed_after_its_ack_was_lost_is_saved_too(world, dana):
    dana.mob("utf MT-FNF-567 O-1")
    begin_note(world, dana, "Called Lolo")
    send_with_no_ack(world, dana)
    dana.send({"Note": "Called Lolo, no answer"})
    assert ["no answer" in note for note in notes(world)] == [False, True]


def test_the_same_words_in_a_new_form_are_a_new_entry(world, dana):
    dana.mob("utf MT-FNF-567 O-1")
    for _ in range(2):
        begin_note(world, dana, "Called Lolo")
        dana.send()
    assert len(notes(world)) == 2
