import io
from datetime import timedelta

import icalendar
import pypdf
import pytest

from commands.registry import load_registry
from standards.findings import Refused
from tests.support import reports
from tests.support.reports import HEAD, REPORT, export, listed, load, row, tally
from tests.support.world import NOW
from workflows.core.files.export_engine import exporters

FILES = {
    "requests": REPORT,
    "rotation": reports.ROTATION,
    "incidents": reports.INCIDENTS,
    "units": reports.UNITS,
    "positions": reports.POSITIONS,
}


def text_of(pdf):
    return " ".join(
        " ".join(p.extract_text() for p in pypdf.PdfReader(io.BytesIO(pdf)).pages).split()
    )


@pytest.mark.parametrize("what", FILES)
def test_what_is_exported_imports_again_unchanged_here_and_elsewhere(direct, make_world, what):
    load(direct, FILES[what], what)
    elsewhere = make_world("sqlite://", slack=False)
    for format in ("xlsx", "csv", "json"):
        content = export(direct, what, format)
        plan = load(direct, content, what)
        assert (tally(plan), plan.remarks) == ((0, 0, len(listed(direct, what))), {})
        load(elsewhere, content, what)
        assert listed(elsewhere, what) == listed(direct, what)


def test_every_list_goes_out_in_each_of_its_formats(direct):
    load(direct, REPORT)
    direct.ask("intl ID-BOF-410 O-5 needed 8/1 0800 traveler Zoë Okafor")
    for name, exporter in exporters(load_registry()).items():
        # One PDF of a list stands for all: they share their code, and each takes a while.
        for format in set(exporter.formats) - {"pdf"}:
            assert export(direct, name, format), (name, format)
    assert "UTF clock A-3 · =Tanks 1 & 2 Terminal loaded" in text_of(export(direct, "log", "pdf"))
    assert "O-22 HECM (T) Tue 7/14/2026 2400 MDT" in text_of(export(direct, format="pdf"))


def test_a_kind_with_no_exporter_is_exported_from_its_data(direct):
    direct.ask("intl ID-BOF-410 O-5 needed 8/1 0800 traveler Zoë Okafor")
    (trip,) = listed(direct, "international")
    assert (trip["traveler"], trip["due"]) == ("Zoë Okafor", "2026-07-29T08:00:00-06:00")


def test_a_list_is_narrowed_by_incident_time_and_standing(direct):
    load(direct, REPORT)
    assert [one["request"] for one in listed(direct, incident="pinon flat")] == ["O-21", "O-22"]
    assert len(listed(direct, open_only=True)) == 2
    assert len(listed(direct, "log", incident="NM-GNF-77", since=NOW)) == 2
    assert listed(direct, "log", since=NOW + timedelta(minutes=1)) == []
    with pytest.raises(Refused, match="cannot be narrowed"):
        listed(direct, "units", open_only=True)


def test_an_incident_number_of_two_years_is_never_guessed(direct):
    load(direct, HEAD + row(received="7/1/2024 1400") + row())
    with pytest.raises(Refused, match="2026-ID-BOF-000410 or 2024-ID-BOF-000410"):
        listed(direct, incident="ID-BOF-410")


def test_a_moved_deadline_replaces_its_calendar_entry(direct):
    def events(what):
        return icalendar.Calendar.from_ical(export(direct, what, "ics")).walk("VEVENT")

    load(direct, REPORT)
    (before,) = events("deadlines")
    load(direct, HEAD + row(received="7/14/2026 1600"))
    (after,) = events("deadlines")
    assert before["uid"] == after["uid"] and after["sequence"] > before["sequence"]
    assert after["dtstart"].dt.isoformat() == "2026-07-16T22:00:00+00:00"
    load(direct, reports.ROTATION, "rotation")
    assert events("rotation")[0]["dtstart"].dt.isoformat() == "2026-10-01T06:01:00+00:00"


def test_an_incidents_record_holds_its_requests_other_records_and_log_and_no_others(direct):
    load(direct, REPORT)
    direct.ask("intl ID-BOF-410 O-5 needed 8/1 0800 traveler Zoë Okafor")
    text = text_of(export(direct, "incident", "pdf", incident="ID-BOF-410"))
    for said in ("Dispatch record: Piñon Flat", "O-22 HECM (T)", "Zoë Okafor", "from a file"):
        assert said in text
    assert "E-9.2" not in text and "[" not in text


def test_the_log_names_a_record_with_no_request_as_its_card_does(direct):
    direct.ask("clock 209 ID-BOF-410")
    assert "Daily ICS-209" in text_of(export(direct, "log", "pdf"))


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("export the log to csv", "log-ID-NIC-2026-07-15.csv"),
        ("export due", "deadlines-"),
        ("export intl", "international-orders-"),
        ("export log yesterday", "from Mon 7/13 2400 MDT, to Tue 7/14 2400 MDT"),
        ("export log 7/10 pdf", "from Thu 7/9 2400 MDT, to Fri 7/10 2400 MDT"),
    ],
)
def test_an_export_is_asked_for_in_everyday_words(direct, line, said):
    assert said in direct.ask(line)["text"]
