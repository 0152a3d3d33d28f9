"""The reader, on made-up files that are headed and laid out as the field's systems write them."""

import json
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from standards.findings import Refused
from storage.files import Column, ColumnChoices, find_table, read_table

ZONE = ZoneInfo("America/Boise")
NOW = datetime(2026, 7, 15, 12, tzinfo=ZONE)
NUMBER = Column("Request Number", required=True)
NAME = Column("Incident Name")
STATUS = Column("Status", "Request Status", section=lambda t: t * (t in ("Open", "Filled")))
WHEN = Column("Received", utc=["Fire Discovery Date Time"], dated=True)
SIZE = Column("Size", units={"acres": 1, "ac": 1, "ha": 2.47105})
X, Y = Column("x"), Column("y")
COLUMNS = [NUMBER, NAME, STATUS, WHEN, SIZE, X, Y]


def texts(source, *columns, **options):
    table = read_table(source, COLUMNS, **options)
    return [tuple(row.text(column) for column in columns) for row in table]


@pytest.mark.parametrize(
    "headings",
    [
        "REQNUMBER,REQSTATUS,INCNAME",
        "reqno,requeststatus,incidentname",
        "REQ_NBR,REQ_STATUS,INC_NAME",
        "REQUESTNUM,Reqstatus,Incname",
        "attr_ReqNumber,ATTR_REQSTATUS,irwin_IncidentName",
        "properties.req_no,properties/status,poly_IncidentName",
    ],
)
def test_headings_match_run_together_and_under_a_prefix(headings):
    assert texts(f"{headings}\nO-1,Filled,Elk", NUMBER, STATUS, NAME) == [("O-1", "Filled", "Elk")]


def test_the_incidents_own_field_comes_before_its_perimeters():
    assert texts("poly_IncidentName,attr_IncidentName,Req #\nA,B,O-1", NAME) == [("B",)]


@pytest.mark.parametrize(
    ("heading", "cell", "acres"),
    [
        ("Size", "1,200 ACRES", 1200),
        ("Size", "0.1ac.", 0.1),
        ("Size", "100 ha", 247.1),
        ("Size (ha)", "100", 247.1),
        ("SIZE_ACRES", "12", 12),
    ],
)
def test_a_unit_may_follow_a_number_or_its_heading(heading, cell, acres):
    (row,) = read_table(f"Req #;{heading}\nO-1;{cell}", COLUMNS)
    assert row.decimal(SIZE) == pytest.approx(acres, abs=0.011)


def test_an_unknown_unit_is_refused():
    (row,) = read_table("Req #,Size\nO-1,3 miles", COLUMNS)
    with pytest.raises(Refused, match="not a number"):
        row.decimal(SIZE)


@pytest.mark.parametrize(
    ("heading", "cell", "assumed"),
    [
        ("Received", "1783996200000", None),
        ("Received", "1783996200", None),
        ("Received", "1783996200000.0", None),
        ("Received", "2026/07/14 02:30:00+00", None),
        ("Received", "2026-07-13T20:30:00.000000000", "read as America/Boise time"),
        ("Received", "7/13 2030 MDT", "taken as 2026"),
        ("attr_FireDiscoveryDateTime", "7/14/2026 2:30:00 AM", "read as UTC"),
        ("Fire Discovery Date Time", "2026-07-13 20:30 MDT", None),
    ],
)
def test_a_zone_or_year_that_was_assumed_is_said(heading, cell, assumed):
    table = read_table(f"Req #,{heading}\nO-1,{cell}", COLUMNS)
    (row,) = table
    assert row.time(WHEN, NOW, ZONE).at == datetime(2026, 7, 14, 2, 30, tzinfo=UTC)
    assert [assumed in said for said in table.assumptions] == ([True] if assumed else [])


@pytest.mark.parametrize("cell", ["202607141400", "2026071414", "1.784E+12", "0"])
def test_other_long_numbers_are_not_taken_for_epoch_times(cell):
    (row,) = read_table(f"Req #,Received\nO-1,{cell}", COLUMNS)
    with pytest.raises(Refused):
        row.time(WHEN, NOW, ZONE)


def test_a_section_heading_fills_in_for_the_rows_below_it():
    text = "Open\nReq #,Status\nO-1,\nO-2,UTF\n,Filled\nReq #,Status\nO-3,\n"
    table = read_table(text, COLUMNS)
    assert [(row.section.heading, row.text(STATUS)) for row in table] == [
        ("Open", "Open"),
        ("Open", "UTF"),
        ("Filled", "Filled"),
    ]
    assert len(table) == 3 and '"Open", "Filled"' in table.notes[0]
    assert texts("Req #,Size\nFilled,Filled\nO-1,", NUMBER, STATUS) == [("O-1", "Filled")]


def test_a_table_on_its_side_is_turned_and_said_to_be():
    text = "Pending\nReq #,O-1,O-2\nInc Name,Elk,Owl\n"
    assert texts(text, NUMBER, NAME) == [("O-1", "Elk"), ("O-2", "Owl")]
    assert "turned on its side" in read_table(text, COLUMNS).warnings[0]


