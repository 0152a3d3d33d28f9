"""`/mob export`."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated, Any

from standards.findings import Refused
from workflows.core.actions import FormAction, OpenForm, Outcome
from workflows.core.declarations import Command, Topic
from workflows.core.files import export_engine
from workflows.core.files.declarations import Exporter, ExportScope
from workflows.core.files.export_engine import FORMAT_WORDS, FORMATS, exporter_named, exporters
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.parsing.fields import Field, choice, flag
from workflows.core.parsing.kinds import WORDS
from workflows.core.parsing.lines import first_word
from workflows.core.parsing.reader import read_line
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Para, Press, Reply
from workflows.core.ui.text import Bold
from workflows.exports import api as exports
from workflows.incidents import api as incidents
from workflows.incidents.api import (
    INCIDENT_KIND,
    Incident,
)

INCIDENT = Field("incident", INCIDENT_KIND)
FORMAT = choice("as", {word: f"as|to|in? {word}" for word in FORMAT_WORDS}, many=True)
OPEN_ONLY = flag("open", "open")
SINCE = Field("since", WORDS, "since|from {}")
UNTIL = Field("until", WORDS, "until|to {}")
# The list's name comes first, and any other words are an incident that is no longer active.
NAMES = Field("list", WORDS)
MORE_NAMES = Field("incident", WORDS)
_FIELDS: list[Field[Any]] = [INCIDENT, FORMAT, OPEN_ONLY, SINCE, UNTIL, NAMES, MORE_NAMES]


def _exporter(form_ctx: FormContext) -> Exporter:
    known = exporters(form_ctx.ctx.registry)
    return known.get(form_ctx.values.get("what", "")) or next(iter(known.values()))


def _lists(form_ctx: FormContext) -> dict[str, str]:
    return {name: exporter.summary for name, exporter in exporters(form_ctx.ctx.registry).items()}


def _formats(form_ctx: FormContext) -> dict[str, str]:
    return {name: label for name, label in FORMATS.items() if name in _exporter(form_ctx).formats}


def _has_formats(form_ctx: FormContext) -> bool:
    return len(_exporter(form_ctx).formats) > 1


def _narrows(form_ctx: FormContext) -> bool:
    return _exporter(form_ctx).narrows


def _has_times(form_ctx: FormContext) -> bool:
    return _narrows(form_ctx) and _exporter(form_ctx) is not exports.EXPORTER


def _has_records(form_ctx: FormContext) -> bool:
    return _narrows(form_ctx) and bool(_exporter(form_ctx).kinds)


class ExportForm(Form):
    what: Annotated[str, Ask("What", choices=_lists, steers=True)]
    format: Annotated[
        str, Ask("As", hint="The default is Excel.", choices=_formats, when=_has_formats)
    ] = ""
    incident: Annotated[
        Incident | None,
        Ask("Incident", suggest=incidents.suggest, read=export_engine.find_incident, when=_narrows),
    ] = None
    since: Annotated[
        datetime | None, Ask("From", example="7/14", read=export_engine.read_since, when=_has_times)
    ] = None
    until: Annotated[
        datetime | None,
        Ask("To", example="7/15 1800", read=export_engine.read_until, when=_has_times),
    ] = None
    open_only: Annotated[bool, Ask("Only what is open", when=_has_records)] = False


def _answer(ctx: ReadContext, exporter: Exporter, format: str, scope: ExportScope) -> Reply:
    file = export_engine.export(ctx, exporter, format or exporter.formats[0], scope)
    narrowed = scope.in_words(ctx)
    message = "Exported ", Bold(file.name), f" ({narrowed})." if narrowed else "."
    return Reply(message, [Para(message)], {"file": file.name, "size": len(file.content)}, [file])


def export_file(ctx: ReadContext, form: ExportForm) -> Reply:
    scope = ExportScope(form.incident, form.since, form.until, form.open_only)
    return _answer(ctx, exporter_named(ctx.registry, form.what), form.format, scope)


EXPORT = FormAction(
    "files.export", "Export", export_file, form=ExportForm, submit="Export", writes=False, slow=True
)


def _names_a_list(ctx: ReadContext, word: str) -> bool:
    try:
        exporter_named(ctx.registry, word)
    except Refused:
        return False
    return True


def run_export(ctx: ReadContext, text: str) -> Outcome:
    """`export [open] LIST [INCIDENT] [FORMAT] [since TIME] [until TIME]`, in any sensible order."""
    if not text:
        return OpenForm(Press(EXPORT.name), {"what": next(iter(exporters(ctx.registry)))})
    line = read_line(ctx, text, _FIELDS, "export log csv since 7/14")
    formats = {FORMAT_WORDS[word] for word in line.all(FORMAT)}
    words = f"{line.typed(NAMES)} {line.typed(MORE_NAMES)}"
    name, tail = first_word(words)
    if name.lower() == "the":
        name, tail = first_word(tail)
    if formats == {"ics"} and not _names_a_list(ctx, name):
        name, tail = export_engine.CALENDAR, words
    exporter = exporter_named(ctx.registry, name)
    times = line.form_values(since=SINCE, until=UNTIL)
    day = None if times else export_engine.one_day(ctx, tail)
    if day:
        tail = ""
    incident = f"{line.typed(INCIDENT)} {tail}".strip()
    if len(formats) > 1:
        raise Refused("Choose one format at a time.")
    if exporter is exports.EXPORTER and not incident:
        raise Refused("Say which incident, as in /mob export incident MT-FNF-000567.")
    scope = replace(day or ExportScope(), open_only=OPEN_ONLY in line)
    if incident:
        scope = replace(scope, incident=export_engine.find_incident(ctx, incident))
    if "since" in times:
        scope = replace(scope, since=export_engine.read_since(ctx, times["since"]))
    if "until" in times:
        scope = replace(scope, until=export_engine.read_until(ctx, times["until"]))
    return _answer(ctx, exporter, next(iter(formats), ""), scope)


COMMAND = Command(
    "export",
    "Get a list, the log, a calendar or an incident's record as a file",
    run_export,
    examples=[
        "export open requests",
        "export log csv since 7/14",
        "export deadlines ics",
        "export",
    ],
    aliases=["download"],
    role=Role.DISPATCHER,
    slow=True,
    needs_center=True,
    topic=Topic.SHIFT,
    order=71,
)
