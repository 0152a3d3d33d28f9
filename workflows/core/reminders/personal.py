"""A person's own message from the ladder: what it says, and what follows from sending it."""

from collections.abc import Sequence
from dataclasses import replace

from standards.phrases import counted, listed
from storage import log, personal_reminders, reminders
from storage.personal_reminders import PersonalReminder
from storage.reminders import Reminder
from workflows.core import directory
from workflows.core.alerts import name_of
from workflows.core.common_actions import ACKNOWLEDGE, OPEN, open_menu, several_button
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.reminders import messages
from workflows.core.reminders.acknowledgments import ACKNOWLEDGE_ALL
from workflows.core.reminders.items import Item, readable_items
from workflows.core.reminders.ladder import CalledAs
from workflows.core.reminders.tick import DIGEST_SIZE
from workflows.core.ui import incident_lists
from workflows.core.ui.cards import action_buttons
from workflows.core.ui.replies import Block, Button, Controls, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold, joined

_MOST_WITH_BUTTONS = 3  # more would not fit on a phone's screen
_WHY = {
    CalledAs.OWNER: "You are its owner.",
    CalledAs.ON_DUTY: "You are on duty.",
    CalledAs.SECOND_ON_CALL: "You are second on call, and nobody has answered.",
    CalledAs.COORDINATOR: "You are a coordinator, and nobody has answered.",
}


def still_to_tell(ctx: ReadContext, message_key: str) -> dict[Reminder, PersonalReminder]:
    """Return what a message carries, less what was dealt with or answered while it waited."""
    carried = personal_reminders.carried_by(ctx.db, message_key)
    running = reminders.running(ctx.db, ctx.center.unit, [one.record_id for one in carried])
    to_tell = {}
    for one in carried:
        row = running.get((one.record_id, one.name, one.due_at))
        if row and (CalledAs(one.role).is_first or not row.acknowledged_by):
            to_tell[row] = one
    return to_tell


def draw(ctx: ReadContext, message_key: str, roles: dict[Reminder, str]) -> Reply:
    """Return the message for these rows. One whose record cannot be read gets a plain line."""
    rows = list(roles)
    items = readable_items(ctx, rows[:DIGEST_SIZE])
    drawn = {item.row for item in items}
    more = [
        f"⏰ {name_of(ctx, row.record_id)} has a deadline at {ctx.time(row.due_at)}."
        for row in rows[:DIGEST_SIZE]
        if row not in drawn
    ]
    if len(rows) > DIGEST_SIZE:
        more.append(f"And {len(rows) - DIGEST_SIZE:,} more. See /mob due.")
    if not items:
        return Reply(" ".join(more))
    reply = compose(ctx, message_key, items, list(roles.values()))
    return replace(reply, blocks=[*reply.body, Para(joined(more, "\n"))])


def compose(
    ctx: ReadContext, message_key: str, items: Sequence[Item], roles: Sequence[str]
) -> Reply:
    notes = [text for role, text in _WHY.items() if role in roles]
    if len(ctx.settings.centers) > 1:
        notes.insert(0, f"{ctx.center}.")
    unanswered = [item for item in items if not item.row.acknowledged_by]
    if len(items) == 1:
        (item,) = items
        controls = [*_buttons(ctx, item), item.record.button(OPEN)]
        return messages.single(ctx, item, controls, notes=notes)
    headline = f"{counted(len(items), 'deadline')} for you"
    blocks: list[Block] = [Para(("⏰ ", Bold(headline)))]
    if len(items) <= _MOST_WITH_BUTTONS:
        blocks += _with_buttons(ctx, items)
    else:
        blocks += incident_lists.deadline_list(ctx, [(one.record, one.deadline) for one in items])
    answers = [line_button("What is due", "due")]
    if unanswered:
        answers.insert(0, ACKNOWLEDGE_ALL.button(arg=message_key))
    else:
        takers = dict.fromkeys(item.row.acknowledged_by or "" for item in items)
        notes.append(f"Acknowledged by {listed(takers)}.")
    blocks += [
        Controls(
            [
                *answers,
                *several_button(ctx, (item.record for item in items)),
                open_menu(item.record for item in items),
            ]
        ),
        Small(joined(notes, " ")),
    ]
    return Reply(f"{headline}: {messages.names_of(items)}", blocks)


def _with_buttons(ctx: ReadContext, items: Sequence[Item]) -> list[Block]:
    blocks: list[Block] = []
    for incident in dict.fromkeys(item.record.incident for item in items):
        heading = [Bold(str(incident))] if incident else []
        for item in items:
            if item.record.incident == incident:
                line = incident_lists.item_line(ctx, item.record, item.deadline)
                blocks += [Para(joined([*heading, line], "\n")), Controls(_buttons(ctx, item))]
                heading = []
    return blocks


def _buttons(ctx: ReadContext, item: Item) -> list[Button]:
    buttons = action_buttons(ctx, item.record)
    if not item.row.acknowledged_by:
        buttons.append(item.record.button(ACKNOWLEDGE, arg=item.deadline.name))
    return buttons


def mark_sent(ctx: Context, message_key: str, told: dict[Reminder, PersonalReminder]) -> None:
    _log_rung(ctx, told, "told {name}, {role}, by direct message")
    personal_reminders.drop_carried(ctx.db, message_key)


def give_up(ctx: Context, message_key: str) -> None:
    """Log that the person cannot be reached, and go on to the next rung without waiting."""
    to_tell = still_to_tell(ctx, message_key)
    _log_rung(ctx, to_tell, "could not reach {name}, {role}, in Slack")
    climbing = [row for row in to_tell if row.rung_at and row.rung_at > ctx.now]
    reminders.change(ctx.db, climbing, rung_at=ctx.now)
    personal_reminders.drop_carried(ctx.db, message_key)


def _log_rung(ctx: Context, told: dict[Reminder, PersonalReminder], action: str) -> None:
    names = {
        user_id: directory.name_of(ctx, user_id)
        for user_id in {one.user_id for one in told.values()}
    }
    entries = []
    for item in readable_items(ctx, list(told)):
        one = told[item.row]
        said = action.format(name=names[one.user_id], role=one.role)
        entries.append(ctx.entry(item.record, said, item.when(ctx)))
    log.append(ctx.db, entries)
