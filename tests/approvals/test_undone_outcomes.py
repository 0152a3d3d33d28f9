"""A denial or a last approval is undone on a roster and on a name request."""

import pytest

from bot.demo import cast
from bot.demo.script import person
from tests.support.actors import NotDone
from tests.support.rosters import SEVEN, rows

pytestmark = pytest.mark.stores("sqlite")
NAME = "name MT-FNF-567 O-14 DIVS for Okafor, Sam from MT-MDC as federal confirmed with Sam"


@pytest.fixture
def dana(direct):
    return direct.person(cast.DANA)


def answer(dispatcher, record_id, verdict):
    given = {"verdict": verdict, "name": "Lena Marsh", "means": "email", "note": "As discussed."}
    return dispatcher.send_form("approval.record", record_id, **given)["status"]


def undo(actor, record_id):
    return actor.send_form("approval.undo", record_id, reason="Wrong card")


def agreed_roster(world, dana, size):
    order = {"team": "Team 7", "incident": "MT-FNF-567", "request": "O-6", "kind": "cimt"}
    roster = dana.send_form("roster.start", **order, ic=person(cast.IVAN), rows=rows(SEVEN, size))[
        "id"
    ]
    call = {"counterpart": person(cast.ALMA), "area": person(cast.CORA), "operations": "high"}
    dana.send_form("call", roster, **call, scaling="Daily")
    world.person(cast.IVAN).send_form("propose", roster, reason="Two branches")
    world.person(cast.ALMA).send_form("accept", roster)
    return roster


@pytest.mark.parametrize("verdict", ["denied", "approved"])
def test_a_roster_is_as_it_was_before_the_answer(direct, dana, verdict):
    roster = agreed_roster(direct, dana, 80)
    dana.press("attached", roster)
    waiting = direct.state(roster)
    assert answer(dana, roster, verdict) != "approving"
    undo(dana, roster)
    undone = direct.state(roster)
    assert undone.chain.turn.key == "area"
    assert (undone.status, undone.attached, undone.rounds) == (
        "approving",
        waiting.attached,
        waiting.rounds,
    )


def test_only_the_desk_or_whoever_answered_can_undo_it(direct, dana):
    roster = agreed_roster(direct, dana, 60)
    direct.person(cast.CORA).send_form("approval.deny", roster, reason="DIVS are scarce")
    with pytest.raises(NotDone, match=r"guest|Only a dispatcher"):
        undo(direct.person(cast.GUS), roster)
    undo(direct.person(cast.CORA), roster)
    assert direct.state(roster).status == "approving"


@pytest.mark.parametrize(("verdict", "status"), [("denied", "utf"), ("approved", "can-fill")])
def test_a_placed_name_request_has_its_deadline_back(dana, verdict, status):
    request = dana.run(NAME)["id"]
    placed = dana.send_form("place", request, request="O-14")
    assert answer(dana, request, verdict) == status
    undone = undo(dana, request)
    assert (undone["status"], undone["due"]) == ("open", placed["due"])
