"""The Pre-Mobilization call."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated, Any

from standards.choices import Choice
from standards.dates import DateBias
from standards.findings import Refused
from standards.rosters.configurations import NEGOTIATION
from workflows.core.actions import RecordAction
from workflows.core.approvals import Approver
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.forms.fields import check_has_happened
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Small
from workflows.core.ui.text import Bold
from workflows.roster.details import (
    BY_NAME,
    COUNTERPART,
    IN_BRIEFING,
    as_they_are,
    check_in_briefing,
    check_sides,
    what_changed,
)
from workflows.roster.model import RosterRecord, Status
from workflows.roster.rounds import Call, Purpose, Side
from workflows.roster.saving import save
from workflows.roster.speaking import either
from workflows.roster.wording import call_facts

FUNCTIONS = ("command", "safety", "information", "operations", "planning", "logistics", "finance")


class Complexity(Choice):
    LOW = "low"
    MODERATE = "moderate"
    HIGH = "high"
    VERY_HIGH = "very-high"


def _first_time(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and not form_ctx.record.state.call)


def _for_a_fire(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and form_ctx.record.state.purpose is Purpose.WILDFIRE)


class CallForm(Form):
    counterpart: Annotated[Person | None, replace(COUNTERPART, when=_first_time)] = None
    counterpart_name: Annotated[str, replace(BY_NAME, when=_first_time)] = ""
    representative: Annotated[
        str, Ask("Hosting area's representative", most=60, when=_for_a_fire)
    ] = ""
    others: Annotated[str, Ask("Others on the call", most=300)] = ""
    held: Annotated[
        datetime | None,
        Ask("Held", example="1400", hint="Leave it blank for now.", lean=DateBias.PAST),
    ] = None
    command: Annotated[Complexity | None, Ask("Complexity: command")] = None
    safety: Annotated[Complexity | None, Ask("Complexity: safety")] = None
    information: Annotated[Complexity | None, Ask("Complexity: information")] = None
    operations: Annotated[Complexity | None, Ask("Complexity: operations")] = None
    planning: Annotated[Complexity | None, Ask("Complexity: planning")] = None
    logistics: Annotated[Complexity | None, Ask("Complexity: logistics")] = None
    finance: Annotated[Complexity | None, Ask("Complexity: finance")] = None
    trainees: Annotated[str, Ask("Trainees", example="How many, and in what", most=300)] = ""
    scaling: Annotated[str, Ask("How later scaling will be agreed", long=True, most=500)]
    in_briefing: Annotated[
        datetime | None,
        replace(IN_BRIEFING, when=_first_time),
    ] = None
    area: Annotated[
        Person | None,
        Ask("Who approves for the area, if in Slack", hint="Or name them later.", when=_first_time),
    ] = None


def record_call(ctx: Context, roster: RosterRecord, form: CallForm) -> None:
    state, held = roster.state, form.held or ctx.now
    check_has_happened(ctx, held, "held")
    rated = {name: level.label for name in FUNCTIONS if (level := getattr(form, name))}
    texts = form.model_dump(include={"representative", "others", "trainees", "scaling"})
    call = Call(held=held, complexity=rated, **texts)
    if state.call:
        before = dict(call_facts(ctx, state))
        state.call = call.model_copy(update={"sides": state.call.sides})
        after = dict(call_facts(ctx, state))
        was = {label: (before.get(label), after.get(label)) for label in before | after}
        return save(ctx, roster, "corrected the call", what_changed(ctx, was))
    state.call, state.in_briefing = call, form.in_briefing
    state.counterpart = Approver.of(form.counterpart, form.counterpart_name)
    state.area_approver = Approver.of(form.area)
    if not state.counterpart:
        raise Refused(f"Pick or type who is: {state.role(Side.HOST)}.", field="counterpart_name")
    check_sides(state)
    check_in_briefing(ctx, state)
    call.sides = [state.named(side) for side in Side]
    said = "; ".join(f"{label}: {text}" for label, text in call_facts(ctx, state))
    return save(ctx, roster, "recorded the Pre-Mobilization call", said)


def _call(ctx: ReadContext, roster: RosterRecord) -> dict[str, Any]:
    if not (call := roster.state.call):
        return as_they_are(ctx, roster)
    levels = {name: level.lower().replace(" ", "-") for name, level in call.complexity.items()}
    return call.model_dump() | levels | {"held": ctx.time(call.held)}


def _who_negotiates(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    guide = "Complexity comes from Part D of the Risk and Complexity Assessment."
    return [
        Para(("The IC negotiates this roster with: ", Bold(roster.state.role(Side.HOST)))),
        Small(f"{guide} {NEGOTIATION}"),
    ]


_CALL: dict[str, Any] = {
    "form": CallForm,
    "title": "Pre-Mobilization call",
    "prefill": _call,
    "intro": _who_negotiates,
    "addressed_to": either(Side.TEAM),
}
RECORD_CALL = RecordAction(
    "call",
    "Record the call",
    record_call,
    when=lambda ctx, roster: roster.state.status == Status.CALL,
    style="primary",
    **_CALL,
)
CORRECT_CALL = RecordAction(
    "correct-call",
    "Correct the call",
    record_call,
    when=lambda ctx, roster: roster.state.is_open and bool(roster.state.call),
    more=True,
    **_CALL,
)
