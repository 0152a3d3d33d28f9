"""Starts the clocks of several requests: all of them, or none."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from standards.findings import Refused
from standards.phrases import counted
from workflows.core.common_actions import open_menu
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards, incident_lists
from workflows.core.ui.replies import Block, Controls, Facts, Para, Reply, Small
from workflows.core.ui.text import Bold
from workflows.incidents.api import Incident
from workflows.requests.actions.status import start
from workflows.requests.lots import views
from workflows.requests.lots.cards import note_change, show_new
from workflows.requests.model import Request
from workflows.requests.number_lists import named_together
from workflows.requests.ordering_chain import join_shared
from workflows.requests.whole_request import check_not_spent, holder_of


@dataclass(frozen=True)
class NewRequest:
    incident: Incident
    number: str
    state: Request


class StoppedBy(Refused):
    """Some of the numbers cannot be started, so none was."""

    def __init__(self, causes: dict[str, str]) -> None:
        self.numbers = list(causes)
        super().__init__(" ".join(["No clock was started.", *list(causes.values())[:3]]))


def start_several(ctx: Context, wanted: Sequence[NewRequest]) -> Reply:
    """Start each clock, under one card. A request that is here already is left as it is."""
    _check_none_spent(ctx, wanted)
    ids = []
    with ctx.in_one_batch() as batch:
        for one in wanted:
            record = holder_of(ctx, one.incident, one.number)
            record = record or join_shared(ctx, one.incident, one.number, Request)
            if record:
                ids.append(record.id)
            else:
                ids.append(start(ctx, one.incident, one.number, one.state).data["id"])
    note_change(ctx, batch, "also entered {}", "", None)
    shown = show_new(ctx, batch, "started the clocks")
    return _started(ctx, views.in_order(ctx, ids), {one.id for one in batch.new}, shown)


def _check_none_spent(ctx: ReadContext, wanted: Sequence[NewRequest]) -> None:
    causes = {}
    for one in wanted:
        try:
            check_not_spent(ctx, one.incident, one.number)
        except Refused as refused:
            causes[one.number] = str(refused)
    if causes:
        raise StoppedBy(causes)


def _started(
    ctx: ReadContext, records: list[Record[Any]], new_ids: set[int], shown: list[Record[Any]]
) -> Reply:
    new = [record for record in records if record.id in new_ids]
    old = [record for record in records if record.id not in new_ids]
    said = []
    blocks: list[Block] = []
    if new:
        headline = f"{counted(len(new), 'clock')} started: {named_together(new)}"
        facts = views.shared_times(ctx, new)
        first_due = ctx.time(min(record.state.due for record in new))
        is_shared = "Received" in dict(facts)
        facts.insert(0, ("UTF deadline" if is_shared else "First UTF deadline", first_due))
        said.append(f"{headline}. {facts[0][0]} {first_due}.")
        blocks += [Para(("✅ ", Bold(headline))), Facts(facts)]
        blocks += [Small((f"{one.title}: ", cards.where_is(ctx, one))) for one in shown]
    if old:
        said.append(f"Already entered, so not changed: {named_together(old)}.")
        blocks.append(Para(said[-1]))
        blocks += incident_lists.by_incident((one, views.member_line(ctx, one)) for one in old)
    undo = [views.change_button("Undo", views.change_of("void", new))] if new else []
    blocks.append(Controls([*undo, open_menu(records)]))
    items = [cards.data(ctx, one) | {"duplicate": one.id not in new_ids} for one in records]
    due = min(filter(None, (item["due"] for item in items)), default=None)
    return Reply(" ".join(said), blocks, {"items": items, "due": due})
