"""Every import goes this way: read each row, compare, and then do all of it or none."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from standards.findings import Refused, quoted
from standards.phrases import did_you_mean, listed, nearest
from storage.files import TERMINAL, Limits, read_table
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.files import import_reports
from workflows.core.files.declarations import AnyImporter, Importer, ImportPlan
from workflows.core.files.headings import all_headings
from workflows.core.read_context import ReadContext
from workflows.core.registry import Registry

T = TypeVar("T")
PROGRESS_EVERY = 5000  # rows


def importers(registry: Registry) -> dict[str, AnyImporter]:
    return {one.name: one for one in sorted(registry.all(Importer), key=lambda one: one.order)}


def importer_named(registry: Registry, name: str) -> AnyImporter:
    known = importers(registry)
    found = known.get(name.lower()) or known.get(f"{name.lower()}s")
    if found:
        return found
    hint = did_you_mean(name, known) or f" It takes {listed(known, 'or')}."
    raise Refused(f"Import does not take {quoted(name)}.{hint}")


def with_progress(ctx: ReadContext, doing: str, things: Iterable[T], total: int) -> Iterator[T]:
    for done, thing in enumerate(things):
        if done and not done % PROGRESS_EVERY:
            ctx.progress(f"{doing} {done:,} of {total:,}…")
        yield thing


def make_plan(
    ctx: Context,
    importer: AnyImporter,
    content: bytes | str,
    source: str,
    *,
    sheet: str | None = None,
    limits: Limits = TERMINAL,
) -> ImportPlan:
    """Return what a file would change. Its rows are read before the store is touched."""
    ctx.require(importer.role)
    table = read_table(
        content,
        importer.columns,
        headings=_headings(ctx, importer.name),
        rest=bool(importer.rest),
        sheet=sheet,
        limits=limits,
    )
    plan = ImportPlan(source, notes=table.notes)
    items = {}
    for row in with_progress(ctx, "Reading row", table, len(table)):
        try:
            items[row.number] = importer.read(ctx, row)
        except Refused as refusal:
            if str(refusal).startswith(f"Row {row.number}"):
                plan.refused.add(str(refusal))
            else:
                plan.refuse(row.number, refusal)
    if importer.key:
        items = plan.distinct(items, importer.key)
    importer.compare(ctx, items, plan)
    return plan


def _headings(ctx: ReadContext, name: str) -> dict[str, str]:
    others = all_headings(ctx).keys() - importers(ctx.registry).keys()
    misspelled = nearest(name, others, cutoff=80)
    if misspelled:
        raise Refused(f"In app.yaml, {quoted(misspelled[0])} under headings should be {name}.")
    return all_headings(ctx).get(name, {})


def carry_out(ctx: Context, importer: AnyImporter, plan: ImportPlan) -> None:
    if plan.refused.count:
        raise import_reports.refusal(plan, most=20)
    if not plan.changes_anything:
        return
    for work in with_progress(ctx, "Saving", plan.work, len(plan.work)):
        work()
    ctx.log(None, f"loaded {importer.name} from {plan.source}", import_reports.counts(plan))
    ctx.tell(audiences.desk(importer.desk), import_reports.notice(ctx, importer, plan))


def load(ctx: Context, importer: AnyImporter, content: bytes | str, source: str) -> ImportPlan:
    """Plan an import and carry it out, with no preview."""
    plan = make_plan(ctx, importer, content, source)
    carry_out(ctx, importer, plan)
    return plan
