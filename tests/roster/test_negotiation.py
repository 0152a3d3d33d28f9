import io

import pytest
from pypdf import PdfReader

from bot.demo.cast import ALMA, CORA, DANA, GUS, IVAN, OVERHEAD, SAM, TEAMS
from bot.demo.script import person
from tests.roster.conftest import CALL, ORDER
from tests.roster.made_up import SEVEN, TYPE3, rows
from workflows.roster.reading import read_roster

ONE_MORE = {"Name": "Nia Brooks", "Position": "STPS"}
OUTSIDE = {"counterpart": None, "area": None, "counterpart_name": "Lena Marsh"}
BY_PHONE = {"How": "By phone"}


def text_of(file):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(file)).pages).split())


def test_two_rounds_end_above_75_in_a_pdf_and_a_workbook(world, table):
    dana, ivan, alma, cora = table.dana, table.ivan, table.alma, table.cora
    dana.mob(ORDER)
    asked = {"Kind of team": "CIMT", "IC or team leader, if in Slack": IVAN.id}
    dana.send(asked | {"Roster file": ("team.csv", rows(SEVEN, 74).encode())})
    table.do(ivan, "Record the call", CALL, on=table.dm(IVAN))
    several = "Rosa Quill, DIVS\nTom Vega, DIVS\nNia Brooks, STPS\nFill on Mob, MEDL\nAbe, PIOF"
    table.do(ivan, "Add", {"Add": "Several people", "People": several}, on=table.dm(IVAN))
    assert "79 counted, 4 over" in table.card.shown
    table.do(ivan, "Propose", {"Why this roster": "The east flank"}, on=table.dm(IVAN))

    assert "Added STPS Nia Brooks" in table.dm(ALMA).shown
    counter = {"What you want changed, and why": "We have PIOs", "Drop": ["PIOF Abe"]}
    table.do(alma, "Counter", counter, on=table.dm(ALMA))
    assert "Round 2: countered with 78" in table.dm(IVAN).shown
    assert "Dropped PIOF Abe" in table.dm(IVAN).shown
    table.do(ivan, "Accept", on=table.dm(IVAN))

    dana.click(table.card, "Close roster")
    assert "without the written approval of Alma Aldous" in dana.told.shown
    assert "Attached in IROC" not in table.card.buttons
    table.do(alma, "Approve", on=table.dm(ALMA))
    table.do(cora, "Approve", on=table.dm(CORA))
    dana.click(table.card, "Close roster")
    assert "until its agreement is attached in IROC" in dana.told.shown
    table.do(dana, "Attached in IROC")
    told = {"Who was told at the receiving area": "Pat at the GACC", **BY_PHONE}
    table.do(dana, "Pass on shortages", told)
    assert "Started 3 name requests" in table.do(dana, "Name requests").shown
    assert "STPS" in world.card(OVERHEAD, "Nia Brooks").shown and len(world.cards(OVERHEAD)) == 3
    assert "Name requests" not in table.card.buttons
    assert "at its limit of 78" in table.do(dana, "Close roster").shown

    assert (table.data["status"], table.data["rounds"]) == ("closed", [79, 78])
    pdf, workbook = (file.content for file in world.slack.files[-2:])
    for words in (
        "Agreed at 78, in round 2. That is above the maximum of 75, and has the written approval",
        "Dropped PIOF Abe",
        "operations very high",
        "At the daily meeting",
        "MEDL: passed to Pat at the GACC by Reed Foster",
        "Cora Diaz",
    ):
        assert words in text_of(pdf)
    assert len(read_roster(workbook).members) == 78
    assert not {"Add", "Drop", "Swap"} & set(table.card.buttons)
    world.advance(days=5)
    assert world.reminders(TEAMS) == world.reminders(ALMA) == []


@pytest.mark.parametrize(
    ("size", "start", "roles"),
    [
        (75, {}, 1),
        (76, {}, 2),
        (35, {"codes": TYPE3, "kind": "type3"}, 1),
        (36, {"codes": TYPE3, "kind": "type3"}, 2),
    ],
)
def test_only_above_the_maximum_is_written_approval_needed(table, size, start, roles):
    table.agree(size, **start)
    steps = table.data["approvals"]["steps"]
    assert [step["decision"] for step in steps] == ["approved", None][-roles:]
    assert ("Attached in IROC" in table.card.buttons) == (roles == 2)


def test_a_short_roster_cannot_be_proposed_and_a_large_one_needs_its_grounds(table):
    table.start(76, SEVEN.replace("PSCC", "PSCC+T"))
    table.do(table.dana, "Record the call", {k: v for k, v in CALL.items() if "Compl" not in k})
    table.do(table.ivan, "Propose")
    assert "No qualified PSCC" in table.ivan.told.shown
    swap = {"Take off": "PSCC (T) Person 5", "Put in": "person 5", "Position": "PSCC"}
    table.do(table.ivan, "Swap", swap)
    table.do(table.ivan, "Propose")
    assert "rests on its complexity" in table.ivan.told.shown
    table.do(table.ivan, "Correct the call", {"Complexity: planning": "High"})
    assert "1 over the maximum" in table.do(table.ivan, "Propose").errors["Why this roster"]


