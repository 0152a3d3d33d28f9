"""A checklist's card and status."""

from workflows.checklists.actions import CHECK_OFF, UNCHECK
from workflows.checklists.model import Checklist, Item, Status
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Lines, Para, Small


def status_label(record: Record[Checklist]) -> str:
    items = record.state.items
    count = f"{sum(bool(item.at) for item in items)} of {len(items)} done"
    if record.state.status == Status.DONE:
        return "Complete"
    if record.state.status == Status.CLOSED:
        return f"Closed with {count}"
    return count


def _line(item: Item) -> str:
    if item.at:
        return f"✅ {item.text} ({item.by})"
    return f"⬜ {item.text}"


def card(ctx: ReadContext, record: Record[Checklist]) -> list[Block]:
    """Return a row for each item. A finished one keeps its place, so that no button moves."""
    checklist = record.state
    if checklist.status == Status.CLOSED:
        return [Lines([_line(item) for item in checklist.items]), Small(checklist.source)]
    rows = [
        Para(_line(item), record.button(UNCHECK if item.at else CHECK_OFF, arg=str(number)))
        for number, item in enumerate(checklist.items)
    ]
    return [*rows, Small(checklist.source)]
