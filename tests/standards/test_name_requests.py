"""Everyone here is made up."""

import pytest

from standards.findings import Level
from standards.name_requests import (
    NameRequestFacts,
    RequestedResource,
    check,
    check_number,
    check_ready_to_place,
    special_needs,
)

SOUND = {
    "name": "Okafor, Sam",
    "position": "DIVS",
    "employment": "federal",
    "dispatch_center": "MT-MDC",
    "confirmed_with": "Gus Hale",
}


def case(**changes):
    return NameRequestFacts(**SOUND | changes)


def said(level, **changes):
    found = [*check(case(**changes)), *check_ready_to_place(case(**changes))]
    return " ".join(str(one) for one in found if one.level is level)


@pytest.mark.parametrize("wanted", RequestedResource)
def test_availability_and_the_current_dispatch_center_are_always_needed(wanted):
    missing = check_ready_to_place(case(wanted=wanted, confirmed_with="", dispatch_center=""))
    assert [one.field for one in missing] == ["confirmed_with", "dispatch_center"]
    assert all(one.level is Level.BLOCK and one.source for one in missing)


@pytest.mark.parametrize("funding", ["suppression", "all-hazard", "esf4", "severity"])
def test_qualified_overhead_is_honored_on_any_type_of_order(funding):
    assert not said(Level.BLOCK, funding=funding) and not said(Level.WARN, funding=funding)


def test_the_sending_area_may_still_deny_it():
    assert "unless the sending area needs" in said(Level.NOTE)
    assert "may deny it" in said(Level.NOTE, wanted="crew")


@pytest.mark.parametrize("funding", ["severity", "budgeted", "non-suppression"])
@pytest.mark.parametrize("wanted", ["overhead", "equipment"])
def test_severity_budgeted_and_non_suppression_funds_go_without_delay(wanted, funding):
    assert "without delay" in said(Level.NOTE, wanted=wanted, funding=funding)
    assert not said(Level.WARN, wanted=wanted, funding=funding)
    assert f"{funding} funds" in special_needs(case(funding=funding)).lower()


def test_a_priority_trainee_needs_the_gatr_whose_approval_goes_in_special_needs():
    trainee = case(wanted="trainee", priority=True, host_list_tried=True)
    assert trainee.needs_gatr and not case(wanted="trainee").needs_gatr
    assert [one.level for one in check(trainee)] == [Level.NOTE]
    assert "approved by GATR Lena Marsh." in special_needs(trainee, gatr="Lena Marsh")


def test_passing_over_the_hosting_areas_trainee_list_warns_and_takes_a_reason():
    trainee = {"wanted": "trainee", "priority": True}
    assert "Explain why" in said(Level.BLOCK, **trainee)
    assert not said(Level.BLOCK, **trainee, justification="The list is empty")
    assert "tried first" in said(Level.WARN, **trainee, justification="The list is empty")


def test_a_position_added_in_a_roster_negotiation_is_honored():
    assert "roster negotiation is honored" in said(Level.NOTE, team="Team 7")
    assert "negotiation for Team 7" in special_needs(case(team="Team 7"))


def test_thsp_needs_its_specialty_unless_the_code_carries_it():
    assert "needs its specialty" in said(Level.BLOCK, position="THSP")
    assert "needs its specialty" in said(Level.BLOCK, position="THSP (T)")
    assert not said(Level.BLOCK, position="THSP", specialty="Duty Officer")
    assert not said(Level.BLOCK, position="THSP-ARA")


@pytest.mark.parametrize(
    ("position", "specialty", "first"),
    [
        ("IMET", "", "NWS Incident Response Desk, (877) 323-4638"),
        ("COMC", "", "Communications Duty Officer, (208) 387-5644"),
        ("THSP-ARA", "", "(661) 438-1272"),
        ("THSP", "air resource advisor", "(661) 438-1272"),
        ("THSP", "CMAT", "CMAT request form"),
        ("THSP-CMAT", "", "CMAT request form"),
    ],
)
def test_positions_that_are_normally_name_requested_say_what_comes_first(
    position, specialty, first
):
    assert first in said(Level.NOTE, position=position, specialty=specialty)


def test_a_specialty_that_merely_holds_those_letters_is_no_air_resource_advisor():
    assert "first" not in said(Level.NOTE, position="THSP", specialty="Paramedic")


@pytest.mark.parametrize("funding", ["suppression", "all-hazard", "esf4"])
def test_equipment_should_be_rare_on_one_of_two_grounds_and_closest_forces_may_win(funding):
    engine = {"wanted": "equipment", "funding": funding}
    assert "Explain why" in said(Level.BLOCK, **engine, grounds="specialized")
    engine["justification"] = "The only tracked unit"
    assert not said(Level.BLOCK, **engine, grounds="objective")
    assert "neither" not in said(Level.WARN, **engine, grounds="objective")
    assert "neither" in said(Level.WARN, **engine, grounds="neither")
    assert "closer resource" in said(Level.NOTE, **engine)


@pytest.mark.parametrize("wanted", RequestedResource)
def test_no_kind_of_contract_resource_is_name_requested_whatever_the_funds(wanted):
    blocked = said(Level.BLOCK, wanted=wanted, employment="contract", funding="severity")
    assert "cannot be name requested" in blocked and "ch. 40" in blocked


def test_a_name_request_needs_a_name():
    assert "not a name" in said(Level.BLOCK, name="???")


def test_an_ad_hire_is_not_a_contractor():
    assert not said(Level.BLOCK, employment="ad")


def test_a_yellowstone_order_carries_the_set_phrase_and_covers_federal_resources():
    assert special_needs(case(yellowstone=True)).startswith(
        "Name request based on the GYA agreement"
    )
    assert "GYA" not in special_needs(case())
    assert "does not cover state or local" in said(
        Level.BLOCK, yellowstone=True, employment="state-or-local"
    )


def test_national_and_contract_resources_in_yellowstone_need_the_gaccs_approval():
    assert not case(yellowstone=True).needs_gacc
    assert case(yellowstone=True, national=True).needs_gacc
    assert case(yellowstone=True, employment="contract").needs_gacc
    assert not said(Level.BLOCK, yellowstone=True, employment="contract")


def test_esf4_requests_are_for_team_members_or_experience_that_the_area_lacks():
    assert "ESF #4" in said(Level.WARN, funding="esf4", mission_grounds="neither")
    assert not said(Level.WARN, funding="esf4", mission_grounds="team")
    assert not said(Level.WARN, funding="esf4", mission_grounds="experience")


def test_the_number_must_be_of_the_right_catalog():
    assert check_number(RequestedResource.EQUIPMENT, "O-4") and check_number(
        RequestedResource.TRAINEE, "C-4"
    )
    assert not check_number(RequestedResource.CREW, "O-4") and not check_number(
        RequestedResource.CREW, "C-4"
    )


def test_special_needs_is_plain_lines():
    assert special_needs(case(justification="Knows\nthe ground")).splitlines() == [
        "Name request for DIVS: Okafor, Sam.",
        "Current dispatch center: MT-MDC.",
        "Availability confirmed with Gus Hale.",
        "Justification: Knows the ground.",
    ]
