"""The Pre-Mobilization call, and who the two sides are."""

from collections.abc import Mapping
from datetime import datetime
from typing import Annotated, Any

from standards.dates import Lean
from standards.findings import Refused
from standards.rosters.teams import NEGOTIATION
from workflows.core.approvals import Approver, signing
from workflows.core.changes import shown
from workflows.core.desk import Desk
from workflows.core.fields import check_has_happened
from workflows.core.forms import Ask, Asking, Choice, Form
from workflows.core.parts import Action
from workflows.core.people import Person
from workflows.core.replies import Block, Para, Small
from workflows.core.text import Bold
from workflows.roster.approving import APPROVALS
from workflows.roster.fields import kinds_of_team
from workflows.roster.model import WRITTEN_STEP, Call, Mobilization, Purpose, Roster, Side, Status
from workflows.roster.saving import save, send_card
from workflows.roster.speaking import either
from workflows.roster.starting import IC, kind_for
from workflows.roster.wording import call_facts

FUNCTIONS = ("command", "safety", "information", "operations", "planning", "logistics", "finance")


class Complexity(Choice):
    LOW = "low"
    MODERATE = "moderate"
    HIGH = "high"
    VERY_HIGH = "very-high"


def _first_time(asking: Asking) -> bool:
    return bool(asking.record and not asking.record.state.call)


def _before_any_round(asking: Asking) -> bool:
    return bool(asking.record and not asking.record.state.rounds)


def _for_a_fire(asking: Asking) -> bool:
    return bool(asking.record and asking.record.state.purpose is Purpose.WILDFIRE)


_COUNTERPART = "Who answers the proposal, if in Slack"
_BY_NAME, _RECORDED = "Or their name", "The desk then records their answers."
_IN_BRIEFING = "The roster closes then. Leave it blank if it is not set."


class CallForm(Form):
    counterpart: Annotated[Person | None, Ask(_COUNTERPART, when=_first_time)] = None
    counterpart_name: Annotated[str, Ask(_BY_NAME, hint=_RECORDED, most=60, when=_first_time)] = ""
    representative: Annotated[
        str, Ask("Hosting area's representative", most=60, when=_for_a_fire)
    ] = ""
    others: Annotated[str, Ask("Others on the call", most=300)] = ""
    held: Annotated[
        datetime | None, Ask("Held", example="1400", hint="Leave it blank for now.", lean=Lean.PAST)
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
        Ask("In-briefing", example="7/16 1800", hint=_IN_BRIEFING, when=_first_time),
    ] = None
    area: Annotated[
        Person | None,
        Ask("Who approves for the area, if in Slack", hint="Or name them later.", when=_first_time),
    ] = None


class Details(Form):
    in_briefing: Annotated[
        datetime | None, Ask("In-briefing", example="7/16 1800", hint=_IN_BRIEFING)
    ] = None
    ic: Annotated[Person | None, IC] = None
    ic_name: Annotated[str, Ask("Or the IC's or leader's name", most=60)] = ""
    counterpart: Annotated[Person | None, Ask(_COUNTERPART)] = None
    counterpart_name: Annotated[str, Ask(_BY_NAME, hint=_RECORDED, most=60)] = ""
    kind: Annotated[str, Ask("Kind of team", choices=kinds_of_team, when=_before_any_round)] = ""
    purpose: Annotated[Purpose | None, Ask("Ordered for", when=_before_any_round)] = None


def _check_sides(state: Mobilization) -> None:
    ic = state.party(Side.TEAM)
    for field, who in (("counterpart", state.counterpart), ("area", state.area_approver)):
        if ic and who and signing.is_same(ic, who):
            text = f"{ic.name} leads the team, so cannot also approve its roster."
            raise Refused(text, field=field if who.user_id else "counterpart_name")


