"""The reader, on made-up tables saved in the ways that people save them."""

import codecs
import io
import re
import zipfile
from dataclasses import replace
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

import openpyxl
import pytest
import xlwt

from standards.findings import Refused
from standards.identifiers import read_request
from storage.files import UPLOAD, Column, read_table

ZONE = ZoneInfo("America/Boise")
NOW = datetime(2026, 7, 15, 12, tzinfo=ZONE)
REQUEST = Column("Request Number", required=True)
NAME = Column("Incident Name")
RECEIVED = Column("Received", required=True, dated=True)
COLUMNS = [REQUEST, NAME, RECEIVED]
HEAD = ["Request Number", "Incident Name", "Received"]
CLEAN = (
    "Request Number,Incident Name,Received\r\n"
    "O-12,Cañon Creek,07/14/2026 1405\r\n"
    "C-4,Units 1 & 2,07/04/2026 2400\r\n"
)
FIRST, SECOND = datetime(2026, 7, 14, 14, 5), datetime(2026, 7, 5)
RIGHT = [("O-12", "Cañon Creek", FIRST), ("C-4", "Units 1 & 2", SECOND)]


def records(source, **options):
    return [
        (
            row.need(REQUEST, read_request),
            row.text(NAME),
            row.time(RECEIVED, NOW, ZONE).at.astimezone(ZONE).replace(tzinfo=None),
        )
        for row in read_table(source, COLUMNS, **options)
    ]


def xlsx(*sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Sheet{number}")
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(data := io.BytesIO())
    return data.getvalue()


def rezipped(data, edit):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out, "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if "sheet1" in name else old.read(name))
    return out.getvalue()


SAVED = {
    "pasted": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "windows-1252": CLEAN.encode("cp1252"),
    "one windows byte in utf-8": "Report – é\n".encode() + CLEAN.encode("cp1252"),
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";"),
    "old mac line ends": CLEAN.replace("\r\n", "\r"),
    "title": "Pending requests, overhead\n\nRun by,xx\n" + CLEAN,
    "blank rows": CLEAN.replace("\r\n", "\r\n,,\r\n  \r\n"),
    "totals": CLEAN + "Total,2,\nGenerated 7/15/2026 0800\nPage 1 of 1\n2 rows\n",
    "repeated headings": CLEAN.replace("C-4", ",".join(HEAD) + "\nC-4"),
    "other headings": CLEAN.replace(",".join(HEAD), "REQ #,IncName,Date/Time  received"),
    "quotes and spaces": re.sub(r"[^,\r\n]+", r'"\g<0>"', CLEAN).replace(",", ", "),
    "code fence": f"```\n{CLEAN}```",
    "markdown": "|Req No.|Inc Name|Received|\n|--|:-:|--|\n"
    + re.sub(r"(.+)\r", r"| \1 |", CLEAN.split("\n", 1)[1].replace(",", " | ")),
    "separate accents": CLEAN.replace("ñ", "n\u0303").replace("n C", "n\xa0C"),
    "serial dates": CLEAN.replace("07/14/2026 1405", "46217.5868").replace(
        "07/04/2026 2400", "46208"
    ),
    "two columns": "Req #,Inc Name,Time Received,Date Received\n"
    "O-12,Cañon Creek,2:05 PM,7/14/26\nC-4,Units 1 & 2,2400,7/4/2026 0:00",
    "a plain time column": "Req #,Inc Name,Received,Time\n"
    "O-12,Cañon Creek,46217,0.586805556\nC-4,Units 1 & 2,46208,0",
    "zone in the heading": "Req #,Inc Name,Received (UTC)\n"
    "O-12,Cañon Creek,7/14/26 2005\nC-4,Units 1 & 2,7/5/26 0600",
    "zone in a column": "Req #,Inc Name,Received,Time Zone\n"
    "O-12,Cañon Creek,7/14/26 1305,PDT\nC-4,Units 1 & 2,7/5/26 0000,",
}


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_clean_result(way):
    assert records(SAVED[way]) == RIGHT


def test_a_table_with_real_dates_is_found_on_a_later_sheet_and_away_from_the_corner():
    rows = [[], [None, "Board"], *([None, *row] for row in [HEAD, *RIGHT])]
    data = xlsx([["Read me"]], [], [HEAD], rows)
    assert records(data) == RIGHT
    assert [row.number for row in read_table(data, COLUMNS)] == [4, 5]


