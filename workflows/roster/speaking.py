"""Each side speaks for itself in Slack, or a dispatcher records what it said."""

from collections.abc import Callable
from datetime import datetime
from typing import Annotated

from standards.dates import DateBias
from standards.findings import Refused
from standards.person_names import same_name
from workflows.core.approvals import Approver, Means, signer_checks
from workflows.core.approvals.forms import OUTSIDE_SLACK
from workflows.core.forms.definition import Ask, Form, FormContext, Values
from workflows.core.forms.fields import check_has_happened
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.roster.model import RosterRecord
from workflows.roster.rounds import Side, Statement


def whose_turn(roster: RosterRecord) -> Side:
    return roster.state.turn or Side.TEAM


def _for_another(form_ctx: FormContext) -> bool:
    roster = form_ctx.record
    return bool(roster and roster.state.account(whose_turn(roster)) != form_ctx.ctx.actor.id)


class Spoken(Form):
    name: Annotated[str, Ask("Who said so", most=60, when=_for_another, required=True)] = ""
    means: Annotated[
        Means, Ask("How", choices=lambda form_ctx: OUTSIDE_SLACK, when=_for_another, required=True)
    ] = Means.PHONE
    said: Annotated[
        datetime | None,
        Ask(
            "When",
            example="1405",
            hint="Leave it blank for now.",
            lean=DateBias.PAST,
            when=_for_another,
        ),
    ] = None


def either(*sides: Side) -> Callable[[ReadContext, RosterRecord], str | None]:
    """For `addressed_to`: these sides may take the step, whatever their role."""
    return lambda ctx, roster: (
        ctx.actor.id if ctx.actor.id in map(roster.state.account, sides) else None
    )


def speaker(ctx: ReadContext, roster: RosterRecord) -> Values:
    """Checked before the form opens too, so that nobody types in vain."""
    state, side = roster.state, whose_turn(roster)
    if state.account(side) == ctx.actor.id:
        return {}
    other = state.party(side.other)
    if ctx.role < Role.DISPATCHER or (
        other and signer_checks.is_same(other, signer_checks.acting(ctx))
    ):
        raise Refused(f"It is the turn of {state.named(side)}, and you cannot answer for them.")
    party = state.party(side)
    return {"name": party.name} if party else {}


def word_of(ctx: ReadContext, roster: RosterRecord, form: Spoken, note: str) -> Statement:
    state, side = roster.state, whose_turn(roster)
    speaker(ctx, roster)
    if state.account(side) == ctx.actor.id:
        return Statement(by=signer_checks.acting(ctx), at=ctx.now, note=note)
    last = state.rounds[-1] if state.rounds else None
    others = [state.party(side.other), last.offered.by if last and last.side != side else None]
    if any(other and same_name(other.name, form.name) for other in others):
        text = f"{form.name} speaks for the other side. This must come from: {state.named(side)}."
        raise Refused(text, field="name")
    at = form.said or ctx.now
    check_has_happened(ctx, at, "said")
    if last and at < last.offered.at.replace(second=0, microsecond=0):
        text = f"That is before round {len(state.rounds)}, {ctx.time(last.offered.at)}."
        raise Refused(f"{text} Give the time of the answer to it.", field="said")
    party = state.party(side)
    by = party if party and same_name(party.name, form.name) else Approver(name=form.name)
    return Statement(by=by, at=at, means=form.means, recorded_by=ctx.actor.name, note=note)
