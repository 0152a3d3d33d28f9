"""A lot's card, and the lists and buttons for several requests."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from standards.phrases import counted
from workflows.core.actions import actions_on
from workflows.core.common_actions import open_menu, several_button
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards, incident_lists
from workflows.core.ui.replies import Block, Button, Controls, Facts, Lines, Press, Style
from workflows.core.ui.text import Text
from workflows.requests.lots.model import ASK_ACTION_NAME, MARK_ACTION_NAME, MARKS, Change, Lot
from workflows.requests.model import RequestStatus
from workflows.requests.notices import center_name
from workflows.requests.number_lists import in_brief

_ON_THE_CARD: dict[str, Style] = {
    "can-fill": None,
    "filled": "primary",
    "utf": "danger",
    "cancel": None,
    "place-with": None,
}


def title(lot: Record[Lot]) -> str:
    return f"{in_brief(lot.state.members.values()) or 'No requests'} · {lot.incident}"


def status_label(lot: Record[Lot]) -> str:
    return counted(len(lot.state.members), "request")


def in_order(ctx: ReadContext, ids: Sequence[int]) -> list[Record[Any]]:
    found = {record.id: record for record in ctx.records.with_ids(ids)}
    return [found[record_id] for record_id in ids if record_id in found]


def can_take(ctx: ReadContext, record: Record[Any], action_name: str) -> bool:
    action = actions_on(ctx.registry, record.type).get(action_name)
    return action is not None and cards.is_legal(ctx, record, action)


def change_of(mark: str, records: Sequence[Record[Any]], words: str = "") -> Change:
    return Change(mark=mark, versions={one.id: one.version for one in records}, words=words)


def change_button(label: str, change: Change, style: Style = None) -> Button:
    """Return a button that makes the change, after asking for a reason or center if need be."""
    must_ask = MARKS[change.mark].asks and not change.words
    action_name = ASK_ACTION_NAME if must_ask else MARK_ACTION_NAME
    return Button(label, Press(action_name, arg=change.pack()), style)


def member_line(ctx: ReadContext, record: Record[Any]) -> Text:
    """Return where one request stands, to go under its incident."""
    state = record.state
    notes = []
    placement = state.placement_by(ctx.center.unit)
    if placement and state.is_open:
        where = "came back UTF from" if placement.returned else "with"
        notes.append(f" · {where} {center_name(ctx, placement.center)}")
    deadline = cards.next_deadline(ctx, record)
    if deadline and state.request_status is RequestStatus.OPEN:
        return incident_lists.item_line(ctx, record, deadline), notes
    signs = {RequestStatus.FILLED: "✅", RequestStatus.CAN_FILL: "🟢"}
    sign = signs.get(state.request_status, "⚪" if state.is_open else "✖️")
    return f"{sign} {incident_lists.short_title(record)} · {record.status_label}", notes


def shared_times(ctx: ReadContext, records: Sequence[Record[Any]]) -> list[tuple[str, str]]:
    """Return the received and needed times, where all of the requests have the same."""
    facts = []
    for label, name in ("Received", "received"), ("Needed", "needed"):
        first, *others = {getattr(record.state, name, None) for record in records} or {None}
        if first and not others:
            facts.append((label, ctx.time(first)))
    return facts


def card(ctx: ReadContext, lot: Record[Lot]) -> list[Block]:
    members = in_order(ctx, list(lot.state.members))
    counts = Counter(member.status_label for member in members)
    standing = ", ".join(f"{label}: {count}" for label, count in counts.items())
    return [
        Facts([("Status", standing), *shared_times(ctx, members)]),
        Lines([member_line(ctx, member) for member in members]),
        Controls(_buttons_for_all(ctx, members)),
        Controls([*several_button(ctx, members), open_menu(members), *_undo(lot, members)]),
    ]


def _buttons_for_all(ctx: ReadContext, members: list[Record[Any]]) -> list[Button]:
    """Each says how many it would change, since the requests may have gone different ways."""
    buttons = []
    for name, style in _ON_THE_CARD.items():
        able = [member for member in members if can_take(ctx, member, name)]
        if able:
            label = f"{MARKS[name].label} ({len(able)})"
            buttons.append(change_button(label, change_of(name, able), style))
    return buttons


def _undo(lot: Record[Lot], members: list[Record[Any]]) -> list[Button]:
    """Undo leaves out any request that has changed again since."""
    undo = lot.state.undo
    unchanged = [one for one in members if undo and undo.versions.get(one.id) == one.version]
    if not (undo and unchanged):
        return []
    return [change_button(f"Undo ({len(unchanged)})", change_of(undo.mark, unchanged))]


def data(ctx: ReadContext, lot: Record[Lot]) -> dict[str, Any]:
    return {"items": [cards.data(ctx, one) for one in in_order(ctx, list(lot.state.members))]}
