"""`/mob import`: upload or paste, look at the preview, confirm."""

from dataclasses import replace
from typing import Annotated

from standards.findings import Refused
from standards.phrases import listed
from workflows.core.actions import FormAction, OpenForm, Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command, Topic
from workflows.core.files import import_reports
from workflows.core.files.formats import UPLOAD
from workflows.core.files.import_engine import carry_out, importer_named, importers, make_plan
from workflows.core.forms.definition import Ask, Form, FormContext, Upload
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.lines import first_word
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Press, Reply, Small

LONGEST_PASTE = 3000  # all that a field in Slack holds
_ROWS_SHOWN = 12


def _lists(form_ctx: FormContext) -> dict[str, str]:
    return {name: importer.summary for name, importer in importers(form_ctx.ctx.registry).items()}


class ImportForm(Form):
    what: Annotated[str, Ask("What is in it", choices=_lists)]
    file: Annotated[Upload | None, Ask("File", hint="CSV or Excel, as it was saved.")] = None
    pasted: Annotated[
        str,
        Ask("Or paste the rows", hint="With their headings.", long=True, most=LONGEST_PASTE),
    ] = ""


def import_file(ctx: Context, form: ImportForm, _: str) -> Reply:
    importer = importer_named(ctx.registry, form.what)
    ctx.require(importer.role)
    if not form.file and not form.pasted:
        raise Refused("Choose a file, or paste its rows below.", field="file")
    if form.file and form.pasted:
        raise Refused("There is a file as well. Give one or the other.", field="pasted")
    if form.file:
        plan = make_plan(ctx, importer, form.file.read(), form.file.name[:80], limits=UPLOAD)
    else:
        plan = make_plan(ctx, importer, form.pasted, "pasted text", limits=UPLOAD)
    if plan.refused.count:
        raise import_reports.refusal(plan, _ROWS_SHOWN)
    if plan.changes_anything:
        ctx.confirm(*import_reports.preview(plan, _ROWS_SHOWN).blocks)
    carry_out(ctx, importer, plan)
    report = import_reports.outcome(importer, plan, _ROWS_SHOWN)
    return replace(report, files=import_reports.remarks_file(plan, _ROWS_SHOWN))


def _intro(ctx: ReadContext, name: str) -> list[Block]:
    importer = importers(ctx.registry).get(name)
    if not importer:
        return []
    needed = listed(column.name for column in importer.columns if column.required)
    if importer.rest:
        return [Small(f"A file of {name} needs {needed}, then {importer.rest}.")]
    others = listed([column.name for column in importer.columns if not column.required][:4])
    return [Small(f"A file of {name} needs {needed}, and may have {others}.")]


IMPORT = FormAction(
    "files.import",
    "Import a file",
    import_file,
    form=ImportForm,
    submit="Preview",
    intro=_intro,
    takes_arg=True,
    slow=True,
    previews=True,
)


def run_import(ctx: Context, text: str) -> Outcome:
    if not text:
        return OpenForm(Press(IMPORT.name), {"what": next(iter(importers(ctx.registry)))})
    name, pasted = first_word(text)
    importer = importer_named(ctx.registry, name)
    ctx.require(importer.role)
    if len(pasted) > LONGEST_PASTE:
        raise Refused(f"That is too much to paste. Upload the file: /mob import {importer.name}.")
    if "\n" in pasted:
        return run_or_open_form(ctx, IMPORT, {"what": importer.name, "pasted": pasted})
    return OpenForm(Press(IMPORT.name, arg=importer.name), {"what": importer.name})


COMMAND = Command(
    "import",
    "Load a request report or a list from a file",
    run_import,
    examples=["import requests", "import rotation", "import"],
    aliases=["upload", "load"],
    writes=True,
    verbatim=True,
    topic=Topic.SHIFT,
    order=70,
)
