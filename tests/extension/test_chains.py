"""Who signs an extension, and what it may ask for."""

from datetime import date, timedelta

import pytest

from bot.config import read_settings
from bot.demo.cast import ALMA, CENTER, CORA, DANA, SAM
from bot.demo.script import person
from commands.catalog import load_catalog
from commands.switchboard import Caller, Switchboard
from standards.findings import Refused
from tests.extension.kit import ELSEWHERE, pages
from tests.harness import ask
from workflows.core.replies import Press
from workflows.extension.requests.printing import extension_record

SINGLE = ["Section chief or IC", "Resource", "Home unit supervisor", "Incident commander"]
TEAM = ["Agency administrator", "Incident commander"]


def july(*days):
    return tuple(date(2026, 7, day) for day in days)


@pytest.mark.parametrize(
    ("levels", "tracked", "roles"),
    [
        ("1", {}, SINGLE),
        ("5", {}, SINGLE),
        ("1 gmac single nmac all", {}, [*SINGLE[:3], "GMAC", "NMAC", SINGLE[3]]),
        ("1 gmac teams", {"resource": "crew"}, SINGLE),
        ("2", {"resource": "cimt"}, TEAM),
        ("2 gmac teams nmac single", {"resource": "cimt"}, [*TEAM, "GMAC"]),
        ("3", {"resource": "cimt"}, [*TEAM, "NMAC"]),
        ("3 gmac all nmac all", {"resource": "nimo"}, [*TEAM, "GMAC", "NMAC"]),
        ("5", {"resource": "type3"}, TEAM),
        ("1", {"resource": "cimt", "mission": "all-hazard"}, [*TEAM, "Sending area", "NICC"]),
        (
            "1",
            {"resource": "cimt", "mission": "fema"},
            [TEAM[1], "Regional ESF #4 Coordinator", "FEMA"],
        ),
    ],
)
def test_the_chain_follows_the_resource_the_incident_and_the_directions(
    center, levels, tracked, roles
):
    center.line(CORA, f"pl set {levels}")
    assert center.roles(center.extend(center.track(ic_travels="7/3", **tracked))) == roles


def test_the_cimt_coordinator_can_be_switched_on_below_level_3(center):
    center.form(CORA, "pl.set", national="2", coordinator_on=True)
    assert center.roles(center.extend(center.team())) == [*TEAM, "NMAC"]


def test_settings_add_signatures_and_the_ic_still_signs_last(make_center):
    extra = [
        {"role": "Host GACC", "name": ALMA.name, "user": ALMA.id},
        {"role": "Sending GACC", "applies_to": "teams"},
    ]
    center = make_center({"extensions": {"extra_steps": extra}})
    request = center.extend(center.track())
    assert center.roles(request) == [*SINGLE[:3], "Host GACC", SINGLE[3]]
    assert center.state(request).chain.steps[3].user_id == ALMA.id
    assert center.roles(center.extend(center.team())) == [*TEAM, "Host GACC", "Sending GACC"]


def test_two_extra_steps_cannot_share_a_role():
    twice = {"extensions": {"extra_steps": [{"role": "GACC"}, {"role": "gacc"}]}}
    with pytest.raises(Refused, match="a role of its own"):
        read_settings({"centers": [CENTER], **twice}, load_catalog())


def test_a_direction_reaches_a_chain_under_way_and_what_was_signed_stands(center):
    center.sign(request := center.extend(center.track()), steps=3)
    center.line(CORA, "pl set nmac single")
    chain = center.state(request).chain
    assert chain.turn.role == "NMAC" and sum(step.is_approved for step in chain.steps) == 3
    center.sign(request, steps=1)
    center.line(CORA, "pl set nmac none")
    assert center.state(request).chain.step("nmac").is_approved


def test_a_team_that_waited_only_on_nmac_is_extended_when_the_level_drops(center):
    center.line(CORA, "pl set 3")
    center.sign(center.extend(team := center.team()), steps=2)
    assert center.state(team).length == 14
    center.line(CORA, "pl set 2")
    assert center.state(team).length == 21


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ({"grounds": []}, "Grounds is needed"),
        ({"added": "15"}, "more than 14 added days"),
        ({"added": "0"}, "Give the work days to add"),
        ({"last_day": "7/17"}, "Give a later one"),
        ({"last_day": "8/3"}, "30 days at most"),
        ({"last_day": "7/24", "added": "3"}, "adds 7 work days, not 3"),
        ({"added": "8", "days_off": "7/24, 7/25"}, "before day 22"),
        ({"added": "8", "days_off": "soon"}, "'days_off': '\"soon\" is not a date"),
        ({"ic": SAM}, "'ic': 'This is about Sam Okafor"),
    ],
)
def test_a_request_that_breaks_a_rule_is_refused_and_nothing_is_saved(center, terms, cause):
    one = center.track()
    with pytest.raises(ValueError, match=cause):
        center.extend(one, **terms)
    assert center.state(one).asking is None


def test_an_approver_whose_name_is_like_the_resources_takes_confirming(center):
    form = {"grounds": ["threat"], "added": "3", "ic": person(SAM)}
    press = Press("extend", center.track(name="Samuel Okafor"))
    preview = Switchboard(center.office).submit(Caller(person(DANA)), press, form).shown
    assert "Confirm only if they are two people" in repr(preview.notice)


def test_a_second_extension_counts_the_first_and_takes_days_off_that_are_still_to_come(center):
    center.sign(center.extend(one := center.track()))
    center.clock.advance(timedelta(days=6))  # day 18
    with pytest.raises(ValueError, match="with the 7 already added"):
        center.extend(one, added="8")
    center.sign(center.extend(one))
    assert (center.state(one).length, center.state(one).days_off) == (30, july(22, 23))
    assert "all the added days" in ask(center.office, "extend O-7 add 1")["text"]