def test_word_by_phone_agrees_the_roster_but_is_no_written_approval(world, table):
    table.propose(76, OUTSIDE)
    assert "Ask Lena Marsh" in world.notices(TEAMS)[-1].shown
    table.do(table.dana, "Accept", BY_PHONE)
    assert "Dana Reyes, for Lena Marsh, accepted round 1" in world.history(table.card)[-1]
    answer = {"Their answer": "Approved", **BY_PHONE}
    assert "in writing" in table.do(table.dana, "Record answer", answer).errors["How"]
    table.dana.send({"How": "By email"})
    assert "Attached in IROC" in table.card.buttons


def test_nobody_answers_for_the_other_side(world, table):
    table.propose(24)
    table.do(table.ivan, "Accept")
    assert "It is the turn of Alma Aldous" in table.ivan.told.shown
    sam = world.person(SAM)
    for label in ("Accept", "Add"):
        table.do(sam, label)
        assert "Only a dispatcher" in sam.told.shown
    refused = table.do(table.dana, "Accept", {"Who said so": "Chee, Ivan", **BY_PHONE})
    assert "speaks for the other side" in refused.errors["Who said so"]
    assert table.data["status"] == "proposed"


def test_an_ic_who_is_a_dispatcher_cannot_record_the_hosts_answer(table):
    table.start(ic=DANA)
    refused = table.do(table.dana, "Record the call", CALL | {next(iter(CALL)): DANA.id})
    assert "cannot also approve" in str(refused.errors)
    table.dana.send(CALL)
    table.do(table.dana, "Propose")
    table.do(table.dana, "Accept")
    assert "you cannot answer for them" in table.dana.told.shown


def test_a_guest_can_answer_the_round_that_was_sent_to_them(world, table):
    table.propose(24, {"counterpart": person(GUS)})
    gus = world.person(GUS)
    gus.click(table.dm(GUS), "People")
    assert "ICCI Person 1" in gus.told.shown
    table.do(gus, "Accept", on=table.dm(GUS))
    assert table.data["agreed"] == 24


def test_a_round_that_changed_after_it_was_seen_cannot_be_accepted(table):
    table.propose(24)
    table.alma.click(table.dm(ALMA), "Accept")
    assert "Round 1 lapses" in table.do(table.ivan, "Add", ONE_MORE).shown
    assert "changed after you saw it" in table.alma.send().shown
    assert table.data["agreed"] is None and "Accept" not in table.dm(ALMA).buttons


def test_a_counter_with_no_change_goes_back_for_the_ic_to_revise(table):
    table.propose(76)
    table.do(table.alma, "Counter", {"What you want changed, and why": "Stay within 75"})
    dm = table.dm(IVAN)
    assert "Stay within 75" in dm.shown and "Accept" not in dm.buttons
    table.do(table.ivan, "Drop", {"Drop": ["DIVS Person 76"]})
    table.do(table.ivan, "Propose")
    assert table.data["rounds"] == [76, 76, 75]


def test_a_swap_keeps_the_approvals_and_growing_past_them_starts_a_new_round(table):
    table.agree(77)
    table.do(table.dana, "Attached in IROC")
    table.do(table.ivan, "Swap", {"Take off": "DIVS Person 9", "Put in": "Tom Vega"})
    assert table.data["attached"] and "Swapped DIVS Person 9 for Tom Vega" in table.card.shown
    assert "Round 1 lapses" in table.do(table.ivan, "Add", ONE_MORE).shown
    assert table.data["agreed"] == 77
    table.ivan.send()
    assert (table.data["status"], table.data["attached"]) == ("draft", False)
    assert "78 counted, 3 over" in table.card.shown and "Approve" not in table.dm(CORA).buttons


def test_a_larger_list_from_a_file_asks_before_it_ends_the_agreement(table):
    table.agree(75)
    asked = table.do(table.ivan, "Replace all", {"Roster file": ("t", rows(SEVEN, 76).encode())})
    assert "That makes 76" in asked.shown and table.data["agreed"] == 75
    table.ivan.send()
    assert (table.data["agreed"], table.data["check"]["counted"]) == (None, 76)


def test_a_roster_cut_back_to_the_maximum_can_be_agreed_again_without_approval(table):
    table.propose(76, OUTSIDE)
    table.do(table.dana, "Accept", BY_PHONE)
    table.do(table.ivan, "Drop", {"Drop": ["DIVS Person 76"]})
    table.do(table.ivan, "Negotiate again", {"Reason": "Back to 75"}, on=table.dm(IVAN))
    table.do(table.ivan, "Propose")
    table.do(table.dana, "Accept", BY_PHONE)
    assert [step["role"] for step in table.data["approvals"]["steps"]] == [
        "Area coordinating group"
    ]


