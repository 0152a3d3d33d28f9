import io

from pypdf import PdfReader

from bot.demo.cast import ALMA, CORA, GUS, IVAN, OVERHEAD, SAM, TEAMS
from bot.demo.script import person
from tests.support.rosters import CALL, ORDER, SEVEN, rows
from workflows.roster.import_export.member_lists import read_roster

ONE_MORE = {"Name": "Nia Brooks", "Position": "STPS"}
OUTSIDE = {"counterpart": None, "area": None, "counterpart_name": "Lena Marsh"}
BY_PHONE = {"How": "By phone"}


def text_of(file):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(file)).pages).split())


def test_two_rounds_end_above_75_in_a_pdf_and_a_workbook(world, negotiation):
    dana, ivan, alma, cora = negotiation.dana, negotiation.ivan, negotiation.alma, negotiation.cora
    dana.mob(ORDER)
    asked = {"Kind of team": "CIMT", "IC or team leader, if in Slack": IVAN.id}
    dana.send(asked | {"Roster file": ("team.csv", rows(SEVEN, 74).encode())})
    negotiation.do(ivan, "Record the call", CALL, on=negotiation.dm(IVAN))
    several = "Rosa Quill, DIVS\nTom Vega, DIVS\nNia Brooks, STPS\nFill on Mob, MEDL\nAbe, PIOF"
    negotiation.do(
        ivan, "Add", {"Add": "Several people", "People": several}, on=negotiation.dm(IVAN)
    )
    assert "79 counted, 4 over" in negotiation.card.shown
    negotiation.do(ivan, "Propose", {"Why this roster": "The east flank"}, on=negotiation.dm(IVAN))

    assert "Added STPS Nia Brooks" in negotiation.dm(ALMA).shown
    counter = {"What you want changed, and why": "We have PIOs", "Drop": ["PIOF Abe"]}
    negotiation.do(alma, "Counter", counter, on=negotiation.dm(ALMA))
    assert "Round 2: countered with 78" in negotiation.dm(IVAN).shown
    assert "Dropped PIOF Abe" in negotiation.dm(IVAN).shown
    negotiation.do(ivan, "Accept", on=negotiation.dm(IVAN))

    dana.click(negotiation.card, "Close roster")
    assert "without the written approval of Alma Aldous" in dana.told.shown
    assert "Attached in IROC" not in negotiation.card.buttons
    negotiation.do(alma, "Approve", on=negotiation.dm(ALMA))
    negotiation.do(cora, "Approve", on=negotiation.dm(CORA))
    dana.click(negotiation.card, "Close roster")
    assert "until its agreement is attached in IROC" in dana.told.shown
    negotiation.do(dana, "Attached in IROC")
    told = {"Who was told at the receiving area": "Pat at the GACC", **BY_PHONE}
    negotiation.do(dana, "Pass on shortages", told)
    assert "Started 3 name requests" in negotiation.do(dana, "Name requests").shown
    assert "STPS" in world.card(OVERHEAD, "Nia Brooks").shown and len(world.cards(OVERHEAD)) == 3
    assert "Name requests" not in negotiation.card.buttons
    assert "at its limit of 78" in negotiation.do(dana, "Close roster").shown

    assert (negotiation.data["status"], negotiation.data["rounds"]) == ("closed", [79, 78])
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
    assert not {"Add", "Drop"} & set(negotiation.card.buttons)
    world.advance(days=5)
    assert world.reminders(TEAMS) == world.reminders(ALMA) == []


def test_word_by_phone_agrees_the_roster_but_is_no_written_approval(world, negotiation):
    negotiation.propose(76, OUTSIDE)
    assert "Ask Lena Marsh" in world.notices(TEAMS)[-1].shown
    negotiation.do(negotiation.dana, "Accept", BY_PHONE)
    assert "Dana Reyes, for Lena Marsh, accepted round 1" in world.history(negotiation.card)[-1]
    answer = {"Their answer": "Approved", **BY_PHONE}
    assert "in writing" in negotiation.do(negotiation.dana, "Record answer", answer).errors["How"]
    negotiation.dana.send({"How": "By email"})
    assert "Attached in IROC" in negotiation.card.buttons


def test_nobody_answers_for_the_other_side(world, negotiation):
    negotiation.propose(24)
    negotiation.do(negotiation.ivan, "Accept")
    assert "It is the turn of Alma Aldous" in negotiation.ivan.told.shown
    sam = world.person(SAM)
    for label in ("Accept", "Add"):
        negotiation.do(sam, label)
        assert "Only a dispatcher" in sam.told.shown
    refused = negotiation.do(negotiation.dana, "Accept", {"Who said so": "Chee, Ivan", **BY_PHONE})
    assert "speaks for the other side" in refused.errors["Who said so"]
    assert negotiation.data["status"] == "proposed"


