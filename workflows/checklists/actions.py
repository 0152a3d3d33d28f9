"""Starting a checklist, checking off its items, and closing it."""

from standards.checklists import checklists
from standards.findings import Refused
from workflows.checklists.forms import NewChecklistForm
from workflows.checklists.model import Checklist, Item, Status
from workflows.core.actions import ActionOn, FormAction, RecordAction
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Reply
from workflows.incidents import api as incidents


def start_checklist(ctx: Context, form: NewChecklistForm) -> Reply:
    chosen = checklists()[form.checklist]
    checklist = Checklist(
        checklist=chosen.key,
        title=chosen.title,
        about=form.about,
        desk=ctx.typed_at or "default",
        source=str(chosen.source),
        items=[Item(text=text) for text in chosen.items],
    )
    incident = None
    if form.incident:
        incident = incidents.enter(ctx, form.incident, form.incident_name)
    record = ctx.records.new(checklist, incident=incident)
    for running in ctx.records.open(Checklist):
        same_title = running.title.casefold() == record.title.casefold()
        if same_title and running.state.desk == checklist.desk:
            return cards.already_there(ctx, running)
    ctx.save(record, "started the checklist")
    return cards.started(ctx, record, "Checklist started")


def _item(record: Record[Checklist], number: str) -> Item:
    numbered = {str(n): item for n, item in enumerate(record.state.items)}
    if number not in numbered:
        raise Refused("That item is not on this checklist.")
    return numbered[number]


def check_off(ctx: Context, record: Record[Checklist], number: str) -> None:
    item = _item(record, number)
    if item.at:
        raise Refused(f"{item.by} already checked that off, {ctx.time(item.at)}.")
    item.by, item.at = ctx.actor.name, ctx.now
    record.state.update_status()
    ctx.save(record, "checked off an item" if record.state.is_open else "completed it", item.text)


def uncheck(ctx: Context, record: Record[Checklist], number: str) -> None:
    item = _item(record, number)
    if not item.at:
        raise Refused("That item is not checked off.")
    item.by, item.at = "", None
    record.state.update_status()
    ctx.save(record, "unchecked an item", item.text)


def close(ctx: Context, record: Record[Checklist]) -> None:
    record.state.status = Status.CLOSED
    ctx.save(record, "closed it")


def reopen(ctx: Context, record: Record[Checklist]) -> None:
    record.state.update_status()
    ctx.save(record, "reopened it")


def _is_not_closed(ctx: ReadContext, record: Record[Checklist]) -> bool:
    return record.state.status != Status.CLOSED


START = FormAction(
    "checklist.start", "Start a checklist", start_checklist, form=NewChecklistForm, submit="Start"
)
CHECK_OFF = RecordAction(
    "tick",
    "Check off",
    check_off,
    when=_is_not_closed,
    takes_arg=True,
    hidden=True,
    any_version=True,
)
UNCHECK = RecordAction(
    "untick", "Undo", uncheck, when=_is_not_closed, takes_arg=True, hidden=True, any_version=True
)
ACTIONS: list[ActionOn[Checklist]] = [
    CHECK_OFF,
    UNCHECK,
    RecordAction("close", "Close", close, when=lambda ctx, record: record.state.is_open),
    RecordAction(
        "reopen",
        "Reopen",
        reopen,
        when=lambda ctx, record: record.state.status == Status.CLOSED,
    ),
]
