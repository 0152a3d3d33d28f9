"""NRCC may give a center more time to answer, but never past the UTF deadline."""

from bot.demo.cast import DANA, OVERHEAD


def test_more_time_ends_at_the_utf_deadline(make_world):
    world = make_world(center={"unit": "MT-KIC", "supplement": "northern-rockies"})
    dana = world.person(DANA)
    dana.mob("utf MT-FNF-567 O-1")
    card = world.card(OVERHEAD)
    dana.click(card, "More time")

    form = dana.send({"Answer by": "7/17 1201", "Who agreed at NRCC": "Pat"})
    assert "agreed with Pat" not in card.shown
    assert "past the UTF deadline, Fri 7/17 1200 MDT" in form.errors["Answer by"]

    dana.send({"Answer by": "7/17 1200"})
    assert "1200 MDT (agreed with Pat)" in card.shown
