"""Each side speaks for itself in Slack, or a dispatcher records what it said."""

from collections.abc import Callable
from datetime import datetime
from typing import Annotated

from standards.dates import Lean
from standards.findings import Refused
from standards.names import same_name
from workflows.core.approvals import Approver, Means, signing
from workflows.core.approvals.forms import OUTSIDE_SLACK
from workflows.core.desk import Desk
from workflows.core.fields import check_has_happened
from workflows.core.forms import Ask, Asking, Form
from workflows.core.parts import Values
from workflows.core.people import Role
from workflows.roster.model import Roster
from workflows.roster.rounds import Side, Word


def whose_turn(roster: Roster) -> Side:
    return roster.state.turn or Side.TEAM


def _for_another(asking: Asking) -> bool:
    roster = asking.record
    return bool(roster and roster.state.account(whose_turn(roster)) != asking.desk.actor.id)


class Spoken(Form):
    name: Annotated[str, Ask("Who said so", most=60, when=_for_another, required=True)] = ""
    means: Annotated[
        Means, Ask("How", choices=lambda asking: OUTSIDE_SLACK, when=_for_another, required=True)
    ] = Means.PHONE
    said: Annotated[
        datetime | None,
        Ask(
            "When",
            example="1405",
            hint="Leave it blank for now.",
            lean=Lean.PAST,
            when=_for_another,
        ),
    ] = None


def either(*sides: Side) -> Callable[[Desk, Roster], str | None]:
    """For `addressed_to`: these sides may take the step, whatever their role."""
    return lambda desk, roster: (
        desk.actor.id if desk.actor.id in map(roster.state.account, sides) else None
    )


def speaker(desk: Desk, roster: Roster) -> Values:
    """Checked before the form opens too, so that nobody types in vain."""
    state, side = roster.state, whose_turn(roster)
    if state.account(side) == desk.actor.id:
        return {}
    other = state.party(side.other)
    if desk.role < Role.DISPATCHER or (other and signing.is_same(other, signing.acting(desk))):
        raise Refused(f"It is the turn of {state.named(side)}, and you cannot answer for them.")
    party = state.party(side)
    return {"name": party.name} if party else {}


def word_of(desk: Desk, roster: Roster, form: Spoken, note: str) -> Word:
    state, side = roster.state, whose_turn(roster)
    speaker(desk, roster)
    if state.account(side) == desk.actor.id:
        return Word(by=signing.acting(desk), at=desk.now, note=note)
    last = state.rounds[-1] if state.rounds else None
    others = [state.party(side.other), last.offered.by if last and last.side != side else None]
    if any(other and same_name(other.name, form.name) for other in others):
        text = f"{form.name} speaks for the other side. This must come from: {state.named(side)}."
        raise Refused(text, field="name")
    at = form.said or desk.now
    check_has_happened(desk, at, "said")
    if last and at < last.offered.at.replace(second=0, microsecond=0):
        text = f"That is before round {len(state.rounds)}, {desk.time(last.offered.at)}."
        raise Refused(f"{text} Give the time of the answer to it.", field="said")
    party = state.party(side)
    by = party if party and same_name(party.name, form.name) else Approver(name=form.name)
    return Word(by=by, at=at, means=form.means, recorded_by=desk.actor.name, note=note)
