"""Asks for an extension or a reassignment, changes what was asked, and withdraws it."""

from collections.abc import Callable
from typing import Any

from standards import extensions, limits
from standards.assignments import MOST_UNBROKEN_DAYS, AssignmentPeriod, ResourceKind
from standards.findings import Finding, Refused, block, warn
from standards.phrases import counted
from workflows.assignments.api import (
    HOST,
    Assignment,
    AssignmentStatus,
    check_move,
    last_day_label,
    list_dates,
    move,
    read_days,
)
from workflows.assignments.events import AssignmentChanged
from workflows.core.actions import Outcome, RecordAction, RecordFormAction
from workflows.core.approvals import Approvals, Approver, Chain, Progress, signer_checks, standing
from workflows.core.approvals.chain import differences
from workflows.core.approvals.views import flag_texts
from workflows.core.context import Context
from workflows.core.forms.definition import Form, Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.invocation import run_or_open_form
from workflows.core.parsing.reader import read_line
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Attachment, Block, Lines, Para, Reply, Small, show_findings
from workflows.core.ui.text import Bold
from workflows.extension import views
from workflows.extension.approvals import (
    EXTENDING,
    REASSIGNING,
    directions,
    reassignment_signers,
)
from workflows.extension.forms import NewExtensionForm, NewOrderForm, TermsForm
from workflows.extension.known_approvers import known_approver
from workflows.extension.model import AssignmentChange, C, Extension, Reassignment
from workflows.extension.parser import TERMS, terms_in
from workflows.extension.withdrawal import withdraw_and_free, withdraw_pending
from workflows.incidents import api as incidents
from workflows.requests.api import request_title


def ask_to_extend(ctx: Context, record: Record[Assignment], form: NewExtensionForm) -> Reply:
    state = Extension(**_common_fields(ctx, record), **_terms(ctx, record.state, form))
    change = ctx.records.new(state, None, record.incident, record.request)
    chain = _build_chain(ctx, EXTENDING, change, form)
    ctx.confirm(*views.extension_preview(ctx, state), *chain, *_date_warnings(ctx, state))
    action = f"asked to extend it to {last_day_label(ctx, state.tour)}"
    return _send(ctx, EXTENDING, record, change, action)


def change_extension(ctx: Context, change: Record[Extension], form: TermsForm) -> None:
    was = change.state
    form = _without_stale_prefills(ctx, change, form)
    state = was.model_copy(update=_terms(ctx, was.before, form), deep=True)
    changes = differences(_in_words(ctx, was), _in_words(ctx, state))
    if not changes:
        raise Refused("Nothing is different. Change something, or close this form.")
    state.asked_on = ctx.today
    change.state = state
    trial = state.chain.model_copy(deep=True)
    trial.follow(EXTENDING.needs(ctx, change), ctx.now, ctx.zone)
    signed = {step.key for step in was.chain.steps if step.is_approved}
    again = [step.role for step in trial.steps if step.key in signed and not step.is_approved]
    cost = [Para(f"⚠️ These must approve again: {', '.join(again)}.")] if again else []
    ctx.confirm(*views.extension_preview(ctx, state), *_date_warnings(ctx, state), *cost)
    if state.chain.progress is Progress.SENT_BACK:
        EXTENDING.send(ctx, change, "changed it and sent it again", changes)
    else:
        ctx.save(change, "changed it", changes)


def _without_stale_prefills(
    ctx: ReadContext, change: Record[Extension], form: TermsForm
) -> TermsForm:
    """Clear the dates that the form filled in, where they conflict with what the person typed."""
    was = change.state
    if form.added and form.last_day == was.tour.last_day:
        form = form.model_copy(update={"last_day": None})
    if form.last_day:
        length = was.tour.number(form.last_day)
    else:
        length = was.before.approved.work_days + (form.added or 0)
    if length <= MOST_UNBROKEN_DAYS and form.days_off == _terms_asked(ctx, change)["days_off"]:
        form = form.model_copy(update={"days_off": ""})
    return form


def _terms(ctx: ReadContext, before: Assignment, form: TermsForm) -> dict[str, Any]:
    tour = _tour_asked(ctx, before.approved, form)
    grounds = [ground for ground in extensions.ExtensionReason if ground in form.grounds]
    reasons = {"grounds": grounds, "why": form.why, "exception": form.exception}
    return {"length": tour.length, "days_off": tour.days_off, **reasons}


