"""The forms of a mobilization roster, from the call to the close."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated

from standards.choices import Choice
from standards.dates import DateBias
from workflows.core.approvals import Means
from workflows.core.approvals.forms import OUTSIDE_SLACK
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.people import Person, Role
from workflows.roster.forms.members import ASK_IC, ASK_PEOPLE, kinds_of_team, member_choices
from workflows.roster.rounds import Purpose, Side
from workflows.roster.views.negotiation import loose_ends

FUNCTIONS = ("command", "safety", "information", "operations", "planning", "logistics", "finance")
_COUNTERPART = Ask("Who answers the proposal, if in Slack")
_BY_NAME = Ask("Or their name", hint="The desk then records their answers.", most=60)
_WHY_THIS_ROSTER = Ask(
    "Why this roster", hint="Required if the roster has a warning.", long=True, most=500
)
_IN_BRIEFING = Ask(
    "In-briefing",
    example="7/16 1800",
    hint="The roster closes then. Leave it blank if it is not set.",
)


class Complexity(Choice):
    LOW = "low"
    MODERATE = "moderate"
    HIGH = "high"
    VERY_HIGH = "very-high"


def _first_time(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and not form_ctx.record.state.call)


def _for_a_fire(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and form_ctx.record.state.purpose is Purpose.WILDFIRE)


def _complexity(function: str) -> Ask:
    """Return the question, which shows at once for a roster that is above the maximum."""
    ask = Ask(f"Complexity: {function}")

    def tailor(form_ctx: FormContext) -> Ask:
        return replace(ask, more=not (form_ctx.record and form_ctx.record.state.check.over))

    return replace(ask, tailor=tailor)


def _ic_is_unknown(form_ctx: FormContext) -> bool:
    return bool(_first_time(form_ctx) and form_ctx.record and not form_ctx.record.state.ic)


def _is_neutral(form_ctx: FormContext) -> bool:
    """Whether the call is first being recorded, by a dispatcher who is not the IC."""
    if not (form_ctx.record and _first_time(form_ctx)):
        return False
    ctx = form_ctx.ctx
    return ctx.role >= Role.DISPATCHER and form_ctx.record.state.account(Side.TEAM) != ctx.actor.id


def _agreed_on_the_call(form_ctx: FormContext) -> bool:
    return _is_neutral(form_ctx) and bool(form_ctx.values.get("agreed"))


def _ask_why_agreed(form_ctx: FormContext) -> Ask:
    """Return the question, which shows at once if the roster has a warning."""
    return replace(_WHY_THIS_ROSTER, more=not _has_departures(form_ctx))


class CallForm(Form):
    counterpart: Annotated[Person | None, replace(_COUNTERPART, when=_first_time)] = None
    counterpart_name: Annotated[str, replace(_BY_NAME, when=_first_time)] = ""
    representative: Annotated[
        str, Ask("Hosting area's representative", most=60, when=_for_a_fire, more=True)
    ] = ""
    others: Annotated[str, Ask("Others on the call", most=300, more=True)] = ""
    held: Annotated[
        datetime | None,
        Ask("Held", example="1400", hint="Blank means now.", lean=DateBias.PAST, more=True),
    ] = None
    command: Annotated[Complexity | None, _complexity("command")] = None
    safety: Annotated[Complexity | None, _complexity("safety")] = None
    information: Annotated[Complexity | None, _complexity("information")] = None
    operations: Annotated[Complexity | None, _complexity("operations")] = None
    planning: Annotated[Complexity | None, _complexity("planning")] = None
    logistics: Annotated[Complexity | None, _complexity("logistics")] = None
    finance: Annotated[Complexity | None, _complexity("finance")] = None
    trainees: Annotated[
        str, Ask("Trainees", example="How many, and in what", most=300, more=True)
    ] = ""
    scaling: Annotated[str, Ask("How later scaling will be agreed", long=True, most=500)]
    rows: Annotated[str, replace(ASK_PEOPLE, label="People to add", when=_first_time)] = ""
    agreed: Annotated[
        bool, Ask("Both sides agreed on the roster during the call", when=_is_neutral, steers=True)
    ] = False
    reason: Annotated[
        str, replace(_WHY_THIS_ROSTER, when=_agreed_on_the_call, tailor=_ask_why_agreed)
    ] = ""
    approved_by: Annotated[
        str,
        Ask(
            "Who approved it for the area",
            hint="Only if they approved it on this call.",
            most=60,
            when=_agreed_on_the_call,
        ),
    ] = ""
    leaving: Annotated[
        list[int], Ask("People to drop", choices=member_choices, when=_first_time, more=True)
    ] = []
    in_briefing: Annotated[datetime | None, replace(_IN_BRIEFING, when=_first_time, more=True)] = (
        None
    )
    area: Annotated[
        Person | None,
        Ask(
            "Who approves for the area, if in Slack",
            hint="You can also name them later.",
            when=_first_time,
            more=True,
        ),
    ] = None
    ic: Annotated[Person | None, replace(ASK_IC, when=_ic_is_unknown, more=True)] = None


def _before_any_round(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and not form_ctx.record.state.rounds)


class DetailsForm(Form):
    in_briefing: Annotated[datetime | None, _IN_BRIEFING] = None
    ic: Annotated[Person | None, ASK_IC] = None
    ic_name: Annotated[str, Ask("Or the IC's or leader's name", most=60)] = ""
    counterpart: Annotated[Person | None, _COUNTERPART] = None
    counterpart_name: Annotated[str, _BY_NAME] = ""
    kind: Annotated[str, Ask("Kind of team", choices=kinds_of_team, when=_before_any_round)] = ""
    purpose: Annotated[Purpose | None, Ask("Ordered for", when=_before_any_round)] = None


def _for_another(form_ctx: FormContext) -> bool:
    state = form_ctx.record and form_ctx.record.state
    return bool(state and state.account(state.speaking_side) != form_ctx.ctx.actor.id)


class StatementForm(Form):
    name: Annotated[str, Ask("Who said so", most=60, when=_for_another, required=True)] = ""
    means: Annotated[
        Means, Ask("How", choices=lambda form_ctx: OUTSIDE_SLACK, when=_for_another, required=True)
    ] = Means.PHONE
    said: Annotated[
        datetime | None,
        Ask(
            "When",
            example="1405",
            hint="Blank means now.",
            lean=DateBias.PAST,
            when=_for_another,
            more=True,
        ),
    ] = None


class _ReasonForm(Form):
    reason: Annotated[str, _WHY_THIS_ROSTER] = ""


class ProposeForm(StatementForm, _ReasonForm):
    pass


class _ChangesForm(Form):
    reason: Annotated[str, Ask("What you want changed, and why", long=True, most=500)]
    leaving: Annotated[list[int], Ask("Drop", choices=member_choices)] = []
    rows: Annotated[str, replace(ASK_PEOPLE, label="Add")] = ""


class CounterForm(StatementForm, _ChangesForm):
    pass


class AcceptForm(StatementForm):
    note: Annotated[str, Ask("Note", most=300, more=True)] = ""


def _has_departures(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and form_ctx.record.state.check.departures)


class BothAgreedForm(Form):
    means: Annotated[Means, Ask("How", choices=lambda form_ctx: OUTSIDE_SLACK)]
    reason: Annotated[
        str, Ask("Why this roster", long=True, most=500, when=_has_departures, required=True)
    ] = ""


class ShortagesForm(Form):
    to: Annotated[str, Ask("Who was told at the receiving area", most=60)]
    name: Annotated[str, Ask("Who told them", most=60)]
    means: Annotated[Means, Ask("How", choices=lambda form_ctx: OUTSIDE_SLACK)]
    note: Annotated[str, Ask("Note", most=300)] = ""


def _unrequested_choices(form_ctx: FormContext) -> dict[str, str]:
    assert form_ctx.record
    return {str(at): str(member) for at, member in enumerate(form_ctx.record.state.unrequested)}


class NameRequestsForm(Form):
    people: Annotated[list[int], Ask("Start a name request for", choices=_unrequested_choices)]


def _below_limit(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and not form_ctx.record.state.is_full)


def _has_loose_ends(form_ctx: FormContext) -> bool:
    return bool(form_ctx.record and loose_ends(form_ctx.record.state))


class CloseForm(Form):
    briefed: Annotated[
        datetime | None,
        Ask(
            "In-briefing was at",
            example="1800",
            hint="A roster that is below its limit stays open until the in-briefing.",
            lean=DateBias.PAST,
            when=_below_limit,
            required=True,
        ),
    ] = None
    reason: Annotated[
        str, Ask("Why it closes without that", most=300, when=_has_loose_ends, required=True)
    ] = ""
