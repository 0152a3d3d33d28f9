"""Lines as Slack really sends them: edited, linked, escaped and marked up."""

import pytest
from slack_bolt import BoltRequest

from bot.demo.cast import MAIN, OVERHEAD
from bot.slack.payloads import form_values, line_as_typed


@pytest.mark.parametrize("restarts", [False, True])
def test_an_edited_mention_acts_only_when_its_button_is_pressed(world, dana, restarts):
    said = dana.say("@mobdesk utf MT-FNF-567 O-1", MAIN.id)
    if restarts:
        world.restart()
    dana.edit(said, "@mobdesk utf MT-FNF-567 O-2")
    offer = dana.told
    assert len(world.cards(OVERHEAD)) == 1 and "nothing has changed" in offer.shown
    assert ("Correct the first one" in offer.buttons) != restarts
    dana.click(offer, "Run the edited line")
    assert "O-2" in world.cards(OVERHEAD)[1].shown


def test_an_edited_direct_message_is_logged_once_however_often_it_is_pressed(world, dana):
    said = dana.dm("log called Lolo about egnines")
    dana.edit(said, "log called Lolo about egnines")
    assert len(world.slack.dms(dana.id)) == 2
    dana.edit(said, "log called Lolo about engines")
    offer = world.slack.dms(dana.id)[-1]
    assert "about engines" not in dana.mob("log show").shown
    dana.click(offer, "Run the edited line")
    dana.click(offer, "Run the edited line")
    assert "already been run" in dana.told.shown
    assert dana.mob("log show").shown.count("about engines") == 1


def test_a_mention_sent_again_under_another_event_id_acts_once(world, dana):
    said = dana.say("@mobdesk log called Lolo", MAIN.id)
    event = said.payload() | {"type": "app_mention", "channel": MAIN.id}
    body = {"type": "event_callback", "event_id": "Ev0AGAIN", "event": event}
    world.bot.app.dispatch(BoltRequest(mode="socket_mode", body=body))
    assert dana.mob("log show").shown.count("called Lolo") == 1


def test_what_slack_links_by_itself_is_logged_as_typed(dana):
    typed = "call 208-555-0100, a&b@example.gov, www.example.gov, https://x.test/?a=1&b=2 <5 @here"
    dana.say(f"*@mobdesk*\u00a0log {typed}", MAIN.id)
    assert typed in dana.mob("log show").shown


@pytest.mark.parametrize(
    ("sent", "typed"),
    [
        ("```\nutf O-1\nDIVS\n```", "utf O-1\nDIVS"),
        ("utf ```O-1```", "utf O-1"),
        ("&gt; find O-1\n&gt; Lolo", "find O-1\nLolo"),
        ("• due", "due"),
        ("log humidity\n&gt;50%", "log humidity\n>50%"),
        ("log &amp;lt; &lt;@U1&gt; &quot;", "log &lt; <@U1> &quot;"),
        ("log <#C1|> <#C2|air> <!subteam^S1|@crews> <!here|@here>", "log #C1 #air @crews @here"),
        ("log <!date^1784138400^{time}|noon>", "log noon"),
        ("log <https://x.test/a|the order>", "log the order (https://x.test/a)"),
        ("find <https://a.slack.com/archives/C1/p17|O-12>", "find O-12"),
        ("coords <tel:4607123-1140512|4607123 -1140512>", "coords 4607123 -1140512"),
        ("log a < b and c > d", "log a < b and c > d"),
    ],
)
def test_slacks_wire_format_is_undone(sent, typed):
    assert line_as_typed(sent) == typed


def test_values_left_over_from_an_earlier_form_are_ignored():
    field = {"block_id": "note", "element": {"action_id": "field:note:2"}}
    values = {
        "note": {"field:note:2": {"value": "new"}, "field:note:1": {"value": "old"}},
        "gone": {"field:utf:": {"value": "old"}},
    }
    view = {"blocks": [field], "state": {"values": values}}
    assert form_values(view, None, None) == {"note": "new"}
    assert form_values(view | {"state": {"values": []}}, None, None) == {}


def test_a_mention_that_cannot_be_answered_in_its_channel_is_answered_directly(world, dana):
    world.slack.faults.error("chat.postEphemeral", "restricted_action")
    dana.say("@mobdesk deadline utf 7/14 1400", MAIN.id)
    assert "Thu 7/16 1400 MDT" in world.slack.dms(dana.id)[-1].shown
