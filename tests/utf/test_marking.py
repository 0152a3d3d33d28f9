"""Acting on a request in one line."""

import pytest

from bot.demo.cast import IVAN, OVERHEAD

LINE = "utf MT-FNF-567 O-12 DIVS received 7/14 1400"

pytestmark = pytest.mark.stores("sqlite")


def status(world):
    return world.ask("find MT-FNF-567 O-12")["data"]["matches"][0]["status"]


def test_a_line_does_what_the_button_does_and_undo_takes_it_back(direct):
    direct.ask(LINE)
    for words, becomes in [
        ("can fill", "can-fill"),
        ("Can  Fill", "can-fill"),
        ("divs, Filled.", "filled"),
        ("fill", "filled"),
        ("utf none received by 1400", "utf"),
        ("can't fill: none free", "utf"),
        ("cancelled not needed", "canceled"),
    ]:
        assert direct.ask(f"utf mt fnf 567 o12 {words}")["data"]["status"] == becomes
        why = " wrong card" if becomes in ("utf", "canceled") else ""
        assert direct.ask(f"utf MT-FNF-567 O-12 undo{why}")["data"]["status"] == "open"


def test_a_line_that_may_mean_something_else_marks_nothing(direct):
    direct.ask(LINE)
    for words, cause in [
        ("MT-FNF-567 O-12 not filled", 'did not understand "not"'),
        ("MT-FNF-567 O-12 TFLD filled", 'did not understand "TFLD"'),
        ("MT-FNF-567 O-12 filled tomorrow", 'did not understand "tomorrow"'),
        ("MT-FNF-567 O-12 undo", "does not apply"),
        ("MT-FNF-567 O-12 utf", "Reason"),
        ("MT-FNF-568 O-12 filled", "has no clock here"),
        ("O-13 filled", "No open request"),
    ]:
        answer = direct.ask(f"utf {words}")
        assert not answer["ok"] and cause in answer["text"], words
    direct.ask("utf MT-FNF-567 O-12 filled?")
    assert status(direct) == "open"


def test_a_name_request_is_marked_only_once_it_is_placed(direct):
    direct.ask("name MT-FNF-567 O-12 DIVS for Ada Voss from MT-MDC as ad")
    assert "does not apply" in direct.ask("utf MT-FNF-567 O-12 filled")["text"]
    assert status(direct) == "unplaced"


def test_a_dispatcher_marks_it_by_the_incidents_name_or_picks_the_incident(world, dana):
    dana.mob("utf MT-FNF-567")
    dana.send({"Incident name": "Land Fill", "Request number": "O-12"})
    dana.close()
    card = world.card(OVERHEAD)
    assert "Only a dispatcher" in world.person(IVAN).mob("utf land fill O-12 filled").shown
    dana.click(dana.mob("utf land fill O-12 filled"), "Undo")
    world.ask("utf ID-BOF-410 O-12")
    dana.click(dana.mob("utf o12 can fill"), "Can fill", near="Land Fill")
    assert "UTF clock · Can fill" in card.shown
    assert "Dana Reyes marked it filled" in world.history(card)[1]
