"""Every export goes this way: pick the list, narrow it, and write it in a format."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from standards.dates import DateBias, read_date, show_date
from standards.findings import Refused, quoted
from standards.identifiers import match_incident
from standards.phrases import did_you_mean, listed
from standards.text_folding import fold
from standards.times import read_time, show_time
from storage import incidents
from storage.files import Document, Sheet, Value, write_csv, write_ics, write_json, write_xlsx
from storage.files.pdf import limit_rows
from storage.files.sheets import as_text
from storage.incidents import Incident
from storage.records import column
from workflows.core.files.declarations import Exporter, ExportScope
from workflows.core.files.record_exporter import exporter_of
from workflows.core.read_context import ReadContext
from workflows.core.registry import Registry
from workflows.core.ui.replies import Attachment

FORMATS = {
    "xlsx": "Excel workbook",
    "csv": "CSV",
    "pdf": "PDF",
    "ics": "Calendar (iCalendar)",
    "json": "JSON",
}
FORMAT_WORDS = {"excel": "xlsx", "ical": "ics", "calendar": "ics"} | {one: one for one in FORMATS}
CALENDAR = "calendar"  # with no list named, it is the calendar of deadlines
_OTHER_NAMES = {
    CALENDAR: "deadlines",
    "due": "deadlines",
    "utf": "requests",
    "intl": "international-orders",
    "names": "name-requests",
    "extensions": "extension-requests",
}
_WRITERS = {"csv": write_csv, "xlsx": write_xlsx, "json": write_json}
_PDF_COLUMNS = 12


def exporters(registry: Registry) -> dict[str, Exporter]:
    """Return the exporters by name, with a default one for each record type that has none."""
    declared = registry.all(Exporter)
    covered = {name for exporter in declared for name in exporter.kinds}
    uncovered = [one for one in registry.record_types.values() if one.name not in covered]
    named = {exporter.name: exporter for exporter in (*map(exporter_of, uncovered), *declared)}
    return dict(sorted(named.items(), key=lambda pair: pair[1].order))


def exporter_named(registry: Registry, name: str) -> Exporter:
    known = exporters(registry)
    typed = name.lower()
    typed = _OTHER_NAMES.get(typed, typed)
    if not typed:
        raise Refused(f"Say what to export: {listed(known, 'or')}.")
    if typed in known:
        return known[typed]
    longer = [full for full in known if full.startswith((f"{typed}s", f"{typed}-"))]
    if len(longer) == 1:
        return known[longer[0]]
    hint = did_you_mean(name, known) or f" Choose {listed(known, 'or')}."
    raise Refused(f"There is no list called {quoted(name)} to export.{hint}")


def find_incident(ctx: ReadContext, text: str) -> Incident:
    """Find an incident of any year by number or exact name, preferring one worked here."""
    number = match_incident(text)
    found = incidents.where(ctx.db, incidents.numbered(number)) if number else []
    if not found and fold(text):
        alike = incidents.where(ctx.db, incidents.matching(text), most=500)
        found = [one for one in alike if fold(one.name) == fold(text)]
    found = [one for one in found if ctx.records.count(column.incident_id == one.id)] or found
    if len(found) > 1:
        numbers = listed([one.number.in_full for one in found[:10]], "or")
        raise Refused(f"Several incidents fit {quoted(text)}. Enter {numbers}.")
    if not found:
        raise Refused(f"There is no incident {quoted(text)}. Look for it with /mob find.")
    return found[0]


def read_since(ctx: ReadContext, text: str) -> datetime:
    return read_time(text, ctx.now, ctx.zone, DateBias.PAST, date_alone=time()).at


def read_until(ctx: ReadContext, text: str) -> datetime:
    """Read the end of a period. A date alone takes in the whole of that day."""
    try:
        day = read_date(text, ctx.today) + timedelta(days=1)
    except Refused:
        return read_time(text, ctx.now, ctx.zone).at
    return datetime.combine(day, time(), ctx.zone)


def one_day(ctx: ReadContext, text: str) -> ExportScope | None:
    """Return the period of the day that the text names, or None if it is not a date."""
    try:
        day = read_date(text, ctx.today, DateBias.PAST)
    except Refused:
        return None
    start = datetime.combine(day, time(), ctx.zone)
    return ExportScope(since=start, until=start + timedelta(days=1))


def export(ctx: ReadContext, exporter: Exporter, format: str, scope: ExportScope) -> Attachment:
    ctx.require(exporter.role)
    if format not in exporter.formats:
        offered = listed(exporter.formats, "or")
        raise Refused(f"Export {exporter.name} as {offered}, not {quoted(format)}.", field="format")
    if scope != ExportScope() and not exporter.narrows:
        raise Refused(f"The {exporter.name} list cannot be narrowed. Enter only its name.")
    if scope.since and scope.until and scope.since >= scope.until:
        raise Refused(f"The end must be after {ctx.time(scope.since)}.", field="until")
    about = scope.incident.number.in_full if scope.incident else ctx.center.unit
    name = f"{exporter.name}-{about}-{ctx.today}.{format}"
    return Attachment(name, _content(ctx, exporter, format, scope))


def _content(ctx: ReadContext, exporter: Exporter, format: str, scope: ExportScope) -> bytes:
    if format == "ics" and exporter.events:
        title = f"{exporter.summary} · {ctx.center.unit}"
        return write_ics(title, exporter.events(ctx, scope), ctx.now)
    if format == "pdf":
        if exporter.document:
            document = exporter.document(ctx, scope)
        else:
            document = _table_document(ctx, exporter, scope)
        footer = f"{ctx.center} · Made by {ctx.actor}, {show_time(ctx.now, ctx.zone)}"
        return replace(document, footer=document.footer or footer, made=ctx.now).to_pdf()
    assert exporter.sheet
    sheet = exporter.sheet(ctx, scope)
    return _WRITERS[format](replace(sheet, rows=_in_local_time(ctx, sheet)))


def _in_local_time(ctx: ReadContext, sheet: Sheet) -> Iterator[Mapping[str, Value]]:
    for row in sheet.rows:
        cells = {name: row.get(name) for name in sheet.headings}
        for name, value in cells.items():
            if isinstance(value, datetime):
                cells[name] = value.astimezone(ctx.zone)
        yield cells


def _table_document(ctx: ReadContext, exporter: Exporter, scope: ExportScope) -> Document:
    """Return any list as a table on paper, without the columns that are empty."""
    assert exporter.sheet
    sheet = exporter.sheet(ctx, scope)
    lines = [[_in_words(ctx, value) for value in line] for line in limit_rows(sheet.lines())]
    document = Document(sheet.title, scope.in_words(ctx), landscape=True)
    all_columns = zip(sheet.headings.values(), *lines, strict=True)
    columns = [cells for cells in all_columns if any(cells[1:])]
    if not columns:
        return document.paragraph("There is nothing in this list.")
    left_out = [cells[0] for cells in columns[_PDF_COLUMNS:]]
    if left_out:
        document.paragraph(f"Only in the xlsx and CSV forms: {listed(left_out)}.", quiet=True)
    headings, *rows = zip(*columns[:_PDF_COLUMNS], strict=True)
    return document.table(headings, rows)


def _in_words(ctx: ReadContext, value: Value) -> str:
    if isinstance(value, datetime):
        return show_time(value, ctx.zone)
    if isinstance(value, date):
        return show_date(value)
    return as_text(value)