def test_a_guest_can_answer_the_round_that_was_sent_to_them(world, negotiation):
    negotiation.propose(24, {"counterpart": person(GUS)})
    gus = world.person(GUS)
    gus.click(negotiation.dm(GUS), "People")
    assert "ICCI Person 1" in gus.told.shown
    negotiation.do(gus, "Accept", on=negotiation.dm(GUS))
    assert negotiation.data["agreed"] == 24


def test_a_round_that_changed_after_it_was_seen_cannot_be_accepted(negotiation):
    negotiation.propose(24)
    negotiation.alma.click(negotiation.dm(ALMA), "Accept")
    assert "Round 1 lapses" in negotiation.do(negotiation.ivan, "Add", ONE_MORE).shown
    assert "changed after you saw it" in negotiation.alma.send().shown
    assert negotiation.data["agreed"] is None and "Accept" not in negotiation.dm(ALMA).buttons


def test_a_larger_list_from_a_file_asks_before_it_ends_the_agreement(negotiation):
    negotiation.agree(75)
    asked = negotiation.do(
        negotiation.ivan, "Replace all", {"Roster file": ("t", rows(SEVEN, 76).encode())}
    )
    assert "That makes 76" in asked.shown and negotiation.data["agreed"] == 75
    negotiation.ivan.send()
    assert (negotiation.data["agreed"], negotiation.data["check"]["counted"]) == (None, 76)


def test_a_contractor_is_never_name_requested_and_then_nobody_is(world, negotiation):
    negotiation.agree(24)
    negotiation.do(negotiation.ivan, "Add", ONE_MORE)
    negotiation.do(
        negotiation.ivan, "Add", {"Name": "Cy Moreno", "Position": "ITSS", "Employment": "Contract"}
    )
    refused = negotiation.do(negotiation.dana, "Name requests")
    assert "ITSS Cy Moreno:" in refused.shown and world.cards(OVERHEAD) == []
    negotiation.dana.send({"Start a name request for": ["STPS Nia Brooks"]})
    assert len(world.cards(OVERHEAD)) == 1


def test_a_denial_sends_it_back_to_the_ic_with_the_reason(negotiation):
    negotiation.agree(60)
    negotiation.do(negotiation.cora, "Deny", {"Reason": "DIVS are scarce"}, on=negotiation.dm(CORA))
    assert (
        "DIVS are scarce" in negotiation.dm(IVAN).shown
        and "Propose" in negotiation.dm(IVAN).buttons
    )
    negotiation.do(negotiation.ivan, "Propose")
    negotiation.do(negotiation.alma, "Accept")
    assert "Approve" in negotiation.dm(CORA).buttons


def test_it_closes_at_in_briefing_and_later_people_are_ordered_separately(world, negotiation):
    negotiation.agree(60, {"in_briefing": "1800"})
    negotiation.do(negotiation.ivan, "Add", ONE_MORE)
    assert (negotiation.data["agreed"], negotiation.data["check"]["counted"]) == (60, 61)
    world.advance(hours=6)
    assert "Close the roster" in world.reminders(TEAMS)[-1].shown
    late = negotiation.do(negotiation.ivan, "Add", {"Name": "Tom Vega", "Position": "DIVS"})
    assert "Order later people separately" in late.shown
    negotiation.dana.click(negotiation.card, "Close roster")
    assert "The area has not approved" in negotiation.dana.modal.shown
    negotiation.dana.send({"Why it closes without that": "The group meets Friday"})
    assert "Closed at in-briefing, Wed 7/15 1800 MDT" in negotiation.card.shown
    negotiation.do(negotiation.dana, "Reopen", {"Reason": "The in-briefing slipped"})
    assert negotiation.data["status"] == "approving" and "Approve" in negotiation.dm(CORA).buttons


def test_whoever_has_the_turn_is_chased_and_a_relief_takes_it_over(world, negotiation):
    negotiation.propose(24)
    world.advance(hours=2)
    assert "is waiting for you to accept or counter" in world.reminders(ALMA)[-1].shown
    negotiation.do(negotiation.dana, "Change details", {next(iter(CALL)): SAM.id})
    assert "Accept" in negotiation.dm(SAM).buttons and "Accept" not in negotiation.dm(ALMA).buttons


def test_a_canceled_roster_frees_its_order_and_stops_its_reminders(world, negotiation):
    negotiation.agree(76)
    negotiation.do(negotiation.dana, "Cancel roster", {"Reason": "Another team fills it"})
    world.advance(days=3)
    assert world.reminders(CORA) == world.reminders(TEAMS) == []
    first = negotiation.card
    negotiation.start()
    refused = negotiation.do(negotiation.dana, "Reopen", {"Reason": "A slip"}, on=first)
    assert "O-6 has another roster now" in refused.shown
