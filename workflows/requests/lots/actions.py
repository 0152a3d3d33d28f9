"""Marks several requests together: all of them, or none."""

from collections.abc import Mapping, Sequence
from typing import Any

from standards.findings import Refused
from standards.phrases import counted
from workflows.core.actions import Action, FormAction, OpenForm, Outcome, actions_on
from workflows.core.common_actions import CHECK_SEVERAL, open_menu
from workflows.core.context import Context
from workflows.core.invocation import Invocation
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards, incident_lists
from workflows.core.ui.replies import Block, Controls, Para, RefusedWithOffer, Reply, Small
from workflows.core.ui.text import Bold
from workflows.requests.forms import center_typed, read_center
from workflows.requests.lots import views
from workflows.requests.lots.cards import note_change, show_new
from workflows.requests.lots.forms import CheckSeveralForm, ReasonOrCenterForm, listed_ids
from workflows.requests.lots.model import ASK_ACTION_NAME, MARK_ACTION_NAME, MARKS, Change, Mark
from workflows.requests.model import UNFILLED, RequestRecord
from workflows.requests.notices import center_name
from workflows.requests.number_lists import named_together

_MOST_CAUSES_SHOWN = 5


def mark_several(
    ctx: Context,
    records: Sequence[Record[Any]],
    action_name: str,
    words: str = "",
    missing: Sequence[str] = (),
) -> Outcome:
    """Do what a line says to these records. `missing` are its numbers that have no record."""
    if action_name == "undo" and (words or any(one.state.status in UNFILLED for one in records)):
        action_name = "reopen"
    mark = MARKS.get(action_name)
    if not mark:
        raise Refused("That works on one request at a time. Type just one number.")
    if mark.asks == "center":
        words = center_typed(ctx, words)
    causes = [f"{number} has not been entered here." for number in missing]
    return _make(ctx, views.change_of(mark.name, records, words), causes)


def _make(ctx: Context, change: Change, causes: Sequence[str] = ()) -> Outcome:
    mark = MARKS[change.mark]
    # Locked in one order, so that two people with overlapping lists cannot deadlock.
    locked = {record_id: ctx.records.get(record_id) for record_id in sorted(change.versions)}
    records = [locked[record_id] for record_id in change.versions]
    stopped = {}
    for record in records:
        cause = _why_not(ctx, record, mark, change.versions[record.id])
        if cause:
            stopped[record.id] = cause
    if stopped or causes:
        raise _refusal(change, stopped, causes)
    if mark.asks and not change.words:
        return OpenForm(views.change_button("", change).press, _usual_center(ctx))
    words = change.words
    if mark.asks == "center":
        words = read_center(ctx, words)
    with ctx.in_one_batch() as batch:
        for record in records:
            _mark_one(ctx, record, change, words)
    records = views.in_order(ctx, list(change.versions))
    undo = None
    undoable = [one for one in records if views.can_take(ctx, one, mark.undone_by)]
    if undoable:
        undo = views.change_of(mark.undone_by, undoable)
    reason = words if mark.asks == "reason" else ""
    note_change(ctx, batch, _what_was_done(ctx, mark, words), reason, undo)
    show_new(ctx, batch, f"placed them here from {ctx.center}")
    return _marked(ctx, records, mark, words, undo)


def _what_was_done(ctx: ReadContext, mark: Mark, words: str) -> str:
    if mark.asks == "center":
        return f"{mark.done} with {center_name(ctx, words)}"
    return mark.done


def _why_not(ctx: ReadContext, record: Record[Any], mark: Mark, seen_version: int) -> str:
    """Return why this record cannot take the mark with the others, or nothing if it can."""
    name = incident_lists.short_title(record)
    action = actions_on(ctx.registry, record.type).get(mark.name)
    if not action or not isinstance(record.state, RequestRecord) or (action.form and not mark.asks):
        return f"{name} ({record.type.noun}) must be marked on its own card."
    if record.version != seen_version:
        return f'{name} changed after you saw it, and is marked "{record.status_label}".'
    # A line may place a request where the card has no such button. Placing makes its own checks.
    is_legal = cards.is_legal(ctx, record, action)
    if not is_legal and not (mark.asks == "center" and record.state.is_placeable):
        return f'{name} is marked "{record.status_label}", so {mark.label} does not apply.'
    return ""


