"""Every name here is made up."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.person_names import first_last, may_be_same, same_name


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Okafor, Sam", "sam  OKAFOR"),
        ("José Peña", "Pena, Jose"),
        ("Søren O’Neil", "ONeil, Soren"),
        ("De La Cruz, Ana", "Ana Delacruz"),
        ("Hale Jr., Gus", "Gus Hale, Jr"),
        ("Mary-Ann Voss (T)", "Voss, Mary Ann"),
        ("Engine 611", "ENGINE-611"),
    ],
)
def test_order_case_accents_and_punctuation_do_not_make_another_name(one, other):
    assert same_name(one, other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Okafor, Sam", "Sam Okafro"),
        ("Samuel Okafor", "Okafor, Sam"),
        ("S. Okafor", "Sam Okafor"),
        ("Sam T. Okafor", "Sam Okafor"),
        ("Okafor Sam", "Sam Okafor"),
        ("Bill Voss", "Voss, William"),
        ("Ana Ruiz", "Ruiz Soto, Ana"),
        ("Jon Marsh", "John Marsch"),
        ("Gus Hale Jr", "Gus Hale Sr"),
    ],
)
def test_a_slip_or_a_short_form_may_be_the_same_person_but_is_not_the_same_name(one, other):
    assert may_be_same(one, other) and may_be_same(other, one)
    assert not same_name(one, other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Sam Okafor", "Ada Okafor"),
        ("Sam Okafor", "Sam Oakley"),
        ("Tim Lee", "Tom Lee"),
        ("Engine 611", "Engine 612"),
        ("Granite IHC", "Juniper IHC"),
        ("Sam", "Sam Okafor"),
        ("", ""),
    ],
)
def test_other_people_do_not_match(one, other):
    assert not may_be_same(one, other) and not may_be_same(other, one)


def test_last_first_is_turned_round_and_keeps_its_suffix():
    assert first_last("Hale, Gus, Jr.") == "Gus Hale Jr."
    assert first_last("Gus Hale") == "Gus Hale"


_NAMES = st.text("abe ,.-1é", max_size=12)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(_NAMES, _NAMES)
def test_matching_is_the_same_both_ways(one, other):
    assert may_be_same(one, other) == may_be_same(other, one)
