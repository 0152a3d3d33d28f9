from datetime import date, timedelta

import pytest

from bot.demo.cast import CORA, MAIN, OVERHEAD, TEAMS
from tests.support.actors import NotDone
from tests.support.extensions import OTHER_ORDER
from tests.support.world import NOW
from workflows.assignments.model import Assignment, Phase
from workflows.core.actions import actions_on

LINE = "extend MT-FNF-567 O-7 Sam Okafor first 7/8"


def july(day):
    return date(2026, 7, day)


def test_the_desk_is_reminded_four_days_before_the_last_day_and_the_day_before(world, dana):
    assert "Tue 7/21" in dana.mob(LINE).shown
    sent = {}
    for _ in range(6):
        world.advance(days=1)
        sent[world.clock.now().day] = len(world.reminders(OVERHEAD))
    assert sent == {16: 0, 17: 1, 18: 1, 19: 1, 20: 2, 21: 3}
    first, _, last = world.reminders(OVERHEAD)
    assert {"Extend", "Release"} <= set(last.buttons)
    assert (first.pings, last.pings) == (set(), {CORA.id})


def test_release_then_return_travel_gives_the_days_off_and_ends_the_reminders(world, dana):
    dana.mob(LINE)
    card = world.card(OVERHEAD)
    dana.click(card, "Release")
    dana.send()
    world.advance(days=7)
    [nudge] = world.reminders(OVERHEAD)
    dana.click(nudge, "Return travel")
    dana.send()
    assert "Thu 7/23, Fri 7/24 and Sat 7/25" in card.shown
    world.advance(days=1)
    assert "On days off, available Sun 7/26" in dana.mob("assignments").shown
    world.advance(days=9)
    assert len(world.reminders(OVERHEAD)) == 1
    assert "0 resources" in dana.mob("assignments").shown


def test_the_form_asks_a_team_for_its_ics_travel_and_each_kind_goes_to_its_desk(world, dana):
    dana.mob("extend MT-FNF-567 C-2 Ridge IHC first 7/8")
    assert "Crew or module" in world.card(MAIN).shown
    dana.mob("extend")
    assert "First work day" not in dana.fill({"What is assigned": "CIMT"}).labels
    dana.send({"Incident": "MT-FNF-567", "Name": "Team 3", "Day the IC traveled": "7/7"})
    assert "Wed 7/22, in the morning" in world.card(TEAMS).shown


def test_the_bare_verb_also_offers_to_extend_what_is_tracked(dana):
    dana.mob(LINE)
    dana.mob("extend")
    dana.click(dana.modal, "O-7 Sam Okafor · MT-FNF-000567")
    assert dana.modal.title == "Ask to extend"


@pytest.mark.parametrize(
    ("employment", "said"),
    [("ad", "AD hire is not paid"), ("contract", "is not paid"), ("state-or-local", "may differ")],
)
def test_the_card_says_who_is_not_paid_for_days_off(dispatcher, employment, said):
    one = dispatcher.track(employment=employment)
    dispatcher.send_form("release", one, last_day="7/17", home="7/18")
    assert said in dispatcher.card_text(one)


def test_remote_days_off_start_the_day_after_the_last_shift(dispatcher):
    dispatcher.send_form("release", one := dispatcher.track(remote=True), last_day="7/17")
    assert dispatcher.world.state(one).days_off_after == [july(18), july(19), july(20)]


def test_contract_aircraft_have_no_limit_but_an_exclusive_use_crew_has(dispatcher):
    with pytest.raises(NotDone, match="no length limit"):
        dispatcher.track(resource="contract-aircraft")
    assert dispatcher.world.state(dispatcher.track(resource="helicopter-crew")).last_day == july(17)


def test_the_same_order_is_tracked_once_and_an_overlap_elsewhere_warns(direct):
    first = direct.ask(LINE)["data"]
    again = direct.ask(LINE.replace("7/8", "7/9"))["data"]
    assert again["duplicate"] and again["id"] == first["id"]
    other = direct.ask("extend AZ-CRA-231 O-1 sam okafor first 7/15")["data"]
    assert "on day 8 of 14" in other["warnings"][0]


