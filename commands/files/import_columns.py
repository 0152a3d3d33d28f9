"""`/mob import columns` and `/mob import forget`: the layouts that a center has matched."""

import hashlib

from standards.findings import Refused
from standards.phrases import counted
from workflows.core.actions import Action
from workflows.core.context import Context
from workflows.core.files import column_choices
from workflows.core.files.declarations import AnyImporter
from workflows.core.files.formats import ColumnChoices
from workflows.core.files.import_engine import importer_named, importers
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Reply, Small
from workflows.core.ui.text import Bold

_HOW = 'To set or change a layout, preview a file and check "Say which column is which".'


def _fingerprint(layout: ColumnChoices) -> str:
    return hashlib.sha256(repr(layout).encode()).hexdigest()[:12]


def show_layouts(ctx: ReadContext) -> Reply:
    blocks: list[Block] = []
    layouts = []
    for name in importers(ctx.registry):
        for layout in column_choices.remembered(ctx, name):
            button = FORGET.button(arg=f"{name} {_fingerprint(layout)}")
            words = Bold(f"A file of {name}: "), f"{column_choices.in_words(layout)}."
            blocks += [Para(words, button), Small(f"Headings: {', '.join(layout.headings)[:200]}")]
            layouts.append({"import": name, "columns": dict(layout.chosen)})
    headline = f"{ctx.center.unit} has matched the columns of {counted(len(layouts), 'layout')}."
    return Reply(headline, [Para(headline), *blocks, Small(_HOW)], {"layouts": layouts})


def forget_all(ctx: Context, name: str) -> Reply:
    if not name:
        raise Refused("Say which kind of file, as in /mob import forget requests.")
    importer = importer_named(ctx.registry, name)
    return _forget(ctx, importer, list(column_choices.remembered(ctx, importer.name)))


def forget_one(ctx: Context, arg: str) -> Reply:
    name, _, fingerprint = arg.partition(" ")
    importer = importer_named(ctx.registry, name)
    known = column_choices.remembered(ctx, importer.name)
    return _forget(ctx, importer, [one for one in known if _fingerprint(one) == fingerprint])


def _forget(ctx: Context, importer: AnyImporter, layouts: list[ColumnChoices]) -> Reply:
    ctx.require(importer.role)
    if not layouts:
        raise Refused("There is nothing to forget. /mob import columns shows what is remembered.")
    column_choices.forget(ctx, importer.name, layouts)
    text = (
        f"I forgot {counted(len(layouts), 'layout')} of {importer.name}. "
        "Those files will be read by the usual headings again."
    )
    return Reply(text, data={"forgotten": len(layouts)})


FORGET = Action("files.forget_columns", "Forget", forget_one, takes_arg=True)
