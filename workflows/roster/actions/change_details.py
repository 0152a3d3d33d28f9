"""Record the Pre-Mobilization call, and change a roster's sides, kind, purpose or in-briefing."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from standards.findings import Refused
from standards.rosters import difference
from standards.rosters.configurations import NEGOTIATION
from workflows.core.actions import RecordFormAction
from workflows.core.approvals import Approver, Means, Verdict, signer_checks
from workflows.core.approvals.forms import RecordedAnswerForm
from workflows.core.context import Context
from workflows.core.corrections import shown
from workflows.core.forms.fields import check_has_happened
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Small
from workflows.core.ui.text import Bold
from workflows.roster.actions import edit
from workflows.roster.actions.negotiate import record_both_agreed
from workflows.roster.approvals import APPROVALS
from workflows.roster.forms.negotiation import FUNCTIONS, BothAgreedForm, CallForm, DetailsForm
from workflows.roster.messages import send_card
from workflows.roster.model import WRITTEN_STEP, MobilizationRoster, RosterRecord, Status, kind_for
from workflows.roster.rounds import Call, Purpose, Side
from workflows.roster.views.negotiation import call_facts


def check_sides(state: MobilizationRoster) -> None:
    ic = state.party(Side.TEAM)
    for field, who in (("counterpart", state.counterpart), ("area", state.area_approver)):
        if ic and who and signer_checks.is_same(ic, who):
            text = f"{ic.name} leads the team and cannot also approve its roster."
            raise Refused(text, field=field if who.user_id else "counterpart_name")


def _note_self_naming(
    ctx: ReadContext, state: MobilizationRoster, named_before: tuple[Approver | None, ...]
) -> None:
    """Note a dispatcher who has just made themselves an approver, for the chain to flag."""
    me = signer_checks.acting(ctx)
    for old, new in zip(named_before, (state.counterpart, state.area_approver), strict=True):
        if new and new != old and new.is_same(me) and me not in state.self_named:
            state.self_named.append(me)


def what_changed(ctx: ReadContext, pairs: Mapping[str, tuple[object, object]]) -> str:
    """Return the log's words for each old and new value that differ, and refuse if none do."""

    def text(value: object) -> str:
        return value.name if isinstance(value, Approver) else shown(ctx, value)

    changes = [
        f"{label} from {text(old)} to {text(new)}"
        for label, (old, new) in pairs.items()
        if old != new
    ]
    if not changes:
        raise Refused("Nothing is different. Change something, or close this form.")
    return "; ".join(changes)


def check_in_briefing(ctx: ReadContext, state: MobilizationRoster) -> None:
    if state.call and state.in_briefing and state.in_briefing < state.call.held:
        text = f"{ctx.time(state.in_briefing)} is before the call. Include the date."
        raise Refused(text, field="in_briefing")


def record_call(ctx: Context, roster: RosterRecord, form: CallForm) -> None:
    state, held = roster.state, form.held or ctx.now
    check_has_happened(ctx, held, "held")
    levels = {name: getattr(form, name) for name in FUNCTIONS}
    rated = {name: level.label for name, level in levels.items() if level}
    texts = form.model_dump(include={"representative", "others", "trainees", "scaling"})
    call = Call(held=held, complexity=rated, **texts)
    if state.call:
        before = dict(call_facts(ctx, state))
        state.call = call.model_copy(update={"sides": state.call.sides})
        after = dict(call_facts(ctx, state))
        was = {label: (before.get(label), after.get(label)) for label in before | after}
        ctx.save(roster, "corrected the call", what_changed(ctx, was))
        return
    state.call = call
    named_before = state.counterpart, state.area_approver
    state.in_briefing = form.in_briefing
    state.counterpart = Approver.of(form.counterpart, form.counterpart_name)
    state.area_approver = Approver.of(form.area)
    state.ic = Approver.of(form.ic) or state.ic
    if not state.counterpart:
        text = f"Choose someone in Slack or type a name for this role: {state.role(Side.HOST)}."
        raise Refused(text, field="counterpart_name")
    _note_self_naming(ctx, state, named_before)
    check_sides(state)
    check_in_briefing(ctx, state)
    call.sides = [state.named(side) for side in Side]
    facts = "; ".join(f"{label}: {text}" for label, text in call_facts(ctx, state))
    ctx.save(roster, "recorded the Pre-Mobilization call", facts)
    _change_people(ctx, roster, form)
    if form.agreed:
        _record_agreement(ctx, roster, form)
    else:
        send_card(ctx, roster, state.turn)


def _change_people(ctx: Context, roster: RosterRecord, form: CallForm) -> None:
    members = edit.dropped_and_added(ctx, roster.state.members, form.leaving, form.rows)
    changes = difference(roster.state.members, members)
    if changes:
        edit.amend(ctx, roster, members, "; ".join(changes.lines))


