"""Every import goes this way: read each row, compare, and then do all of it or none."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from standards.findings import Refused, quoted
from standards.spelling import did_you_mean, listed, nearest
from storage.files import TERMINAL, Limits, read_table
from workflows.core import audiences
from workflows.core.catalog import Catalog
from workflows.core.desk import Desk
from workflows.core.headings import all_headings, own_headings
from workflows.core.transfers import AnyImporter, Importer, Plan
from workflows.imports import reports

T = TypeVar("T")
PROGRESS_EVERY = 5000  # rows


def importers(catalog: Catalog) -> dict[str, AnyImporter]:
    return {one.name: one for one in sorted(catalog.all(Importer), key=lambda one: one.order)}


def importer_named(catalog: Catalog, name: str) -> AnyImporter:
    known = importers(catalog)
    if found := known.get(name.lower()) or known.get(f"{name.lower()}s"):
        return found
    hint = did_you_mean(name, known) or f" It takes {listed(known, 'or')}."
    raise Refused(f"Import does not take {quoted(name)}.{hint}")


def with_progress(desk: Desk, doing: str, things: Iterable[T], total: int) -> Iterator[T]:
    for done, thing in enumerate(things):
        if done and not done % PROGRESS_EVERY:
            desk.progress(f"{doing} {done:,} of {total:,}…")
        yield thing


def make_plan(
    desk: Desk,
    importer: AnyImporter,
    content: bytes | str,
    source: str,
    *,
    sheet: str | None = None,
    limits: Limits = TERMINAL,
) -> Plan:
    """The rows are read before the store is touched, so that nobody waits on the reading."""
    desk.require(importer.role)
    table = read_table(
        content,
        importer.columns,
        headings=_headings(desk, importer.name),
        rest=bool(importer.rest),
        sheet=sheet,
        limits=limits,
    )
    plan, items = Plan(source, notes=table.notes), {}
    for row in with_progress(desk, "Reading row", table, len(table)):
        try:
            items[row.number] = importer.read(desk, row)
        except Refused as refusal:
            if str(refusal).startswith(f"Row {row.number}"):
                plan.refused.add(str(refusal))
            else:
                plan.refuse(row.number, refusal)
    importer.compare(desk, plan.distinct(items, importer.key) if importer.key else items, plan)
    return plan


def _headings(desk: Desk, name: str) -> dict[str, str]:
    others = all_headings(desk).keys() - importers(desk.catalog).keys()
    if slips := nearest(name, others, cutoff=80):
        raise Refused(f"In app.yaml, {quoted(slips[0])} under headings should be {name}.")
    return own_headings(desk, name)


def carry_out(desk: Desk, importer: AnyImporter, plan: Plan) -> None:
    if plan.refused.count:
        raise reports.refusal(plan, most=20)
    if not plan.changes_anything:
        return
    for work in with_progress(desk, "Saving", plan.work, len(plan.work)):
        work()
    desk.log(None, f"loaded {importer.name} from {plan.source}", reports.counts(plan))
    desk.tell(audiences.desk(importer.desk), reports.notice(desk, importer, plan))


def load(desk: Desk, importer: AnyImporter, content: bytes | str, source: str) -> Plan:
    """With no preview."""
    plan = make_plan(desk, importer, content, source)
    carry_out(desk, importer, plan)
    return plan
