"""`/mob import`: upload or paste, look at the preview, confirm."""

from dataclasses import replace
from typing import Annotated

from standards.findings import Refused
from standards.spelling import listed
from storage.files import UPLOAD
from workflows.core.acting import act_or_ask
from workflows.core.desk import Desk
from workflows.core.forms import Ask, Asking, Form, Upload
from workflows.core.lines import first_word
from workflows.core.parts import Action, OpenForm, Outcome, Topic, Verb
from workflows.core.replies import Block, Press, Reply, Small
from workflows.imports import reports
from workflows.imports.loading import carry_out, importer_named, importers, make_plan

LONGEST_PASTE = 3000  # all that a field in Slack holds
_SHOWN = 12


def _kinds(asking: Asking) -> dict[str, str]:
    return {name: one.summary for name, one in importers(asking.desk.catalog).items()}


class Import(Form):
    what: Annotated[str, Ask("What is in it", choices=_kinds)]
    file: Annotated[Upload | None, Ask("File", hint="CSV or Excel, as it was saved.")] = None
    pasted: Annotated[
        str,
        Ask("Or paste the rows", hint="With their headings.", long=True, most=LONGEST_PASTE),
    ] = ""


def import_file(desk: Desk, form: Import, _: str) -> Reply:
    importer = importer_named(desk.catalog, form.what)
    desk.require(importer.role)
    if not form.file and not form.pasted:
        raise Refused("Choose a file, or paste its rows below.", field="file")
    if form.file and form.pasted:
        raise Refused("There is a file as well. Give one or the other.", field="pasted")
    content, source = (
        (form.file.read(), form.file.name[:80]) if form.file else (form.pasted, "pasted text")
    )
    plan = make_plan(desk, importer, content, source, limits=UPLOAD)
    if plan.refused.count:
        raise reports.refusal(plan, _SHOWN)
    if plan.changes_anything:
        desk.confirm(*reports.preview(plan, _SHOWN).blocks)
    carry_out(desk, importer, plan)
    return replace(
        reports.outcome(importer, plan, _SHOWN), files=reports.remarks_file(plan, _SHOWN)
    )


def _intro(desk: Desk, name: str) -> list[Block]:
    if not (importer := importers(desk.catalog).get(name)):
        return []
    needed = listed(column.name for column in importer.columns if column.required)
    others = listed([column.name for column in importer.columns if not column.required][:4])
    more = f"then {importer.rest}" if importer.rest else f"and may have {others}"
    return [Small(f"A file of {name} needs {needed}, {more}.")]


IMPORT = Action(
    "files.import",
    "Import a file",
    import_file,
    form=Import,
    submit="Preview",
    intro=_intro,
    takes_arg=True,
    slow=True,
    previews=True,
)


def import_verb(desk: Desk, text: str) -> Outcome:
    if not text:
        return OpenForm(Press(IMPORT.name), {"what": next(iter(importers(desk.catalog)))})
    name, pasted = first_word(text)
    importer = importer_named(desk.catalog, name)
    desk.require(importer.role)
    if len(pasted) > LONGEST_PASTE:
        raise Refused(f"That is too much to paste. Upload the file: /mob import {importer.name}.")
    if "\n" in pasted:
        return act_or_ask(desk, IMPORT, {"what": importer.name, "pasted": pasted})
    return OpenForm(Press(IMPORT.name, arg=importer.name), {"what": importer.name})


VERB = Verb(
    "import",
    "Load a request report or a list from a file",
    import_verb,
    examples=["import requests", "import rotation", "import"],
    aliases=["upload", "load"],
    writes=True,
    topic=Topic.SHIFT,
    order=70,
)
