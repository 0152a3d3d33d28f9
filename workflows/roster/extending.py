"""What a roster tells its team's extension: who the IC and the administrator are."""

from standards import extensions
from workflows.assignments.api import Assignment
from workflows.core.approvals import Approver
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.roster.rounds import Purpose
from workflows.roster.starting import roster_of


def parties_of(ctx: ReadContext, assignment: Record[Assignment]) -> dict[str, Approver | None]:
    if not (roster := roster_of(ctx, assignment.incident, assignment.request)):
        return {}
    # For any other purpose, the IC negotiated with someone who is not the administrator.
    host = roster.state.counterpart if roster.state.purpose is Purpose.WILDFIRE else None
    return {extensions.IC.key: roster.state.ic, extensions.ADMINISTRATOR.key: host}
