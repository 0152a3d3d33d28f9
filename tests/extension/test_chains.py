"""Who signs an extension, and what it may ask for."""

from datetime import date

import pytest

from bot.config import read_settings
from bot.demo.cast import ALMA, CENTER, CORA, SAM
from bot.demo.script import person
from commands.registry import load_registry
from standards.findings import Refused
from tests.support.actors import NotDone
from tests.support.extensions import OTHER_ORDER, pdf_pages
from workflows.extension.documents import extension_record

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
    dispatcher, levels, tracked, roles
):
    dispatcher.world.person(CORA).run(f"pl set {levels}")
    assert (
        dispatcher.roles(dispatcher.extend(dispatcher.track(ic_travels="7/3", **tracked))) == roles
    )


def test_the_cimt_coordinator_can_be_switched_on_below_level_3(dispatcher):
    dispatcher.world.person(CORA).send_form("pl.set", national="2", coordinator_on=True)
    assert dispatcher.roles(dispatcher.extend(dispatcher.track_team())) == [*TEAM, "NMAC"]


def test_settings_add_signatures_and_the_ic_still_signs_last(make_dispatcher):
    extra = [
        {"role": "Host GACC", "name": ALMA.name, "user": ALMA.id},
        {"role": "Sending GACC", "applies_to": "teams"},
    ]
    dispatcher = make_dispatcher({"extensions": {"extra_steps": extra}})
    request = dispatcher.extend(dispatcher.track())
    assert dispatcher.roles(request) == [*SINGLE[:3], "Host GACC", SINGLE[3]]
    assert dispatcher.world.state(request).chain.steps[3].user_id == ALMA.id
    assert dispatcher.roles(dispatcher.extend(dispatcher.track_team())) == [
        *TEAM,
        "Host GACC",
        "Sending GACC",
    ]


def test_two_extra_steps_cannot_share_a_role():
    twice = {"extensions": {"extra_steps": [{"role": "GACC"}, {"role": "gacc"}]}}
    with pytest.raises(Refused, match="a role of its own"):
        read_settings({"centers": [CENTER], **twice}, load_registry())


def test_a_direction_reaches_a_chain_under_way_and_what_was_signed_stands(dispatcher):
    dispatcher.sign(request := dispatcher.extend(dispatcher.track()), steps=3)
    dispatcher.world.person(CORA).run("pl set nmac single")
    chain = dispatcher.world.state(request).chain
    assert chain.turn.role == "NMAC" and sum(step.is_approved for step in chain.steps) == 3
    dispatcher.sign(request, steps=1)
    dispatcher.world.person(CORA).run("pl set nmac none")
    assert dispatcher.world.state(request).chain.step("nmac").is_approved


def test_a_team_that_waited_only_on_nmac_is_extended_when_the_level_drops(dispatcher):
    dispatcher.world.person(CORA).run("pl set 3")
    dispatcher.sign(dispatcher.extend(team := dispatcher.track_team()), steps=2)
    assert dispatcher.world.state(team).length == 14
    dispatcher.world.person(CORA).run("pl set 2")
    assert dispatcher.world.state(team).length == 21


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ({"grounds": []}, "Grounds is needed"),
        ({"added": "15"}, "more than 14 added days"),
        ({"added": "0"}, "Enter the work days to add"),
        ({"last_day": "7/17"}, "Enter a later date"),
        ({"last_day": "8/3"}, "30 days at most"),
        ({"last_day": "7/24", "added": "3"}, "adds 7 work days, not 3"),
        ({"added": "8", "days_off": "7/24, 7/25"}, "before day 22"),
        ({"added": "8", "days_off": "soon"}, "'days_off': '\"soon\" is not a date"),
        ({"ic": SAM}, "'ic': 'This is about Sam Okafor"),
    ],
)
def test_a_request_that_breaks_a_rule_is_refused_and_nothing_is_saved(dispatcher, terms, cause):
    one = dispatcher.track()
    with pytest.raises(NotDone, match=cause):
        dispatcher.extend(one, **terms)
    assert dispatcher.world.state(one).asking is None


def test_an_approver_whose_name_is_like_the_resources_takes_confirming(dispatcher):
    form = {"grounds": ["threat"], "added": "3", "ic": person(SAM)}
    preview = dispatcher.reply_to_form("extend", dispatcher.track(name="Samuel Okafor"), **form)
    assert "Confirm only if they are two people" in repr(preview.notice)


def test_a_second_extension_counts_the_first_and_takes_days_off_that_are_still_to_come(dispatcher):
    dispatcher.sign(dispatcher.extend(one := dispatcher.track()))
    dispatcher.world.advance(days=6)  # day 18
    with pytest.raises(NotDone, match="with the 7 already added"):
        dispatcher.extend(one, added="8")
    dispatcher.sign(dispatcher.extend(one))
    assert (dispatcher.world.state(one).length, dispatcher.world.state(one).days_off) == (
        30,
        july(22, 23),
    )
    assert "all the added days" in dispatcher.world.ask("extend O-7 add 1")["text"]


def test_with_no_room_for_days_off_it_goes_on_only_if_they_were_taken(dispatcher):
    dispatcher.sign(dispatcher.extend(one := dispatcher.track()))
    dispatcher.world.advance(days=8)  # day 20
    with pytest.raises(NotDone, match="too few days are left"):
        dispatcher.extend(one, added="2")
    dispatcher.sign(dispatcher.extend(one, added="4", days_off="7/18, 7/19"))
    assert dispatcher.world.state(one).length == 27


