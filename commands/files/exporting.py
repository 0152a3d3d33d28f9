"""`/mob export`."""

from datetime import datetime
from typing import Annotated

from standards.findings import Refused
from storage.incidents import Incident
from workflows.core import incidents
from workflows.core.desk import Desk
from workflows.core.forms import Ask, Asking, Form
from workflows.core.lines import first_word, split_keywords
from workflows.core.parts import Action, OpenForm, Outcome, Topic, Verb
from workflows.core.people import Role
from workflows.core.replies import Para, Press, Reply
from workflows.core.text import Bold
from workflows.core.transfers import Exporter, Scope
from workflows.exports import incident as whole_record
from workflows.exports import writing

_TIMES = {"since": "since", "from": "since", "until": "until", "to": "until"}


def _chosen(asking: Asking) -> Exporter:
    known = writing.exporters(asking.desk.catalog)
    return known.get(asking.values.get("what", "")) or next(iter(known.values()))


def _lists(asking: Asking) -> dict[str, str]:
    return {name: one.summary for name, one in writing.exporters(asking.desk.catalog).items()}


def _formats(asking: Asking) -> dict[str, str]:
    return {
        name: label for name, label in writing.FORMATS.items() if name in _chosen(asking).formats
    }


def _has_formats(asking: Asking) -> bool:
    return len(_chosen(asking).formats) > 1


def _narrows(asking: Asking) -> bool:
    return _chosen(asking).narrows


def _has_times(asking: Asking) -> bool:
    return _narrows(asking) and _chosen(asking) is not whole_record.EXPORTER


def _has_records(asking: Asking) -> bool:
    return _narrows(asking) and bool(_chosen(asking).kinds)


class Export(Form):
    what: Annotated[str, Ask("What", choices=_lists, steers=True)]
    format: Annotated[
        str, Ask("As", hint="Excel, unless you choose.", choices=_formats, when=_has_formats)
    ] = ""
    incident: Annotated[
        Incident | None,
        Ask("Incident", suggest=incidents.suggest, read=writing.find_incident, when=_narrows),
    ] = None
    since: Annotated[
        datetime | None, Ask("From", example="7/14", read=writing.read_since, when=_has_times)
    ] = None
    until: Annotated[
        datetime | None, Ask("To", example="7/15 1800", read=writing.read_until, when=_has_times)
    ] = None
    open_only: Annotated[bool, Ask("Only what is open", when=_has_records)] = False


def _answer(desk: Desk, exporter: Exporter, format: str, scope: Scope) -> Reply:
    file = writing.export(desk, exporter, format or exporter.formats[0], scope)
    narrowed = scope.in_words(desk)
    said = "Exported ", Bold(file.name), f" ({narrowed})." if narrowed else "."
    return Reply(said, [Para(said)], {"file": file.name, "size": len(file.content)}, [file])


def export_file(desk: Desk, form: Export) -> Reply:
    scope = Scope(form.incident, form.since, form.until, form.open_only)
    return _answer(desk, writing.exporter_named(desk.catalog, form.what), form.format, scope)


EXPORT = Action(
    "files.export", "Export", export_file, form=Export, submit="Export", writes=False, slow=True
)


def export_verb(desk: Desk, text: str) -> Outcome:
    """`export [open] LIST [INCIDENT] [FORMAT] [since TIME] [until TIME]`, in any sensible order."""
    if not text:
        return OpenForm(Press(EXPORT.name), {"what": next(iter(writing.exporters(desk.catalog)))})
    words = text.split()
    formats = [writing.FORMAT_WORDS[w.lower()] for w in words if w.lower() in writing.FORMAT_WORDS]
    rest = [w for w in words if w.lower() not in (*writing.FORMAT_WORDS, "open", "as")]
    name, tail = first_word(" ".join(rest))
    exporter = writing.exporter_named(desk.catalog, name)
    incident, times = split_keywords(tail, _TIMES)
    if len(set(formats)) > 1:
        raise Refused("Give one format at a time.")
    if exporter is whole_record.EXPORTER and not incident:
        raise Refused("Say which incident, as in /mob export incident MT-FNF-000567.")
    scope = Scope(
        writing.find_incident(desk, incident) if incident else None,
        writing.read_since(desk, times["since"]) if "since" in times else None,
        writing.read_until(desk, times["until"]) if "until" in times else None,
        "open" in text.lower().split(),
    )
    return _answer(desk, exporter, formats[0] if formats else "", scope)


VERB = Verb(
    "export",
    "Get a list, the log, a calendar or an incident's record as a file",
    export_verb,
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
