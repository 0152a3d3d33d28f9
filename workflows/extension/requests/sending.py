"""What every request shares: who is asked, sending it, and withdrawing it."""

from typing import Any

from standards.assignments import Resource
from standards.findings import Finding, warn
from workflows.core import cards
from workflows.core.approvals import Approver, Chain, signing
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.forms import Form
from workflows.core.parts import Values
from workflows.core.people import Person
from workflows.core.records import Record
from workflows.core.replies import Block, Lines, Reply, show_findings
from workflows.core.text import Bold
from workflows.extension.model import Assignment
from workflows.extension.requests import chains
from workflows.extension.whereabouts import Event, KnowsApprovers, save


def _doubts_of_people(desk: Desk, chain: Chain) -> list[Finding]:
    """Nobody signs for themselves. A name that is only alike is for the dispatcher to judge."""
    return [
        warn(f"{doubt} Confirm only if {signing.only_if(step)}.")
        for step in sorted(chain.steps, key=lambda step: step.own)
        if step.approver
        and (doubt := signing.doubt_about(desk, chain, step, step.approver, step.key))
    ]


def lay_out(desk: Desk, request: Record[Any], form: Form) -> list[Block]:
    """Build the chain with the people picked, and say who is asked, in what order."""
    chain: Chain = request.state.chain
    chain.follow(chains.approvals_of(request).needs(desk, request), desk.now, desk.zone)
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
    return [Lines(lines), *show_findings(_doubts_of_people(desk, chain))]


def about(desk: Desk, record: Record[Assignment]) -> dict[str, Any]:
    """What every request starts with. For a crew or an engine, whoever leads it concurs."""
    state = record.state
    subject = Approver(name=state.name) if state.resource is Resource.PERSON else None
    return {
        "assignment_id": record.id,
        "before": state.model_copy(deep=True),
        "asked_on": desk.today,
        "chain": Chain(subject=subject),
    }


def send(desk: Desk, record: Record[Assignment], request: Record[Any], action: str) -> Reply:
    chains.approvals_of(request).send(desk, request, action)
    record.state.asking = request.id
    save(desk, record, Event.CHANGED, action)
    return cards.started(desk, request, "Sent", [("Status", request.standing)])


def withdraw(desk: Desk, request: Record[Any], form: Reason) -> None:
    chains.withdraw(desk, request, form.reason)
    assignment = desk.records.get(request.state.assignment_id)
    assignment.state.asking = None
    save(desk, assignment, Event.CHANGED, f"withdrew the {request.kind.name}", form.reason)


def last_approvers(desk: Desk, record: Record[Assignment]) -> Values:
    """Who signed last time, or else whom another workflow knows, so that nobody is picked twice."""
    known = [part.run(desk, record) for part in desk.catalog.all(KnowsApprovers)]
    named = (pair for source in (*known, record.state.signed_by) for pair in source.items())
    return {key: Person(who.user_id, who.name) for key, who in named if who and who.user_id}
