import csv
import io
import json
import subprocess
import sys
from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import icalendar
import openpyxl
import pypdf
import pytest

from storage.files import (
    Column,
    Document,
    Event,
    Sheet,
    read_table,
    write_csv,
    write_ics,
    write_json,
    write_xlsx,
)

BOISE = ZoneInfo("America/Boise")
NOW = datetime(2026, 7, 14, 14, tzinfo=BOISE)
FORMULAS = ["=1+1", "+1 more", "-2 days", "@here", "'=quoted"]
TEXTS = [*FORMULAS, "Cañon – Kīlauea 🔥", 'a "b", c; d', "two\nlines", "007", "_x0041_", "'Tis"]
TIMES = [
    NOW,
    datetime(2026, 7, 15, 0, 0, 30, tzinfo=BOISE),
    datetime(2026, 11, 1, 1, 30, tzinfo=BOISE, fold=0),
    datetime(2026, 11, 1, 1, 30, tzinfo=BOISE, fold=1),
    datetime(2026, 7, 14, 14, tzinfo=ZoneInfo("Pacific/Guam")),
    datetime(2026, 7, 14, 14, tzinfo=ZoneInfo("Asia/Shanghai")),  # its CST is not Chicago's
]


def notes(texts):
    return Sheet("Log: 7/14", {"note": "Note"}, [{"note": text} for text in texts])


@pytest.mark.parametrize("write", [write_csv, write_xlsx, write_json])
def test_what_is_written_reads_back_unchanged(write):
    note, when, size = Column("Note"), Column("When", dated=True), Column("Size")
    given = [
        {"note": text, "when": at, "size": -1.5} for text, at in zip(TEXTS, TIMES * 2, strict=False)
    ]
    data = write(Sheet("Log", {"note": "Note", "when": "When", "size": "Size"}, given))
    assert [
        (row.text(note, lines=True), row.time(when, NOW, UTC).at, row.decimal(size))
        for row in read_table(data, [note, when, size])
    ] == [(item["note"], item["when"].astimezone(UTC), -1.5) for item in given]


def test_no_csv_cell_begins_a_formula_and_excel_is_told_it_is_utf8():
    data = write_csv(notes(FORMULAS))
    assert data.startswith(b"\xef\xbb\xbfNote")
    assert list(csv.reader(data.decode().splitlines()))[1:] == [[f"'{f}"] for f in FORMULAS]


def test_formulas_are_text_cells_in_a_workbook():
    sheet = openpyxl.load_workbook(io.BytesIO(write_xlsx(notes([*FORMULAS, "\x07"])))).active
    assert [(c.value, c.data_type) for c in sheet["A"][1:-1]] == [(f, "s") for f in FORMULAS]


def test_json_has_iso_times_and_an_empty_list_is_a_list():
    sheet = Sheet("", {"due": "Due", "day": "Day"}, [{"due": NOW, "day": date(2026, 7, 14)}])
    assert json.loads(write_json(sheet)) == [
        {"due": "2026-07-14T14:00:00-06:00", "day": "2026-07-14"}
    ]
    assert json.loads(write_json(notes([]))) == []


def test_a_moved_deadline_keeps_its_calendar_id():
    def entry(key, starts):
        data = write_ics("Deadlines", [Event(key, "Cañon, O-12; DIVS", starts)], NOW)
        return icalendar.Calendar.from_ical(data).walk("VEVENT")[0]

    first, moved, other = entry("a", NOW), entry("a", TIMES[1]), entry("b", NOW)
    assert first["uid"] == moved["uid"] != other["uid"]
    assert (first["summary"], first["dtstart"].dt) == ("Cañon, O-12; DIVS", NOW)


def pages_of(document):
    return [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(document.to_pdf())).pages]


def test_a_pdf_keeps_accents_and_spells_out_what_its_typeface_lacks():
    document = Document("Cañon Creek").facts({"Name": "Nguyễn Łukasz Тоса"})
    (page,) = pages_of(document.paragraph("**1 & 2** <b> {nb} 火").signature("IC", "Peña"))
    for text in ("Cañon Creek", "Nguyễn Łukasz Тоса", "**1 & 2** <b> {nb} [U+706B]", "Peña"):
        assert text in page


def test_a_long_table_repeats_its_headings_and_loses_nothing():
    rows = [[f"entry{n}", "word " * (3000 if n == 5 else 3)] for n in range(60)]
    pages = pages_of(Document("Log").table(["Entry", "What"], rows))
    assert len(pages) > 2
    for number, page in enumerate(pages, 1):
        assert "Entry" in page and f"Page {number} of {len(pages)}" in " ".join(page.split())
    assert "".join(pages).count("word") == 3000 + 59 * 3


def test_slow_libraries_load_only_when_used():
    code = "import sys, storage.files; print({'fpdf', 'openpyxl', 'icalendar'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
