import pytest

from standards.findings import Refused
from standards.identifiers import read_incident, read_position, read_request, read_unit


@pytest.mark.parametrize(
    "text",
    ["MT-FNF-000567", "mt-fnf-567", "MT FNF 567", "MT–FNF—000567", "MTFNF-567", "MTFNF000567"],
)
def test_an_all_digit_local_part_is_padded_to_six(text):
    number = read_incident(text)
    assert (str(number), number.year, number.findings) == ("MT-FNF-000567", None, [])


@pytest.mark.parametrize("local", ["FIRE900001", "AB-RX-7", "99000001.2", "123-456"])
def test_an_odd_local_part_is_kept_with_a_warning(local):
    number = read_incident(f"2026-OR999S-{local}")
    assert (number.year, number.unit, number.local) == (2026, "OR-999S", local)
    assert "not the standard" in number.findings[0].text
    assert read_incident(number.in_full) == number


@pytest.mark.parametrize("text", ["MT-FNF", "MTFNF", "USMTFNF", "us-mt-fnf"])
def test_units(text):
    assert read_unit(text) == "MT-FNF"


def test_requests_lose_their_padding():
    assert [read_request(text) for text in ("o12", "O-012", "O 12")] == ["O-12"] * 3
    assert read_request("e96.03.1") == "E-96.3.1"


def test_a_trainee_is_marked():
    assert {str(read_position(t)) for t in ("HECM(t)", "hecm (T)", "HECM-T")} == {"HECM (T)"}


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (read_incident, "MT-FNF"),
        (read_incident, "MTFNF567"),
        (read_incident, "MT-FNF-٥٦٧"),
        (read_request, "X-12"),
        (read_unit, "Flathead"),
        (read_position, "<!channel>"),
    ],
)
def test_what_is_not_an_identifier_is_refused_with_an_example(read, text):
    with pytest.raises(Refused, match=r"as in|such as"):
        read(text)
