"""Every import goes this way: read each row, compare, and then do all of it or none."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from standards.findings import Refused, quoted
from standards.phrases import did_you_mean, listed, nearest
from storage.files import TERMINAL, ColumnChoices, Limits, Table, find_table, read_table
from storage.files.headings import accepted_keys, match_headings
from workflows.core import audiences
from workflows.core.context import Context
from workflows.core.files import column_choices, import_reports
from workflows.core.files.declarations import AnyImporter, Importer, ImportPlan
from workflows.core.files.headings import all_headings
from workflows.core.read_context import ReadContext
from workflows.core.registry import Registry

T = TypeVar("T")
PROGRESS_EVERY = 5000  # rows
_MOST_ROUNDS = 5  # of comparing again without the rows that the last round refused
_CONTESTED = "it is also in row {}, with other values. Keep one."


def importers(registry: Registry) -> dict[str, AnyImporter]:
    return {one.name: one for one in sorted(registry.all(Importer), key=lambda one: one.order)}


def importer_named(registry: Registry, name: str) -> AnyImporter:
    known = importers(registry)
    found = known.get(name.lower()) or known.get(f"{name.lower()}s")
    if found:
        return found
    hint = did_you_mean(name, known) or f" Choose {listed(known, 'or')}."
    raise Refused(f"I cannot import {quoted(name)}.{hint}")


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
    skip_refused: bool = False,
    remembered: Iterable[ColumnChoices] | None = None,
    is_unattended: bool = False,
    is_older: bool = False,
) -> ImportPlan:
    """Return what a file would change.

    Given the center's `remembered` layouts, from an earlier transaction, it reads a long file's
    rows before it touches the store.
    """
    ctx.require(importer.role)
    if skip_refused and not importer.rows_stand_alone:
        raise Refused(f"A file of {importer.name} must be loaded all at once.")
    if remembered is None:
        remembered = column_choices.remembered(ctx, importer.name)
    read = partial(
        read_table,
        content,
        importer.columns,
        headings=_headings(ctx, importer.name),
        remembered=list(remembered),
        rest=bool(importer.rest),
        limits=limits,
    )
    table = read(sheet=sheet)
    more_tables: list[Table] = []
    if importer.sheets:
        table, *more_tables = importer.sheets(table, lambda name: read(sheet=name))
    items: dict[int, Any] = {}
    reasons: dict[int, str] = {}
    for row in with_progress(ctx, "Reading row", table, len(table)):
        try:
            items[row.number] = importer.read(ctx, row)
        except Refused as refusal:
            reasons[row.number] = str(refusal)
    for _ in range(_MOST_ROUNDS):
        plan = _new_plan(source, table, reasons)
        plan.more_tables = more_tables
        plan.is_unattended, plan.is_older = is_unattended, is_older
        _compare(ctx, importer, items, plan)
        if not skip_refused:
            break
        if plan.refused.count == len(reasons):
            plan.skips_refused = True
            break
        # Comparing refused more rows, and may have planned work for them.
        reasons = {row: _CONTESTED.format(other) for row, other in plan.contested.items()}
        reasons |= plan.reasons
        items = {row: item for row, item in items.items() if row not in reasons}
    return plan


def _new_plan(source: str, table: Table, reasons: Mapping[int, str]) -> ImportPlan:
    plan = ImportPlan(
        source,
        notes=table.notes,
        warnings=table.warnings,
        assumptions=table.assumptions,
        table=table,
    )
    choices = table.layout.choices
    if choices and choices.chosen:
        plan.notes.insert(0, f"As your center matched it: {column_choices.in_words(choices)}.")
    for row in sorted(reasons):
        plan.refuse(row, reasons[row])
    return plan


def _compare(ctx: Context, importer: AnyImporter, items: dict[int, Any], plan: ImportPlan) -> None:
    if importer.key:
        items = plan.distinct(items, importer.key)
    if plan.is_unattended and not importer.saves_in_parts:
        plan.to_save = items
    importer.compare(ctx, items, plan)


@dataclass(frozen=True)
class FileColumns:
    """A file's headings, and the heading that each column is read from, by the column's name."""

    examples: dict[str, str]  # a value under each heading
    usual: dict[str, str]  # by its names alone
    current: dict[str, str]  # with what the center has said
    remembered: ColumnChoices | None

    def choices(self, picked: Mapping[str, str]) -> ColumnChoices | None:
        """Return what a person picked, where it is not usual, or None if that changes nothing."""
        changed = {name: one for name, one in picked.items() if one != self.current.get(name, "")}
        if not changed:
            return None
        twice = [one for one, count in Counter(changed.values()).items() if one and count > 1]
        if twice:
            raise Refused(f"{quoted(twice[0])} is picked for two columns. Pick it for only one.")
        # A heading that was just given to one column is taken from the one that had it.
        wanted = {name: "" if one in changed.values() else one for name, one in picked.items()}
        wanted |= changed
        chosen = [(name, one) for name, one in wanted.items() if one != self.usual.get(name, "")]
        return ColumnChoices(tuple(self.examples), tuple(chosen))


def columns_of(
    ctx: ReadContext, importer: AnyImporter, content: bytes | str, limits: Limits
) -> FileColumns:
    """Return how a file is headed, even if it lacks a required column."""
    own = _headings(ctx, importer.name)
    table = find_table(
        content,
        importer.columns,
        headings=own,
        remembered=column_choices.remembered(ctx, importer.name),
        rest=bool(importer.rest),
        limits=limits,
    )
    usual = match_headings(table.layout.headings, accepted_keys(importer.columns, own))
    return FileColumns(
        {heading: next(iter(values), "") for heading, values in table.samples().items()},
        {column.name: place.heading for column, place in usual.places.items()},
        {column.name: place.heading for column, place in table.layout.places.items()},
        table.layout.choices,
    )


def _headings(ctx: ReadContext, name: str) -> dict[str, str]:
    others = all_headings(ctx).keys() - importers(ctx.registry).keys()
    misspelled = nearest(name, others, cutoff=80)
    if misspelled:
        raise Refused(f"In app.yaml, {quoted(misspelled[0])} under headings should be {name}.")
    return all_headings(ctx).get(name, {})


def save(ctx: Context, plan: ImportPlan) -> None:
    """Do a plan's work, or refuse it. Every import is saved here, with or without a preview."""
    if plan.is_blocked:
        raise import_reports.refusal(plan, most=20)
    if plan.changes_anything:
        with ctx.notices_joined():
            for work in with_progress(ctx, "Saving", plan.work, len(plan.work)):
                work()


def carry_out(ctx: Context, importer: AnyImporter, plan: ImportPlan) -> None:
    """Save a person's import, log it, and tell the desk."""
    save(ctx, plan)
    if not plan.changes_anything:
        return
    ctx.log(None, f"loaded {importer.name} from {plan.source}", import_reports.counts(plan))
    ctx.tell(audiences.desk(importer.desk), import_reports.notice(ctx, importer, plan))


def load(ctx: Context, importer: AnyImporter, content: bytes | str, source: str) -> ImportPlan:
    """Plan an import and carry it out, with no preview."""
    plan = make_plan(ctx, importer, content, source)
    carry_out(ctx, importer, plan)
    return plan
