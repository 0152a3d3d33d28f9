"""The frame of every card: what it is, its workflow's own lines, and the legal actions."""

from collections.abc import Sequence
from typing import Any

from standards.times import show_remaining
from storage import cards, key_value, log, reminders
from workflows.core import audiences, directory, duty
from workflows.core.actions import Action, actions_on
from workflows.core.context import Context
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.record_rows import deadlines_at
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline
from workflows.core.reminders.reminder_rows import next_binding, unreachable_in
from workflows.core.ui.card_groups import group_of
from workflows.core.ui.history import who_did
from workflows.core.ui.incident_lists import mark
from workflows.core.ui.replies import (
    Block,
    Button,
    Controls,
    Divider,
    Facts,
    Menu,
    Para,
    Reply,
    Small,
)
from workflows.core.ui.text import Bold, Channel, MessageLink, Text, joined


def is_legal(ctx: ReadContext, record: Record[Any], action: Action) -> bool:
    if not falls_to_center(ctx, record, action):
        return False
    return action.when is None or action.when(ctx, record)


def falls_to_center(ctx: ReadContext, record: Record[Any], action: Action) -> bool:
    """Return whether an action is this center's to take. One whose part has ended can only look."""
    if ctx.center.unit not in record.centers:
        return action.role <= Role.MEMBER
    return not action.parts or ctx.has_part(record, *action.parts)


def action_buttons(ctx: ReadContext, record: Record[Any], *, more: bool = False) -> list[Button]:
    actions = actions_on(ctx.registry, record.type).values()
    shown = [action for action in actions if action.more == more and not action.hidden]
    return [record.button(action) for action in shown if is_legal(ctx, record, action)]


def card(ctx: ReadContext, record: Record[Any], audience: str = "") -> Reply:
    """Return a record's card, as this audience should see it."""
    if audiences.is_replaced(audience):
        moved = f"{record.title}: see the newer card below."
        return Reply(moved, [Small(moved)])
    user_id = audiences.user_in(audience)
    if user_id and record.type.personal_card:
        return Reply(*record.type.personal_card(ctx, record, user_id))
    due = next_deadline(ctx, record)
    summary = [record.title, record.status_label]
    if due:
        summary.append(f"{due.what} {ctx.time(due.due)}")
    group = group_of(ctx, record)
    if audience and not user_id and group[0].id != record.id:
        return Reply(joined(summary), _folded(ctx, record, group[0]), data(ctx, record))
    more = Menu("More…", action_buttons(ctx, record, more=True))
    others = [other for other in group if other.id != record.id]
    blocks: list[Block] = [
        Para((Bold(record.title), f"\n{record.type.noun} · ", Bold(record.status_label))),
        *_body(ctx, record),
        *(_opener(other) for other in others),
        *_unreachable(ctx, record),
        Controls([*action_buttons(ctx, record), more]),
        Small(_footer(ctx, record)),
    ]
    return Reply(joined(summary), blocks, data(ctx, record))


def _folded(ctx: ReadContext, record: Record[Any], leading: Record[Any]) -> list[Block]:
    """Return the short card that stands at the desk while another in its group leads."""
    actions = [*action_buttons(ctx, record), *action_buttons(ctx, record, more=True)]
    noun = leading.type.noun.lower()
    where = f"{record.type.noun} · {record.status_label} · The {noun} has the next step."
    return [
        Small((Bold(record.title), " · ", where)),
        Controls(
            [
                Button(f"Open the {noun}", leading.press("open")),
                Menu("More…", [Button("Show this card", record.press("open")), *actions]),
            ]
        ),
    ]


def _opener(record: Record[Any]) -> Para:
    noun = record.type.noun
    return Para(f"{noun} · {record.status_label}", Button(noun, record.press("open")))


def _body(ctx: ReadContext, record: Record[Any]) -> Sequence[Block]:
    """Return the workflow's own lines, and on a shared record who has which part."""
    if ctx.center.unit not in record.centers:
        return [Para(f"{ctx.center} no longer has a part in this.")]
    blocks = record.type.card(ctx, record)
    if len(record.centers) == 1:
        return blocks
    parts = [f"{part.name.capitalize()} center: {part.center}" for part in record.state.parts]
    return [*blocks, Small(joined(parts))]


