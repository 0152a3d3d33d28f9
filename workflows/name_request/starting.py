"""Starting a name request, and changing it."""

from datetime import datetime
from typing import Any

from standards.findings import Finding, Refused, enforce
from standards.identifiers import CATALOGS
from standards.name_requests import Case, Wanted, check, check_number, wanted_for
from standards.names import may_be_same
from workflows.core import cards, incidents
from workflows.core.approvals import Approver, Progress
from workflows.core.approvals.signing import check_recent
from workflows.core.changes import correct
from workflows.core.desk import Desk
from workflows.core.fields import check_position
from workflows.core.forms import questions
from workflows.core.parts import Values
from workflows.core.records import Record
from workflows.core.replies import Para, Reply, show_findings
from workflows.name_request import card
from workflows.name_request.approving import APPROVALS
from workflows.name_request.clashes import clashes
from workflows.name_request.forms import Details, Edit, NewNameRequest
from workflows.name_request.model import KIND, NameRequest
from workflows.name_request.placing import is_plain_clock, join_clock
from workflows.utf.model import key_of
from workflows.utf.starting import holder_of

_LABELS = {
    question.name: question.ask.label[0].lower() + question.ask.label[1:]
    for question in questions(Edit)
    if question.name != "item"
}


def case_of(form: Details) -> Case:
    position = "THSP" if form.wanted is Wanted.THSP else form.position or form.item
    if form.wanted is Wanted.TRAINEE and not position.endswith("(T)"):
        position += " (T)"
    settled = {"position": position, "wanted": wanted_for(form.wanted, position)}
    return Case.model_validate(form.model_dump(include=set(Case.model_fields)) | settled)


def draft(desk: Desk, case: Case, needed: datetime | None = None) -> NameRequest:
    request = NameRequest(
        **case.model_dump(),
        desk=CATALOGS[case.wanted.letters[0]],
        received=desk.now,
        needed=needed,
        confirmed_at=desk.now if case.confirmed_with else None,
    )
    request.chain.subject = _subject(case)
    return request


def _subject(case: Case) -> Approver | None:
    return Approver(name=case.name) if case.wanted.is_person else None


def start(desk: Desk, form: NewNameRequest) -> Reply:
    case, number = case_of(form), form.request or None
    _check(desk, case, number)
    incident = incidents.enter(desk, form.incident, form.incident_name)
    holder = holder_of(desk, incident, number) if number else None
    if holder and not is_plain_clock(holder):
        return cards.already_there(desk, holder)
    key = key_of(incident, number) if number else None
    record = Record(desk.catalog.kinds[KIND], draft(desk, case, form.needed), key, incident, number)
    noted = _despite(desk, clashes(desk, record))
    if holder:
        enforce(record.state.lacks)  # it is placed already, so nothing can be left for later
        return card.answer(
            desk, join_clock(desk, holder, record.state, noted), "Added to its clock"
        )
    APPROVALS.send(desk, record, "started the name request", noted)
    return card.answer(desk, record, "Name request started")


def edit(desk: Desk, record: Record[NameRequest], form: Edit) -> None:
    request, case = record.state, case_of(form)
    _check(desk, case, record.request)
    noted, is_another = "", not may_be_same(case.name, request.name)
    if is_another and request.placed:
        text = f"It was placed for {request.name}. Cancel it, and request the other by name."
        raise Refused(text, field="name")
    if is_another and case.confirmed_with == request.confirmed_with:
        case.confirmed_with = ""  # that was someone else's availability
    if case.confirmed_with != request.confirmed_with:
        request.confirmed_at = desk.now if case.confirmed_with else None
    if form.received and desk.time(form.received) != desk.time(request.received):
        check_recent(desk, form.received, "received")
    given = form.model_copy(update=dict(case) | {"received": form.received or request.received})
    changes = correct(desk, request, given, _LABELS)
    request.chain.subject = _subject(case)
    if request.placed:
        enforce(request.lacks)
    if is_another:
        noted = _despite(desk, clashes(desk, record))
    save = APPROVALS.send if request.chain.progress is Progress.SENT_BACK else APPROVALS.save
    save(desk, record, f"corrected {changes}", noted)


def _check(desk: Desk, case: Case, number: str | None) -> None:
    enforce([*check(case), *(check_number(case.wanted, number) if number else ())])
    if case.wanted.is_person:
        check_position(desk, case.position)


def _despite(desk: Desk, found: list[Finding]) -> str:
    """Go on only once the dispatcher has seen each clash, and give a word on it for the log."""
    if not found:
        return ""
    advice = Para("Confirm if this is someone else, or is wanted anyway. Nothing is merged.")
    desk.confirm(*show_findings(found), advice)
    return "went on after a warning: " + " ".join(one.text for one in found)


def as_typed(desk: Desk, record: Record[NameRequest]) -> Values:
    request = record.state
    values: dict[str, Any] = request.model_dump(include=set(Case.model_fields), mode="json")
    if request.wanted is Wanted.THSP and request.position != "THSP":
        values["wanted"] = Wanted.OVERHEAD  # THSP-ARA is picked as a position
    values["position" if request.wanted.is_person else "item"] = values.pop("position")
    times = {"needed": request.needed, "received": request.received}
    return values | {name: desk.time(at) for name, at in times.items() if at}