def test_date_and_time_cells_in_two_columns_are_joined():
    head = [*HEAD[:2], "Received Date", "Received Time"]
    assert records(xlsx([head, *([*r[:2], r[2].date(), r[2].time()] for r in RIGHT)])) == RIGHT


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Board")
    formats = {datetime: "M/D/YY h:mm", date: "M/D/YY"}
    for number, row in enumerate(rows):
        for at, value in enumerate(row):
            if value == "#N/A":
                sheet.row(number).set_cell_error(at, "#N/A!")
            elif value:
                style = xlwt.easyxf(num_format_str=formats.get(type(value), "General"))
                sheet.write(number, at, value, style)
    book.save(data := io.BytesIO())
    return data.getvalue()


def test_an_xls_workbook_is_read():
    assert records(xls([[], *([None, *row] for row in [HEAD, *RIGHT])])) == RIGHT


def test_a_whole_serial_date_among_times_is_not_taken_for_midnight_in_silence():
    rows = read_table("Req #,Received\nO-1,46217.5\nO-2,46217", COLUMNS)
    noon, whole = (row.time(RECEIVED, NOW, ZONE).warnings for row in rows)
    assert not noon and "no time of day, so I took it as Mon 7/13/2026 2400" in whole[0].text


def test_an_empty_json_list_is_a_table_with_no_rows():
    assert records("[]\n") == []


def test_a_cell_merged_downward_counts_in_each_of_its_rows():
    data = xlsx([HEAD, *RIGHT], change=lambda book: book["Sheet1"].merge_cells("B2:B3"))
    assert [name for _, name, _ in records(data)] == ["Cañon Creek", "Cañon Creek"]


def test_a_second_sheet_that_fits_is_named_and_can_be_chosen():
    data = xlsx([HEAD, RIGHT[0]], [HEAD, RIGHT[1]])
    assert read_table(data, COLUMNS).notes == ['Read the sheet "Sheet1". Not read: "Sheet2".']
    assert records(data, sheet="sheet2") == RIGHT[1:]


def test_what_is_left_out_is_listed():
    table = read_table("Req #,Initials,Received\nO-1,xx,7/14 1400\nTotal,1,\n", COLUMNS)
    assert (len(table), table.ignored, table.skipped) == (1, ["Initials"], {3: "Total"})
    assert table.has(RECEIVED) and not table.has(NAME)


def test_a_fire_named_total_is_not_a_totals_row():
    assert records("Inc Name,Req #,Received\nTotal,O-1,7/14/26 1405") == [("O-1", "Total", FIRST)]


def test_a_centers_own_heading_comes_before_the_usual_one():
    text = "Order,Received,Logged\nO-1,1/1/26 0100,7/14/26 1405"
    own = {"order": "Request Number", "Logged": "received"}
    assert records(text, headings=own) == [("O-1", "", FIRST)]
    with pytest.raises(Refused, match='"Recieved", which is not a column'):
        records(text, headings={"Logged": "Recieved"})


def test_the_remaining_columns_come_in_order():
    week = Column("Week", required=True, dated=True)
    table = read_table("Week,1,2\n9/17/2026,NW,SW,GB\n46289,SW,,", [week], rest=True)
    assert [(row.date(week, NOW.date()), row.rest) for row in table] == [
        (date(2026, 9, 17), ["NW", "SW", "GB"]),
        (date(2026, 9, 24), ["SW"]),
    ]
    assert table.notes == []
    for headings in ("1st,2nd,Initials", "Areas,,Notes"):
        table = read_table(f"Week,{headings}\n9/17/2026,NW,SW,xx", [week], rest=True)
        assert ([row.rest for row in table], len(table.ignored)) == ([["NW", "SW"]], 1)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "a PDF"),
        (b"<html><table>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b'[{"request": ', "JSON is cut short"),
        (CLEAN.replace("Cañon", "Тайга").encode("cp1251"), "Row 2 is not text in UTF-8"),
        (CLEAN.replace("Cañon", "エスゲカ").encode("cp932"), "Row 2 is not text in UTF-8"),
        ("just some words", "No row of headings.*Request Number and Received"),
        ("Req #,When\nO-1,7/14", 'no column for Received.*row 1 are "Req #", "When"'),
        ("Req #,Received,received\n", 'two columns headed "Received"'),
        (CLEAN.replace("Units 1 &", "Units 1,"), "Row 3 has more cells"),
        (CLEAN.replace("Cañon", '"Cañon'), "Row 2 has a quotation mark"),
        (CLEAN.replace("C-4", ""), 'Row 3, column "Request Number": the cell is empty'),
        (CLEAN.replace("C-4", "X-4"), 'Row 3, column "Request Number": "X-4" is not a request'),
        (CLEAN.replace("Cañon Creek", "#REF!"), "Row 2.*spreadsheet error"),
        (CLEAN.replace(" 2400", ""), 'Row 3, column "Received".*no time of day'),
        (CLEAN.replace("07/04/2026 ", ""), "Row 3.*no date"),
        (CLEAN.replace("07/04/2026", "today"), "Row 3.*no date"),
        (CLEAN.replace("07/04/2026", "04.07.2026"), "Row 3.*day first or month first"),
        ("Req #,Received\nO-1,46217", "no time of day"),
        ("Req #,Received,Time\nO-1,7/14/26,8", "could be 0800 or 0008"),
    ],
)
def test_doubt_is_refused_with_its_place_and_cause(source, cause):
    with pytest.raises(Refused, match=cause):
        records(source)