@pytest.mark.stores("sqlite", "postgresql")
def test_a_line_finds_the_assignment_and_fills_in_the_request(dispatcher):
    sam, _ = dispatcher.track(), dispatcher.track(request="O-70", name="Lena Marsh")
    dispatcher.track(incident="AZ-CRA-231", incident_name="Balsam", request="O-1", name="Engine 7")
    for typed in ("O-7", "mt fnf 567 o7", "sam", "Okafor, Sam", "canon O-7", "MT-FNF-567 oka"):
        form = dispatcher.reply_to_line(f"extend {typed} add 5")
        assert form.press.record_id == sam, typed
        assert {field.name: field.value for field in form.fields}["added"] == "5"
    for typed in ("AZ-CRA-231 O-7", "MT-FNF-567 O-1", "%", "Engine 71"):
        assert not dispatcher.world.ask(f"extend {typed} add 5")["ok"]


@pytest.mark.stores("sqlite", "postgresql")
def test_the_board_lists_the_soonest_first_and_keeps_each_until_it_is_available(dispatcher):
    dispatcher.track(name="Later", request="O-1", first_day="7/9")
    dispatcher.track(name="Sooner", request="O-2")
    for name, home in (("Resting", "7/8"), ("Rested", "7/7"), ("Held", "7/7")):
        team = dispatcher.track_team(name=name, request="O-6", ic_travels="6/22")
        dispatcher.send_form("release", team, last_day="7/6", home=home)
    set_rest(dispatcher, team, "7/16", "area")

    def listed(text=""):
        found = dispatcher.world.ask(f"assignments {text}")["data"]
        assert found["total"] == len(found["items"])
        return [one["name"] for one in found["items"]]

    assert listed() == listed("mt fnf 567") == ["Sooner", "Later", "Resting", "Held"]
    assert (listed("canon rest"), listed("o2"), listed("nobody")) == (["Resting"], ["Sooner"], [])


def test_a_whole_line_asks_for_the_extension_once_its_preview_is_confirmed(direct):
    direct.ask(LINE)
    line = "extend O-7 add 8 grounds threat, no replacement yet"
    assert not direct.ask(line)["ok"]
    assert direct.ask(line, confirmed="*")["data"]["grounds"] == ["threat", "no-replacement"]


def test_a_misspelled_name_is_only_offered(direct):
    direct.ask(LINE)
    answer = direct.ask("extend Sam Okafro")
    assert "Which do you mean" in answer["text"] and len(answer["data"]["matches"]) == 1


def test_a_release_cannot_add_days_but_days_already_worked_go_on_the_record(dispatcher):
    one = dispatcher.track(first_day="6/29")
    with pytest.raises(NotDone, match="Ask for an extension first"):
        dispatcher.send_form("release", one, last_day="7/16")
    with pytest.raises(NotDone, match="Enter the reason"):
        dispatcher.send_form("release", one, last_day="7/14")
    dispatcher.send_form("release", one, last_day="7/14", reason="Extended on paper")
    assert dispatcher.world.state(one).tour.length == 16


def test_a_release_or_a_cancellation_can_be_undone(dispatcher):
    one = dispatcher.track()
    for step, values in (("release", {"last_day": "7/15"}), ("cancel", {"reason": "Typo"})):
        dispatcher.send_form(step, one, **values)
        dispatcher.send_form("reopen", one, reason="Wrong card")
        assert (dispatcher.world.state(one).status, dispatcher.world.state(one).last_day) == (
            "assigned",
            july(17),
        )


def test_a_reassignment_does_not_reset_day_1_and_ends_a_preposition(dispatcher):
    team = dispatcher.track_team(preposition=True)
    dispatcher.send_form("reassign", team, **OTHER_ORDER)
    state = dispatcher.world.state(team)
    assert (state.first_day, state.last_day, state.preposition) == (july(4), july(17), False)
    assert dispatcher.world.ask("find AZ-CRA-231 O-2")["data"]["matches"][0]["id"] == team


