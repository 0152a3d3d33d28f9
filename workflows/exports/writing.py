"""Every export goes this way: pick the list, narrow it, and write it in a format."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from standards.dates import Lean, read_date, show_date
from standards.findings import Refused, quoted
from standards.identifiers import match_incident
from standards.spelling import did_you_mean, listed
from standards.times import read_time, show_time
from storage import incidents
from storage.files import Document, Sheet, Value, write_csv, write_ics, write_json, write_xlsx
from storage.files.pdf import printable
from storage.files.sheets import as_text
from storage.incidents import Incident
from storage.records import column
from storage.sql import fold
from workflows.core.catalog import Catalog
from workflows.core.desk import Desk
from workflows.core.replies import Attachment
from workflows.core.transfers import Exporter, Scope
from workflows.exports.records import exporter_of

FORMATS = {
    "xlsx": "Excel workbook",
    "csv": "CSV",
    "pdf": "PDF",
    "ics": "Calendar (iCalendar)",
    "json": "JSON",
}
FORMAT_WORDS = {"excel": "xlsx", "ical": "ics", "calendar": "ics"} | {one: one for one in FORMATS}
_WRITERS = {"csv": write_csv, "xlsx": write_xlsx, "json": write_json}
_PDF_COLUMNS = 12


def exporters(catalog: Catalog) -> dict[str, Exporter]:
    declared = catalog.all(Exporter)
    covered = {kind for one in declared for kind in one.kinds}
    others = [exporter_of(kind) for name, kind in catalog.kinds.items() if name not in covered]
    named = {one.name: one for one in (*others, *declared)}
    return dict(sorted(named.items(), key=lambda pair: pair[1].order))


def exporter_named(catalog: Catalog, name: str) -> Exporter:
    known = exporters(catalog)
    begun = [one for one in known if one.startswith((f"{name.lower()}s", f"{name.lower()}-"))]
    if found := known.get(name.lower()) or (known[begun[0]] if len(begun) == 1 else None):
        return found
    hint = did_you_mean(name, known) or f" It has {listed(known, 'and')}."
    raise Refused(f"Export has no list called {quoted(name)}.{hint}")


def find_incident(desk: Desk, text: str) -> Incident:
    """By number or exact name, in any year. Where several fit, the one worked at this center."""
    if number := match_incident(text):
        found = incidents.where(desk.db, incidents.numbered(number))
    else:
        found = []
    if not found and fold(text):
        alike = incidents.where(desk.db, incidents.matching(text), most=500)
        found = [one for one in alike if fold(one.name) == fold(text)]
    found = [one for one in found if desk.records.count(column.incident_id == one.id)] or found
    if len(found) > 1:
        numbers = listed([one.number.in_full for one in found[:10]], "or")
        raise Refused(f"Several incidents fit {quoted(text)}. Give {numbers}.")
    if not found:
        raise Refused(f"There is no incident {quoted(text)}. Look for it with /mob find.")
    return found[0]


def read_since(desk: Desk, text: str) -> datetime:
    return read_time(text, desk.now, desk.zone, Lean.PAST, date_alone=time()).at


def read_until(desk: Desk, text: str) -> datetime:
    """A date alone takes in the whole of that day."""
    try:
        day = read_date(text, desk.today) + timedelta(days=1)
    except Refused:
        return read_time(text, desk.now, desk.zone).at
    return datetime.combine(day, time(), desk.zone)


def export(desk: Desk, exporter: Exporter, format: str, scope: Scope) -> Attachment:
    desk.require(exporter.role)
    if format not in exporter.formats:
        offered = listed(exporter.formats, "or")
        raise Refused(f"Export {exporter.name} as {offered}, not {quoted(format)}.", field="format")
    if scope != Scope() and not exporter.narrows:
        raise Refused(f"The {exporter.name} list goes out whole. Leave off the incident and times.")
    if scope.since and scope.until and scope.since >= scope.until:
        raise Refused(f"That ends before it starts, {desk.time(scope.since)}.", field="until")
    about = scope.incident.number.in_full if scope.incident else desk.center.unit
    name = f"{exporter.name}-{about}-{desk.today}.{format}"
    return Attachment(name, _content(desk, exporter, format, scope))


def _content(desk: Desk, exporter: Exporter, format: str, scope: Scope) -> bytes:
    if format == "ics" and exporter.events:
        title = f"{exporter.summary} · {desk.center.unit}"
        return write_ics(title, exporter.events(desk, scope), desk.now)
    if format == "pdf":
        own = exporter.document
        document = own(desk, scope) if own else _printed(desk, exporter, scope)
        footer = f"{desk.center} · Made by {desk.actor}, {show_time(desk.now, desk.zone)}"
        return replace(document, footer=document.footer or footer, made=desk.now).to_pdf()
    assert exporter.sheet
    sheet = exporter.sheet(desk, scope)
    return _WRITERS[format](replace(sheet, rows=_at_the_center(desk, sheet)))


def _at_the_center(desk: Desk, sheet: Sheet) -> Iterator[Mapping[str, Value]]:
    for row in sheet.rows:
        cells = ((name, row.get(name)) for name in sheet.headings)
        yield {k: v.astimezone(desk.zone) if isinstance(v, datetime) else v for k, v in cells}


def _printed(desk: Desk, exporter: Exporter, scope: Scope) -> Document:
    """Any list as a table on paper, without the columns that are empty."""
    assert exporter.sheet
    sheet = exporter.sheet(desk, scope)
    lines = [[_in_words(desk, value) for value in line] for line in printable(sheet.lines())]
    document = Document(sheet.title, scope.in_words(desk), landscape=True)
    columns = [c for c in zip(sheet.headings.values(), *lines, strict=True) if any(c[1:])]
    if not columns:
        return document.paragraph("There is nothing in this list.")
    if left_out := [column[0] for column in columns[_PDF_COLUMNS:]]:
        document.paragraph(f"Only in the xlsx and CSV forms: {listed(left_out)}.", quiet=True)
    headings, *rows = zip(*columns[:_PDF_COLUMNS], strict=True)
    return document.table(headings, rows)


def _in_words(desk: Desk, value: Value) -> str:
    if isinstance(value, datetime):
        return show_time(value, desk.zone)
    return show_date(value) if isinstance(value, date) else as_text(value)
