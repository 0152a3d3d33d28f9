"""What every request shares: who is asked, sending it, and withdrawing it."""

from typing import Any

from standards.assignments import ResourceKind
from standards.findings import Finding, warn
from workflows.assignments.events import AssignmentChanged
from workflows.assignments.model import Assignment
from workflows.core.approvals import Approver, Chain, signer_checks
from workflows.core.context import Context
from workflows.core.forms.definition import Form, Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Lines, Reply, show_findings
from workflows.core.ui.text import Bold
from workflows.extension.requests import chains
from workflows.extension.whereabouts import save
from workflows.roster.api import parties_of


def _doubts_of_people(ctx: ReadContext, chain: Chain) -> list[Finding]:
    """Nobody signs for themselves. A name that is only alike is for the dispatcher to judge."""
    return [
        warn(f"{doubt} Confirm only if {signer_checks.only_if(step)}.")
        for step in sorted(chain.steps, key=lambda step: step.own)
        if step.approver
        and (doubt := signer_checks.doubt_about(ctx, chain, step, step.approver, step.key))
    ]


def lay_out(ctx: ReadContext, request: Record[Any], form: Form) -> list[Block]:
    """Build the chain with the people picked, and say who is asked, in what order."""
    chain: Chain = request.state.chain
    chain.follow(chains.approvals_of(request).needs(ctx, request), ctx.now, ctx.zone)
    for step in chain.steps:
        step.approver = Approver.of(getattr(form, step.key, None)) or step.approver
    lines = [
        (
            f"{number}. ",
            Bold(step.role),
            f" · {step.approver.name}" if step.approver else "",
            ", by direct message" if step.user_id else " · the desk records the answer",
        )
        for number, step in enumerate(chain.steps, 1)
    ]
    return [Lines(lines), *show_findings(_doubts_of_people(ctx, chain))]


def about(ctx: ReadContext, record: Record[Assignment]) -> dict[str, Any]:
    """What every request starts with. For a crew or an engine, whoever leads it concurs."""
    state = record.state
    subject = Approver(name=state.name) if state.resource is ResourceKind.PERSON else None
    return {
        "assignment_id": record.id,
        "before": state.model_copy(deep=True),
        "asked_on": ctx.today,
        "chain": Chain(subject=subject),
    }


def send(ctx: Context, record: Record[Assignment], request: Record[Any], action: str) -> Reply:
    chains.approvals_of(request).send(ctx, request, action)
    record.state.asking = request.id
    save(ctx, record, AssignmentChanged, action)
    return cards.started(ctx, request, "Sent", [("Status", request.status_label)])


def withdraw(ctx: Context, request: Record[Any], form: ReasonForm) -> None:
    chains.withdraw(ctx, request, form.reason)
    assignment = ctx.records.get(request.state.assignment_id)
    assignment.state.asking = None
    save(ctx, assignment, AssignmentChanged, f"withdrew the {request.type.name}", form.reason)


def last_approvers(ctx: ReadContext, record: Record[Assignment]) -> Values:
    """Who signed last time, or else whom another workflow knows, so that nobody is picked twice."""
    known = [*parties_of(ctx, record).items(), *record.state.signed_by.items()]
    return {key: Person(who.user_id, who.name) for key, who in known if who and who.user_id}
