"""Closing a roster, at its limit or at in-briefing."""

from datetime import datetime
from typing import Annotated, Any

from standards.dates import DateBias
from standards.findings import Finding, Refused, block
from standards.rosters.checks import tallied
from standards.rosters.configurations import NEGOTIATION
from workflows.core.actions import RecordAction
from workflows.core.approvals import signer_checks
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form, FormContext, Values
from workflows.core.forms.fields import check_has_happened
from workflows.core.read_context import ReadContext
from workflows.core.ui import cards
from workflows.core.ui.replies import Block, Lines, Para, Reply
from workflows.roster import documents
from workflows.roster.model import MobilizationRoster, RosterRecord, Status
from workflows.roster.rounds import Side, Statement
from workflows.roster.saving import save


def _loose_ends(state: MobilizationRoster) -> list[str]:
    """What should be done before the close, and may be left with a reason."""
    ends = []
    if state.status == Status.APPROVING:
        ends.append("The area has not approved the roster.")
    if state.is_negotiated and state.unpassed:
        ends.append(f"Shortages not passed on: {tallied(state.unpassed)}.")
    return ends


def _below_limit(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and not form_ctx.record.state.is_full)


def _has_loose_ends(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and _loose_ends(form_ctx.record.state))


class Closing(Form):
    briefed: Annotated[
        datetime | None,
        Ask(
            "In-briefing was at",
            example="1800",
            hint="Below its limit, a roster stays open until then.",
            lean=DateBias.PAST,
            when=_below_limit,
            required=True,
        ),
    ] = None
    reason: Annotated[
        str, Ask("Why it closes without that", most=300, when=_has_loose_ends, required=True)
    ] = ""


def _in_the_way(state: MobilizationRoster) -> list[Finding]:
    check, team = state.check, state.configuration
    if check.blocks:
        return check.blocks
    if not state.is_agreed and (state.is_negotiated or check.needs_approval):
        return [block(f"The roster is not agreed with {state.named(Side.HOST)} yet.", NEGOTIATION)]
    size = f"A roster of {check.counted} cannot close"
    if state.lacks_approval:
        lacking = f"the written approval of {state.named(Side.HOST)}"
        lacking = lacking if state.is_negotiated else "the sending unit's agreement"
        return [block(f"{size} without {lacking}.", team.source)]
    if state.lacks_attachment:
        return [block(f"{size} until its agreement is attached in IROC.", team.source)]
    return []


def _may_close(ctx: ReadContext, roster: RosterRecord) -> Values:
    if causes := _in_the_way(roster.state):
        raise Refused(*causes)
    at = roster.state.in_briefing
    return {"briefed": ctx.time(at)} if at and at <= ctx.now else {}


def close(ctx: Context, roster: RosterRecord, form: Closing) -> Reply:
    state = roster.state
    _may_close(ctx, roster)
    how = f"at its limit of {state.limit}"
    if form.briefed:
        check_has_happened(ctx, form.briefed, "briefed")
        if state.call and form.briefed < state.call.held.replace(second=0, microsecond=0):
            raise Refused(f"That is before the call, {ctx.time(state.call.held)}.", field="briefed")
        state.in_briefing, how = form.briefed, f"at in-briefing, {ctx.time(form.briefed)}"
    left = " ".join([*_loose_ends(state), f"Reason: {form.reason}"]) if form.reason else ""
    state.closed = Statement(
        by=signer_checks.acting(ctx), at=ctx.now, note=f"Closed {how}. {left}".strip()
    )
    if state.chain:
        state.chain.withdraw("was closed")
    save(ctx, roster, f"closed the roster {how}", left)
    for file in (documents.agreement(ctx, roster), documents.workbook(roster)):
        ctx.send_file(roster, file)
    said = f"✅ Closed {how}. The PDF and the workbook are in the card's thread."
    delegation = " Put the roster in the delegation of authority." * state.is_negotiated
    return Reply(said + delegation, data=cards.data(ctx, roster))


def _what_closing_does(ctx: ReadContext, roster: RosterRecord) -> list[Block]:
    state = roster.state
    return [
        Para(f"It closes with {state.check.counted}. Later people are ordered separately."),
        Lines([f"⚠️ {end}" for end in _loose_ends(state)]),
    ]


def _is_next(ctx: ReadContext, roster: RosterRecord) -> bool:
    state = roster.state
    return state.is_open and state.status != Status.APPROVING and not _in_the_way(state)


_CLOSE: dict[str, Any] = {
    "form": Closing,
    "submit": "Close roster",
    "prefill": _may_close,
    "intro": _what_closing_does,
    "slow": True,
}
STEPS = (
    RecordAction("close", "Close roster", close, when=_is_next, **_CLOSE),
    # Before its time it is in the menu, where it closes with a reason or says what is in the way.
    RecordAction(
        "close-early",
        "Close roster",
        close,
        when=lambda ctx, roster: roster.state.is_open and not _is_next(ctx, roster),
        more=True,
        **_CLOSE,
    ),
)
