"""Everyone here is made up."""

import pytest

from bot.demo.cast import ALMA, BEN, CORA, DANA, GUS, MAIN, OVERHEAD
from tests.support.actors import NotDone
from workflows.core.context import ANY_PREVIEW
from workflows.core.files.declarations import ExportScope
from workflows.core.files.import_engine import load
from workflows.name_request.api import request_negotiated
from workflows.requests.import_export.exporter import REQUESTS
from workflows.requests.import_export.importer import IMPORTER

LINE = "name MT-FNF-567 O-14 DIVS for Okafor, Sam from MT-MDC as federal confirmed with Sam"
FORM = {"Incident": "MT-FNF-567", "Whose resource": "Federal", "Current dispatch center": "MT-MDC"}


@pytest.fixture
def card(world, dana):
    dana.mob(LINE)
    return world.card(OVERHEAD)


def place(dispatcher, card, values=None):
    dispatcher.click(card, "Mark placed")
    shown = dispatcher.send(values)
    if not shown.errors:
        dispatcher.close()
    return shown


def record(dispatcher, card, verdict="Approved", note=""):
    dispatcher.click(card, "Record answer")
    given = {"Their answer": verdict, "Who gave it": "Lena Marsh", "How": "By phone"}
    dispatcher.send(given | {"Reason or note": note})
    dispatcher.close()


def found(world, request="O-14"):
    return world.ask(f"find MT-FNF-567 {request}")["data"]["matches"][0]


def test_it_is_confirmed_placed_reviewed_by_a_guest_filled_and_tracked(world, dana):
    dana.mob("name")
    answer = dana.send(FORM | {"Name": "Okafor, Sam", "Position": "DIVS"})
    assert "Confirm availability before" in answer.shown and "ch. 20" in answer.shown
    dana.close()
    card = world.card(OVERHEAD)
    assert card.buttons == ["Confirm availability", "Change details", "Cancel"]
    dana.click(card, "Confirm availability")
    dana.send({"Availability confirmed with": "Sam"})
    assert "Current dispatch center: MT-MDC." in card.shown
    place(dana, card, {"Request number": "o14", "Sending area's reviewer": GUS.id})
    assert "Fri 7/17 1200 MDT" in card.shown and found(world)["status"] == "open"
    world.person(GUS).click(world.card(GUS), "Approve")
    assert found(world)["status"] == "can-fill"
    dana.click(card, "Filled")
    dana.click(card, "Track assignment")
    assert "Tracking: " in dana.send({"First work day": "7/17"}).shown
    assert "Okafor, Sam" in world.card(OVERHEAD, "Day 1").shown


def test_a_denial_returns_it_with_the_reason_and_uses_up_the_number(world, dana, card):
    place(dana, card)
    record(dana, card, "Denied", "Outstanding needs in the area")
    assert "Denied and returned" in card.shown and "Outstanding needs" in card.shown
    assert found(world)["status"] == "utf"
    for line in (LINE, "utf MT-FNF-567 O-14"):
        assert "cannot be used again" in world.ask(line)["text"]
    dana.click(card, "Reorder without the name")
    dana.send({"New request number": "O-15"})
    assert found(world, "O-15")["kind"] == "request"


def test_what_is_sent_back_keeps_its_clock_and_an_edit_sends_it_again(world, dana, card):
    place(dana, card, {"Sending area's reviewer": ALMA.id})
    alma = world.person(ALMA)
    alma.click(world.card(ALMA), "Send back")
    alma.send({"What must change": "When is he needed?"})
    assert "Sent back" in card.shown and "UTF deadline" in card.shown
    dana.click(card, "Change details")
    dana.send({"Needed": "7/19 0600"})
    assert "Sun 7/19 0600 MDT" in world.card(ALMA).shown and "Approve" in world.card(ALMA).buttons


