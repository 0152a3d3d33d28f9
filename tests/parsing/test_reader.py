"""The line reader by itself. The center's clock stands at noon on Wednesday 7/15/2026."""

from datetime import timedelta

import pytest

from standards.findings import Refused
from workflows.core.parsing import kinds
from workflows.core.parsing.cleaning import clean
from workflows.core.parsing.fields import FILLER, Field, choice
from workflows.core.parsing.reader import read_line
from workflows.incidents.api import incident_field

REQUESTS = Field("requests", kinds.REQUESTS)
INCIDENT = incident_field(ahead_of=REQUESTS)
POSITION = Field("position", kinds.POSITION)
NEEDED = Field("needed", kinds.TIME, "needed by? {}", loose=True)
LENGTH = Field("length", kinds.HOURS, "takes {}")
LOAD = Field("load", kinds.POUNDS, "load {}")
STATUS = choice("status", {"filled": "filled", "can-fill": "can fill"})
PERSON = Field("person", kinds.PERSON)
REASON = Field("reason", kinds.REST_OF_LINE, "because {}")
FIELDS = [INCIDENT, REQUESTS, POSITION, NEEDED, LENGTH, LOAD, STATUS, PERSON, REASON]


@pytest.fixture
def ctx(direct):
    with direct.context() as ctx:
        yield ctx


def read(ctx, text):
    return read_line(ctx, text, FIELDS, "example")


def test_each_field_gets_its_words_and_is_said_back(ctx):
    line = read(ctx, "mt fnf 567 o12 hecm (t) can fill @U0BEN because not needed by 1400, sorry")
    assert str(line.get(INCIDENT)) == "MT-FNF-000567"
    assert line.get(POSITION) == "HECM (T)"
    assert line.get(PERSON) == "U0BEN"
    assert line.get(REASON) == "not needed by 1400, sorry"
    assert NEEDED not in line
    assert "requests O-12 · position HECM (T) · status can-fill" in line.said_back.text


def test_ranges_and_lists_of_requests(ctx):
    for typed, numbers in {
        "O-13 thru O-15": "O-13 O-14 O-15",
        "O-13-15": "O-13 O-14 O-15",
        "o13 - o14, E-2": "O-13 O-14 E-2",
        "O-20, O-21 and O-22": "O-20 O-21 O-22",
        "O-20, 21 & 22": "O-20 O-21 O-22",
        "O-62 O-63": "O-62 O-63",
        "E-96.1 through E-96.3": "E-96.1 E-96.2 E-96.3",
    }.items():
        assert read(ctx, f"MT-FNF-567 {typed} filled").get(REQUESTS) == numbers.split(), typed
    for typed in ("O-18 thru O-13", "O-1 thru E-4", "O-1-999", "O-1, O-1"):
        with pytest.raises(Refused):
            read(ctx, typed).get(REQUESTS)


def test_lengths_and_quantities_keep_their_units(ctx):
    for typed, minutes in {
        "9": 540,
        "12h30": 750,
        "1 hr and 5 mins": 65,
        "eight hours": 480,
        "fourteen": 840,
        "2 and a half hours": 150,
        "an hour and a half": 90,
        "half an hour": 30,
        "120m": 120,
    }.items():
        assert read(ctx, f"takes {typed}").get(LENGTH) == timedelta(minutes=minutes), typed
    assert read(ctx, "load 5,300 lbs").get(LOAD) == 5300
    assert read(ctx, "load 100kg").get(LOAD) == 220.462


def test_times(ctx):
    for typed, meant in {
        "9:00 tonight": "Wed 7/15 2100",
        "tonight at 9": "Wed 7/15 2100",
        "0100 tonight": "Thu 7/16 0100",
        "11:30 last night": "Tue 7/14 2330",
        "tomorrow morning at 6": "Thu 7/16 0600",
        "2:30 this afternoon": "Wed 7/15 1430",
        "1630 eastern time": "Wed 7/15 1430",
        "14 Jul 2026 2 p.m.": "Tue 7/14 1400",
        "07/14/2026 14:00 MDT": "Tue 7/14 1400",
        "0700 11/19/2026": "Thu 11/19 0700",
        "2026-07-14T14:00:30-06:00": "Tue 7/14 1400",
        "7/25 0800 Europe/Lisbon": "Sat 7/25 0100",
        "7/16 930": "Thu 7/16 0930",
    }.items():
        line = read(ctx, f"O-1 needed {typed} divs")
        assert ctx.time(line.get(NEEDED)).startswith(meant), typed
        assert line.get(POSITION) == "DIVS"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("O-1 divs filled not", 'I did not understand "not"'),
        ("O-1 needed", 'Nothing follows "needed"'),
        ("O-1 filled can fill", "twice"),
        ("O-1 needed 0900 tonight", "cannot tell what time"),
        ("O-1 needed soon", '"soon" is not a date and time'),
        ("O-1 " * 200, "over 150 words"),
    ],
    ids=range(6),
)
def test_what_cannot_be_read_is_refused_by_name(ctx, text, said):
    with pytest.raises(Refused, match=said):
        read(ctx, text).get(NEEDED)


def test_no_word_that_changes_the_meaning_is_filler():
    words = "not no never each next tonight to by from after before in hours lb plus only or per"
    assert FILLER.isdisjoint(words.split())


def test_formatting_is_dropped_and_names_keep_their_marks():
    for typed in ("find *O-12*", "find “O-12”", "find\u00a0_`O–12`_", "find ~O-12~\u200b"):
        assert clean(typed) == "find O-12"
    for kept in ('Unit_2_b R&R #4 Sam "Doc" Lee', "45*07' 117*50'", "45 07'00\" 117 50'30\""):
        assert clean(kept) == kept
