"""Lines that name an incident and a request. It is noon on Wednesday 7/15/2026."""

import pytest

from workflows.core.context import ANY_PREVIEW


@pytest.fixture
def fires(direct):
    """A world with four made-up incidents."""
    names = {567: "Cañon Creek", 568: "Moose", 569: "Last Chance", 570: "Land Fill"}
    for number, name in names.items():
        assert name in direct.ask(f"utf MT-FNF-{number} {name} O-1")["text"]
    return direct


def test_a_known_name_comes_before_a_guess_at_a_number(fires):
    for typed, number in {
        "moose fire O-60 divs": 568,
        "the Moose Fire O-61": 568,
        "canon creek o51": 567,
        "MT-FNF-567 Canon Creek O-11 tfld": 567,
        "mt fnf 567 canon crk O-12": 567,
        "Moose (MT-FNF-000568) O-13": 568,
        "land fill O-14": 570,
        "*MT-FNF-569* “O–15”": 569,
    }.items():
        assert fires.ask(f"utf {typed}")["data"]["incident"] == f"MT-FNF-000{number}", typed
    assert fires.ask("utf Land Fill O-14 filled")["data"]["status"] == "filled"


def test_a_doubtful_incident_starts_nothing(fires):
    for typed, said in {
        "canon crk o51 divs": "Did you mean Cañon Creek",
        "mose fire O-2": "Did you mean Moose",
        "last chanse O-2": "Did you mean Last Chance",
        "mose O-1 filled": "Did you mean Moose",
        "cedar fire O-2": "no active incident has that name",
        "Cedar 2 O-2": "no active incident has that name",
        "MT-FNF-567 Moose O-2": "is named Cañon Creek",
        "MT-FNF-900 DIVS O-2": 'not understand "DIVS"',
        "Elk MT-FNF-900 O-2": 'not understand "Elk"',
        "MT-FNF-567 O-2 not": 'not understand "not"',
    }.items():
        answer = fires.ask(f"utf {typed}", ANY_PREVIEW)
        assert not answer["ok"] and said in answer["text"], typed
    assert fires.ask("due")["data"]["total"] == 4


def test_an_offered_name_takes_one_click(dana):
    dana.mob("utf MT-FNF-567 Cañon Creek O-1")
    dana.mob("utf canon crk o51 divs")
    dana.click(dana.told, "MT-FNF-000567 Cañon Creek")
    assert "O-51" in dana.told.shown and "started" in dana.told.shown


def test_a_new_number_with_no_digit_needs_a_confirmation(direct):
    assert not direct.ask("utf WI-SCR-WI-SCR O-1")["ok"]
    assert direct.ask("utf WI-SCR-WI-SCR O-1", ANY_PREVIEW)["ok"]
    assert direct.ask("utf WI-SCR-WI-SCR O-2")["ok"]


def test_a_form_learns_the_name_after_a_number(direct):
    direct.terminal.send_form("utf.start", incident="MT-FNF-600 Elk Ridge", request="O-1")
    assert direct.ask("utf elk ridge fire O-2")["data"]["incident"] == "MT-FNF-000600"


def test_a_name_may_hold_a_keyword(fires):
    assert fires.ask("extend Last Chance O-7 Sam Okafor first 7/6")["ok"]
    for incident in ("Last Chance", "last chance fire"):
        assert "Ask to extend" in fires.ask(f"extend {incident} O-7 add 7")["text"]


def test_a_time_with_no_keyword_is_the_time_received(direct):
    for typed in ("O-34 divs 1400", "O-35 divs yesterday 2pm"):
        data = direct.ask(f"utf mt-fnf-567 {typed}")["data"]
        assert (data["received"], data["position"]) == ("2026-07-14T14:00:00-06:00", "DIVS")


def test_availability_is_confirmed_only_by_naming_a_person(direct):
    line = "name MT-FNF-567 O-{} DIVS for Okafor, Sam from MT-MDC as federal {}"
    for number, words in enumerate(
        ["confirmed with nobody yet", "not confirmed", "confirmed with no one", "unconfirmed"], 1
    ):
        answer = direct.ask(line.format(number, words), ANY_PREVIEW)
        assert answer["ok"] and "confirmed with" not in answer["text"].lower(), words
    for words in ("confirmed with Sam tomorrow", "confirmed with haven't called", "confirmed yes"):
        assert "Say who confirmed" in direct.ask(line.format(9, words))["text"]


def test_a_country_with_no_zone_gives_the_earliest_deadline_until_it_is_confirmed(direct):
    answer = direct.ask("intl id-nic-42 O-2 needed 7/28 0800 country Australia")
    assert answer["data"]["due"] == "2026-07-24T15:30:00-06:00"  # Lord Howe Island is first
    assert "not confirmed" in answer["text"]
    direct.terminal.send_form("zone", answer["data"]["id"], zone="Australia/Sydney")
    trip = direct.state(answer["data"]["id"])
    assert trip.due.isoformat() == "2026-07-24T22:00:00+00:00" and not trip.zone_is_a_guess


def test_a_log_entry_is_kept_as_typed(direct):
    for entry in ("calf born 2 days ago", "Lolo said “*no* DIVS” — try R&R_2"):
        assert direct.ask(f"log {entry}")["ok"]
        assert entry in direct.ask("log show")["text"]
    for entry in ("Sam born 3/4/88", "Sam born in 1988", "Sam born 4 March 1988"):
        assert "birth date" in direct.ask(f"log {entry}")["text"]
