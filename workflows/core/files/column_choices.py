"""What a center's people have said about which column is which, for each layout of a file."""

from collections.abc import Iterator
from dataclasses import asdict

from standards.findings import quoted
from storage import key_value
from storage.files import ColumnChoices
from workflows.core.context import Context
from workflows.core.read_context import ReadContext

_MOST_LAYOUTS = 20  # for one import; the oldest is forgotten first


def _name(importer_name: str) -> str:
    return f"columns of {importer_name}"


def remembered(ctx: ReadContext, importer_name: str) -> Iterator[ColumnChoices]:
    """Yield the center's layouts for an import, newest first.

    The store is not touched until the first is asked for, so no lock is held while a file opens.
    """
    for one in key_value.get(ctx.db, ctx.center.unit, _name(importer_name)) or []:
        yield ColumnChoices(tuple(one["headings"]), tuple(map(tuple, one["chosen"])))


def remember(
    ctx: Context, importer_name: str, choices: ColumnChoices, replacing: ColumnChoices | None
) -> None:
    """Keep a layout's choices in place of its earlier ones. With none left, it is forgotten."""
    layouts = [one for one in remembered(ctx, importer_name) if one != replacing]
    if choices.chosen:
        layouts.insert(0, choices)
    _store(ctx, importer_name, layouts[:_MOST_LAYOUTS])
    ctx.log(None, f"said which column is which in a file of {importer_name}", in_words(choices))


def forget(ctx: Context, importer_name: str, layouts: list[ColumnChoices]) -> None:
    kept = [one for one in remembered(ctx, importer_name) if one not in layouts]
    _store(ctx, importer_name, kept)
    for one in layouts:
        ctx.log(None, f"forgot the columns of a file of {importer_name}", in_words(one))


def _store(ctx: Context, importer_name: str, layouts: list[ColumnChoices]) -> None:
    key_value.keep(ctx.db, ctx.center.unit, _name(importer_name), list(map(asdict, layouts)))


def in_words(choices: ColumnChoices) -> str:
    parts = [
        f"{quoted(heading)} is {name}" if heading else f"there is no {name}"
        for name, heading in choices.chosen
    ]
    return "; ".join(parts) or "the usual headings"
