"""A made-up workflow that uses every part of the chain: a request to stay on."""

from datetime import date, datetime, time
from typing import Annotated

from workflows.core.approvals import CHAIN_PARTS, Approvals, Approver, Chain, Need
from workflows.core.forms import Ask, Form
from workflows.core.parts import Action
from workflows.core.records import Kind, Record, State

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


class Change(Form):
    last_day: Annotated[date | None, Ask("Last day")] = None
    camp: Annotated[str, Ask("Camp")] = ""


def needs(desk, record):
    stay = record.state
    day = {"Last day": stay.last_day}
    return [
        Need("self", "Resource", day | {"Camp": stay.camp}, asks="concur", own=True),
        Need("home", "Supervisor", day, written=stay.written),
        *(Need(group, group, day) for group in DIRECTED),
        Need("ic", "IC", day, last=True),
    ]


def change(desk, record, form):
    record.state.last_day = form.last_day or record.state.last_day
    record.state.camp = form.camp or record.state.camp
    APPROVALS.save(desk, record, "changed it")


def withdraw(desk, record):
    record.state.chain.withdraw()
    desk.save(record, "withdrew it")


def becomes(status):
    return lambda desk, record: setattr(record.state, "status", status)


APPROVALS = Approvals(
    "stay",
    chain=lambda record: record.state.chain,
    needs=needs,
    by=lambda desk, record: datetime.combine(date(2026, 7, 17), time(18), desk.zone),
    approved=becomes("approved"),
    denied=becomes("denied"),
    waiting=becomes("open"),
)
STAY = Kind(
    "stay",
    "Stay",
    Stay,
    title=lambda record: record.state.chain.subject.name,
    standing=lambda record: record.state.chain.standing,
    desk=lambda record: "overhead",
    deadlines=APPROVALS.deadlines,
    card=APPROVALS.blocks,
    personal_card=APPROVALS.personal_card,
    steps=[
        *APPROVALS.steps,
        Action("change", "Change", change, form=Change),
        Action("withdraw", "Withdraw", withdraw),
    ],
)
PARTS = (STAY, *CHAIN_PARTS)


def approver(who):
    return Approver(name=who) if isinstance(who, str) else Approver(name=who.name, user_id=who.id)


def ask_to_stay(desk, subject, written=False, **approvers):
    record = Record(STAY, Stay(chain=Chain(subject=approver(subject)), written=written))
    named = {key: approver(who) for key, who in approvers.items()}
    APPROVALS.send(desk, record, "asked to stay", approvers=named)