def test_a_change_after_the_sending_areas_yes_voids_it_and_the_clock_resumes(direct):
    dana = direct.person(DANA)
    made = dana.run(LINE)["id"]
    dana.send_form("place", made, request="O-14")
    dana.send_form("approval.record", made, verdict="approved", name="Li", means="phone")
    same = {"name": "Okafor, Sam", "position": "DIVS", "employment": "federal", "received": "1200"}
    same |= {"dispatch_center": "MT-MDC", "confirmed_with": "Sam"}
    dana.send_form("correct", made, **same, justification="Knows the ground")
    assert found(direct)["status"] == "can-fill"
    with pytest.raises(NotDone, match="It was placed for Okafor, Sam"):
        dana.send_form("correct", made, **same | {"name": "Ada Voss"})
    dana.send_form("correct", made, **same | {"position": "TFLD"})
    assert (found(direct)["status"], found(direct)["due"]) == ("open", "2026-07-17T12:00:00-06:00")


def test_filling_it_stops_the_asking_and_undo_asks_again(world, dana, card):
    place(dana, card, {"Sending area's reviewer": GUS.id})
    dana.click(card, "Filled")
    world.advance(hours=3)
    assert 'now marked "Filled"' in world.card(GUS).shown and not world.reminders(GUS)
    dana.click(card, "Undo")
    assert "Approve" in world.card(GUS).buttons


def test_it_is_nudged_until_it_is_placed_and_then_the_utf_clock_alone_warns(world, dana, card):
    world.advance(hours=4)
    [nudge] = world.reminders(OVERHEAD)
    place(dana, nudge)
    world.advance(hours=23)
    assert world.reminders(OVERHEAD) == [nudge]
    world.advance(hours=25)
    assert [one.pings for one in world.reminders(OVERHEAD)] == [set(), {CORA.id}]
    assert "deadline has passed" in card.shown


def test_the_form_asks_only_what_applies(dana):
    dana.mob("name")
    always = set(dana.fill({"More fields": "Yes"}).labels)

    def extra(values):
        return set(dana.fill(values).labels) - always

    assert extra({"Position": "THSP"}) == {"Specialty"}
    assert extra({"Position": "HECM (T)"}) == {"Priority trainee"}
    assert "Hosting area's trainee list tried first" in extra({"Priority trainee": "Yes"})
    assert extra({"What is requested": "Technical specialist (THSP)"}) == {"Specialty"}
    assert extra({"What is requested": "Equipment"}) == {"Catalog item", "Grounds"}
    assert extra({"Funding": "Severity"}) == {"Catalog item"}
    assert extra({"What is requested": "Crew or module", "Funding": "ESF #4 (FEMA)"}) == {
        "Catalog item"
    }


def test_a_contract_resource_is_refused_with_the_section(direct):
    answer = direct.ask("name MT-FNF-567 C-2 for Ridge Crew 4 from OR-EIC as contractor")
    assert not answer["ok"] and "Name Requests for Equipment" in answer["text"]
    assert direct.ask("find MT-FNF-567")["data"]["matches"] == []


def test_a_priority_trainee_cannot_be_placed_until_the_gatr_approves(world, dana):
    dana.mob("name MT-FNF-567 O-3 HECM (T) Voss, Ada confirmed Ada")
    assert dana.modal.value("Name") == "Voss, Ada"
    dana.fill({k: v for k, v in FORM.items() if k != "Incident"} | {"Priority trainee": "Yes"})
    assert "tried first" in dana.send().errors["Why this one"]
    dana.send({"Hosting area's trainee list tried first": "Yes"})
    dana.close()
    card = world.card(OVERHEAD)
    assert "Mark placed" not in card.buttons
    record(dana, card)
    assert "approved by GATR Lena Marsh, Wed 7/15 1200 MDT" in card.shown
    dana.click(card, "Change details")
    dana.send({"Name": "Tom Ruiz"})
    assert "Waiting on Lena Marsh" in card.shown and "Confirm availability" in card.buttons