def set_rest(dispatcher, team, day, by):
    dispatcher.send_form("rest", team, available_on=day, authority=by, who="Lee", reason="Need")
    return dispatcher.world.state(team).available_on


def test_an_area_may_lengthen_a_teams_rest_and_only_nmac_shortens_it(dispatcher):
    dispatcher.send_form("release", team := dispatcher.track_team(), last_day="7/17", home="7/18")
    assert dispatcher.world.state(team).available_on == july(26)
    assert set_rest(dispatcher, team, "7/29", "area") == july(29)
    with pytest.raises(NotDone, match="Only NMAC"):
        set_rest(dispatcher, team, "7/25", "area")
    assert set_rest(dispatcher, team, "7/22", "nmac") == july(22)
    phases = [dispatcher.world.state(team).phase(july(day)) for day in (3, 17, 18, 21, 22)]
    assert phases == list(Phase)


def test_nmac_should_be_asked_before_the_rest_starts(dispatcher):
    dispatcher.send_form("release", team := dispatcher.track_team(), last_day="7/12", home="7/13")
    set_rest(dispatcher, team, "7/17", "nmac")
    assert "should normally be asked before it starts" in dispatcher.last_answer


def test_a_type_3_teams_rest_is_only_encouraged(dispatcher):
    team = dispatcher.track_team(resource="type3")
    dispatcher.send_form("release", team, last_day="7/17", home="7/18")
    assert set_rest(dispatcher, team, "7/20", "area") == july(20)
    assert "encouraged" in dispatcher.last_answer


def test_a_preposition_counts_from_96_hours_after_the_needed_time():
    staged = Assignment(name="T", resource="cimt", first_day=july(16), preposition=True, needed=NOW)
    hour_96 = NOW + timedelta(hours=96)
    assert staged.counts(hour_96) and not staged.counts(hour_96 - timedelta(minutes=1))
    staged.released_at = hour_96 - timedelta(minutes=1)
    assert not staged.counts(hour_96 + timedelta(days=9))


def test_a_corrected_first_day_moves_the_last(world, dana):
    dana.mob(LINE)
    card = world.card(OVERHEAD)
    dana.click(card, "Correct details")
    dana.send({"First work day": "7/9"})
    assert "Wed 7/22 (day 14)" in card.shown
    assert "day 1 from Wed 7/8 to Thu 7/9" in world.history(card)[-1]


def test_an_extension_may_be_typed_loosely(direct):
    data = direct.ask("extend MT-FNF-567 O-7 DIVS Okafor, Sam first  day 7/8")["data"]
    assert (data["name"], data["position"]) == ("Okafor, Sam", "DIVS")
    dated = "until 7/28", "last day 7/28", "last work day 7/28"
    for terms in ("7 days", "+7", "by 7", "add 7 days", "add +7", *dated):
        preview = direct.ask(f"extend okafor {terms} grounds no replacement")["text"]
        assert "Tue 7/28 (day 21)" in preview and "No replacement yet" in preview, terms


def test_the_extension_buttons_stand_among_the_assignments_own(dispatcher):
    with dispatcher.context() as ctx:
        names = list(actions_on(ctx.registry, ctx.registry.type_of(Assignment)))
    assert names[:5] == ["extend", "request", "release", "reassign", "return"]


def test_the_extensions_section_sets_the_hour_of_an_assignments_deadline(make_dispatcher):
    dispatcher = make_dispatcher({"extensions": {"remind_at": "0730", "approve_by": "1700"}})
    assignment = dispatcher.track()
    with dispatcher.context() as ctx:
        record = ctx.records.get(assignment)
        [deadline] = record.type.deadlines(ctx, record)
        assert f"{deadline.due.astimezone(ctx.zone):%m/%d %H%M}" == "07/17 0730"