def _tour_asked(ctx: ReadContext, now: AssignmentPeriod, form: TermsForm) -> AssignmentPeriod:
    off = read_days(ctx, form.days_off, now.first_day, field="days_off")
    if form.last_day:
        if form.last_day <= now.last_day:
            text = f"The last work day is {ctx.date(now.last_day)} already. Enter a later date."
            raise Refused(text, field="last_day")
        tour = now.until(form.last_day, off, ctx.today)
        added = tour.work_days - now.work_days
        if form.added not in (None, added):
            text = f"That date adds {added} work days, not {form.added}. Enter only one of them."
            raise Refused(text, field="last_day")
        if added < 1:
            text = "With its required days off, that adds no work days. Enter a later date."
            raise Refused(block(text, extensions.EXTENSION, "last_day"))
        return tour
    if not form.added:
        raise Refused("Enter the work days to add, or the new last work day.", field="added")
    return now.extended(form.added, off, ctx.today)


def _date_warnings(ctx: ReadContext, state: Extension) -> list[Block]:
    found = []
    if state.before.last_day < ctx.today:
        text = f"The approved days ended {ctx.date(state.before.last_day)}, so this is late."
        found.append(warn(text, limits.ASSIGNMENT_DAYS.source))
    past = [day for day in state.new_days_off if day <= ctx.today]
    if past:
        found.append(warn(f"Send this only if they really had {list_dates(ctx, past)} off."))
    return show_findings(found)


def _in_words(ctx: ReadContext, state: Extension) -> dict[str, str]:
    last_day = ctx.date(state.tour.last_day)
    days_off = list_dates(ctx, state.days_off)
    return {"Last work day": last_day, "Days off": days_off, **views.reasons(state)}


def _extend_intro(ctx: ReadContext, record: Record[Assignment]) -> list[Block]:
    tour = record.state.approved
    left = limits.MOST_ADDED_DAYS.value - tour.added
    last_day = last_day_label(ctx, tour)
    return [
        Small(f"The last work day is {last_day}. You can add up to {counted(left, 'work day')}."),
        Small("Choose the approvers who are in Slack. You will record the others' answers."),
    ]


def _extend_as_typed(ctx: Context, record: Record[Assignment], words: str) -> Outcome:
    """Read what follows "O-12 extend"."""
    line = read_line(ctx, words, TERMS, "O-12 extend 7 days")
    return run_or_open_form(ctx, EXTEND, terms_in(line), record)


def _terms_asked(ctx: ReadContext, change: Record[Extension]) -> Values:
    state = change.state
    return {
        "grounds": [ground.value for ground in state.grounds],
        "last_day": ctx.date(state.tour.last_day),
        "days_off": ", ".join(map(ctx.date, state.days_off)),
        "why": state.why,
        "exception": state.exception,
    }


def reassign(ctx: Context, record: Record[Assignment], form: NewOrderForm) -> Reply | None:
    """Move it to another order. Anyone who must agree is asked first."""
    state = record.state
    number = form.request or None
    incident = incidents.enter(ctx, form.incident, form.incident_name)
    check_move(ctx, record, incident, number)
    state.interrupted = None
    withdraw_pending(ctx, state, f"the resource is being reassigned to {incident}")
    if not reassignment_signers(ctx, state):
        directed = directions(ctx, state)
        ctx.warnings += extensions.check_team_reassignment(state.resource, directed)
        move(ctx, record, incident, number, form.why, form.mission)
        return None
    moves_on = form.moves_on or ctx.today
    if not ctx.today <= moves_on <= state.last_day:
        text = f"It needs approval first, so enter a day from today to {ctx.date(state.last_day)}."
        raise Refused(block(text, extensions.SINGLE, "moves_on"))
    asked = Reassignment(
        **_common_fields(ctx, record),
        leaves=request_title(record),
        moves_on=moves_on,
        why=form.why,
        mission=form.mission,
    )
    change = ctx.records.new(asked, None, incident, number)
    ctx.confirm(
        *views.reassignment_terms(ctx, asked), *_build_chain(ctx, REASSIGNING, change, form)
    )
    return _send(ctx, REASSIGNING, record, change, f"asked to reassign it to {incident}")


def _reassign_intro(ctx: ReadContext, record: Record[Assignment]) -> list[Small]:
    text = "Day 1 and the last work day stay as they are."
    if record.state.asking:
        text += " Its open request will be withdrawn."
    if record.state.resource.is_team and reassignment_signers(ctx, record.state):
        text += " NMAC must approve first. Under an imminent threat, use /mob rotation order."
    return [Small(text)]


def _common_fields(ctx: ReadContext, record: Record[Assignment]) -> dict[str, Any]:
    """Return the fields of any change. For a crew or an engine, whoever leads it concurs."""
    state = record.state
    subject = Approver(name=state.name) if state.resource is ResourceKind.PERSON else None
    return {
        "assignment_id": record.id,
        "before": state.model_copy(deep=True),
        "asked_on": ctx.today,
        "chain": Chain(subject=subject),
    }