def test_a_contractor_is_never_name_requested_and_then_nobody_is(world, table):
    table.agree(24)
    table.do(table.ivan, "Add", ONE_MORE)
    table.do(table.ivan, "Add", {"Name": "Cy Moreno", "Position": "ITSS", "Employment": "Contract"})
    refused = table.do(table.dana, "Name requests")
    assert "ITSS Cy Moreno:" in refused.shown and world.cards(OVERHEAD) == []
    table.dana.send({"Start a name request for": ["STPS Nia Brooks"]})
    assert len(world.cards(OVERHEAD)) == 1


def test_a_denial_sends_it_back_to_the_ic_with_the_reason(table):
    table.agree(60)
    table.do(table.cora, "Deny", {"Reason": "DIVS are scarce"}, on=table.dm(CORA))
    assert "DIVS are scarce" in table.dm(IVAN).shown and "Propose" in table.dm(IVAN).buttons
    table.do(table.ivan, "Propose")
    table.do(table.alma, "Accept")
    assert "Approve" in table.dm(CORA).buttons


def test_it_closes_at_in_briefing_and_later_people_are_ordered_separately(world, table):
    table.agree(60, {"in_briefing": "1800"})
    table.do(table.ivan, "Add", ONE_MORE)
    assert (table.data["agreed"], table.data["check"]["counted"]) == (60, 61)
    world.advance(hours=6)
    assert "Close the roster" in world.reminders(TEAMS)[-1].shown
    late = table.do(table.ivan, "Add", {"Name": "Tom Vega", "Position": "DIVS"})
    assert "Order later people separately" in late.shown
    table.dana.click(table.card, "Close roster")
    assert "The area has not approved" in table.dana.modal.shown
    table.dana.send({"Why it closes without that": "The group meets Friday"})
    assert "Closed at in-briefing, Wed 7/15 1800 MDT" in table.card.shown
    table.do(table.dana, "Reopen", {"Reason": "The in-briefing slipped"})
    assert table.data["status"] == "approving" and "Approve" in table.dm(CORA).buttons


@pytest.mark.parametrize(
    ("purpose", "role", "counted"),
    [
        ("all-hazard", "Regional ESF #4 Coordinator", "24 counted, 4 over"),
        ("gacc", "Ordering area's coordinating group chair", "Ready: 24"),
        ("nicc", "NICC CIMT Coordinator", "Ready: 24"),
    ],
)
def test_the_kind_of_order_picks_the_counterpart(table, purpose, role, counted):
    table.start(codes=f"{SEVEN} LOFR", purpose=purpose)
    table.dana.click(table.card, "Record the call")
    assert role in table.dana.modal.shown and counted in table.card.shown


def test_every_all_hazard_roster_is_attached_in_iroc(table):
    table.agree(12, codes=f"{SEVEN} LOFR", purpose="all-hazard")
    table.do(table.cora, "Approve", on=table.dm(CORA))
    assert table.data["status"] == "attach"


def test_a_standard_small_team_closes_with_no_negotiation(table):
    table.start(3, "PETL PETM PIO2", "prevention")
    assert "Record the call" not in table.card.buttons
    table.do(table.dana, "Close roster", {"In-briefing was at": "1130"})
    assert table.data["status"] == "closed"


def test_a_small_module_needs_both_units_agreement(table):
    table.start(5, "CRWB", "module")
    table.do(table.ivan, "Propose", {"Why this roster": "Two are sick"})
    table.do(table.dana, "Accept", {"Who said so": "Lena Marsh", **BY_PHONE})
    table.do(table.dana, "Close roster")
    assert "without the sending unit's agreement" in table.dana.told.shown
    answer = {"Their answer": "Approved", "Who gave it": "Bo Hart", **BY_PHONE}
    table.do(table.dana, "Record answer", answer)
    assert "Ready: 5 counted" in table.card.shown


def test_whoever_has_the_turn_is_chased_and_a_relief_takes_it_over(world, table):
    table.propose(24)
    world.advance(hours=2)
    assert "waits on you to accept or counter" in world.reminders(ALMA)[-1].shown
    table.do(table.dana, "Change details", {next(iter(CALL)): SAM.id})
    assert "Accept" in table.dm(SAM).buttons and "Accept" not in table.dm(ALMA).buttons


def test_a_canceled_roster_frees_its_order_and_stops_its_reminders(world, table):
    table.agree(76)
    table.do(table.dana, "Cancel roster", {"Reason": "Another team fills it"})
    world.advance(days=3)
    assert world.reminders(CORA) == world.reminders(TEAMS) == []
    first = table.card
    table.start()
    refused = table.do(table.dana, "Reopen", {"Reason": "A slip"}, on=first)
    assert "O-6 has another roster now" in refused.shown