def test_a_yellowstone_contractor_goes_with_the_gaccs_approval(make_world):
    world = make_world(center={"supplement": "northern-rockies"})
    dana = world.person(DANA)
    dana.mob("name MT-FNF-567 C-2 CRW2 for Ridge Crew 4 from WY-TDC confirmed the owner")
    dana.send({"Whose resource": "Contract", "Under the GYA agreement": "Yes"})
    dana.close()
    card = world.card(MAIN)
    assert "Waiting on GACC" in card.shown
    record(dana, card)
    place(dana, card)
    assert "Name request based on the GYA agreement" in card.shown
    assert "Answer to NRCC" not in card.shown


def test_a_denial_before_placing_frees_the_number(direct):
    dana = direct.person(DANA)
    given = {"incident": "MT-FNF-567", "request": "O-14", "name": "Ada Voss", "position": "HECM"}
    given |= {"wanted": "trainee", "priority": True, "host_list_tried": True}
    made = dana.send_form("name.start", **given, employment="ad", dispatch_center="MT-MDC")["id"]
    dana.send_form("approval.record", made, verdict="denied", name="Li", means="email", note="No")
    assert (found(direct)["status"], found(direct)["position"]) == ("canceled", "HECM (T)")
    with pytest.raises(NotDone, match="Not done"):
        dana.press("undo", made)
    assert "Clock started" in direct.ask("utf MT-FNF-567 O-14")["text"]


def test_a_number_is_caught_as_a_duplicate_either_way(direct):
    direct.ask(LINE)
    for line in (LINE, "utf MT-FNF-567 O-14"):
        assert direct.ask(line)["data"]["duplicate"]


def test_a_running_clock_becomes_the_name_request_and_keeps_its_card_and_deadline(world, dana):
    dana.mob("utf MT-FNF-567 O-14 DIVS received 7/14 1400")
    assert "Confirm availability" in world.ask(LINE.split(" confirmed")[0])["text"]
    dana.mob(LINE)
    [card] = world.cards(OVERHEAD)
    assert "Okafor, Sam" in card.shown and "Thu 7/16 1400 MDT" in card.shown
    world.advance(hours=2)
    assert "UTF deadline in 24 h" in world.reminders(OVERHEAD)[0].shown


def test_placing_it_under_a_running_clocks_number_leaves_one_request(direct):
    dana = direct.person(DANA)
    clock = dana.run("utf MT-FNF-567 O-14 received 7/14 1400")["id"]
    unnumbered = dana.run(LINE.replace("O-14 ", ""))["id"]
    assert dana.send_form("place", unnumbered, request="O-14")["id"] == clock
    [due] = direct.ask("due")["data"]["items"]
    assert (due["name"], due["due"]) == ("Okafor, Sam", "2026-07-16T14:00:00-06:00")


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"request": "E-4"}, "starts with O"),
        ({"request": "O-14"}, "That number is taken"),
        ({"request": "O-20", "placed": "7/15 1500"}, "already passed"),
    ],
)
def test_placing_refuses_a_wrong_number_or_time(direct, values, cause):
    dana = direct.person(DANA)
    dana.run(LINE)
    ben = direct.person(BEN)
    other = ben.run("name MT-FNF-567 TFLD for Ada Voss from MT-MDC as ad confirmed Ada")["id"]
    with pytest.raises(NotDone, match=cause):
        ben.send_form("place", other, **values)


def test_a_second_request_for_a_like_name_warns_and_merges_nobody(world, ben, card):
    ben.mob("name AZ-CRA-231 O-2 DIVS for Sam Okafro from MT-MDC as federal")
    assert "may be Okafor, Sam, who is already requested: O-14" in ben.modal.shown
    assert len(world.cards(OVERHEAD)) == 1
    ben.send()
    assert "continued after a warning" in world.history(world.card(OVERHEAD, "Okafro"))[0]
    assert len(world.cards(OVERHEAD)) == 2


@pytest.mark.parametrize(
    ("first_day", "home", "warning"),
    [("7/10", None, "is on day 6 of 14"), ("6/30", "7/14", "is on days off"), ("6/20", "7/4", "")],
)
def test_someone_on_assignment_or_on_days_off_is_warned_of(direct, first_day, home, warning):
    dana = direct.person(DANA)
    out = {"incident": "AZ-CRA-231", "name": "Sám Okafor", "first_day": first_day}
    tracked = dana.send_form("extend.track", **out)["id"]
    if home:
        last_day = f"7/{int(home[2:]) - 1}"
        dana.send_form("release", tracked, last_day=last_day, home=home)
    answer = direct.ask(LINE)
    assert warning in answer["text"] and answer["ok"] == (not warning)
    assert direct.ask(LINE, ANY_PREVIEW)["ok"]


