import pytest

from standards.glossary import define


def exact(text, positions=None):
    return [meaning.title for meaning in define(text, positions).exact]


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        ("utf", "UTF: Unable to Fill"),
        ("Unable To Fill?", "UTF: Unable to Fill"),
        ("ibpa", "I-BPA: Incident Blanket Purchase Agreement"),
        ("hecms", "HECM: Helicopter Crewmember"),
        ("DIVS (T)", "DIVS: Division/Group Supervisor"),
        ("(t)", "(T): Trainee"),
        ("w/o", "w/o: Without"),
        ("NFES 004390", "4390: Starter System"),
        ("lead plane", "Leadplane"),
    ],
)
def test_a_code_or_its_meaning_finds_the_other(typed, title):
    assert exact(typed) == [title]


def test_a_code_with_several_meanings_gives_them_all():
    assert {meaning.kind for meaning in define("OSCC").exact} == {"position", "office"}
    assert exact("nrcc") == [
        "NRCC: Northern Rockies Coordination Center",
        "NRCC: National Response Coordination Center",
    ]


@pytest.mark.parametrize(
    ("typed", "code"),
    [("DIVZ", "DIVS"), ("hcem", "HECM"), ("divison supervisor", "DIVS"), ("209", "ICS-209")],
)
def test_a_near_miss_is_offered_and_not_asserted(typed, code):
    defined = define(typed)
    assert (defined.exact, defined.near[0].code) == ([], code)


def test_an_acronym_shares_its_terms_explanation():
    assert "operational period" in define("IAP").exact[0].explanation


def test_imported_positions_are_added_and_not_repeated():
    imported = {"ZZZB": "Made-up Boss", "DIVS": "Division/Group Supervisor"}
    assert exact("made up boss", imported) == ["ZZZB: Made-up Boss"]
    assert len(exact("divs", imported)) == 1


@pytest.mark.parametrize("typed", ["pizza", "", "?", "s", "%%"])
def test_what_is_unknown_finds_nothing(typed):
    defined = define(typed)
    assert defined.exact == defined.near == []
