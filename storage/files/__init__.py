"""Files in and out. Nothing here knows the database, and slow libraries load on first use.

One reader serves every import: CSV, TSV, xlsx, xls, JSON, ArcGIS JSON, GeoJSON and Cognos XML, as
bytes or as pasted text.

    NAME = Column("Name", "ResName", "Resource Name", required=True)
    POSITION = Column("Position", "Filled Catalog Item Code", required=True)
    TRAINEE = Column("Trainee")
    JOINED = Column("Joined", dated=True)  # also "Date Joined", or a date and a time column
    GROUP = Column("Group", section=lambda text: text if text in ("Primary", "Alternates") else "")

    table = read_table(data, [NAME, POSITION, TRAINEE, JOINED, GROUP], limits=UPLOAD)
    for row in table:
        row.text(NAME)  # "" for a blank cell, unless the column is required
        row.need(POSITION, read_position)  # any parser that raises Refused; `read` allows a blank
        row.yes(TRAINEE)  # also choice, decimal, whole and date; None for a blank
        row.time(JOINED, now, zone)  # a Moment
        row.text(GROUP)  # its cell, or else what a section heading above gave
        row.section.heading  # the last section heading, as it was written
        raise row.refuse(NAME, "a cause of your own.")  # Row 7, column "ResName": a cause of ...
    len(table), table.has(TRAINEE), table.notes  # notes say what was ignored or skipped
    table.warnings, table.assumptions  # show both; the second fills as the rows are read

A list is written from a Sheet by write_csv, write_xlsx or write_json, and Events by write_ics:

    write_xlsx(Sheet("Roster", {"name": "Name", "joined": "Joined"}, [{"name": "Peña"}]))

A PDF is built from plain text:

    document = Document("Extension record", "MT-FNF-000567 O-12", footer="Made Tue 7/14 1400 MDT")
    document.facts({"Resource": "Ana Peña", "Last work day": "Tue 7/28"})
    document.heading("Reason").paragraph("No replacement yet.")
    document.table(["When", "Who", "What"], rows)
    document.signature("Incident commander")  # blank lines to sign on
    document.signature("Supervisor", "Lee Ray", signed="By phone", when="Tue 7/14 1400 MDT")
    data = document.to_pdf()
"""

from storage.files.headings import Column, ColumnChoices
from storage.files.ical import Event, write_ics
from storage.files.limits import TERMINAL, UPLOAD, Limits
from storage.files.pdf import Document
from storage.files.reader import MissingColumns, find_table, read_table
from storage.files.row import Row
from storage.files.sheets import Sheet, Value, write_csv, write_json, write_xlsx
from storage.files.table import Table

__all__ = [
    "TERMINAL",
    "UPLOAD",
    "Column",
    "ColumnChoices",
    "Document",
    "Event",
    "Limits",
    "MissingColumns",
    "Row",
    "Sheet",
    "Table",
    "Value",
    "find_table",
    "read_table",
    "write_csv",
    "write_ics",
    "write_json",
    "write_xlsx",
]
