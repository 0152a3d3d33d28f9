"""`/mob assignments`: who is on which day, or resting."""

from standards.findings import quoted
from standards.spelling import counted
from storage.records import column
from workflows.core import cards
from workflows.core.common_steps import open_menu
from workflows.core.desk import Desk
from workflows.core.parts import Verb
from workflows.core.records import Record
from workflows.core.replies import Block, Controls, Lines, Para, Reply, Small, runs
from workflows.core.text import Bold, Text, joined
from workflows.extension.model import Assignment, Phase, Status
from workflows.extension.tracking import MOST_LISTED
from workflows.extension.whereabouts import RUNNING, named, running, unavailable, whereabouts


def line(desk: Desk, record: Record[Assignment]) -> Text:
    state, incident = record.state, record.incident
    assert incident
    is_late = state.status == Status.ASSIGNED and desk.today > state.last_day
    order = " ".join(filter(None, [record.request, incident.name or str(incident.number)]))
    where = whereabouts(desk, state)
    said = [where[0].upper() + where[1:]]
    if state.asking:
        said.append("waiting for approvals")
    elif state.released_on and state.phase(desk.today) is Phase.WORKING:
        said.append("release set")
    return "🔴 " if is_late else "", Bold(state.name), f" · {order}\n", joined(said)


def board(desk: Desk, text: str) -> Reply:
    tests = [named(text)] if text else []
    released = unavailable(desk, column.status != Status.ASSIGNED, *tests)
    released.sort(key=lambda one: one.state.last_day)
    total = desk.records.count(RUNNING, *tests) + len(released)
    shown = [*running(desk, *tests, most=MOST_LISTED), *released][:MOST_LISTED]
    matching = f" matching {quoted(text)}" if text else ""
    lead = f"{counted(total, 'resource')}{matching} on assignment or resting"
    blocks: list[Block] = [
        Para(Bold(lead)),
        Lines([line(desk, one) for one in shown]),
        Controls([open_menu(shown), runs("Track an assignment", "extend")]),
    ]
    if total > len(shown):
        blocks.append(Small(f"These are the first {len(shown)}. Add a name or an incident."))
    return Reply(lead, blocks, {"items": [cards.data(desk, r) for r in shown], "total": total})


VERB = Verb(
    "assignments",
    "Who is on which day of an assignment, or on days off",
    board,
    examples=["assignments", "assignments canon creek"],
    needs_center=True,
    shareable=True,
    order=32,
)
