"""The frame of every card: what it is, its workflow's own lines, and the legal next steps."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from standards.times import show_remaining
from storage import cards, facts, log, reminders
from workflows.core import audiences
from workflows.core.deadlines import Deadline
from workflows.core.desk import Desk
from workflows.core.history import who_did
from workflows.core.parts import Action
from workflows.core.records import Record
from workflows.core.reminding import next_binding
from workflows.core.replies import Block, Button, Controls, Divider, Facts, Menu, Para, Reply, Small
from workflows.core.text import Bold, Channel, MessageLink, Text, joined

_SOON = timedelta(hours=4)


def is_legal(desk: Desk, record: Record[Any], step: Action) -> bool:
    return step.when is None or step.when(desk, record)


def step_buttons(desk: Desk, record: Record[Any], *, more: bool = False) -> list[Button]:
    steps = desk.catalog.steps[record.kind.name].values()
    shown = [step for step in steps if step.more == more and not step.hidden]
    return [record.button(step) for step in shown if is_legal(desk, record, step)]


def card(desk: Desk, record: Record[Any], audience: str = "") -> Reply:
    if audiences.is_replaced(audience):
        moved = f"{record.title}: see the newer card below."
        return Reply(moved, [Small(moved)])
    user_id = audiences.user_in(audience)
    if user_id and record.kind.personal_card:
        return Reply(*record.kind.personal_card(desk, record, user_id))
    due = next_deadline(desk, record)
    gist = [record.title, record.standing, f"{due.what} {desk.time(due.due)}" if due else ""]
    more = Menu("More…", step_buttons(desk, record, more=True))
    blocks: list[Block] = [
        Para((Bold(record.title), f"\n{record.kind.noun} · ", Bold(record.standing))),
        *record.kind.card(desk, record),
        Controls([*step_buttons(desk, record), more]),
        Small(_last_word(desk, record)),
    ]
    return Reply(joined(gist), blocks, data(desk, record))


def _last_word(desk: Desk, record: Record[Any]) -> Text:
    last = log.last_change(desk.db, record.id)
    takers = {row.acknowledged_by for row in reminders.of_record(desk.db, record.id)}
    taken = [f"{name} is on it" for name in sorted(filter(None, takers))]
    return joined([f"{who_did(last)}, {desk.time(last.at)}" if last else "", *taken])


def next_deadline(desk: Desk, record: Record[Any]) -> Deadline | None:
    return next_binding(record.kind.deadlines(desk, record))


def deadline_line(desk: Desk, record: Record[Any], deadline: Deadline | None = None) -> Text:
    """A record on one line of a list, with its next deadline or else where it stands."""
    if not (deadline := deadline or next_deadline(desk, record)):
        return "⚪ ", Bold(record.title), f" · {record.kind.noun} · {record.standing}"
    missed, soon = deadline.due <= desk.now, deadline.due <= desk.now + _SOON
    return (
        "🔴 " if missed and deadline.binding else "🟠 " if soon else "⚪ ",
        Bold(record.title),
        f" · {deadline.what} {desk.time(deadline.due)} ({show_remaining(deadline.due, desk.now)})",
        f" · {deadline.consequence}" if missed and deadline.consequence else "",
    )


def where_is(desk: Desk, record: Record[Any]) -> Text:
    """A sentence that points to the record's card."""
    name = record.kind.desk(record)
    place = cards.of_record(desk.db, record.id).get(audiences.desk(name))
    if not (place and (site := facts.get(desk.db, *facts.WORKSPACE_ADDRESS))):
        return "Its card is in ", Channel(desk.center.channel(name)), "."
    link = MessageLink("Its card", place.channel, place.ts, site)
    return link, " is in ", Channel(place.channel), "."


def data(desk: Desk, record: Record[Any]) -> dict[str, Any]:
    """A record for `ask --json` and the exports."""
    due, incident = next_deadline(desk, record), record.incident
    return {
        "id": record.id,
        "kind": record.kind.name,
        "title": record.title,
        "center": desk.center.unit,
        "incident": str(incident.number) if incident else None,
        "year": incident.number.year if incident else None,
        "incident_name": incident.name if incident else None,
        "request": record.request,
        "status": record.state.status,
        "due": due.due if due else None,
        **record.kind.data(desk, record),
    }


def started(
    desk: Desk, record: Record[Any], lead: str, echoed: Sequence[tuple[str, str]] = ()
) -> Reply:
    """The answer to whoever started a record: its deadlines, and each time that was read."""
    due = [
        (d.what, f"{desk.time(d.due)} ({show_remaining(d.due, desk.now)})")
        for d in sorted(record.kind.deadlines(desk, record), key=lambda d: d.due)
        if d.binding
    ]
    gist = f"{lead}: {record.title}." + "".join(f" {what} {when}." for what, when in due)
    blocks: list[Block] = [
        Para((f"✅ {lead}: ", Bold(record.title))),
        Facts([*due, *echoed]),
        Small(where_is(desk, record)),
    ]
    return Reply(gist, blocks, data(desk, record))


def already_there(desk: Desk, record: Record[Any]) -> Reply:
    """The answer to a duplicate: nothing changes, and here is the card."""
    if record.state.is_open:
        desk.show(record)
    shown = card(desk, record)
    lead = f"{record.title} is already here, so nothing was changed. ", where_is(desk, record)
    return Reply(lead, [Para(lead), Divider(), *shown.blocks], shown.data | {"duplicate": True})
