"""The import form. Once it has a file, it can also ask which column is which."""

import zlib
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, Any
from weakref import WeakKeyDictionary

from pydantic import create_model

from standards.findings import Refused
from workflows.core.files import import_engine
from workflows.core.files.declarations import AnyImporter
from workflows.core.files.formats import UPLOAD, ColumnChoices
from workflows.core.files.import_engine import FileColumns, importers
from workflows.core.forms.definition import Ask, Form, FormContext, Upload, Values
from workflows.core.forms.reader import printable
from workflows.core.read_context import ReadContext

LONGEST_PASTE = 3000  # all that a field in Slack holds
_COLUMN_FIELDS = [f"column_{index}" for index in range(40)]  # more than any import has
_MOST_OPTIONS = 1400  # in all its lists together, so that Slack takes the form
_EXAMPLES_UP_TO = 40  # headings
_NOT_IN_FILE = "Not in this file"


@dataclass(frozen=True)
class _File:
    importer: AnyImporter
    content: bytes | str
    columns: FileColumns

    @property
    def offered(self) -> list[str]:
        """The headings to choose from. A very wide file gives up its empty columns first."""
        examples = self.columns.examples
        in_use = self.columns.current.values()
        ranked = sorted(examples, key=lambda one: (one not in in_use, not examples[one]))
        kept = set(ranked[: _MOST_OPTIONS // len(self.importer.columns)])
        return [heading for heading in examples if heading in kept]

    def choice_for(self, index: int, heading: str) -> str:
        """Return an option's key. It names the import, so it cannot carry over to another."""
        return f"{zlib.crc32(repr((self.importer.name, index, heading)).encode()):08x}"

    def headings_by_choice(self, index: int) -> dict[str, str]:
        return {self.choice_for(index, one): one for one in ("", *self.offered)}


# Every field asks about the file, which is downloaded and opened once for each context.
_files: WeakKeyDictionary[ReadContext, _File | None] = WeakKeyDictionary()


def _file(ctx: ReadContext, values: Values) -> _File | None:
    if ctx not in _files:
        _files[ctx] = _open(ctx, values)
    return _files[ctx]


def _open(ctx: ReadContext, values: Values) -> _File | None:
    importer = importers(ctx.registry).get(values.get("what", ""))
    if not importer:
        return None
    try:
        ctx.require(importer.role)
        upload = values.get("file")
        content = upload.read() if upload else printable(values.get("pasted") or "")
        return _File(importer, content, import_engine.columns_of(ctx, importer, content, UPLOAD))
    except Refused:  # the preview gives the cause
        return None


def _lists(form_ctx: FormContext) -> dict[str, str]:
    return {name: importer.summary for name, importer in importers(form_ctx.ctx.registry).items()}


def _has_chosen_columns(values: Values) -> bool:
    return any(values.get(name) for name in _COLUMN_FIELDS)


def _takes_a_paste(form_ctx: FormContext) -> bool:
    return bool(form_ctx.values.get("pasted") or not form_ctx.values.get("file"))


def _offers_matching(form_ctx: FormContext) -> bool:
    values = form_ctx.values
    return bool(values.get("file") or values.get("pasted")) and not _has_chosen_columns(values)


def _offers_the_rest(form_ctx: FormContext) -> bool:
    return form_ctx.values.get("skip_refused") is not None


def _asks_for_column(index: int, form_ctx: FormContext) -> bool:
    if not (form_ctx.values.get("match") or _has_chosen_columns(form_ctx.values)):
        return False
    file = _file(form_ctx.ctx, form_ctx.values)
    return bool(file and file.columns.examples and index < len(file.importer.columns))


def _headings(index: int, form_ctx: FormContext) -> dict[str, str]:
    """Return the file's headings as choices, each with a value from under it."""
    file = _file(form_ctx.ctx, form_ctx.values)
    assert file
    labels = {"": _NOT_IN_FILE}
    for heading, example in file.columns.examples.items():
        labels[heading] = heading[:45]
        if example and len(file.columns.examples) <= _EXAMPLES_UP_TO:
            labels[heading] += f" ({example[:25]})"
    return {choice: labels[one] for choice, one in file.headings_by_choice(index).items()}


def _column_question(index: int, form_ctx: FormContext) -> Ask:
    file = _file(form_ctx.ctx, form_ctx.values)
    assert file
    column = file.importer.columns[index]
    heading = file.columns.current.get(column.name, "")
    ask = Ask(column.name, initial=file.choice_for(index, heading))
    if column.required and not heading:
        return replace(ask, hint="This column is required. Pick the heading that holds it.")
    return ask


class FileForm(Form):
    what: Annotated[str, Ask("What is in it", choices=_lists)]
    file: Annotated[
        Upload | None, Ask("File", hint="CSV, Excel, JSON or XML, as it was saved.")
    ] = None
    pasted: Annotated[
        str,
        Ask(
            "Or paste the rows",
            hint="Include the row of headings.",
            long=True,
            most=LONGEST_PASTE,
            when=_takes_a_paste,
        ),
    ] = ""
    skip_refused: Annotated[
        bool | None,
        Ask(
            "Load the rest",
            hint="The refused rows come back to you as a file, with the reason beside each.",
            when=_offers_the_rest,
        ),
    ] = None
    match: Annotated[
        bool,
        Ask(
            "Say which column is which",
            hint="Your center's later files with these headings are read the same way.",
            when=_offers_matching,
            steers=True,
        ),
    ] = False


def _column_field(index: int) -> Any:
    ask = Ask(
        "Column",
        when=partial(_asks_for_column, index),
        choices=partial(_headings, index),
        tailor=partial(_column_question, index),
    )
    return Annotated[str, ask], ""


ImportForm: type[FileForm] = create_model(
    "ImportForm",
    __base__=FileForm,
    **{name: _column_field(index) for index, name in enumerate(_COLUMN_FIELDS)},
)


def content_of(ctx: ReadContext, form: FileForm) -> bytes | str:
    opened = _files.get(ctx)
    if opened:
        return opened.content
    return form.file.read() if form.file else form.pasted


def new_choices(ctx: ReadContext, form: FileForm) -> ColumnChoices | None:
    """Return what the form says of the columns, or None if they are read that way already."""
    values = dict(form)
    file = _file(ctx, values) if _has_chosen_columns(values) else None
    if not file:
        return None
    picked = {}
    for index, column in enumerate(file.importer.columns):
        choice = values[_COLUMN_FIELDS[index]]
        picked[column.name] = file.columns.current.get(column.name, "")
        if choice:
            picked[column.name] = file.headings_by_choice(index)[choice]
    return file.columns.choices(picked)


def earlier_choices(ctx: ReadContext, form: FileForm) -> ColumnChoices | None:
    """Return what was remembered for this file's layout."""
    file = _file(ctx, dict(form))
    return file.columns.remembered if file else None
