"""The tables, sheets, calendars and documents that importers and exporters work with."""

from storage.files import (
    TERMINAL,
    UPLOAD,
    Column,
    ColumnChoices,
    Document,
    Event,
    Limits,
    MissingColumns,
    Row,
    Sheet,
    Table,
    Value,
    read_table,
    write_csv,
    write_xlsx,
)
from storage.files.headings import key
from storage.files.pdf_parts import Bar, BarStyle, Paragraph, Timeline, TimelineRow

__all__ = [
    "TERMINAL",
    "UPLOAD",
    "Bar",
    "BarStyle",
    "Column",
    "ColumnChoices",
    "Document",
    "Event",
    "Limits",
    "MissingColumns",
    "Paragraph",
    "Row",
    "Sheet",
    "Table",
    "Timeline",
    "TimelineRow",
    "Value",
    "key",
    "read_table",
    "write_csv",
    "write_xlsx",
]
