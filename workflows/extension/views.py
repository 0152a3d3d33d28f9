"""How an extension or a reassignment is shown, at the desk and to an approver."""

from datetime import datetime
from typing import Any

from standards.extensions import check_extension
from standards.phrases import counted
from workflows.assignments.api import (
    calendar_marks,
    draw_calendar,
    last_day_label,
    list_dates,
    resource_details,
)
from workflows.core.approvals import Chain, Progress
from workflows.core.approvals import views as approval_views
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Facts, Para, Small, show_findings
from workflows.core.ui.text import Bold, joined
from workflows.extension.model import AssignmentChange, Extension, Reassignment


def reasons(state: Extension) -> dict[str, str]:
    return {
        "Grounds": "; ".join(ground.label for ground in state.grounds),
        "Why": state.why,
        "Reason for the exception": state.exception,
    }


def added_days(state: Extension) -> str:
    text = counted(state.added, "work day")
    if state.before.approved.added:
        text += f", {state.tour.added} in all"
    return text


def _cautions(ctx: ReadContext, state: Extension) -> list[Block]:
    who = state.before
    found = check_extension(who.resource, who.employment, state.tour, ctx.center.supplement)
    return show_findings(found)


def extension_terms(ctx: ReadContext, state: Extension) -> list[Block]:
    facts = [
        ("New last work day", last_day_label(ctx, state.tour)),
        ("Instead of", last_day_label(ctx, state.before.approved)),
        ("Added", added_days(state)),
        ("Days off", list_dates(ctx, state.days_off)),
        *reasons(state).items(),
    ]
    return [Facts(facts), *_cautions(ctx, state)]


def extension_preview(ctx: ReadContext, state: Extension) -> list[Block]:
    return [*extension_terms(ctx, state), *draw_calendar(calendar_marks(state.tour))]


def extension_brief(ctx: ReadContext, record: Record[Extension]) -> list[Block]:
    """Return what an approver is shown besides the facts that their step covers."""
    state = record.state
    covered = state.chain.turn.covers if state.chain.turn else {}
    facts = {
        "Current last work day": last_day_label(ctx, state.before.approved),
        "Added": added_days(state),
    }
    facts |= {label: text for label, text in reasons(state).items() if label not in covered}
    return [
        Facts(list(facts.items())),
        Small(joined(resource_details(state.before))),
        *draw_calendar(calendar_marks(state.tour), since=state.before.last_day),
        *_cautions(ctx, state),
    ]


def reassignment_terms(ctx: ReadContext, state: Reassignment) -> list[Block]:
    facts = [
        ("From", state.leaves),
        ("Moves on", ctx.date(state.moves_on)),
        ("Last work day", last_day_label(ctx, state.before.approved)),
        ("Why", state.why),
    ]
    return [Facts(facts)]


def reassignment_brief(ctx: ReadContext, record: Record[Reassignment]) -> list[Block]:
    return [Facts([("From", record.state.leaves), ("Why", record.state.why)])]


def closing_note(state: AssignmentChange) -> list[Block]:
    to_do = "Enter it in IROC, and attach the PDF record from this card's thread."
    if isinstance(state, Reassignment) and state.waits_to_move:
        return [Para(f"The assignment moves when that day begins. {to_do}")]
    if state.status == Progress.APPROVED:
        return [Para(to_do)]
    if state.status == Progress.WITHDRAWN:
        return [Para(f"Withdrawn: {state.withdrawn_for}")]
    if state.status == Progress.DENIED:
        return [Para("The assignment stays as it was. Set its release, or start a new request.")]
    return []


def extension_data(state: Extension) -> dict[str, Any]:
    return {
        "last_day": state.tour.last_day,
        "length": state.length,
        "added": state.added,
        "days_off": list(state.days_off),
        "grounds": [ground.value for ground in state.grounds],
    }


def next_move(ctx: ReadContext, chain: Chain, due: datetime | None) -> Block:
    move = approval_views.move_on_card(ctx, chain)
    if not due:
        return Para(move)
    return Para((move, " All approvals are due by ", Bold(ctx.time(due)), "."))
