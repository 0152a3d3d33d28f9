from bot.demo.cast import CENTER, DANA, GUS, MAIN, OVERHEAD, SAM
from tests.support.centers import ELSEWHERE, LOBBY, OUTSIDER


def test_a_member_who_is_not_a_listed_dispatcher_can_only_look(world, dana):
    dana.mob("utf MT-FNF-567 O-1")
    sam = world.person(SAM)
    assert "O-1" in sam.mob("due").shown
    assert "Only a dispatcher" in sam.mob("utf MT-FNF-567 O-2").shown
    sam.click(world.card(OVERHEAD), "Filled")
    assert "Only a dispatcher" in sam.told.shown and world.ask("due")["data"]["total"] == 1


def test_with_no_list_every_full_member_is_a_dispatcher(make_world):
    world = make_world(center={"dispatchers": None})
    assert "Clock started" in world.person(SAM).mob("utf MT-FNF-567 O-2").shown
    assert "guest" in world.person(GUS).mob("utf MT-FNF-567 O-3").shown


def test_guests_and_outsiders_can_press_nothing_and_see_nothing(world, dana):
    dana.mob("utf MT-FNF-567 O-1")
    for user in (GUS, OUTSIDER):
        person = world.person(user)
        for button in ("Filled", "UTF", "History"):
            person.click(world.card(OVERHEAD), button)
            assert "O-1" not in person.told.shown and person.modal is None
    assert "O-1" not in world.person(GUS).mob("due").shown
    assert "O-1" not in world.person(GUS).open_home().shown
    assert world.ask("due")["data"]["total"] == 1


def test_the_channel_picks_the_center_and_elsewhere_nothing_is_guessed(make_world):
    other = CENTER | {"unit": "AK-ACC", "name": "", "time_zone": "America/Anchorage"}
    world = make_world(centers=[CENTER, other | {"desks": {"default": ELSEWHERE.id}}])
    dana = world.person(DANA)
    assert "AKDT" in dana.mob("utf MT-FNF-567 O-1", ELSEWHERE.id).shown
    assert "MDT" in dana.mob("utf MT-FNF-567 O-1", MAIN.id).shown
    dana.click(world.card(ELSEWHERE), "Filled")
    assert "Can fill" in world.card(OVERHEAD).buttons
    asked = dana.mob("utf MT-FNF-567 O-2", LOBBY.id)
    assert "Which center" in asked.shown
    dana.click(asked, "AK-ACC")
    dana.mob("utf MT-FNF-567 O-2", LOBBY.id)
    assert "O-2" in world.card(ELSEWHERE).shown


def test_a_shortcut_or_a_button_outside_every_desk_asks_which_center_too(make_world):
    other = CENTER | {"unit": "AK-ACC", "name": "", "desks": {"default": ELSEWHERE.id}}
    world = make_world(centers=[CENTER, other])
    dana = world.person(DANA)
    said = dana.say("Engine 4 is back in service", LOBBY.id)
    dana.shortcut("log.write", said)
    assert not dana.modal and "Which center" in dana.told.shown
    dana.click(dana.mob("teams", LOBBY.id), "Add a team")
    assert not dana.modal and "Which center" in dana.told.shown
    dana.click(dana.told, "AK-ACC")
    dana.shortcut("log.write", said)
    dana.send()
    assert "Engine 4" in dana.mob("log today", ELSEWHERE.id).shown
    assert "Engine 4" not in dana.mob("log today", MAIN.id).shown
