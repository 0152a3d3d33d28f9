"""Whatever comes in, the answer is a result or a plain refusal, never a traceback."""

from contextlib import suppress
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from hypothesis import given, settings
from hypothesis import strategies as st

from standards.dates import DateBias
from standards.findings import Refused
from standards.times import read_time
from storage.files import UPLOAD, Column, Sheet, read_table, write_csv, write_json, write_xlsx
from storage.files.dates import moment_of

ZONE = ZoneInfo("America/Boise")
NOW = datetime(2026, 7, 15, 12, tzinfo=UTC)
NOTE, WHEN = Column("Note"), Column("When", dated=True)
WORKBOOK = write_xlsx(Sheet("a", {"n": "Note", "w": "When"}, [{"n": "x", "w": NOW}]))


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


PIECES = st.sampled_from(
    [
        *',;\t|"\r\n\x00 /-:.+T[]{}',
        *("7/14", "2/29", "11/1/2026", "3/8/2026", "0130", "0230", "2400", "46217", "0.5", "9999"),
        *(
            "Jul",
            "MDT",
            "UTC+19",
            "Z",
            "America/",
            "pm",
            "ago",
            "in ",
            "9999d",
            "tomorrow",
            "²",
            "٣",
        ),
    ]
)
SOUP = st.lists(PIECES | st.text(max_size=2) | st.integers(0, 99).map(str), max_size=12).map(
    "".join
)


def read_everything(source):
    with suppress(Refused):
        table = read_table(source, [NOTE, WHEN], limits=UPLOAD)
        assert len(list(table)) == len(table)
        for row in table:
            for read, arguments in [
                *((read, [NOTE]) for read in (row.text, row.yes, row.decimal, row.whole)),
                (row.date, [WHEN, NOW.date()]),
                (row.time, [WHEN, NOW, ZONE]),
            ]:
                try:
                    read(*arguments)
                except Refused as refusal:
                    assert str(refusal).startswith(f"Row {row.number}, column ")


@seeded(200)
@given(st.sampled_from([b"", b"\xff\xfe", b"Note,When\n", b'[{"Note":']), st.binary(max_size=60))
def test_any_bytes_are_read_or_refused(start, rest):
    read_everything(start + rest)


@seeded(300)
@given(st.lists(SOUP, min_size=4, max_size=4))
def test_any_cells_are_read_or_refused(cells):
    quoted = ",".join('"' + cell.replace('"', '""') + '"' for cell in cells)
    read_everything(f"Note,When,Time,Time Zone\n{quoted}")
    read_everything(f"Note,When\n{cells[0]},{cells[1]}")


@seeded(10)
@given(st.integers(0, len(WORKBOOK) - 1), st.binary(min_size=1, max_size=8))
def test_a_damaged_workbook_is_read_or_refused(at, damage):
    read_everything(WORKBOOK[:at] + damage + WORKBOOK[at + len(damage) :])


@seeded(400)
@given(SOUP, st.sampled_from(DateBias))
def test_any_text_is_a_time_or_is_refused(text, lean):
    with suppress(Refused):
        assert read_time(text, NOW, ZONE, lean).at.utcoffset().total_seconds() == 0


@seeded(150)
@given(
    st.text("'=+-@\",;|ñ火a1 ", min_size=1).map(str.strip),
    st.datetimes(datetime(2000, 1, 1), datetime(2090, 1, 1)),
    st.sampled_from(["America/Boise", "America/Anchorage", "America/Puerto_Rico", "Asia/Dubai"]),
    st.sampled_from([write_csv, write_json]),
)
def test_any_text_and_time_survive_a_round_trip(text, at, zone, write):
    at = at.replace(tzinfo=UTC)
    rows = [{"note": text, "when": at.astimezone(ZoneInfo(zone))}]
    (row,) = read_table(write(Sheet("", {"note": "Note", "when": "When"}, rows)), [NOTE, WHEN])
    assert (row.text(NOTE), row.time(WHEN, NOW, ZONE).at) == (text, at)


@seeded(300)
@given(
    st.sampled_from(["7/14/26 ", "11/01/2026 ", "2026-03-08T", "2/30/2026 ", "14-Jul-2026 "]),
    st.sampled_from(["0130", "2:30", "2400", "24:00:01", "12:05:59", "1:30:00", "930", "2561"]),
    st.sampled_from(["", " PM", " AM"]),
    st.sampled_from(["", "Z", " MST", " MDT", " XST", "-06:00"]),
)
def test_the_quick_way_through_a_long_report_agrees_with_the_time_parser(day, clock, half, zone):
    def outcome(read):
        try:
            return read(day + clock + half + zone, NOW, ZONE, DateBias.PAST, date_alone=None)
        except Refused as refusal:
            return str(refusal)

    assert outcome(moment_of) == outcome(read_time)