def test_one_day_first_date_refuses_its_column_before_any_row_is_read():
    with pytest.raises(Refused, match=r'Row 3, column "Received".*day first'):
        read_table("Req #,Received\nO-1,03/07/2026 1400\nO-2,14/07/2026 1400", COLUMNS)


@pytest.mark.parametrize("workbook", [xlsx, xls])
def test_a_date_cell_that_shows_no_time_is_not_taken_for_midnight(workbook):
    data = workbook([HEAD, RIGHT[0], ["O-1", "", date(2026, 7, 14)]])
    _, row = read_table(data, COLUMNS)
    with pytest.raises(Refused, match="no time of day"):
        row.time(RECEIVED, NOW, ZONE)
    assert row.time(RECEIVED, NOW, UTC, date_alone=time(12)).at.hour == 12


@pytest.mark.parametrize("workbook", [xlsx, xls])
def test_a_formula_that_failed_is_not_taken_for_a_blank(workbook):
    with pytest.raises(Refused, match=r'Row 2, column "Incident Name".*spreadsheet error'):
        records(workbook([[None, *HEAD], [None, "O-1", "#N/A", FIRST]]))


def test_size_and_rows_are_limited():
    with pytest.raises(Refused, match="limit of 1 rows"):
        records(CLEAN, limits=replace(UPLOAD, rows=1))
    with pytest.raises(Refused, match="limit of 10 MB"):
        records(b" " * (UPLOAD.size + 1), limits=UPLOAD)


def test_a_workbook_that_unpacks_too_large_is_refused_unopened():
    data = rezipped(xlsx([HEAD]), lambda xml: xml + b" " * 3_000_000)
    with pytest.raises(Refused, match="unpacks to 3 MB"):
        records(data, limits=replace(UPLOAD, unpacked=1_000_000))


def test_a_stray_cell_in_the_far_corner_is_refused_and_ends_no_process():
    data = xlsx([HEAD, *RIGHT], change=lambda book: book["Sheet1"].cell(4, 16384, "x"))
    data = rezipped(data, lambda xml: xml.replace(b'XFD4"', b'XFD1048576"'))
    with pytest.raises(Refused, match="stray cell"):
        records(data, limits=UPLOAD)


def test_dimensions_that_a_workbook_only_claims_do_no_harm():
    data = rezipped(xlsx([HEAD, *RIGHT]), lambda xml: xml.replace(b"A1:C3", b"A1:XFD1048576"))
    assert records(data, limits=UPLOAD) == RIGHT


@pytest.mark.parametrize(
    ("reader", "cell", "value"),
    [
        ("yes", "YES.", True),
        ("yes", "No", False),
        ("yes", "x", True),
        ("yes", "False", False),
        ("yes", "n/a", None),
        ("decimal", "1,234.5", 1234.5),
        ("decimal", "-145,326383", -145.326383),
        ("decimal", "0,125", 0.125),
        ("decimal", "1.2E+3", 1200),
        ("whole", "14.0", 14),
    ],
)
def test_typed_cells(reader, cell, value):
    (row,) = read_table(f"Inc Name;Req #\n{cell};O-1", [NAME, REQUEST])
    assert getattr(row, reader)(NAME) == value


@pytest.mark.parametrize(
    ("reader", "cell"), [("yes", "maybe"), ("decimal", "nan"), ("decimal", "inf"), ("whole", "1.5")]
)
def test_a_cell_of_the_wrong_kind_is_refused(reader, cell):
    (row,) = read_table(f"Inc Name\n{cell}", [NAME])
    with pytest.raises(Refused, match=f'Row 2, column "Inc Name": "{cell}" is not'):
        getattr(row, reader)(NAME)


def test_a_choice_is_matched_loosely_and_never_guessed():
    good, bad = read_table("Inc Name\nCAN-FILL.\nopne", [NAME])
    choices = {"Open": 1, "Pending": 1, "Can fill": 2}
    assert good.choice(NAME, choices) == 2
    with pytest.raises(Refused, match=r"not one of: Open, Can fill\."):
        bad.choice(NAME, choices)
