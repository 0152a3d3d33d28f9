"""Who signs a request, what each of them is signing, and what follows from their answers."""

from dataclasses import replace
from datetime import date, datetime
from typing import Any

from standards import extensions
from standards.assignments import days
from standards.extensions import Directions, Signer
from standards.findings import warn
from workflows.core import audiences
from workflows.core.approvals import Approvals, Approver, Chain, Need, Progress, showing
from workflows.core.desk import Desk
from workflows.core.records import Record
from workflows.core.replies import Reply
from workflows.core.text import Bold
from workflows.extension.card import dates, last_day
from workflows.extension.model import Assignment
from workflows.extension.moving import move
from workflows.extension.options import ExtensionOptions, evening_of
from workflows.extension.requests import card, printing
from workflows.extension.requests.model import EXTENSION, REASSIGNMENT, Extension, Reassignment
from workflows.extension.whereabouts import Event, save
from workflows.preparedness.state import preparedness

# These two answer for the person, whatever the incident's reasons.
_PERSONAL = (extensions.RESOURCE.key, extensions.SUPERVISOR.key)


def directions(desk: Desk, assignment: Assignment) -> Directions:
    now, team = preparedness(desk), assignment.resource.is_team
    gmac, nmac = (one.concurs_in.covers(team=team) for one in (now.area, now.national))
    return Directions(gmac, nmac, now.cimt_coordinator_active)


def signers(desk: Desk, assignment: Assignment, chain: Chain | None = None) -> list[Signer]:
    """A concurrence that was given stays on the record, although its direction is lifted."""
    given = {step.key for step in chain.steps if step.is_approved} if chain else set()
    directed = directions(desk, assignment)
    directed = replace(
        directed,
        gmac=directed.gmac or extensions.GMAC.key in given,
        nmac=directed.nmac or extensions.NMAC.key in given,
    )
    steps = desk.options(ExtensionOptions).extra_steps
    extra = [step.signer for step in steps if step.applies(assignment.resource)]
    return extensions.signers(assignment.resource, assignment.mission, directed, extra)


def _need(signer: Signer, covers: dict[str, object], approver: Approver | None = None) -> Need:
    return Need(
        signer.key,
        signer.role,
        covers,
        asks=signer.asks,
        approver=approver,
        own=signer.key == extensions.RESOURCE.key,
        last=signer.last,
        source=signer.source,
    )


def _extension_needs(desk: Desk, record: Record[Extension]) -> list[Need]:
    state = record.state
    terms: dict[str, object] = {
        "Resource": state.before.name,
        "New last work day": state.tour.last_day,
        "Days off": state.days_off,
    }
    case = terms | card.reasons(state)
    usual = {step.signer.key: step.approver for step in desk.options(ExtensionOptions).extra_steps}
    return [
        _need(signer, terms if signer.key in _PERSONAL else case, usual.get(signer.key))
        for signer in signers(desk, state.before, state.chain)
    ]


def _reassignment_needs(desk: Desk, record: Record[Reassignment]) -> list[Need]:
    before = record.state.before
    assert record.incident
    terms = {
        "Resource": before.name,
        "To incident": record.incident.number,
        "Moves on": record.state.moves_on,
        "Last work day": before.last_day,
    }
    chain = extensions.reassignment_signers(before.resource, before.approved)
    return [_need(signer, terms) for signer in chain]


def _extension_by(desk: Desk, record: Record[Extension]) -> datetime:
    """Before the approved days run out, and before a day off that it sets."""
    eves = [day - days(1) for day in record.state.coming_days_off]
    return evening_of(desk, min([record.state.before.last_day, *eves]))


def _note_progress(desk: Desk, record: Record[Any]) -> None:
    record.state.status = record.state.chain.progress


def _settled(desk: Desk, record: Record[Any]) -> Record[Assignment]:
    _note_progress(desk, record)
    assignment = desk.records.get(record.state.assignment_id)
    assignment.state.asking = None
    return assignment


def _extend(desk: Desk, record: Record[Extension]) -> None:
    assignment, asked = _settled(desk, record), record.state
    state = assignment.state
    state.length, state.days_off = asked.length, asked.days_off
    state.extensions += 1
    state.signed_by |= {step.key: step.approver for step in asked.chain.steps if step.approver}
    off = f"days off {dates(desk, asked.days_off)}" if asked.days_off else ""
    action = f"completed the extension's approvals, to {last_day(desk, asked.tour)}"
    save(desk, assignment, Event.EXTENDED, action, off)
    desk.send_file(record, printing.extension_record(desk, record))
    if begun := [day for day in asked.coming_days_off if day <= desk.today]:
        said = (
            f" · The approval came after a day off had begun ({dates(desk, begun)}). If it was "
            "worked, use Move days off on the assignment's card."
        )
        to = audiences.desk(record.kind.desk(record))
        desk.tell(to, Reply(("⚠️ ", Bold(record.title), said)))


def _reassign(desk: Desk, record: Record[Reassignment]) -> None:
    assert record.incident
    note = "the resource and the home unit supervisor concurred"
    move(desk, _settled(desk, record), record.incident, record.request, note)
    desk.send_file(record, printing.reassignment_record(desk, record))


def _denied(desk: Desk, record: Record[Any]) -> None:
    outcome = showing.outcome(record.state.chain, record.kind.name)
    save(desk, _settled(desk, record), Event.CHANGED, f"closed the {record.kind.name}", outcome)


EXTENDING: Approvals[Extension] = Approvals(
    EXTENSION,
    chain=lambda record: record.state.chain,
    needs=_extension_needs,
    by=_extension_by,
    brief=card.extension_brief,
    approved=_extend,
    denied=_denied,
    sent_back=_note_progress,
    waiting=_note_progress,
)
REASSIGNING: Approvals[Reassignment] = Approvals(
    REASSIGNMENT,
    chain=lambda record: record.state.chain,
    needs=_reassignment_needs,
    by=lambda desk, record: evening_of(desk, _eve_of_move(record.state)),
    brief=card.reassignment_brief,
    approved=_reassign,
    denied=_denied,
    sent_back=_note_progress,
    waiting=_note_progress,
)


def _eve_of_move(state: Reassignment) -> date:
    return max(state.asked_on, state.moves_on - days(1))


def approvals_of(record: Record[Any]) -> Approvals[Any]:
    return EXTENDING if record.kind.name == EXTENSION else REASSIGNING


def withdraw(desk: Desk, request: Record[Any], why: str) -> None:
    request.state.chain.withdraw()
    request.state.status, request.state.withdrawn_for = Progress.WITHDRAWN, why
    desk.save(request, "withdrew it", why)


def drop_request(desk: Desk, assignment: Assignment, why: str) -> None:
    """Withdraw whatever is being decided about an assignment. The caller saves the assignment."""
    if assignment.asking:
        request = desk.records.get(assignment.asking)
        withdraw(desk, request, why)
        assignment.asking = None
        desk.warnings.append(warn(f"Its {request.kind.name} request is withdrawn."))


def follow_preparedness(desk: Desk) -> list[str]:
    reworked = []
    for found in desk.records.open(desk.catalog.kinds[EXTENSION]):
        record = desk.records.get(found.id)
        if EXTENDING.rework(desk, record, "the preparedness level or a direction changed"):
            chain = record.state.chain
            roles = ", ".join(step.role for step in chain.steps if not step.is_approved)
            now = f"now needs {roles}" if roles else "needs nothing more, and is approved"
            reworked.append(f"{record.title}: the extension {now}")
    return reworked
