"""Who a roster's two sides are, what it is for, and when its in-briefing is."""

from collections.abc import Mapping
from datetime import datetime
from typing import Annotated, Any

from standards.findings import Refused
from workflows.core.actions import RecordFormAction
from workflows.core.approvals import Approver, signer_checks
from workflows.core.context import Context
from workflows.core.corrections import shown
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.roster.approving import APPROVALS
from workflows.roster.fields import kinds_of_team
from workflows.roster.model import WRITTEN_STEP, MobilizationRoster, RosterRecord
from workflows.roster.rounds import Purpose, Side
from workflows.roster.saving import save, send_card
from workflows.roster.starting import IC, kind_for


def _before_any_round(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and not form_ctx.record.state.rounds)


COUNTERPART = Ask("Who answers the proposal, if in Slack")
BY_NAME = Ask("Or their name", hint="The desk then records their answers.", most=60)
IN_BRIEFING = Ask(
    "In-briefing",
    example="7/16 1800",
    hint="The roster closes then. Leave it blank if it is not set.",
)


class Details(Form):
    in_briefing: Annotated[datetime | None, IN_BRIEFING] = None
    ic: Annotated[Person | None, IC] = None
    ic_name: Annotated[str, Ask("Or the IC's or leader's name", most=60)] = ""
    counterpart: Annotated[Person | None, COUNTERPART] = None
    counterpart_name: Annotated[str, BY_NAME] = ""
    kind: Annotated[str, Ask("Kind of team", choices=kinds_of_team, when=_before_any_round)] = ""
    purpose: Annotated[Purpose | None, Ask("Ordered for", when=_before_any_round)] = None


def check_sides(state: MobilizationRoster) -> None:
    ic = state.party(Side.TEAM)
    for field, who in (("counterpart", state.counterpart), ("area", state.area_approver)):
        if ic and who and signer_checks.is_same(ic, who):
            text = f"{ic.name} leads the team, so cannot also approve its roster."
            raise Refused(text, field=field if who.user_id else "counterpart_name")


def what_changed(ctx: ReadContext, pairs: Mapping[str, tuple[Any, Any]]) -> str:
    def said(value: Any) -> str:
        return value.name if isinstance(value, Approver) else shown(ctx, value)

    changes = [
        f"{k} from {said(old)} to {said(new)}" for k, (old, new) in pairs.items() if old != new
    ]
    if not changes:
        raise Refused("Nothing is different. Change something, or close this form.")
    return "; ".join(changes)


def check_in_briefing(ctx: ReadContext, state: MobilizationRoster) -> None:
    if state.call and state.in_briefing and state.in_briefing < state.call.held:
        text = f"{ctx.time(state.in_briefing)} is before the call. Give its date too."
        raise Refused(text, field="in_briefing")


def change_details(ctx: Context, roster: RosterRecord, form: Details) -> None:
    state, before = roster.state, roster.state.model_copy()
    state.in_briefing, state.purpose = form.in_briefing, form.purpose or state.purpose
    state.kind = kind_for(form.kind or state.kind, state.purpose)
    state.ic = Approver.of(form.ic, form.ic_name)
    state.counterpart = Approver.of(form.counterpart, form.counterpart_name)
    labels = {"ic": "the IC", "counterpart": "the counterpart", "in_briefing": "the in-briefing"}
    labels |= {"kind": "the kind", "purpose": "the purpose"}
    pairs = {label: (getattr(before, n), getattr(state, n)) for n, label in labels.items()}
    did = f"changed {what_changed(ctx, pairs)}"
    check_sides(state)
    check_in_briefing(ctx, state)
    if not (state.chain and state.chain.is_open):
        save(ctx, roster, did)
    else:
        with APPROVALS.changing(ctx, roster, did) as (chain, _):
            chain.subject, step = state.party(Side.TEAM), chain.step(WRITTEN_STEP)
            if step and not step.is_approved and step.approver == before.counterpart:
                step.approver = state.counterpart
    for side in Side:
        if state.account(side) != before.account(side) and side in (state.turn, Side.TEAM):
            send_card(ctx, roster, side)


def _party(field: str, who: Approver | None) -> dict[str, Any]:
    if who and who.user_id:
        return {field: Person(who.user_id, who.name)}
    return {f"{field}_name": who.name} if who else {}


def as_they_are(ctx: ReadContext, roster: RosterRecord) -> dict[str, Any]:
    state = roster.state
    return {
        "in_briefing": ctx.time(state.in_briefing) if state.in_briefing else None,
        "kind": kind_for(state.kind, Purpose.WILDFIRE),
        "purpose": state.purpose,
        **_party("ic", state.ic),
        **_party("counterpart", state.counterpart),
    }


DETAILS = RecordFormAction(
    "details",
    "Change details",
    change_details,
    form=Details,
    prefill=as_they_are,
    when=lambda ctx, roster: roster.state.is_open,
    more=True,
)
