from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.coordinates import Point, read_point, read_points
from standards.findings import Refused
from standards.tfr import clockwise

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=200)


@pytest.mark.parametrize(
    "typed",
    [
        "46 52.5 N 114 05.5 W",
        "N46 52.5 W114 05.5",
        "46 52.5 W114 05.5",
        "46° 52.500' N, 114° 05.500' W",
        "46°52′30″N 114°05′30″W",
        "46º52’30” -114º05’30”",
        "46 52 30 114 05 30",
        "46 52 30 114 5 30 w",
        "46-52-30N 114-05-30W",
        "46:52:30 x 114:05:30",
        "46d52m30s N 114d05m30s W",
        "46 deg 52 min 30 sec north 114 deg 5 min 30 sec west",
        "46, 52, 30 N, 114, 05, 30 W",
        "465230N/1140530W",
        "465230 1140530",
        "4652.5N 11405.5W",
        "46.875, -114.091667",
        "46.875,−114.091667",
        "(46.875 114.091667)",
        "lat: 46.875 long: -114.091667",
        "114 05.5 W 46 52.5 N",
        "-114.091667, 46.875",
    ],
)
def test_every_usual_way_to_write_a_point_reads_the_same(typed):
    point, _ = read_point(typed)
    assert (point.tfr, point.ddm) == ("465230N/1140530W", "46° 52.500' N 114° 05.500' W")


def test_a_longitude_with_no_sign_is_west_and_the_answer_says_so(direct):
    answer = direct.ask("coords 35.5 82.25")
    assert (answer["data"]["latitude"], answer["data"]["longitude"]) == (35.5, -82.25)
    assert answer["data"]["tfr"] == "353000N/0821500W" and "took it as west" in answer["text"]
    assert "took it" not in direct.ask("coords 35.5 -82.25")["text"]


def test_south_and_east_are_kept_with_a_warning():
    point, said = read_point("33 52 S 151 12 E")
    assert point.tfr == "335200S/1511200E" and "far from North America" in said[0].text


def test_rounding_carries_into_minutes_and_degrees():
    point, _ = read_point("45 59.9996 N 117 59 59.5 W")
    assert point.tfr == "460000N/1180000W" and point.ddm.startswith("46° 00.000' N")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("45 60 N 117 10 W", "0 to 59"),
        ("45 10 61 117 10 10", "0 to 59"),
        ("91 N 117 W", "not a latitude"),
        ("45.1 181.5", "not a longitude"),
        ("45.1 N -117.2 E", "disagree"),
        ("45.1 N 46.2 N", "not one latitude and one longitude"),
        ("45 07", "both a latitude and a longitude"),
        ("45,11 117,30", "point for decimals"),
        ("45.07.00 117.50.30", "not a latitude and longitude"),
        ("45.1 117.2 46.1 117.3", "2 points"),
    ],
)
def test_a_doubtful_point_is_refused_with_its_cause(typed, cause):
    with pytest.raises(Refused, match=cause):
        read_point(typed)


@SEEDED
@given(st.integers(-90 * 3600, 90 * 3600), st.integers(-180 * 3600, 180 * 3600))
def test_each_form_that_is_shown_reads_back_as_the_same_point(north, east):
    point = Point(Fraction(north, 3600), Fraction(east, 3600))
    assert {read_point(form)[0].tfr for form in (point.tfr, point.dms, point.ddm)} == {point.tfr}


@SEEDED
@given(st.text("0123456789 .,;-+°'nsewdm/", max_size=30))
def test_any_jumble_is_a_place_on_earth_or_is_refused(typed):
    try:
        points, _ = read_points(typed)
    except Refused:
        return
    assert points and all(abs(p.latitude) <= 90 and abs(p.longitude) <= 180 for p in points)


def test_corners_in_any_order_come_out_clockwise_from_the_first():
    ring, _ = read_points("46.0 118.0; 46.2 117.5; 46.0 117.0; 45.0 117.0; 45.0 118.0")
    for typed in permutations(ring):
        first = ring.index(typed[0])
        assert clockwise(typed).corners == ring[first:] + ring[:first]


def test_a_notched_outline_keeps_its_shape():
    ring, _ = read_points("45 118; 48 118; 48 117; 46 117; 46 116; 48 116; 48 115; 45 115; 45 118")
    assert clockwise(ring).corners == clockwise(ring[::-1]).corners == ring[:-1]


def test_a_bow_tie_is_untied_and_named(direct):
    answer = direct.ask("tfr 45.2 117.9 45.1 117.7 45.2 117.7 45.1 117.9")
    assert answer["data"]["corners"][1] == "451200N/1174200W" and "bow tie" in answer["text"]


@pytest.mark.parametrize("typed", ["45 117; 46 117", "45 117; 46 117; 47 117"])
def test_corners_that_enclose_nothing_are_refused(direct, typed):
    assert not direct.ask(f"tfr {typed}")["ok"]
