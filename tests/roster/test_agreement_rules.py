"""The rules of a negotiation that need no Slack to show."""

import pytest

from bot.demo.cast import ALMA, DANA
from bot.demo.script import person
from tests.support.actors import NotDone
from tests.support.rosters import SEVEN, TYPE3

BY_PHONE = {"name": "Lena Marsh", "means": "phone"}


@pytest.fixture
def world(direct):
    return direct


def card_text(negotiation):
    negotiation.dana.press("open", negotiation.id)
    return negotiation.dana.last_answer


@pytest.mark.parametrize(
    ("size", "start", "roles"),
    [
        (75, {}, 1),
        (76, {}, 2),
        (35, {"codes": TYPE3, "kind": "type3"}, 1),
        (36, {"codes": TYPE3, "kind": "type3"}, 2),
    ],
)
def test_only_above_the_maximum_is_written_approval_needed(negotiation, size, start, roles):
    negotiation.agree(size, **start)
    steps = negotiation.data["approvals"]["steps"]
    assert [step["decision"] for step in steps] == ["approved", None][-roles:]
    assert ("Attached in IROC" in card_text(negotiation)) == (roles == 2)


def test_a_short_roster_cannot_be_proposed_and_a_large_one_needs_its_grounds(negotiation):
    negotiation.start(76, SEVEN.replace("PSCC", "PSCC+T"))
    ivan, roster = negotiation.ivan, negotiation.id
    ivan.send_form("call", roster, counterpart=person(ALMA), scaling="Daily")
    with pytest.raises(NotDone, match="No qualified PSCC"):
        ivan.send_form("propose", roster)
    ivan.send_form("swap", roster, leaving="4", name="person 5", position="PSCC")
    with pytest.raises(NotDone, match="needs its complexity"):
        ivan.send_form("propose", roster)
    ivan.send_form("correct-call", roster, scaling="Daily", planning="high")
    with pytest.raises(NotDone, match=r"reason.*1 over the maximum"):
        ivan.send_form("propose", roster)


def test_an_ic_who_is_a_dispatcher_cannot_record_the_hosts_answer(negotiation):
    negotiation.start(ic=DANA)
    dana, roster = negotiation.dana, negotiation.id
    assert "agreed" not in dana.form_fields("call", roster)
    with pytest.raises(NotDone, match="cannot also approve"):
        dana.send_form("call", roster, counterpart=person(DANA), scaling="Daily")
    dana.send_form("call", roster, counterpart=person(ALMA), scaling="Daily")
    dana.send_form("propose", roster)
    with pytest.raises(NotDone, match="you cannot answer for them"):
        dana.send_form("accept", roster, **BY_PHONE)


def test_a_counter_with_no_change_goes_back_for_the_ic_to_revise(negotiation):
    negotiation.propose(76)
    negotiation.alma.send_form("counter", negotiation.id, reason="Stay within 75")
    assert negotiation.data["status"] == "draft" and "Stay within 75" in card_text(negotiation)
    negotiation.ivan.send_form("drop", negotiation.id, leaving=["75"])
    assert negotiation.ivan.send_form("propose", negotiation.id)["rounds"] == [76, 76, 75]


def test_a_swap_keeps_the_approvals_and_growing_past_them_starts_a_new_round(negotiation):
    negotiation.agree(77)
    ivan, roster = negotiation.ivan, negotiation.id
    negotiation.dana.press("attached", roster)
    ivan.send_form("swap", roster, leaving="8", name="Tom Vega")
    assert negotiation.data["attached"]
    assert "Swapped DIVS Person 9 for Tom Vega" in card_text(negotiation)
    one_more = {"name": "Nia Brooks", "position": "STPS"}
    assert "Round 1 lapses" in str(ivan.reply_to_form("add", roster, **one_more))
    assert negotiation.data["agreed"] == 77
    ivan.send_form("add", roster, **one_more)
    assert (negotiation.data["status"], negotiation.data["attached"]) == ("draft", False)
    assert "78 counted, 3 over" in card_text(negotiation)
    with pytest.raises(NotDone):
        negotiation.cora.press("approval.approve", roster)


def test_a_roster_cut_back_to_the_maximum_can_be_agreed_again_without_approval(negotiation):
    negotiation.propose(76, {"counterpart": None, "counterpart_name": "Lena Marsh"})
    dana, ivan, roster = negotiation.dana, negotiation.ivan, negotiation.id
    dana.send_form("accept", roster, **BY_PHONE)
    ivan.send_form("drop", roster, leaving=["75"])
    ivan.send_form("again", roster, reason="Back to 75")
    ivan.send_form("propose", roster)
    steps = dana.send_form("accept", roster, **BY_PHONE)["approvals"]["steps"]
    assert [step["role"] for step in steps] == ["Area coordinating group"]


@pytest.mark.parametrize(
    ("purpose", "role", "counted"),
    [
        ("all-hazard", "Regional ESF #4 Coordinator", "24 counted, 4 over"),
        ("gacc", "Ordering area's coordinating group chair", "Ready: 24"),
        ("nicc", "NICC CIMT Coordinator", "Ready: 24"),
    ],
)
def test_the_kind_of_order_picks_the_counterpart(negotiation, purpose, role, counted):
    negotiation.start(codes=f"{SEVEN} LOFR", purpose=purpose)
    assert role in str(negotiation.dana.reply_to_press("call", negotiation.id))
    assert counted in card_text(negotiation)


def test_every_all_hazard_roster_is_attached_in_iroc(negotiation):
    negotiation.agree(12, codes=f"{SEVEN} LOFR", purpose="all-hazard")
    negotiation.cora.press("approval.approve", negotiation.id)
    assert negotiation.data["status"] == "attach"


def test_a_standard_small_team_closes_with_no_negotiation(negotiation):
    negotiation.start(3, "PETL PETM PIO2", "prevention")
    assert negotiation.data["status"] == "draft"
    assert negotiation.dana.send_form("close", negotiation.id, briefed="1130")["status"] == "closed"


def test_a_small_module_needs_both_units_agreement(negotiation):
    negotiation.start(5, "CRWB", "module")
    dana, roster = negotiation.dana, negotiation.id
    negotiation.ivan.send_form("propose", roster, reason="Two are sick")
    dana.send_form("accept", roster, **BY_PHONE)
    with pytest.raises(NotDone, match="without the sending unit's agreement"):
        dana.press("close-early", roster)
    dana.send_form("approval.record", roster, verdict="approved", name="Bo Hart", means="phone")
    assert "Ready: 5 counted" in card_text(negotiation)