def record_call(desk: Desk, roster: Roster, form: CallForm) -> None:
    state, held = roster.state, form.held or desk.now
    check_has_happened(desk, held, "held")
    rated = {name: level.label for name in FUNCTIONS if (level := getattr(form, name))}
    texts = form.model_dump(include={"representative", "others", "trainees", "scaling"})
    call = Call(held=held, complexity=rated, **texts)
    if state.call:
        before = dict(call_facts(desk, state))
        state.call = call.model_copy(update={"sides": state.call.sides})
        after = dict(call_facts(desk, state))
        was = {label: (before.get(label), after.get(label)) for label in before | after}
        return save(desk, roster, "corrected the call", _changed(desk, was))
    state.call, state.in_briefing = call, form.in_briefing
    state.counterpart = Approver.of(form.counterpart, form.counterpart_name)
    state.area_approver = Approver.of(form.area)
    if not state.counterpart:
        raise Refused(f"Pick or type who is: {state.role(Side.HOST)}.", field="counterpart_name")
    _check_sides(state)
    _check_in_briefing(desk, state)
    call.sides = [state.named(side) for side in Side]
    said = "; ".join(f"{label}: {text}" for label, text in call_facts(desk, state))
    return save(desk, roster, "recorded the Pre-Mobilization call", said)


def _changed(desk: Desk, pairs: Mapping[str, tuple[Any, Any]]) -> str:
    def said(value: Any) -> str:
        return value.name if isinstance(value, Approver) else shown(desk, value)

    changes = [
        f"{k} from {said(old)} to {said(new)}" for k, (old, new) in pairs.items() if old != new
    ]
    if not changes:
        raise Refused("Nothing is different. Change something, or close this form.")
    return "; ".join(changes)


def _check_in_briefing(desk: Desk, state: Mobilization) -> None:
    if state.call and state.in_briefing and state.in_briefing < state.call.held:
        text = f"{desk.time(state.in_briefing)} is before the call. Give its date too."
        raise Refused(text, field="in_briefing")


def change_details(desk: Desk, roster: Roster, form: Details) -> None:
    state, before = roster.state, roster.state.model_copy()
    state.in_briefing, state.purpose = form.in_briefing, form.purpose or state.purpose
    state.kind = kind_for(form.kind or state.kind, state.purpose)
    state.ic = Approver.of(form.ic, form.ic_name)
    state.counterpart = Approver.of(form.counterpart, form.counterpart_name)
    labels = {"ic": "the IC", "counterpart": "the counterpart", "in_briefing": "the in-briefing"}
    labels |= {"kind": "the kind", "purpose": "the purpose"}
    pairs = {label: (getattr(before, n), getattr(state, n)) for n, label in labels.items()}
    did = f"changed {_changed(desk, pairs)}"
    _check_sides(state)
    _check_in_briefing(desk, state)
    if not (state.chain and state.chain.is_open):
        save(desk, roster, did)
    else:
        with APPROVALS.changing(desk, roster, did) as (chain, _):
            chain.subject, step = state.party(Side.TEAM), chain.step(WRITTEN_STEP)
            if step and not step.is_approved and step.approver == before.counterpart:
                step.approver = state.counterpart
    for side in Side:
        if state.account(side) != before.account(side) and side in (state.turn, Side.TEAM):
            send_card(desk, roster, side)


def _party(field: str, who: Approver | None) -> dict[str, Any]:
    if who and who.user_id:
        return {field: Person(who.user_id, who.name)}
    return {f"{field}_name": who.name} if who else {}


def _details(desk: Desk, roster: Roster) -> dict[str, Any]:
    state = roster.state
    return {
        "in_briefing": desk.time(state.in_briefing) if state.in_briefing else None,
        "kind": kind_for(state.kind, Purpose.WILDFIRE),
        "purpose": state.purpose,
        **_party("ic", state.ic),
        **_party("counterpart", state.counterpart),
    }


def _call(desk: Desk, roster: Roster) -> dict[str, Any]:
    if not (call := roster.state.call):
        return _details(desk, roster)
    levels = {name: level.lower().replace(" ", "-") for name, level in call.complexity.items()}
    return call.model_dump() | levels | {"held": desk.time(call.held)}


def _who_negotiates(desk: Desk, roster: Roster) -> list[Block]:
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
RECORD_CALL = Action(
    "call",
    "Record the call",
    record_call,
    when=lambda desk, roster: roster.state.status == Status.CALL,
    style="primary",
    **_CALL,
)
CORRECT_CALL = Action(
    "correct-call",
    "Correct the call",
    record_call,
    when=lambda desk, roster: roster.state.is_open and bool(roster.state.call),
    more=True,
    **_CALL,
)
DETAILS = Action(
    "details",
    "Change details",
    change_details,
    form=Details,
    prefill=_details,
    when=lambda desk, roster: roster.state.is_open,
    more=True,
)
