"""Reads teams, their orders and their assignments from the store."""

from storage import teams
from storage.records import column
from storage.teams import Team
from workflows.assignments import api as assignments
from workflows.assignments.api import Assignment
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.teams.order_model import Fill, TeamOrder


def assignment_of(ctx: ReadContext, fill: Fill) -> Record[Assignment] | None:
    """None only if the center that kept it has been taken out of app.yaml."""
    if not (center := ctx.settings.by_unit.get(fill.center)):
        return None
    return next(ctx.at(center).records.where(column.id == fill.assignment), None)


def is_still_here(ctx: ReadContext, record: Record[TeamOrder]) -> bool:
    """Whether the team is still out on this order."""
    assignment = record.state.fill and assignment_of(ctx, record.state.fill)
    if not assignment or assignment.state.status != assignments.AssignmentStatus.ASSIGNED:
        return False
    return (assignment.incident, assignment.request) == (record.incident, record.request)


def team_named(ctx: ReadContext, name: str) -> Team | None:
    return teams.named(ctx.db, name)
