"""Starting a name request, and changing it."""

from datetime import datetime
from typing import Any

from standards.findings import Finding, Refused, enforce
from standards.identifiers import CATALOGS
from standards.name_requests import (
    NameRequestFacts,
    RequestedResource,
    check,
    check_number,
    wanted_for,
)
from standards.person_names import may_be_same
from workflows.core.actions import FormAction
from workflows.core.approvals import Approver, Progress
from workflows.core.approvals.signer_checks import check_recent
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.definition import Values, questions
from workflows.core.forms.fields import check_position
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Para, Reply, show_findings
from workflows.incidents import api as incidents
from workflows.name_request import views
from workflows.name_request.actions.place import is_plain_clock, join_clock
from workflows.name_request.approvals import APPROVALS
from workflows.name_request.clashes import clashes
from workflows.name_request.forms import Details, Edit, NewNameRequest
from workflows.name_request.model import NameRequest
from workflows.requests.api import holder_of, join_shared, key_of

_LABELS = {
    question.name: question.ask.label[0].lower() + question.ask.label[1:]
    for question in questions(Edit)
    if question.name != "item"
}


def facts_of(form: Details) -> NameRequestFacts:
    position = "THSP" if form.wanted is RequestedResource.THSP else form.position or form.item
    if form.wanted is RequestedResource.TRAINEE and not position.endswith("(T)"):
        position += " (T)"
    settled = {"position": position, "wanted": wanted_for(form.wanted, position)}
    return NameRequestFacts.model_validate(
        form.model_dump(include=set(NameRequestFacts.model_fields)) | settled
    )


def draft(ctx: ReadContext, facts: NameRequestFacts, needed: datetime | None = None) -> NameRequest:
    request = NameRequest(
        **facts.model_dump(),
        desk=CATALOGS[facts.wanted.letters[0]],
        received=ctx.now,
        needed=needed,
        confirmed_at=ctx.now if facts.confirmed_with else None,
    )
    request.chain.subject = _subject(facts)
    return request


def _subject(facts: NameRequestFacts) -> Approver | None:
    return Approver(name=facts.name) if facts.wanted.is_person else None


def start(ctx: Context, form: NewNameRequest) -> Reply:
    facts, number = facts_of(form), form.request or None
    _check(ctx, facts, number)
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    holder = holder_of(ctx, incident, number) if number else None
    if number and not holder:
        holder = join_shared(ctx, incident, number, NameRequest)
    if holder and not is_plain_clock(holder):
        return cards.already_there(ctx, holder)
    key = key_of(incident, number) if number else None
    record = ctx.records.new(draft(ctx, facts, form.needed), key, incident, number)
    noted = _confirm_clashes(ctx, clashes(ctx, record))
    if holder:
        enforce(record.state.lacks)  # it is placed already, so nothing can be left for later
        return views.answer(ctx, join_clock(ctx, holder, record.state, noted), "Added to its clock")
    APPROVALS.send(ctx, record, "started the name request", noted)
    return views.answer(ctx, record, "Name request started")


def edit(ctx: Context, record: Record[NameRequest], form: Edit) -> None:
    request, facts = record.state, facts_of(form)
    _check(ctx, facts, record.request)
    noted, is_another = "", not may_be_same(facts.name, request.name)
    if is_another and request.placed:
        text = f"It was placed for {request.name}. Cancel it, and start a new name request."
        raise Refused(text, field="name")
    if is_another and facts.confirmed_with == request.confirmed_with:
        facts.confirmed_with = ""  # that was someone else's availability
    if facts.confirmed_with != request.confirmed_with:
        request.confirmed_at = ctx.now if facts.confirmed_with else None
    if form.received and ctx.time(form.received) != ctx.time(request.received):
        check_recent(ctx, form.received, "received")
    given = form.model_copy(update=dict(facts) | {"received": form.received or request.received})
    changes = correct(ctx, request, given, _LABELS)
    request.chain.subject = _subject(facts)
    if request.placed:
        enforce(request.lacks)
    if is_another:
        noted = _confirm_clashes(ctx, clashes(ctx, record))
    if request.chain.progress is Progress.SENT_BACK:
        APPROVALS.send(ctx, record, f"corrected {changes}", noted)
        return
    notes = [noted, *APPROVALS.follow_rules(ctx, record)]
    ctx.save(record, f"corrected {changes}", "; ".join(filter(None, notes)))


def _check(ctx: ReadContext, facts: NameRequestFacts, number: str | None) -> None:
    enforce([*check(facts), *(check_number(facts.wanted, number) if number else ())])
    if facts.wanted.is_person:
        check_position(ctx, facts.position)


def _confirm_clashes(ctx: Context, found: list[Finding]) -> str:
    """Have the dispatcher confirm each clash, and return a note of that for the log."""
    if not found:
        return ""
    advice = Para("Confirm if this is a different person, or if you want them anyway.")
    ctx.confirm(*show_findings(found), advice)
    return "continued after a warning: " + " ".join(one.text for one in found)


def as_typed(ctx: ReadContext, record: Record[NameRequest]) -> Values:
    request = record.state
    values: dict[str, Any] = request.model_dump(
        include=set(NameRequestFacts.model_fields), mode="json"
    )
    if request.wanted is RequestedResource.THSP and request.position != "THSP":
        values["wanted"] = RequestedResource.OVERHEAD  # THSP-ARA is picked as a position
    values["position" if request.wanted.is_person else "item"] = values.pop("position")
    times = {"needed": request.needed, "received": request.received}
    return values | {name: ctx.time(at) for name, at in times.items() if at}


START = FormAction("name.start", "Name request", start, form=NewNameRequest, submit="Check it")