def _build_chain(
    ctx: ReadContext, approvals: Approvals[C], change: Record[C], form: Form
) -> list[Block]:
    """Build the chain with the people picked, and say who is asked, in what order."""
    chain = change.state.chain
    assignment = ctx.records.get(change.state.assignment_id)
    chain.follow(approvals.needs(ctx, change), ctx.now, ctx.zone)
    for step in chain.steps:
        known = known_approver(ctx, assignment, step.key)
        remembered = known.value if known and isinstance(known.value, Person) else None
        picked = Approver.of(getattr(form, step.key, remembered))
        if picked and remembered and picked.user_id == remembered.id:
            step.approver = picked  # someone else named them, so this is never self-naming
        standing.fill_in(ctx, chain, step)
        if picked and not step.is_held_by(picked):
            chain.assign(step, picked, signer_checks.acting(ctx))
    chain.bring_together()
    lines = []
    for number, step in enumerate(chain.steps, 1):
        who = f" · {step.approver.name}" if step.approver else ""
        how = ", by direct message" if step.user_id else " · the desk records the answer"
        lines.append((f"{number}. ", Bold(step.role), who, how))
    flagged = [warn(f"{text} A coordinator will be told.") for text in flag_texts(chain)]
    return [Lines(lines), *show_findings([*_approver_warnings(ctx, chain), *flagged])]


def _approver_warnings(ctx: ReadContext, chain: Chain) -> list[Finding]:
    """Warn of each approver who may be the resource. The dispatcher judges a similar name."""
    found = []
    for step in sorted(chain.steps, key=lambda step: step.own):
        if not step.approver:
            continue
        doubt = signer_checks.doubt_about(ctx, chain, step, step.approver, step.key)
        if doubt:
            found.append(warn(f"{doubt} Confirm only if {signer_checks.only_if(step)}."))
    return found


def _send(
    ctx: Context,
    approvals: Approvals[C],
    record: Record[Assignment],
    change: Record[C],
    action: str,
) -> Reply:
    approvals.send(ctx, change, f"sent the {approvals.noun} for approval")
    record.state.asking = change.id
    ctx.save(record, action)
    ctx.publish(AssignmentChanged(record))
    return cards.started(ctx, change, "Sent", [("Status", change.status_label)])


def _show_pending(ctx: ReadContext, record: Record[Assignment]) -> Reply:
    assert record.state.asking
    return cards.card(ctx, ctx.records.get(record.state.asking))


def pdf_action(document: Callable[[ReadContext, Record[C]], Attachment]) -> RecordAction[C]:
    return RecordAction(
        "pdf",
        "PDF record",
        lambda ctx, record: Reply(f"The record of {record.title}", files=[document(ctx, record)]),
        when=lambda ctx, record: record.state.status == Progress.APPROVED,
        writes=False,
        any_version=True,
        slow=True,
    )


EXTEND = RecordFormAction(
    "extend",
    "Extend",
    ask_to_extend,
    form=NewExtensionForm,
    title="Ask to extend",
    submit="Preview",
    intro=_extend_intro,
    from_line=_extend_as_typed,
    when=lambda ctx, record: record.state.may_extend,
    previews=True,
    parts=[HOST],
)
SHOW_PENDING = RecordAction(
    "request",
    "Show request",
    _show_pending,
    when=lambda ctx, record: bool(record.state.asking),
    writes=False,
    any_version=True,
)
REASSIGN = RecordFormAction(
    "reassign",
    "Reassign",
    reassign,
    form=NewOrderForm,
    submit="Reassign",
    intro=_reassign_intro,
    when=lambda ctx, record: record.state.status == AssignmentStatus.ASSIGNED,
    parts=[HOST],
)
CHANGE = RecordFormAction(
    "change",
    "Change request",
    change_extension,
    form=TermsForm,
    submit="Preview",
    prefill=_terms_asked,
    when=lambda ctx, record: record.state.is_open,
    previews=True,
    parts=[HOST],
)
WITHDRAW = RecordFormAction[AssignmentChange, ReasonForm](
    "withdraw",
    "Withdraw",
    lambda ctx, change, form: withdraw_and_free(ctx, change, form.reason),
    form=ReasonForm,
    submit="Withdraw",
    when=lambda ctx, record: record.state.is_open,
    more=True,
    parts=[HOST],
)
SHOW_ASSIGNMENT: RecordAction[AssignmentChange] = RecordAction(
    "assignment",
    "Show assignment",
    lambda ctx, record: cards.card(ctx, ctx.records.get(record.state.assignment_id)),
    writes=False,
    any_version=True,
    more=True,
)
