"""Files in and out. Nothing here knows the database, and slow libraries load on first use.

One reader serves every import: CSV, TSV, xlsx, xls and JSON, as bytes or as pasted text.

    NAME = Column("Name", "ResName", "Resource Name", required=True)
    POSITION = Column("Position", "Filled Catalog Item Code", required=True)
    TRAINEE = Column("Trainee")
    JOINED = Column("Joined", dated=True)  # also "Date Joined", or a date and a time column

    table = read_table(data, [NAME, POSITION, TRAINEE, JOINED], limits=UPLOAD)
    for row in table:
        row.text(NAME)  # "" for a blank cell, unless the column is required
        row.need(POSITION, read_position)  # any parser that raises Refused; `read` allows a blank
        row.yes(TRAINEE)  # also choice, decimal, whole and date; None for a blank
        row.time(JOINED, now, zone)  # a Moment
        raise row.refuse(NAME, "a cause of your own.")  # Row 7, column "ResName": a cause of ...
    len(table), table.has(TRAINEE), table.notes  # notes say what was ignored or skipped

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

from storage.files.headings import Column
from storage.files.ical import Event, write_ics
from storage.files.limits import TERMINAL, UPLOAD, Limits
from storage.files.pdf import Document
from storage.files.row import Row
from storage.files.sheets import Sheet, Value, write_csv, write_json, write_xlsx
from storage.files.table import Table, read_table

__all__ = [
    "TERMINAL",
    "UPLOAD",
    "Column",
    "Document",
    "Event",
    "Limits",
    "Row",
    "Sheet",
    "Table",
    "Value",
    "read_table",
    "write_csv",
    "write_ics",
    "write_json",
    "write_xlsx",
]
