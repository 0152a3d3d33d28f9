"""What a request says of itself, at the desk and to an approver."""

from typing import Any

from standards.extensions import check_extension
from standards.phrases import counted
from workflows.core.approvals import Progress
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Facts, Para, Small, show_findings
from workflows.core.ui.text import joined
from workflows.extension import calendar
from workflows.extension.card import dates, described, last_day
from workflows.extension.requests.model import AssignmentChange, Extension, Reassignment


def reasons(state: Extension) -> dict[str, str]:
    return {
        "Grounds": "; ".join(ground.label for ground in state.grounds),
        "Why": state.why,
        "Reason for the exception": state.exception,
    }


def added(state: Extension) -> str:
    in_all = f", {state.tour.added} in all" if state.before.approved.added else ""
    return counted(state.added, "work day") + in_all


def _cautions(ctx: ReadContext, state: Extension) -> list[Block]:
    who = state.before
    found = check_extension(who.resource, who.employment, state.tour, ctx.center.supplement)
    return show_findings(found)


def extension_terms(ctx: ReadContext, state: Extension) -> list[Block]:
    facts = [
        ("New last work day", last_day(ctx, state.tour)),
        ("Instead of", last_day(ctx, state.before.approved)),
        ("Added", added(state)),
        ("Days off", dates(ctx, state.days_off)),
        *reasons(state).items(),
    ]
    return [Facts(facts), *_cautions(ctx, state)]


def extension_preview(ctx: ReadContext, state: Extension) -> list[Block]:
    return [*extension_terms(ctx, state), *calendar.draw(calendar.marks(state.tour))]


def extension_brief(ctx: ReadContext, record: Record[Extension]) -> list[Block]:
    """An approver is shown what their step covers. This is the rest."""
    state = record.state
    covered = state.chain.turn.covers if state.chain.turn else {}
    facts = {"Last work day now": last_day(ctx, state.before.approved), "Added": added(state)}
    facts |= {label: text for label, text in reasons(state).items() if label not in covered}
    return [
        Facts(list(facts.items())),
        Small(joined(described(state.before))),
        *calendar.draw(calendar.marks(state.tour), since=state.before.last_day),
        *_cautions(ctx, state),
    ]


def reassignment_terms(ctx: ReadContext, state: Reassignment) -> list[Block]:
    facts = [
        ("From", state.leaves),
        ("Moves on", ctx.date(state.moves_on)),
        ("Last work day", last_day(ctx, state.before.approved)),
        ("Why", state.why),
    ]
    return [Facts(facts)]


def reassignment_brief(ctx: ReadContext, record: Record[Reassignment]) -> list[Block]:
    return [Facts([("From", record.state.leaves), ("Why", record.state.why)])]


def ending(state: AssignmentChange) -> list[Block]:
    if state.status == Progress.APPROVED:
        return [Para("Enter it in IROC, and attach the PDF record from this card's thread.")]
    if state.status == Progress.WITHDRAWN:
        return [Para(f"Withdrawn: {state.withdrawn_for}")]
    if state.status == Progress.DENIED:
        return [Para("The assignment stays as it was. Set its release, or ask afresh.")]
    return []


def extension_data(state: Extension) -> dict[str, Any]:
    return {
        "last_day": state.tour.last_day,
        "length": state.length,
        "added": state.added,
        "days_off": list(state.days_off),
        "grounds": [ground.value for ground in state.grounds],
    }
