from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.findings import Level, Refused
from standards.rosters import CONFIGURATIONS, check_roster, difference, read_team_kind
from standards.rosters.configurations import PositionSlot
from standards.rosters.members import by_person
from standards.rosters.slots import fill
from tests.support.rosters import SEVEN, TYPE3, one, people

BAER = "BAEL BAEL BAEN BADO GISS GISS BAHY BASS BAGE BABI BAFO BACS BABO"


def check(members, kind="cimt", approved=0):
    return check_roster(members, CONFIGURATIONS[kind], approved)


def said(found, level):
    return " ".join(finding.text for finding in found.findings if finding.level is level)


@pytest.mark.parametrize(
    ("kind", "codes", "size", "verdict"),
    [
        ("cimt", SEVEN, 23, "short"),
        ("cimt", SEVEN, 24, "ready"),
        ("cimt", SEVEN, 75, "ready"),
        ("cimt", SEVEN, 76, "needs-approval"),
        ("type3", TYPE3.removesuffix(" TIME"), 9, "short"),
        ("type3", TYPE3, 10, "ready"),
        ("type3", TYPE3, 35, "ready"),
        ("type3", TYPE3, 36, "needs-approval"),
        ("all-hazard", SEVEN, 7, "short"),
        ("all-hazard", SEVEN, 8, "short"),
        ("all-hazard", f"{SEVEN} LOFR", 8, "ready"),
        ("all-hazard", f"{SEVEN} OSCC", 20, "ready"),
        ("all-hazard", f"{SEVEN} DPIC DIVS+T", 21, "needs-approval"),
        ("nimo", SEVEN.removeprefix("ICCI"), 7, "short"),
        ("nimo", SEVEN, 7, "ready"),
        ("area-command", "ACDR ACPC ACLC ACAC+T", 6, "short"),
        ("area-command", "ACDR ACPC ACLC ACAC", 4, "ready"),
        ("buying", "BUYL CONO CONO BUYM BUYM BUYL+T", 6, "short"),
        ("buying", "BUYL CONO CONO BUYM BUYM BUYM BUYL+T", 7, "ready"),
        ("buying-area", "CONO BUYM", 2, "short"),
        ("buying-area", "CONO BUYM BUYM", 3, "ready"),
        ("baer", "BAHY BASS", 2, "short"),
        ("baer", "BAEL BAHY", 2, "ready"),
        ("prevention", "PETL PETM PETM", 3, "short"),
        ("prevention", "PETL PETM PIO2", 3, "ready"),
        ("module", "CRWB", 6, "needs-approval"),
        ("module", "CRWB FFT1+T", 7, "ready"),
        ("module", "FFT2", 7, "short"),
    ],
)
def test_each_limit_holds_on_both_sides(kind, codes, size, verdict):
    found = check(people(codes, size), kind)
    assert (found.verdict, found.counted) == (verdict, size)
    assert sum(found.sections.values()) == size


@pytest.mark.parametrize(
    ("kind", "codes", "size", "warning"),
    [
        ("nimo", SEVEN, 7, ""),
        ("nimo", SEVEN, 8, "1 more than the standard team of 7"),
        ("area-command", "ACDR ACPC ACLC ACAC ACDR+T ACPC+T", 6, ""),
        ("area-command", "ACDR ACPC ACLC ACAC ACDR+T", 5, "has 2 trainees. This one has 1"),
        ("buying-area", "CONO BUYM+T", 5, ""),
        ("buying-area", "CONO BUYM+T", 6, "standard team of 5"),
        ("baer", BAER, 13, ""),
        ("baer", BAER.replace("GISS", "", 1), 12, "team has: GISS."),
        ("module", "LEADER", 10, ""),
        ("module", "LEADER", 11, "standard team of 10"),
    ],
)
def test_a_small_team_off_its_standard_size_is_warned_and_not_stopped(kind, codes, size, warning):
    found = check(people(codes, size), kind)
    assert found.verdict == "ready"
    assert warning in said(found, Level.WARN) and bool(found.departures) == bool(warning)


def test_the_headline_gives_the_count_and_each_fault():
    found = check(people(SEVEN.replace("PSCC", "PSCC+T"), 76))
    assert found.headline == "76 counted, 1 over; no qualified PSCC"
    assert found.verdict == "short" and "Person 5 is a trainee" in said(found, Level.BLOCK)


def test_trainees_count_toward_the_maximum_and_never_the_minimum():
    trainee = one("Tess", "DIVS", trainee=True)
    assert check([*people(SEVEN, 23), trainee]).headline == (
        "24 counted; 23 qualified, 1 short of 24"
    )
    assert check([*people(SEVEN, 75), trainee]).over == 1


@pytest.mark.parametrize(
    ("position", "assignment", "counted"),
    [
        ("GISS", "Virtual", 76),
        ("GISS", "Support", 75),
        ("DIVS", "Local", 75),
        *((code, "Team", 75) for code in ("REAF", "READ", "THSP-ARA", "DRIV", "RISL")),
    ],
)
def test_virtual_members_count_and_support_and_local_people_do_not(position, assignment, counted):
    extra = one("Xan", position, assignment=assignment)
    assert check([*people(SEVEN, 75), extra]).counted == counted


def test_a_local_chief_does_not_fill_the_teams_place():
    team = [*people(SEVEN.replace("LSCC", ""), 30), one("Lou", "LSCC", assignment="Local")]
    assert "Lou is listed as local" in said(check(team), Level.BLOCK)