def _record_agreement(ctx: Context, roster: RosterRecord, form: CallForm) -> None:
    """Record what was settled on the call: both sides' agreement, and the area's approval."""
    state = roster.state
    if state.check.over and state.call and not state.call.complexity:
        text = "A roster above the maximum needs its complexity. Rate at least one function."
        raise Refused(text, field=FUNCTIONS[0])
    by_phone = BothAgreedForm(means=Means.PHONE, reason=form.reason)
    record_both_agreed(ctx, roster, by_phone, form.held)
    if not form.approved_by:
        return
    if state.lacks_approval:
        raise Refused(
            f"A roster of {state.check.counted} needs written approval before the area's. Leave "
            "this blank, and record both answers on the card.",
            field="approved_by",
        )
    answer = RecordedAnswerForm(
        verdict=Verdict.APPROVED, name=form.approved_by, means=Means.PHONE, answered=form.held
    )
    record_answer = APPROVALS.actions["record"]
    assert isinstance(record_answer, RecordFormAction)
    try:
        record_answer.run(ctx, roster, answer)
    except Refused as refusal:
        raise Refused(str(refusal), field="approved_by") from None


def change_details(ctx: Context, roster: RosterRecord, form: DetailsForm) -> None:
    state, before = roster.state, roster.state.model_copy()
    state.in_briefing = form.in_briefing
    state.purpose = form.purpose or state.purpose
    state.kind = kind_for(form.kind or state.kind, state.purpose)
    state.ic = Approver.of(form.ic, form.ic_name)
    state.counterpart = Approver.of(form.counterpart, form.counterpart_name)
    labels = {"ic": "the IC", "counterpart": "the counterpart", "in_briefing": "the in-briefing"}
    labels |= {"kind": "the kind", "purpose": "the purpose"}
    pairs = {label: (getattr(before, name), getattr(state, name)) for name, label in labels.items()}
    did = f"changed {what_changed(ctx, pairs)}"
    _note_self_naming(ctx, state, (before.counterpart, before.area_approver))
    check_sides(state)
    check_in_briefing(ctx, state)
    if not (state.chain and state.chain.is_open):
        ctx.save(roster, did)
        if state.status != before.status:
            send_card(ctx, roster, state.turn)
    else:
        with APPROVALS.changing(ctx, roster, did) as (chain, _):
            chain.subject = state.party(Side.TEAM)
            step = chain.step(WRITTEN_STEP)
            if step and not step.is_approved and step.approver == before.counterpart:
                step.approver = state.counterpart
            for who in state.self_named:
                chain.note_self_naming(who)
    for side in Side:
        if state.account(side) != before.account(side) and side in (state.turn, Side.TEAM):
            send_card(ctx, roster, side)


def _party_values(field: str, who: Approver | None) -> dict[str, Any]:
    if not who:
        return {}
    if who.user_id:
        return {field: Person(who.user_id, who.name)}
    return {f"{field}_name": who.name}


def _current_details(ctx: ReadContext, roster: RosterRecord) -> dict[str, Any]:
    state = roster.state
    return {
        "in_briefing": ctx.time(state.in_briefing) if state.in_briefing else None,
        "kind": kind_for(state.kind, Purpose.WILDFIRE),
        "purpose": state.purpose,
        **_party_values("ic", state.ic),
        **_party_values("counterpart", state.counterpart),
    }


def _current_call(ctx: ReadContext, roster: RosterRecord) -> dict[str, Any]:
    call = roster.state.call
    if not call:
        return _current_details(ctx, roster)
    levels = {name: level.lower().replace(" ", "-") for name, level in call.complexity.items()}
    return call.model_dump() | levels | {"held": ctx.time(call.held)}


def _who_negotiates(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    guide = "Complexity comes from Part D of the Risk and Complexity Assessment."
    return [
        Para(("The IC negotiates this roster with: ", Bold(roster.state.role(Side.HOST)))),
        Small(f"{guide} {NEGOTIATION}"),
    ]


RECORD_CALL = RecordFormAction(
    "call",
    "Record the call",
    record_call,
    form=CallForm,
    title="Pre-Mobilization call",
    prefill=_current_call,
    intro=_who_negotiates,
    when=lambda ctx, roster: roster.state.status == Status.CALL,
    addressed_to=edit.addressed_to_sides(Side.TEAM),
    style="primary",
)
CORRECT_CALL = replace(
    RECORD_CALL,
    name="correct-call",
    label="Correct the call",
    when=lambda ctx, roster: roster.state.is_open and bool(roster.state.call),
    style=None,
    more=True,
)
CHANGE_DETAILS = RecordFormAction(
    "details",
    "Change details",
    change_details,
    form=DetailsForm,
    prefill=_current_details,
    when=lambda ctx, roster: roster.state.is_open,
    more=True,
)