@pytest.mark.parametrize(
    ("line", "read"),
    [
        ("O-14 thsp Duty Officer for Ada Voss", {"wanted": "thsp", "specialty": "Duty Officer"}),
        ("O-14 THSP-ARA for Ada Voss", {"wanted": "thsp", "position": "THSP-ARA"}),
        ("o 14 hecm(t) for Ada Voss", {"wanted": "trainee", "position": "HECM (T)"}),
        ("E-4 ENG6 for Engine 611 funds Severity", {"wanted": "equipment", "position": "ENG6"}),
        ("DIVS for Ada Voss", {"request": None, "status": "unplaced"}),
    ],
)
def test_a_typed_line_is_read(direct, line, read):
    why = "needed for the north side"
    data = direct.ask(f"name MT-FNF-567 {line} from mtmdc as State because {why}")["data"]
    assert read | {"justification": why} == {key: data[key] for key in (*read, "justification")}


def test_a_negotiated_position_makes_one_request_that_says_what_it_lacks(direct):
    direct.ask(LINE)
    with direct.person(DANA).context(writes=True) as ctx:
        incident = next(ctx.records.where()).incident
        made = [request_negotiated(ctx, incident, "Ada Voss", "GISS", team="Team 7") for _ in "ab"]
    assert made[0].id == made[1].id
    shown = direct.ask("find Ada Voss")["text"]
    assert "is honored" in shown and "current dispatch center" in shown


def test_a_report_that_has_it_filled_stops_the_asking_and_leaves_an_unplaced_one_be(
    world, dana, card
):
    place(dana, card, {"Sending area's reviewer": GUS.id})
    dana.mob("name MT-FNF-567 O-15 TFLD for Ada Voss from MT-MDC as ad")
    rows = [f"MT-FNF-000567,{number},7/15/2026 1200,Filled" for number in ("O-14", "O-15")]
    report = "\n".join(["Incident Number,Request Number,Received,Status", *rows])
    with world.context(writes=True) as ctx:
        ctx.confirmed = ANY_PREVIEW
        load(ctx, IMPORTER, report.encode(), "report.csv")
    world.bot.settle()
    assert [found(world, n)["status"] for n in ("O-14", "O-15")] == ["filled", "unplaced"]
    assert not world.card(GUS).buttons


def test_unknown_funds_are_refused_and_never_taken_for_suppression(direct):
    assert "severity, budgeted" in direct.ask("name MT-FNF-567 DIVS Ada Voss funds sevrity")["text"]


def test_an_incident_typed_with_spaces_needs_no_request_number_after_it(direct):
    data = direct.ask("name MT FNF 567 DIVS for Ada Voss from MT-MDC as ad")["data"]
    assert (data["incident"], data["position"]) == ("MT-FNF-000567", "DIVS")


def test_it_is_among_the_exported_requests_only_once_it_is_placed(direct):
    dana = direct.person(DANA)
    dana.run("name MT-FNF-567 O-15 TFLD for Ada Voss from MT-MDC as ad")
    dana.send_form("place", dana.run(LINE)["id"], request="O-14")
    with dana.context(writes=True) as ctx:
        rows = list(REQUESTS.sheet(ctx, ExportScope()).rows)
    assert [(row["request"], row["status"]) for row in rows] == [("O-14", "open")]


def test_not_yet_is_not_a_confirmation(direct):
    for word in ("no", "Not yet", "yes", "?"):
        answer = direct.ask(LINE.replace("with Sam", word))
        assert not answer["ok"] and "Say who confirmed" in answer["text"]
    assert direct.ask(LINE.replace("with Sam", "Noor needed 7/19 0800"))["text"].count("0800") == 1