@pytest.mark.parametrize(
    ("heading", "cell", "meaning"),
    [
        ("Disp", "Filled", "the Status column"),
        ("Current Status", "Done", "the Status column"),
        ("Outcome", "Done", "the Status column"),
        ("Recieved", "7/14 1400", "the Received column"),
        ("Logged", "7/14 1400", "a date, perhaps Received"),
        ("Team Role", "Deputy", "a role"),
        ("Initials", "xx", None),
        ("OBJECTID", "46217", None),
        ("Outcome", "", None),
    ],
)
def test_an_ignored_column_that_may_matter_is_warned_of(heading, cell, meaning):
    warnings = read_table(f"Req #,{heading}\nO-1,{cell}", COLUMNS).warnings
    expected = f'The column "{heading}" was ignored, but it looks like {meaning}.'
    assert warnings == ([expected] if meaning else [])


def test_a_persons_choices_hold_for_their_layout_alone():
    said = [
        ColumnChoices(("Ord", "Status", "Disp"), (("Request Number", "Ord"), ("Status", "Disp")))
    ]
    for text in ("Ord,Status,Disp\nO-1,x,UTF", "Title\nDISP,New,ORD,Status\nUTF,,O-1,x"):
        assert texts(text, NUMBER, STATUS, remembered=said) == [("O-1", "UTF")]
    assert texts("Req #,Status,Disp\nO-1,x,UTF", STATUS, remembered=said) == [("x",)]


def test_headings_that_are_all_unknown_are_still_found():
    table = find_table("My report\nOrd;Disp;Logged\nO-1;UTF;7/14", COLUMNS)
    assert table.samples() == {"Ord": ["O-1"], "Disp": ["UTF"], "Logged": ["7/14"]}


FIELDS = {"ReqNumber": "O-1", "IncidentName": None}
POINT = {"type": "Point", "coordinates": [-113.9, 46.8, 0]}


@pytest.mark.parametrize(
    "document",
    [
        {"type": "FeatureCollection", "features": [{"properties": FIELDS, "geometry": POINT}]},
        {"type": "Feature", "properties": FIELDS, "geometry": POINT},
        {"features": [{"attributes": FIELDS, "geometry": {"x": -113.9, "y": 46.8}}]},
        {
            "spatialReference": {"wkid": 102100},
            "features": [{"attributes": FIELDS, "geometry": {"x": -12679290, "y": 5909489.9}}],
        },
    ],
)
def test_map_features_are_rows_with_their_point(document):
    assert texts(json.dumps(document), NUMBER, NAME, X, Y) == [("O-1", "", "-113.9", "46.8")]


def test_a_map_service_that_failed_or_sent_only_a_part_is_reported():
    with pytest.raises(Refused, match=r"error from the map service.*400 Invalid query Bad where"):
        texts('{"error":{"code":400,"message":"Invalid query","details":["Bad where"]}}')
    page = {"exceededTransferLimit": True, "features": [{"attributes": FIELDS}]}
    assert "only its first 1 records" in read_table(json.dumps(page), COLUMNS).warnings[0]
    assert texts('```json\n{"features": []}\n```') == []


DATA_SET = """<?xml version="1.0" encoding="{encoding}"?>{doctype}
<dataSet xmlns="http://www.ibm.com/xmlns/prod/cognos/dataSet/201006">
<dataTable><id>Header</id><row><IncID>9</IncID><IncName>{name}</IncName></row></dataTable>
<dataTable><id>Requests</id>
<row><IncID>9</IncID><Request__Number>O-1</Request__Number><ReqStatus/></row>
<row><IncID>9</IncID><Request__Number>O-2</Request__Number><ReqStatus>UTF</ReqStatus></row>
</dataTable></dataSet>"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "windows-1252"])
def test_a_cognos_data_set_gives_each_request_its_incident(encoding):
    data = DATA_SET.format(encoding=encoding, doctype="", name="Ñu &amp; Elk").encode(encoding)
    assert texts(data, NUMBER, NAME, STATUS) == [
        ("O-1", "Ñu & Elk", ""),
        ("O-2", "Ñu & Elk", "UTF"),
    ]


@pytest.mark.parametrize(
    ("doctype", "cause"),
    [
        ('<!DOCTYPE d [<!ENTITY b "x"><!ENTITY a "&b;&b;">]>', "DOCTYPE"),
        ('<!DOCTYPE d [<!ENTITY a SYSTEM "made-up.txt">]>', "DOCTYPE"),
        ("", "damaged at line 3"),
    ],
)
def test_entities_are_never_expanded(doctype, cause):
    with pytest.raises(Refused, match=cause):
        texts(DATA_SET.format(encoding="utf-8", doctype=doctype, name="&a;"))


def test_a_workbook_with_a_password_is_called_that():
    with pytest.raises(Refused, match="has a password"):
        texts(b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le"))
