"""Emails a request, as a PDF, to an approver who is not in Slack.

It goes only to a named contact in app.yaml, so that nobody can send a record to a typed address.
"""

import re
from functools import partial
from typing import Annotated

from standards.findings import Refused
from standards.person_names import same_name
from storage.files import Document
from workflows.core import outside
from workflows.core.actions import RecordFormAction
from workflows.core.approvals import deadlines
from workflows.core.approvals.engine import ApprovalEngine
from workflows.core.approvals.views import flag_texts
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form, FormContext, Values
from workflows.core.outside_addresses import EMAIL
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, S
from workflows.core.ui.replies import Attachment, Reply, plain_lines

_MEMBER_ID = re.compile(r"[UW][A-Z0-9_]+")


def _contacts(ctx: ReadContext) -> list[str]:
    """Return the names, in app.yaml, of the people outside Slack who have an email address."""
    contacts = ctx.settings.contacts
    return [name for name in contacts if EMAIL in contacts[name] and not _MEMBER_ID.fullmatch(name)]


def _choices(form_ctx: FormContext) -> dict[str, str]:
    return {name: name for name in sorted(_contacts(form_ctx.ctx))}


class EmailForm(Form):
    contact: Annotated[
        str, Ask("Send it to", hint="An admin adds contacts in app.yaml.", choices=_choices)
    ]


def email_action(engine: ApprovalEngine[S]) -> RecordFormAction[S, EmailForm]:
    return RecordFormAction(
        f"{engine.name}.email",
        "Email approver",
        partial(_send, engine),
        form=EmailForm,
        submit="Email the PDF",
        prefill=partial(_prefill, engine),
        when=partial(_waits_outside_slack, engine),
    )


def _waits_outside_slack(engine: ApprovalEngine[S], ctx: ReadContext, record: Record[S]) -> bool:
    step = engine.chain_of(record).turn
    return bool(step and step.approver and not step.user_id and _contacts(ctx))


def _prefill(engine: ApprovalEngine[S], ctx: ReadContext, record: Record[S]) -> Values:
    _, step = engine.turn_of(record)
    theirs = [name for name in _contacts(ctx) if same_name(name, step.approver_name or "")]
    if len(theirs) == 1:
        return {"contact": theirs[0]}
    return {}


def _send(engine: ApprovalEngine[S], ctx: Context, record: Record[S], form: EmailForm) -> Reply:
    chain, step = engine.turn_of(record)
    text = (
        f"{ctx.actor.name} at {ctx.center} asks {step} to {step.asks}. The {engine.noun} is "
        f"attached. Contact {ctx.center} with your answer. Replies to this email are not read."
    )
    # Tied to this step's chase, the email is dropped if the step is answered while it waits.
    chase = deadlines.deadlines(ctx, chain, engine.noun, engine.by(ctx, record))[0]
    line = outside.Line(text, record.id, chase.name, chase.due.isoformat())
    subject = f"{engine.noun.capitalize()} for you to answer: {record.title}"
    if not outside.send(ctx, form.contact, subject, [line], _pdf(engine, ctx, record), route=EMAIL):
        raise Refused(f"{form.contact} has no email address in app.yaml.", field="contact")
    ctx.log(record, f"emailed the {engine.noun} to {form.contact}", f"For {step}")
    return Reply(
        f"The {engine.noun} is on its way to {form.contact} as a PDF. When they answer, "
        "choose Record answer on its card."
    )


def _pdf(engine: ApprovalEngine[S], ctx: ReadContext, record: Record[S]) -> Attachment:
    chain, step = engine.turn_of(record)
    footer = f"{ctx.center} · mobdesk record {record.id} · IROC is the system of record"
    document = Document(f"Request for approval: {engine.noun}", record.title, footer, made=ctx.now)
    asks = f"{ctx.actor.name} at {ctx.center} asks {step} to {step.asks}."
    answer_by = engine.by(ctx, record)
    if answer_by:
        asks += f" Please answer by {ctx.time(answer_by)}."
    document.paragraph(asks).facts(step.covers)
    for line in plain_lines(engine.brief(ctx, record)):
        document.paragraph(line)
    approved = [  # without their notes
        (other.role, other.decision.by.name, ctx.time(other.decision.at))
        for other in chain.steps
        if other.decision and other.is_approved
    ]
    if approved:
        document.heading("Approved so far").table(("Step", "Name", "When"), approved)
    for text in flag_texts(chain):
        document.paragraph(f"Flagged: {text}")
    document.signature(step.role, step.approver_name or "")
    if step.source:
        document.paragraph(step.source, quiet=True)
    name = "-".join(re.findall(r"[a-z]+", engine.noun.lower()))
    return Attachment(f"{name}-request-{record.id}.pdf", document.to_pdf())
