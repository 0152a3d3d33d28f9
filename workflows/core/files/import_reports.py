"""A plan in words: before it is carried out, after, and for the desk."""

from typing import Any

from standards.findings import Refused
from standards.phrases import counted
from storage.files import Sheet, write_csv
from workflows.core.files.declarations import AnyImporter, ImportPlan, Tally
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

_NEW_SHOWN = 6  # enough to see that the file was read rightly


def counts(plan: ImportPlan) -> str:
    said = f"{plan.new.count:,} new, {plan.changed.count:,} changed, {plan.unchanged:,} unchanged"
    return f"{said}, {plan.refused.count:,} refused" if plan.refused.count else said


def _first(tally: Tally, most: int) -> list[str]:
    shown = tally.lines[:most]
    return shown + [f"And {tally.count - len(shown):,} more."] * (tally.count > len(shown))


def details(plan: ImportPlan, most: int) -> list[Block]:
    """What most needs a look comes first."""
    sections = [
        ("⛔ Refused", plan.refused, most),
        *((f"⚠️ {heading}", tally, most) for heading, tally in plan.remarks.items()),
        ("Changed", plan.changed, most),
        ("New", plan.new, _NEW_SHOWN),
    ]
    blocks: list[Block] = [
        Lines([Bold(f"{heading} ({tally.count:,})"), *_first(tally, shown)])
        for heading, tally, shown in sections
        if tally.count
    ]
    return [*blocks, *map(Small, plan.notes)]


def preview(plan: ImportPlan, most: int) -> Reply:
    lead = f"Nothing is saved yet. In {plan.source}: {counts(plan)}."
    return Reply(lead, [Para(Bold(lead)), *details(plan, most)], data(plan))


def refusal(plan: ImportPlan, most: int) -> Refused:
    lead = (
        f"Nothing was loaded, because {counted(plan.refused.count, 'row')} of {plan.source} could "
        f"not be taken ({counts(plan)}). Mend the file and load it again."
    )
    return Refused("\n".join([lead, *_first(plan.refused, most)]))


def outcome(importer: AnyImporter, plan: ImportPlan, most: int) -> Reply:
    if plan.changes_anything:
        lead = f"✅ Loaded {importer.name} from {plan.source}: {counts(plan)}."
    elif plan.unchanged:
        lead = f"Nothing in {plan.source} changes what is here: {counts(plan)}."
    else:
        lead = f"There are no rows in {plan.source}, so nothing was loaded."
    return Reply(lead, [Para(Bold(lead)), *details(plan, most), _way_on(importer)], data(plan))


def notice(ctx: ReadContext, importer: AnyImporter, plan: ImportPlan) -> Reply:
    lead = f"{ctx.actor} loaded {importer.name} from {plan.source}: {counts(plan)}."
    remarks = [f"⚠️ {heading}: {tally.count:,}" for heading, tally in plan.remarks.items()]
    return Reply(lead, [Para(lead), Lines(remarks), _way_on(importer)])


def _way_on(importer: AnyImporter) -> Controls:
    line = importer.next_line
    return Controls([line_button(f"/mob {line}", line)] if line else [])


def remarks_file(plan: ImportPlan, most: int) -> list[Attachment]:
    """The whole of each list to check, if the answer has room for only its start."""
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
    }
