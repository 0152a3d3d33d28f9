"""A plan in words: before it is carried out, after, and for the desk."""

from typing import Any

from standards.findings import Refused, note, warn
from standards.phrases import counted
from storage.files import Sheet, write_csv
from workflows.core.files.declarations import AnyImporter, ImportPlan
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import (
    Attachment,
    Block,
    Controls,
    Lines,
    Para,
    Reply,
    Small,
    line_button,
)
from workflows.core.ui.text import Bold

_NEW_SHOWN = 6  # enough to see that the file was read correctly


def counts(plan: ImportPlan) -> str:
    text = f"{plan.new.count:,} new, {plan.changed.count:,} changed, {plan.unchanged:,} unchanged"
    if plan.refused.count:
        text += f", {plan.refused.count:,} refused"
    return text


def details(plan: ImportPlan, most: int) -> list[Block]:
    """Return the plan's lists, with what most needs a look first."""
    sections = [
        ("⛔ Refused", plan.refused, most),
        *((f"⚠️ {heading}", tally, most) for heading, tally in plan.remarks.items()),
        ("Changed", plan.changed, most),
        ("New", plan.new, _NEW_SHOWN),
    ]
    blocks: list[Block] = [Para(f"⚠️ {warning}") for warning in plan.warnings]
    blocks += [
        Lines([Bold(f"{heading} ({tally.count:,})"), *tally.first(shown)])
        for heading, tally, shown in sections
        if tally.count
    ]
    if plan.assumptions:
        blocks.append(Lines([Bold("Assumed"), *plan.assumptions]))
    return [*blocks, *map(Small, plan.notes)]


def preview(plan: ImportPlan, most: int) -> Reply:
    headline = f"Nothing is saved yet. In {plan.source}: {counts(plan)}."
    if plan.refused.count and plan.skips_refused:
        headline += f" {_refused_rows(plan)} will be left out."
    return Reply(headline, [Para(Bold(headline)), *details(plan, most)], data(plan))


def _refused_rows(plan: ImportPlan) -> str:
    if plan.refused.count == 1:
        return "The refused row"
    return "The refused rows"


def refusal(plan: ImportPlan, most: int) -> Refused:
    headline = (
        f"Nothing was loaded, because {counted(plan.refused.count, 'row')} of {plan.source} had "
        f"a problem ({counts(plan)}). Fix the file and load it again."
    )
    return Refused(headline, *map(note, plan.refused.first(most)), *map(warn, plan.warnings))


def outcome(importer: AnyImporter, plan: ImportPlan, most: int) -> Reply:
    if plan.changes_anything:
        headline = f"✅ Loaded {importer.name} from {plan.source}: {counts(plan)}."
    elif plan.unchanged or plan.refused.count or plan.remarks:
        headline = f"Nothing in {plan.source} changes what is here: {counts(plan)}."
    else:
        headline = f"There are no rows in {plan.source}, so nothing was loaded."
    return Reply(
        headline, [Para(Bold(headline)), *details(plan, most), _next_button(importer)], data(plan)
    )


def notice(ctx: ReadContext, importer: AnyImporter, plan: ImportPlan) -> Reply:
    headline = f"{ctx.actor} loaded {importer.name} from {plan.source}: {counts(plan)}."
    remarks = [f"⚠️ {heading}: {tally.count:,}" for heading, tally in plan.remarks.items()]
    remarks += [f"⚠️ {warning}" for warning in plan.warnings]
    return Reply(headline, [Para(headline), Lines(remarks), _next_button(importer)])


def _next_button(importer: AnyImporter) -> Controls:
    line = importer.next_line
    if not line:
        return Controls([])
    return Controls([line_button(f"/mob {line}", line)])


def remarks_file(plan: ImportPlan, most: int) -> list[Attachment]:
    """Return the remarks as a CSV file, if the reply has room for only some of them."""
    if all(tally.count <= most for tally in plan.remarks.values()):
        return []
    rows = (
        {"what": heading, "which": line}
        for heading, tally in plan.remarks.items()
        for line in tally.lines
    )
    sheet = Sheet("To check", {"what": "To Check", "which": "Item"}, rows)
    return [Attachment("to-check.csv", write_csv(sheet))]


def data(plan: ImportPlan) -> dict[str, Any]:
    return {
        "new": plan.new.count,
        "changed": plan.changed.count,
        "unchanged": plan.unchanged,
        "refused": plan.refused.count,
        "refusals": plan.refused.lines,
        "remarks": {heading: tally.lines for heading, tally in plan.remarks.items()},
        "notes": plan.notes,
        "warnings": plan.warnings,
        "assumptions": plan.assumptions,
    }