def _unreachable(ctx: ReadContext, record: Record[Any]) -> list[Block]:
    """Return a warning for each person whom the record waits on, and whom Slack cannot reach."""
    waited_on = (unreachable_in(ctx, deadline) for deadline in deadlines_at(ctx, record))
    names = [directory.name_of(ctx, user_id) for user_id in waited_on if user_id]
    return [Para(f"⚠️ {cannot_reach(name)}") for name in dict.fromkeys(names)]


def cannot_reach(name: str) -> str:
    return (
        f"I cannot reach {name} in Slack. Call them and record their answer, or name someone else."
    )


def _footer(ctx: ReadContext, record: Record[Any]) -> Text:
    last = log.last_change(ctx.db, record.id)
    takers = {
        row.acknowledged_by for row in reminders.of_record(ctx.db, record.id, ctx.center.unit)
    }
    taken = [f"{name} is on it" for name in sorted(filter(None, takers))]
    owner = duty.owner_of(ctx, record)
    if owner and record.state.is_open:
        taken.insert(0, f"Owner: {directory.name_of(ctx, owner)}")
    if not last:
        return joined(taken)
    return joined([f"{who_did(last, ctx.center.unit)}, {ctx.time(last.at)}", *taken])


def next_deadline(ctx: ReadContext, record: Record[Any]) -> Deadline | None:
    return next_binding(deadlines_at(ctx, record))


def deadline_line(ctx: ReadContext, record: Record[Any], deadline: Deadline | None = None) -> Text:
    """Return a record as one line of a list, with its next deadline or else its status."""
    deadline = deadline or next_deadline(ctx, record)
    if not deadline:
        return "⚪ ", Bold(record.title), f" · {record.type.noun} · {record.status_label}"
    missed = deadline.due <= ctx.now
    text = f" · {deadline.what} {_when_due(ctx, deadline)}"
    if missed and deadline.consequence:
        text += f" · {deadline.consequence}"
    return f"{mark(ctx, deadline)} ", Bold(record.title), text


def _when_due(ctx: ReadContext, deadline: Deadline) -> str:
    if deadline.is_milestone and deadline.due <= ctx.now:
        return f"reached {ctx.time(deadline.due)}"
    return f"{ctx.time(deadline.due)} ({show_remaining(deadline.due, ctx.now)})"


def where_is(ctx: ReadContext, record: Record[Any]) -> Text:
    """Return a sentence that points to the record's card."""
    desk = record.type.desk(record)
    posted = cards.of_record(ctx.db, record.id).get(ctx.card_audience(record))
    site = key_value.get(ctx.db, *key_value.WORKSPACE_ADDRESS)
    if not posted or not site:
        return "Its card is in ", Channel(ctx.center.channel(desk)), "."
    link = MessageLink("Its card", posted.channel, posted.ts, site)
    return link, " is in ", Channel(posted.channel), "."


def data(ctx: ReadContext, record: Record[Any]) -> dict[str, Any]:
    """Return a record as plain data, for `ask --json` and the exports."""
    due = next_deadline(ctx, record)
    incident = record.incident
    return {
        "id": record.id,
        "kind": record.type.name,
        "title": record.title,
        "center": ctx.center.unit,
        "incident": str(incident.number) if incident else None,
        "year": incident.number.year if incident else None,
        "incident_name": incident.name if incident else None,
        "request": record.request,
        "status": record.state.status,
        "due": due.due if due else None,
        **record.type.data(ctx, record),
    }


def started(
    ctx: ReadContext, record: Record[Any], lead: str, echoed: Sequence[tuple[str, str]] = ()
) -> Reply:
    """Return the reply to whoever started a record: its deadlines, and each time that was read."""
    deadlines = sorted(record.type.deadlines(ctx, record), key=lambda deadline: deadline.due)
    due = [(deadline.what, _when_due(ctx, deadline)) for deadline in deadlines if deadline.binding]
    summary = f"{lead}: {record.title}." + "".join(f" {what} {when}." for what, when in due)
    blocks: list[Block] = [
        Para((f"✅ {lead}: ", Bold(record.title))),
        Facts([*due, *echoed]),
        Small(where_is(ctx, record)),
    ]
    return Reply(summary, blocks, data(ctx, record))


def already_there(ctx: Context, record: Record[Any]) -> Reply:
    """Return the reply to a duplicate: nothing changes, and here is the card."""
    if record.state.is_open:
        ctx.show(record)
    shown = card(ctx, record)
    lead = f"{record.title} is already here, so nothing was changed. ", where_is(ctx, record)
    return Reply(lead, [Para(lead), Divider(), *shown.blocks], shown.data | {"duplicate": True})
