"""`/mob import`: upload or paste, look at the preview, confirm."""

from dataclasses import replace

from commands.files import import_columns
from commands.files.import_form import (
    LONGEST_PASTE,
    FileForm,
    ImportForm,
    content_of,
    earlier_choices,
    new_choices,
)
from standards.findings import Refused
from standards.phrases import listed
from workflows.core.actions import FormAction, OpenForm, Outcome
from workflows.core.context import ConfirmationNeeded, Context
from workflows.core.declarations import Command, Topic
from workflows.core.files import column_choices, import_reports, refused_rows
from workflows.core.files.declarations import AnyImporter, ImportPlan
from workflows.core.files.formats import UPLOAD, ColumnChoices, MissingColumns
from workflows.core.files.import_engine import carry_out, importer_named, importers, make_plan
from workflows.core.invocation import PreviewFirst, run_or_open_form
from workflows.core.parsing.lines import first_word
from workflows.core.parsing.reader import read_line
from workflows.core.people import TERMINAL
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Press, Reply, Small, show_findings

_ROWS_SHOWN = 12
_PICK_COLUMNS = "Say below which column is which, then press Preview."
_LOAD_THE_REST = 'Or check "Load the rest" below, then press Preview.'
_WILL_REMEMBER = "Confirm, and I will read your center's files with these headings this way."


def import_file(ctx: Context, form: FileForm, arg: str) -> Reply:
    importer = importer_named(ctx.registry, form.what)
    ctx.require(importer.role)
    if not form.file and not form.pasted:
        raise Refused("Choose a file, or paste its rows below.", field="file")
    if form.file and form.pasted:
        raise Refused(
            "You also chose a file. Use the file or the pasted rows, not both.", field="pasted"
        )
    choices = new_choices(ctx, form)
    try:
        plan = _plan(ctx, importer, form, choices)
    except MissingColumns as refusal:
        raise _offer(ctx, form, arg, refusal, _PICK_COLUMNS, match=True) from None
    if plan.is_blocked:
        blocked = import_reports.refusal(plan, _ROWS_SHOWN)
        if importer.rows_stand_alone and plan.changes_anything and not form.skip_refused:
            raise _offer(ctx, form, arg, blocked, _LOAD_THE_REST, skip_refused=False)
        if plan.table and not all(plan.table.has(one) for one in importer.columns if one.required):
            raise _offer(ctx, form, arg, blocked, _PICK_COLUMNS, match=True)
        raise blocked
    preview = import_reports.preview(plan, _ROWS_SHOWN).blocks
    if choices:
        ctx.confirm(*preview, Para(_WILL_REMEMBER))
        column_choices.remember(ctx, importer.name, choices, earlier_choices(ctx, form))
    elif plan.changes_anything or plan.refused.count:
        ctx.confirm(*preview)
    carry_out(ctx, importer, plan)
    return _outcome(importer, plan)


def _plan(
    ctx: Context, importer: AnyImporter, form: FileForm, choices: ColumnChoices | None
) -> ImportPlan:
    source = form.file.name[:80] if form.file else "pasted text"
    return make_plan(
        ctx,
        importer,
        content_of(ctx, form),
        source,
        limits=UPLOAD,
        remembered=[choices] if choices else None,
        skip_refused=bool(form.skip_refused) and importer.rows_stand_alone,
    )


def _offer(
    ctx: Context, form: FileForm, arg: str, refusal: Refused, next_step: str, **values: bool
) -> Exception:
    """Return a refusal as the form again, with the fields that lead past it."""
    if ctx.actor == TERMINAL:  # it has no forms
        return refusal
    typed = {name: value for name, value in form if value != ""}
    again = OpenForm(Press(IMPORT.name, arg=arg), typed | values)
    findings = refusal.findings
    if isinstance(refusal, MissingColumns):
        findings = findings[:1]  # the rest is advice for those who have no form
    notice = [*show_findings(findings), Para(next_step)]
    return PreviewFirst(again, ConfirmationNeeded(notice, token=""))


def _outcome(importer: AnyImporter, plan: ImportPlan) -> Reply:
    report = import_reports.outcome(importer, plan, _ROWS_SHOWN)
    files = import_reports.remarks_file(plan, _ROWS_SHOWN)
    if not plan.refused.count:
        return replace(report, files=files)
    file = refused_rows.as_file(plan)
    sent = Para(f"I am sending you the refused rows as {file.name}. Fix them and load that file.")
    headline, *details = report.blocks
    return replace(report, blocks=[headline, sent, *details], files=[file, *files])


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
    if name.lower() == "columns" and not pasted:
        return import_columns.show_layouts(ctx)
    if name.lower() == "forget":
        return import_columns.forget_all(ctx, pasted)
    importer = importer_named(ctx.registry, name)
    ctx.require(importer.role)
    if len(pasted) > LONGEST_PASTE:
        raise Refused(f"That is too much to paste. Upload the file: /mob import {importer.name}.")
    if "\n" in pasted:
        return run_or_open_form(ctx, IMPORT, {"what": importer.name, "pasted": pasted})
    read_line(ctx, pasted, [], f"import {importer.name}, and then choose the file")
    return OpenForm(Press(IMPORT.name, arg=importer.name), {"what": importer.name})


COMMAND = Command(
    "import",
    "Load a request report or a list from a file",
    run_import,
    examples=["import requests", "import rotation", "import columns", "import"],
    aliases=["upload", "load"],
    writes=True,
    verbatim=True,
    topic=Topic.SHIFT,
    order=70,
)