def test_with_no_room_for_days_off_it_goes_on_only_if_they_were_taken(center):
    center.sign(center.extend(one := center.track()))
    center.clock.advance(timedelta(days=8))  # day 20
    with pytest.raises(ValueError, match="too few days are left"):
        center.extend(one, added="2")
    center.sign(center.extend(one, added="4", days_off="7/18, 7/19"))
    assert center.state(one).length == 27


def test_days_off_can_be_moved_but_not_past_day_21(center):
    center.sign(center.extend(one := center.track(), added="8"))
    with pytest.raises(ValueError, match="before day 22"):
        center.form(DANA, "days-off", one, days_off="7/24, 7/25", reason="Weather")
    past = Press("days-off", one), {"days_off": "7/10, 7/11", "reason": "Weather"}
    asked = Switchboard(center.office).submit(Caller(person(DANA)), *past).shown
    assert "really went unworked" in repr(asked.notice)
    center.form(DANA, "days-off", one, days_off="7/23, 7/24", reason="Weather")
    assert (center.state(one).length, center.state(one).days_off) == (24, july(23, 24))


def test_a_northern_rockies_type_2_crew_needs_a_reason_and_others_do_not(make_center):
    center = make_center({"supplement": "northern-rockies"})
    crew = center.track(resource="type-2-crew", name="Flathead 2")
    with pytest.raises(ValueError, match="Reason for the exception is needed"):
        center.extend(crew)
    card = center.card(center.extend(crew, exception="No crews in the area"))
    assert "not normally extended" in card and "No crews in the area" in card
    national = make_center()
    assert national.extend(national.track(resource="type-2-crew", name="Other 2"))


def test_new_grounds_spare_the_resource_and_supervisor_but_new_dates_void_all(center):
    center.sign(request := center.extend(center.track()), steps=3)
    center.form(DANA, "change", request, grounds=["objectives"], added="7")
    assert [s.is_approved for s in center.state(request).chain.steps] == [False, True, True, False]
    center.form(DANA, "change", request, grounds=["objectives"], added="6")
    assert not any(step.is_approved for step in center.state(request).chain.steps)


def test_what_was_signed_cannot_be_corrected_onto_another_person_or_day(center):
    center.sign(request := center.extend(one := center.track()), steps=2)
    same = {"resource": "person", "name": "Sam Okafor", "first_day": "7/4"}
    with pytest.raises(ValueError, match="day 1 cannot move"):
        center.form(DANA, "correct", one, **same | {"first_day": "7/5"})
    center.form(DANA, "correct", one, **same | {"name": "Samuel Okafor"})
    chain = center.state(request).chain
    assert chain.turn.key == "need" and chain.step("own").approver.name == "Samuel Okafor"
    center.sign(request)
    with pytest.raises(ValueError, match="only the spelling"):
        center.form(DANA, "correct", one, **same | {"name": "Lena Marsh"})


def test_a_crews_leader_concurs_with_no_confirming_and_cannot_also_approve(center):
    request = center.extend(center.track(resource="crew", name="Ridge IHC"))
    center.sign(request, steps=1)
    answer = {"verdict": "approved", "name": "Jo Bell", "means": "radio"}
    board, press = Switchboard(center.office), Press("approval.record", request)
    assert board.submit(Caller(person(DANA)), press, answer).shown.ok
    with pytest.raises(ValueError, match="cannot also sign as Home unit supervisor"):
        center.sign(request, name="Jo Bell")


def test_reassignment_during_an_extension_waits_for_the_resource_and_the_supervisor(center):
    center.sign(center.extend(one := center.track()))
    request = center.form(DANA, "reassign", one, **ELSEWHERE, moves_on="7/19")
    assert center.roles(request) == ["Resource", "Home unit supervisor"]
    center.sign(request, steps=1)
    assert center.state(one).earlier_orders == []
    center.sign(request)
    assert center.state(one).earlier_orders == ["O-7 · Cañon Creek (MT-FNF-000567)"]
    assert (center.state(one).last_day,) == july(24) and "AZ-CRA-000231" in center.card(one)


@pytest.mark.parametrize(
    ("step", "values"),
    [("release", {"last_day": "7/17"}), ("cancel", {"reason": "Typo"}), ("reassign", ELSEWHERE)],
)
def test_what_overtakes_a_request_withdraws_it(center, step, values):
    request = center.extend(one := center.track())
    center.form(DANA, step, one, **values)
    assert center.state(request).status == "withdrawn" and not center.state(one).asking


def test_a_withdrawn_request_can_be_made_afresh(center):
    center.form(DANA, "withdraw", center.extend(one := center.track()), reason="Replacement found")
    assert center.state(center.extend(one)).status == "waiting"


def test_the_longest_chain_with_long_words_prints_on_one_page(make_center):
    extra = [{"role": f"Coordinating group of area {n}"} for n in range(4)]
    center = make_center({"extensions": {"extra_steps": extra}})
    center.line(CORA, "pl set 4 gmac all")
    team = center.team(mission="all-hazard", name="Équipe du Nord " * 5)
    grounds = ["threat", "objectives", "battalion", "no-replacement", "planned-event"]
    request = center.extend(team, added="14", grounds=grounds, why="Line\nis not held. " * 22)
    center.sign(request, note="Approved with the usual fatigue mitigations. " * 11)
    with center.desk(DANA) as desk:
        [page] = pages(extension_record(desk, desk.records.get(request)).content)
    assert "Équipe du Nord" in page and page.count("by phone") == 10
    assert page.count("usual fatigue mitigations.") == 110
