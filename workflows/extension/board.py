"""`/mob assignments`: who is on which day, or resting."""

from standards.findings import quoted
from standards.phrases import counted
from storage.records import column
from workflows.assignments.model import Assignment, AssignmentStatus, Phase
from workflows.core.common_actions import open_menu
from workflows.core.declarations import Command
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold, Text, joined
from workflows.extension.tracking import MOST_LISTED
from workflows.extension.whereabouts import RUNNING, named, running, unavailable, whereabouts


def line(ctx: ReadContext, record: Record[Assignment]) -> Text:
    state, incident = record.state, record.incident
    assert incident
    is_late = state.status == AssignmentStatus.ASSIGNED and ctx.today > state.last_day
    order = " ".join(filter(None, [record.request, incident.name or str(incident.number)]))
    where = whereabouts(ctx, state)
    said = [where[0].upper() + where[1:]]
    if state.asking:
        said.append("waiting for approvals")
    elif state.released_on and state.phase(ctx.today) is Phase.WORKING:
        said.append("release set")
    return "🔴 " if is_late else "", Bold(state.name), f" · {order}\n", joined(said)


def board(ctx: ReadContext, text: str) -> Reply:
    tests = [named(text)] if text else []
    released = unavailable(ctx, column.status != AssignmentStatus.ASSIGNED, *tests)
    released.sort(key=lambda one: one.state.last_day)
    total = ctx.records.count(RUNNING, *tests) + len(released)
    shown = [*running(ctx, *tests, most=MOST_LISTED), *released][:MOST_LISTED]
    matching = f" matching {quoted(text)}" if text else ""
    lead = f"{counted(total, 'resource')}{matching} on assignment or resting"
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([line(ctx, one) for one in shown]),
        Controls([open_menu(shown), line_button("Track an assignment", "extend")]),
    ]
    if total > len(shown):
        blocks.append(Small(f"These are the first {len(shown)}. Add a name or an incident."))
    return Reply(lead, blocks, {"items": [cards.data(ctx, r) for r in shown], "total": total})


VERB = Command(
    "assignments",
    "Who is on which day of an assignment, or on days off",
    board,
    examples=["assignments", "assignments canon creek"],
    needs_center=True,
    shareable=True,
    order=32,
)
