"""An extension from end to end, through Slack, with everyone who signs it."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.demo.cast import BEN, CORA, DANA, GUS, IVAN, OVERHEAD, SAM
from tests.support.extensions import ExtensionDispatcher, pdf_pages
from workflows.extension.model import Extension

ASKED = {
    "Grounds": ["No replacement yet"],
    "Work days to add": "10",
    "Resource": SAM.id,
    "Home unit supervisor": GUS.id,
    "Incident commander": IVAN.id,
}


@pytest.fixture
def request_card(world):
    """The section chief, who is not in Slack, has phoned in the need. It is Sam's turn."""
    dispatcher = ExtensionDispatcher(world)
    with world.sending_held():
        tracked = dispatcher.track(first_day="7/8")
        request = dispatcher.extend(tracked, added="10", own=SAM, supervisor=GUS, ic=IVAN)
        dispatcher.sign(request, steps=1)
    return world.card(OVERHEAD, "Extension request")


@pytest.fixture
def assignment(world, request_card):
    return world.card(OVERHEAD, "Assignment ·")


def approve(world, *users):
    for user in users:
        world.person(user).click(world.card(user), "Approve")


def test_it_is_previewed_signed_and_printed_and_the_reminders_move(world, dana, ben):
    dana.mob("extend MT-FNF-567 O-7 Sam Okafor first 7/8 position DIVS")
    dana.click(assignment := world.card(OVERHEAD), "Extend")
    assert "NMAC" not in dana.modal.labels
    preview = dana.send(ASKED).shown
    assert "Sun 8/2 (day 26)" in preview and "d13 d14 off off d17" in preview
    assert "4. Incident commander · Ivan Chee, by direct message" in preview
    assert len(world.cards(OVERHEAD)) == 1 and not world.cards(SAM)
    dana.send()
    dana.close()
    request_card = world.card(OVERHEAD, "Extension request")
    assert "All approvals are due by Tue 7/21 1800 MDT" in request_card.shown
    dana.click(request_card, "Record answer")
    dana.send({"Their answer": "Approved", "Who gave it": "Rosa Lind", "How": "By phone"})
    assert "d13 d14 off off" in world.card(SAM).shown and "d12 = day 12" in world.card(SAM).shown
    approve(world, SAM, GUS, IVAN)  # Gus is a guest
    assert "Extended to 26 days" in assignment.shown and "Approved" in request_card.shown
    [file] = [file for reply in world.slack.thread(request_card) for file in reply.files]
    [page] = pdf_pages(file.content)
    for words in ("Rosa Lind", "recorded by Dana Reyes", "Gus Hale", "Sun 8/2/2026"):
        assert words in page
    assert "Incident commander Ivan Chee Wed 7/15/2026 1200 MDT in Slack" in page
    world.advance(days=13)
    assert not world.reminders(OVERHEAD)
    world.advance(days=1)
    assert "Sun 8/2" in world.reminders(OVERHEAD)[0].shown

    ben.click(request_card, "PDF record")
    [file] = [file for message in world.slack.dms(BEN.id) for file in message.files]
    assert file.content.startswith(b"%PDF")
    ben.click(assignment, "Extend")
    second = ben.send({"Grounds": ["Objectives nearly met"], "Work days to add": "4"})
    assert "Gus Hale, by direct message" in second.shown


def test_a_denial_leaves_the_last_day_and_its_reminders(world, assignment, request_card):
    approve(world, SAM)
    gus = world.person(GUS)
    gus.click(world.card(GUS), "Deny")
    gus.send({"Reason": "Needed at home"})
    assert "Needed at home" in request_card.shown and not world.cards(IVAN)
    assert "Tue 7/21 (day 14)" in assignment.shown and "Extend" in assignment.buttons
    world.advance(days=2)
    assert "Last work day" in world.reminders(OVERHEAD)[0].shown


def test_one_sent_back_is_changed_and_goes_round_again(world, dana, assignment, request_card):
    approve(world, SAM)
    gus = world.person(GUS)
    gus.click(world.card(GUS), "Send back")
    gus.send({"What must change": "Home by 7/27"})
    dana.click(request_card, "Change request")
    preview = dana.send({"Or the new last work day": "7/26"}).shown
    assert "These must approve again: Section chief or IC, Resource." in preview
    dana.send()
    dana.click(request_card, "Record answer")
    dana.send({"Their answer": "Approved", "How": "By radio"})
    approve(world, SAM, GUS, IVAN)
    assert "Sun 7/26 (day 19)" in assignment.shown


def test_the_wrong_person_cannot_sign_and_the_resource_cannot_record(make_world):
    world = make_world(center={"dispatchers": [DANA.id, SAM.id]})
    dana, sam = world.person(DANA), world.person(SAM)
    dana.mob("extend MT-FNF-567 O-7 Okafor, Sam first 7/8")
    dana.mob("extend O-7")
    form = dana.send(ASKED | {"Incident commander": SAM.id, "Resource": BEN.id})
    assert "cannot also sign" in form.errors["Incident commander"]
    dana.send(ASKED)
    dana.send()
    card = world.card(OVERHEAD, "Extension request")
    sam.click(card, "Record answer")
    assert "This is about you" in sam.told.shown
    ivan = world.person(IVAN)
    ivan.click(card, "Record answer")
    assert "Only a dispatcher" in ivan.told.shown


@pytest.mark.stores("sqlite", "postgresql")
def test_a_double_click_on_the_last_approval_extends_once(world, assignment, request_card):
    approve(world, SAM, GUS)
    with world.context() as ctx:
        seen = ctx.records.open(Extension)[0].press("approval.approve")
    ivan = world.person(IVAN)

    def click():
        return ivan.reply_to_press(seen.action, seen.record_id, arg=seen.arg, version=seen.version)

    with world.sending_held(), ThreadPoolExecutor() as pool:
        clicks = [pool.submit(click) for _ in range(2)]
    assert sorted(one.result().ok for one in clicks) == [False, True]
    assert "10 work days" in assignment.shown
    assert sum(len(reply.files) for reply in world.slack.thread(request_card)) == 1


def test_a_request_that_stalls_is_chased_then_escalated_and_a_late_approval_warns(
    world, request_card
):
    world.advance(hours=2)
    assert "Approve" in world.reminders(SAM)[0].buttons
    world.advance(days=6, hours=3)
    assert not any(message.pings for message in world.reminders(OVERHEAD))
    world.advance(hours=1)  # 1800 on the last work day
    assert world.reminders(OVERHEAD)[-1].pings == {CORA.id}
    world.advance(days=1)
    approve(world, SAM, GUS, IVAN)
    assert any("Move days off" in notice.shown for notice in world.notices(OVERHEAD))
