"""Ranges and lists: one card, all or nothing, and one Undo."""

import pytest

from bot.demo.cast import DANA, IVAN, OVERHEAD
from tests.support.actors import NotDone
from tests.support.centers import KIC, NRC, THREE_CENTERS

FIRE = "MT-FNF-567"


def statuses(world, numbers, center=None):
    answer = world.ask(f"{FIRE} {numbers}", center=center)
    return [item["status"] for item in answer["data"]["items"]]


def test_each_way_to_write_several_starts_each_of_them(direct):
    for typed, numbers in [
        ("O-13 thru O-15 HECM received 7/14 1400", ["O-13", "O-14", "O-15"]),
        ("o-16-17", ["O-16", "O-17"]),
        ("O-20, O-21 and E-22", ["O-20", "O-21", "E-22"]),
        ("O-62 O-63", ["O-62", "O-63"]),
    ]:
        items = direct.ask(f"utf {FIRE} {typed}")["data"]["items"]
        assert [item["request"] for item in items] == numbers
    data = direct.terminal.send_form("utf.start", incident=FIRE, request="C-1 to 3")
    assert len(data["items"]) == 3
    assert "up to 50" in direct.ask(f"utf {FIRE} O-100 thru O-150")["text"]


def test_a_request_that_is_here_keeps_its_clock_and_a_spent_one_stops_all(direct):
    due = direct.ask(f"utf {FIRE} O-2 received 7/14 1400")["data"]["due"]
    items = direct.ask(f"utf {FIRE} O-1-3")["data"]["items"]
    assert [item["duplicate"] for item in items] == [False, True, False]
    assert items[1]["due"] == due
    direct.ask(f"utf {FIRE} O-3 utf nobody")
    refused = direct.terminal.reply_to_line(f"utf {FIRE} O-3 thru O-5 DIVS received 7/14 0900")
    assert "O-3 was returned UTF" in refused.text and not direct.ask("O-4")["ok"]
    rest = direct.ask(refused.blocks[-1].items[0].press.arg)["data"]["items"]
    assert [(one["request"], one["position"], one["received"][11:16]) for one in rest] == [
        ("O-4", "DIVS", "09:00"),
        ("O-5", "DIVS", "09:00"),
    ]


def test_marking_is_all_or_nothing_and_offers_the_rest(direct):
    direct.ask(f"utf {FIRE} O-1-4")
    direct.ask("O-2 cancel not needed")
    refused = direct.terminal.reply_to_line("O-1 thru O-5 utf nobody is free")
    assert "O-5 has not been entered" in refused.text and 'O-2 is marked "Canceled"' in refused.text
    assert statuses(direct, "O-1-4") == ["open", "canceled", "open", "open"]
    offer = refused.blocks[-1].items[0].press
    items = direct.terminal.press(offer.action, arg=offer.arg)["items"]
    assert {item["reason"] for item in items} == {"nobody is free"}
    with pytest.raises(NotDone, match="changed after you saw it"):
        direct.terminal.press(offer.action, arg=offer.arg)
    with pytest.raises(NotDone, match="Only a dispatcher"):
        direct.person(IVAN).run("O-3 O-4 undo wrong ones")
    direct.ask("O-3 O-4 undo wrong ones")
    assert statuses(direct, "O-1-4") == ["utf", "canceled", "open", "open"]


def test_fifteen_start_in_one_line_and_close_in_one_line_or_three_clicks(world, dana):
    dana.mob(f"utf {FIRE} O-13 thru O-27 HECM")
    (card,) = world.cards(OVERHEAD)
    assert "Open: 15" in card.shown
    dana.mob("O-13 thru O-27 filled")
    assert "Filled: 15" in card.shown
    dana.click(card, "Undo (15)")
    dana.click(dana.mob("due"), "Mark several…")
    dana.send({"All of those below": ["Yes"]})
    assert "Filled: 15" in card.shown and len(world.cards(OVERHEAD)) == 1
    assert "marked 15 requests filled" in world.history(card)[-1]


def test_the_card_follows_requests_that_go_different_ways(world, dana):
    with world.sending_held():
        for line in ["O-1-4 received 7/13 1300", "O-1 filled", "O-4 renumber O-40"]:
            dana.run(f"utf {FIRE} {line}")
    card = world.card(OVERHEAD, "O-1 thru O-3")
    assert "Filled: 1, Open: 2" in card.shown and world.card(OVERHEAD, "O-40")
    world.advance(hours=1)
    dana.click(world.reminders(OVERHEAD)[-1], "Mark several…")
    dana.fill({"Mark them": "UTF"})
    dana.send({"Reason": "nobody", "Requests": ["O-2 · MT-FNF-000567", "O-40 · MT-FNF-000567"]})
    assert "Filled: 1, Returned UTF: 1, Open: 1" in card.shown


def test_placing_several_gives_the_next_center_one_card_and_one_notice_comes_back(make_world):
    world = make_world(**THREE_CENTERS)
    with world.sending_held():
        world.ask(f"utf {FIRE} O-1-3", center=KIC)
        placed = world.person(DANA, KIC).run("O-1 thru O-3 place with NRCC")
    assert placed["placed_with"] == NRC
    (card,) = world.cards(world.channel(NRC))
    assert "Open: 3" in card.shown
    world.ask("O-1-3 filled", center=NRC)
    assert statuses(world, "O-1-3", KIC) == ["filled"] * 3
    with world.context(center=KIC) as ctx:
        desk = world.channel(KIC, "overhead" if "overhead" in ctx.center.desks else "default")
    (notice,) = world.notices(desk)
    assert "3 updates" in notice.shown and "Filled: 3" in world.cards(desk)[0].shown