def test_days_off_can_be_moved_but_not_past_day_21(dispatcher):
    dispatcher.sign(dispatcher.extend(one := dispatcher.track(), added="8"))
    with pytest.raises(NotDone, match="before day 22"):
        dispatcher.send_form("days-off", one, days_off="7/24, 7/25", reason="Weather")
    asked = dispatcher.reply_to_form("days-off", one, days_off="7/10, 7/11", reason="Weather")
    assert "if they really had" in repr(asked.notice)
    dispatcher.send_form("days-off", one, days_off="7/23, 7/24", reason="Weather")
    assert (dispatcher.world.state(one).length, dispatcher.world.state(one).days_off) == (
        24,
        july(23, 24),
    )


def test_a_northern_rockies_type_2_crew_needs_a_reason_and_others_do_not(make_dispatcher):
    dispatcher = make_dispatcher({"supplement": "northern-rockies"})
    crew = dispatcher.track(resource="type-2-crew", name="Flathead 2")
    with pytest.raises(NotDone, match="Reason for the exception is needed"):
        dispatcher.extend(crew)
    card = dispatcher.card_text(dispatcher.extend(crew, exception="No crews in the area"))
    assert "not normally extended" in card and "No crews in the area" in card
    national = make_dispatcher()
    assert national.extend(national.track(resource="type-2-crew", name="Other 2"))


def test_new_grounds_spare_the_resource_and_supervisor_but_new_dates_void_all(dispatcher):
    dispatcher.sign(request := dispatcher.extend(dispatcher.track()), steps=3)
    dispatcher.send_form("change", request, grounds=["objectives"], added="7")
    assert [s.is_approved for s in dispatcher.world.state(request).chain.steps] == [
        False,
        True,
        True,
        False,
    ]
    dispatcher.send_form("change", request, grounds=["objectives"], added="6")
    assert not any(step.is_approved for step in dispatcher.world.state(request).chain.steps)


def test_what_was_signed_cannot_be_corrected_onto_another_person_or_day(dispatcher):
    dispatcher.sign(request := dispatcher.extend(one := dispatcher.track()), steps=2)
    same = {"resource": "person", "name": "Sam Okafor", "first_day": "7/4"}
    with pytest.raises(NotDone, match="day 1 cannot change"):
        dispatcher.send_form("correct", one, **same | {"first_day": "7/5"})
    dispatcher.send_form("correct", one, **same | {"name": "Samuel Okafor"})
    chain = dispatcher.world.state(request).chain
    assert chain.turn.key == "need" and chain.step("own").approver.name == "Samuel Okafor"
    dispatcher.sign(request)
    with pytest.raises(NotDone, match="only the spelling"):
        dispatcher.send_form("correct", one, **same | {"name": "Lena Marsh"})


def test_a_crews_leader_concurs_with_no_confirming_and_cannot_also_approve(dispatcher):
    request = dispatcher.extend(dispatcher.track(resource="crew", name="Ridge IHC"))
    dispatcher.sign(request, steps=1)
    answer = {"verdict": "approved", "name": "Jo Bell", "means": "radio"}
    assert dispatcher.reply_to_form("approval.record", request, **answer).ok
    with pytest.raises(NotDone, match="cannot also sign as Home unit supervisor"):
        dispatcher.sign(request, name="Jo Bell")


def test_reassignment_during_an_extension_waits_for_the_resource_and_the_supervisor(dispatcher):
    dispatcher.sign(dispatcher.extend(one := dispatcher.track()))
    request = dispatcher.send_form("reassign", one, **OTHER_ORDER, moves_on="7/15")["id"]
    assert dispatcher.roles(request) == ["Resource", "Home unit supervisor"]
    dispatcher.sign(request, steps=1)
    assert dispatcher.world.state(one).earlier_orders == []
    dispatcher.sign(request)
    assert dispatcher.world.state(one).earlier_orders == ["O-7 · Cañon Creek (MT-FNF-000567)"]
    assert (dispatcher.world.state(one).last_day,) == july(
        24
    ) and "AZ-CRA-000231" in dispatcher.card_text(one)


@pytest.mark.parametrize(
    ("step", "values"),
    [("release", {"last_day": "7/17"}), ("cancel", {"reason": "Typo"}), ("reassign", OTHER_ORDER)],
)
def test_what_overtakes_a_request_withdraws_it(dispatcher, step, values):
    request = dispatcher.extend(one := dispatcher.track())
    dispatcher.send_form(step, one, **values)
    assert (
        dispatcher.world.state(request).status == "withdrawn"
        and not dispatcher.world.state(one).asking
    )


def test_a_withdrawn_request_can_be_made_afresh(dispatcher):
    dispatcher.send_form(
        "withdraw", dispatcher.extend(one := dispatcher.track()), reason="Replacement found"
    )
    assert dispatcher.world.state(dispatcher.extend(one)).status == "waiting"


def test_the_longest_chain_with_long_words_prints_on_one_page(make_dispatcher):
    extra = [{"role": f"Coordinating group of area {n}"} for n in range(4)]
    dispatcher = make_dispatcher({"extensions": {"extra_steps": extra}})
    dispatcher.world.person(CORA).run("pl set 4 gmac all")
    team = dispatcher.track_team(mission="all-hazard", name="Équipe du Nord " * 5)
    grounds = ["threat", "objectives", "battalion", "no-replacement", "planned-event"]
    request = dispatcher.extend(team, added="14", grounds=grounds, why="Line\nis not held. " * 22)
    dispatcher.sign(request, note="Approved with the usual fatigue mitigations. " * 11)
    with dispatcher.context(writes=True) as ctx:
        [page] = pdf_pages(extension_record(ctx, ctx.records.get(request)).content)
    assert "Équipe du Nord" in page and page.count("by phone") == 10
    assert page.count("usual fatigue mitigations.") == 110