def _mark_one(ctx: Context, record: Record[Any], change: Change, words: str) -> None:
    invocation = Invocation.aimed_by(ctx, record.press(change.mark))
    try:
        if isinstance(invocation.run_typed(words), OpenForm):
            raise Refused("It needs more details, so mark it on its own card.")
    except Refused as refused:
        if words and not MARKS[change.mark].asks:
            raise Refused(*refused.findings) from None  # the words are at fault, not this record
        raise _refusal(change, {record.id: f"{record.request}: {refused}"}) from None


def _refusal(change: Change, stopped: Mapping[int, str], others: Sequence[str] = ()) -> Refused:
    causes = [*others, *stopped.values()]
    message = " ".join(["Nothing was changed.", *causes[:_MOST_CAUSES_SHOWN]])
    if len(causes) > _MOST_CAUSES_SHOWN:
        message += f" {len(causes) - _MOST_CAUSES_SHOWN} more cannot be changed either."
    rest = {one: version for one, version in change.versions.items() if one not in stopped}
    if not rest:
        return Refused(message)
    label = f"{MARKS[change.mark].label}: the other {len(rest)}"
    offer = views.change_button(label, change.model_copy(update={"versions": rest}), "primary")
    return RefusedWithOffer(f"{message} You can continue with the other {len(rest)}.", offer)


def _marked(
    ctx: ReadContext, records: list[Record[Any]], mark: Mark, words: str, undo: Change | None
) -> Reply:
    data: dict[str, Any] = {"items": [cards.data(ctx, record) for record in records]}
    note = f"Reason: {words}" if words else ""
    if mark.asks == "center":
        data["placed_with"] = words
        note = "Place them in IROC too."
    done = _what_was_done(ctx, mark, words).replace("{}", counted(len(records), "request"))
    headline = f"You {done}"
    blocks: list[Block] = [
        Para(("✅ ", Bold(headline))),
        *incident_lists.by_incident((one, views.member_line(ctx, one)) for one in records),
        Small(note),
        Controls([*([views.change_button("Undo", undo)] if undo else []), open_menu(records)]),
    ]
    return Reply(f"{headline}: {named_together(records)}.", blocks, data)


def _mark_from_button(ctx: Context, arg: str) -> Outcome:
    return _make(ctx, Change.unpack(arg))


def _mark_with_answer(ctx: Context, form: ReasonOrCenterForm, arg: str) -> Outcome:
    change = Change.unpack(arg)
    change.words = form.reason or form.center
    return _make(ctx, change)


def _mark_checked(ctx: Context, form: CheckSeveralForm, arg: str) -> Outcome:
    if form.everything and form.checked:
        raise Refused("Check this box or individual requests, but not both.", field="everything")
    ids = listed_ids(arg) if form.everything else form.checked
    if not ids:
        raise Refused("Check at least one request.", field="first")
    return mark_several(ctx, views.in_order(ctx, ids), form.mark, form.reason or form.center)


def _usual_center(ctx: ReadContext, arg: str = "") -> dict[str, Any]:
    return {"center": ctx.center.orders_from}


def _what_is_marked(ctx: ReadContext, arg: str) -> list[Block]:
    change = Change.unpack(arg)
    records = views.in_order(ctx, list(change.versions))
    return [Para((Bold(f"{MARKS[change.mark].label}: "), named_together(records)))]


ACTIONS: list[Action] = [
    Action(MARK_ACTION_NAME, "Mark them", _mark_from_button, takes_arg=True),
    FormAction(
        ASK_ACTION_NAME,
        "Several requests",
        _mark_with_answer,
        form=ReasonOrCenterForm,
        takes_arg=True,
        prefill=_usual_center,
        intro=_what_is_marked,
    ),
    FormAction(
        CHECK_SEVERAL,
        "Mark several",
        _mark_checked,
        form=CheckSeveralForm,
        takes_arg=True,
        submit="Mark them",
        prefill=_usual_center,
    ),
]
