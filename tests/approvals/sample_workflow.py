"""A made-up workflow that uses every part of the chain: a request to stay on."""

from datetime import date, datetime, time
from typing import Annotated

from workflows.core.actions import RecordAction, RecordFormAction
from workflows.core.approvals import Approvals, Approver, Chain, RequiredApproval
from workflows.core.declarations import RecordType
from workflows.core.forms.definition import Ask, Form
from workflows.core.records import Record, State

DIRECTED = set()  # stands for a rule that changes outside the record


class Stay(State):
    status: str = "open"
    last_day: date = date(2026, 7, 20)
    camp: str = "Base"
    written: bool = False
    chain: Chain

    @property
    def is_open(self):
        return self.status == "open"

    @property
    def subject(self):
        return self.chain.subject.name


class ChangeForm(Form):
    last_day: Annotated[date | None, Ask("Last day")] = None
    camp: Annotated[str, Ask("Camp")] = ""


def needs(ctx, record):
    stay = record.state
    day = {"Last day": stay.last_day}
    return [
        RequiredApproval("self", "Resource", day | {"Camp": stay.camp}, asks="concur", own=True),
        RequiredApproval("home", "Supervisor", day, written=stay.written),
        *(RequiredApproval(group, group, day) for group in DIRECTED),
        RequiredApproval("ic", "IC", day, last=True),
    ]


def change(ctx, record, form):
    record.state.last_day = form.last_day or record.state.last_day
    record.state.camp = form.camp or record.state.camp
    ctx.save(record, "changed it")


def withdraw(ctx, record):
    record.state.chain.withdraw()
    ctx.save(record, "withdrew it")


def becomes(status):
    return lambda ctx, record: setattr(record.state, "status", status)


APPROVALS = Approvals(
    "stay",
    chain=lambda record: record.state.chain,
    needs=needs,
    by=lambda ctx, record: datetime.combine(date(2026, 7, 17), time(18), ctx.zone),
    approved=becomes("approved"),
    denied=becomes("denied"),
    waiting=becomes("open"),
)
STAY = RecordType(
    "stay",
    "Stay",
    Stay,
    title=lambda record: record.state.chain.subject.name,
    status_label=lambda record: record.state.chain.standing,
    desk=lambda record: "overhead",
    deadlines=APPROVALS.deadlines,
    card=APPROVALS.blocks,
    personal_card=APPROVALS.personal_card,
    before_save=APPROVALS.follow_rules,
    actions=[
        *APPROVALS.record_actions,
        RecordFormAction("change", "Change", change, form=ChangeForm),
        RecordAction("withdraw", "Withdraw", withdraw),
    ],
)


def approver(who):
    return Approver(name=who) if isinstance(who, str) else Approver(name=who.name, user_id=who.id)


def ask_to_stay(ctx, subject, written=False, **approvers):
    record = Record(STAY, Stay(chain=Chain(subject=approver(subject)), written=written))
    named = {key: approver(who) for key, who in approvers.items()}
    APPROVALS.send(ctx, record, "asked to stay", approvers=named)
