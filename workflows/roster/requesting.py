"""The people named for added positions become name requests, all in one step."""

from typing import Annotated

from standards import assignments
from standards.findings import Refused
from standards.phrases import counted
from standards.rosters import RosterEmployment
from workflows.core.actions import RecordFormAction
from workflows.core.common_actions import open_menu
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.ui.replies import Block, Controls, Lines, Para, Reply, Small
from workflows.name_request.api import request_negotiated
from workflows.roster.model import RosterRecord
from workflows.roster.saving import save

# A roster's "Agency" does not say which, so the name request is left to ask.
_EMPLOYMENTS = {
    RosterEmployment.AD: assignments.Employment.AD,
    RosterEmployment.CONTRACT: assignments.Employment.CONTRACT,
}


def _added(form_ctx: FormContext) -> dict[str, str]:
    assert form_ctx.record
    return {str(at): str(one) for at, one in enumerate(form_ctx.record.state.unrequested)}


class Requesting(Form):
    people: Annotated[list[int], Ask("Start a name request for", choices=_added)]


def request_names(ctx: Context, roster: RosterRecord, form: Requesting) -> Reply:
    assert roster.incident
    state, made = roster.state, []
    chosen = [one for at, one in enumerate(state.unrequested) if at in form.people]
    for one in chosen:
        hired = _EMPLOYMENTS.get(one.employment) if one.employment else None
        try:
            made.append(
                request_negotiated(
                    ctx, roster.incident, one.name, one.role, team=state.team, employment=hired
                )
            )
        except Refused as refusal:
            raise Refused(f"{one}: {refusal} Untick them to go on.", field="people") from None
    state.requested += chosen
    started = counted(len(made), "name request")
    save(ctx, roster, f"started {started}", "; ".join(map(str, chosen)))
    blocks: list[Block] = [
        Para(f"✅ Started {started}. Each has its own card, which says what it still needs."),
        Lines([f"• {one}" for one in chosen]),
        Controls([open_menu(made)]),
    ]
    return Reply(f"Started {started} for {roster.title}.", blocks)


REQUEST_NAMES = RecordFormAction(
    "name-requests",
    "Name requests",
    request_names,
    form=Requesting,
    submit="Start them",
    prefill=lambda ctx, roster: {"people": list(map(str, range(len(roster.state.unrequested))))},
    intro=lambda ctx, roster: [Small("A name request for a negotiated position is honored.")],
    when=lambda ctx, roster: roster.state.may_order and bool(roster.state.unrequested),
    slow=True,
)
