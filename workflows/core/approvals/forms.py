"""The questions that a chain asks."""

from collections.abc import Callable
from datetime import datetime
from typing import Annotated, Any

from standards.dates import DateBias
from workflows.core.approvals.chain import Chain, Means, Verdict
from workflows.core.forms.definition import Ask, Form, FormContext, Upload
from workflows.core.people import Person
from workflows.core.records import Record

OUTSIDE_SLACK = {
    means.value: means.label[0].upper() + means.label[1:] for means in Means if means != Means.SLACK
}


_BLANK_FOR_NOW = "Leave it blank for the current time."


class SendBackForm(Form):
    reason: Annotated[str, Ask("What must change", long=True, most=500)]


class ResendForm(Form):
    reply: Annotated[str, Ask("Your answer to them", long=True, most=500)]


class RecordedAnswerForm(Form):
    verdict: Annotated[Verdict, Ask("Their answer")]
    name: Annotated[str, Ask("Who gave it", most=60)]
    means: Annotated[Means, Ask("How", choices=lambda form_ctx: OUTSIDE_SLACK)]
    answered: Annotated[
        datetime | None,
        Ask("When", example="1405", hint=_BLANK_FOR_NOW, lean=DateBias.PAST),
    ] = None
    note: Annotated[
        str,
        Ask("Reason or note", hint="Required unless they approved.", long=True, most=500),
    ] = ""


class PaperForm(Form):
    """The start of the form for a signed paper. Each chain adds a name field for each step."""

    scan: Annotated[Upload, Ask("Scan or photo of the signed form")]
    answered: Annotated[
        datetime | None,
        Ask(
            "When the last person signed",
            hint=_BLANK_FOR_NOW,
            lean=DateBias.PAST,
        ),
    ] = None


IN_SLACK = Ask("Approver in Slack", hint="They get a direct message.")
BY_NAME = Ask("Or someone outside Slack", hint="The desk records their answer.", most=60)


class ApproverForm(Form):
    step: str
    person: Annotated[Person | None, IN_SLACK] = None
    name: Annotated[str, BY_NAME] = ""


def approver_form(chain_of: Callable[[Record[Any]], Chain]) -> type[ApproverForm]:
    """Return an `ApproverForm` whose choices are the chain's steps that are not yet approved."""

    def open_steps(form_ctx: FormContext) -> dict[str, str]:
        assert form_ctx.record
        steps = chain_of(form_ctx.record).steps
        return {step.key: str(step) for step in steps if not step.is_approved}

    class ChainApproverForm(ApproverForm):
        step: Annotated[str, Ask("Step", choices=open_steps)]

    return ChainApproverForm
