"""Ties a team's assignment to the team, and keeps a team to one incident at a time."""

from standards.findings import Refused
from standards.identifiers import IncidentNumber
from workflows.assignments.model import Assignment
from workflows.assignments.queries import (
    assignments_of_team,
    is_on_board,
    known_team_id,
    team_id_for,
)
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record


def link_team(ctx: Context, record: Record[Assignment]) -> list[str]:
    """Give a team's assignment its team's id, the first time that it is saved."""
    state = record.state
    if state.resource.is_team and state.team_id is None:
        state.team_id = team_id_for(ctx, state.name)
    return []


def follow_name(ctx: Context, state: Assignment) -> None:
    """After a correction, keep a team that is on the board, unless the name is another's there."""
    if not state.team_id:
        return
    if is_on_board(ctx, known_team_id(ctx, state.name)) or not is_on_board(ctx, state.team_id):
        state.team_id = team_id_for(ctx, state.name)


def describe_clash(ctx: ReadContext, other: Assignment, where: str) -> str:
    days = f"from {ctx.date(other.first_day)}"
    if other.released_on:
        days += f" through {ctx.date(other.released_on)}"
    return f"{other.name} is on {where} {days}, and a team cannot be on two incidents."


def check_one_incident(
    ctx: ReadContext, state: Assignment, on: IncidentNumber, record_id: int = 0
) -> None:
    """Refuse a team's assignment if any center has the team on another incident on those days."""
    if not state.resource.is_team:
        return
    for other in assignments_of_team(ctx, state):
        assert other.incident
        if other.id == record_id or other.incident.number == on or not state.overlaps(other.state):
            continue
        clash = describe_clash(ctx, other.state, str(other.incident))
        fix = "If that is wrong, release, reassign or cancel that assignment first."
        if ctx.center.unit not in other.centers:
            fix += f" {other.center} tracks it."
        raise Refused(f"{clash} {fix}")