def test_an_approved_number_replaces_the_maximum():
    assert check(people(SEVEN, 80), approved=80).verdict == "ready"
    assert "1 over the approved 80" in said(check(people(SEVEN, 81), approved=80), Level.WARN)
    assert check(people(SEVEN, 75), approved=60).verdict == "ready"


def test_older_codes_do_not_count_as_complex_and_it_says_so():
    found = check(people(SEVEN.replace("OSCC", "OSC1"), 24))
    assert found.unfilled == ["OSCC"] and "OSC1, and the older Type 1" in said(found, Level.BLOCK)


def test_one_person_fills_one_place_however_the_name_is_written():
    twice = [one("Ana Peña", "PSCC"), one("PENA, ANA", "LSCC")]
    found = check([*people("ICCI PIOC SOFC OSCC FSCC", 23), *twice])
    assert (found.counted, found.unfilled) == (24, ["LSCC"])
    assert "one person fills one place" in said(found, Level.BLOCK)


def test_namesakes_from_two_units_are_two_people():
    two = [one("Jo Lee", "PSCC", home_unit="MT-LNF"), one("Jo Lee", "LSCC", home_unit="ID-BOF")]
    assert check([*people("ICCI PIOC SOFC OSCC FSCC", 22), *two]).verdict == "ready"


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.sampled_from("WXYZ"), st.sampled_from("ABCD")), max_size=7),
    st.lists(st.sets(st.sampled_from("ABCD"), min_size=1), max_size=4),
)
def test_as_many_places_are_filled_as_by_trying_every_seating(lines, wanted):
    team = by_person(one(name, code) for name, code in lines)
    holders = [h for h in fill([PositionSlot("", tuple(codes)) for codes in wanted], team) if h]
    best = max(
        sum(
            any(member.position in codes for member in person)
            for codes, person in zip(wanted, seating, strict=True)
        )
        for seating in permutations([*team, *[[]] * len(wanted)], len(wanted))
    )
    assert len(holders) == len({holder.name for holder in holders}) == best


@pytest.mark.parametrize(
    ("employment", "verdict", "words"),
    [("AD", "short", "must be a current agency"), (None, "ready", "does not say whether the ICCI")],
)
def test_the_ic_must_be_an_agency_employee_where_the_roster_says(employment, verdict, words):
    found = check([one("Ike", "ICCI", employment=employment), *people(SEVEN[5:], 23)])
    assert found.verdict == verdict and words in found.findings[0].text


def test_the_finance_chief_and_trainees_should_be_agency_and_that_only_warns():
    hired = [one("Fay", "PROC", employment="AD"), one("Tom", "DIVS", employment="AD", trainee=True)]
    found = check([*people(SEVEN, 24), *hired])
    assert found.verdict == "ready" and len(found.departures) == 2
    assert "PROC Fay (AD)" in said(found, Level.WARN) and "DIVS (T) Tom" in said(found, Level.WARN)


def test_fill_on_mob_warns_on_a_type_3_team_and_leaves_a_cimt_short():
    type3 = check([*people(TYPE3.replace("PIO3", "")), one("Fill on Mob", "PIO3")], "type3")
    assert type3.verdict == "ready" and "not be Fill on Mob: PIO3" in said(type3, Level.WARN)
    cimt = check([*people(SEVEN, 23), one("Fill on Mob", "DIVS")])
    assert (cimt.verdict, cimt.counted, cimt.qualified) == ("short", 24, 23)


def test_open_positions_count_toward_the_maximum_and_vacant_ones_do_not():
    assert check([*people(SEVEN, 74), *[one("Fill on Mob", "DIVS")] * 2]).over == 1
    assert check([*people(SEVEN, 74), *[one("Vacant", "DIVS")] * 2]).counted == 74


@pytest.mark.parametrize(("marks", "verdict"), [([True, True], "ready"), ([True, False], "short")])
def test_a_national_buying_team_must_have_two_contracting_officers(marks, verdict):
    marked = [one(f"Buyer {n}", "BUYM", warrant=mark) for n, mark in enumerate(marks)]
    assert check([*people("BUYL", 4, "BUYM"), *marked], "buying").verdict == verdict


def test_a_mistyped_code_is_kept_with_a_suggestion():
    found = check(people(f"{SEVEN} DVIS", 24))
    assert found.verdict == "ready" and "Did you mean DIVS" in said(found, Level.WARN)


def test_a_kind_is_read_by_its_usual_names():
    assert [read_team_kind(t).key for t in ("Type 3", "ALL HAZARD", "wfm2")] == [
        "type3",
        "all-hazard",
        "module",
    ]
    with pytest.raises(Refused, match="Did you mean cimt"):
        read_team_kind("cmit")


def test_a_difference_tells_additions_drops_swaps_and_changes_apart():
    before = [one("Al", "DIVS"), one("Bo", "GISS"), one("Cy", "TIME"), one("Di", "RESL")]
    after = [one("Ed", "DIVS"), one("Bo", "SITL"), one("Di", "RESL"), one("Flo", "FBAN")]
    assert difference(before, after).lines == [
        "Added FBAN Flo",
        "Dropped TIME Cy",
        "Swapped DIVS Al for Ed",
        "Changed Bo: position from GISS to SITL",
    ]
    assert not difference(before, before[::-1])
