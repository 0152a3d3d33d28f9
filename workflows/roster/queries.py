"""Finds rosters, and the teams and positions that their forms suggest."""

from typing import Any

from standards import extensions
from standards.text_folding import fold
from storage import listings, teams
from storage.listings import ListName
from storage.record_filters import number_field
from storage.records import column
from workflows.assignments.api import Assignment
from workflows.core.approvals import Approver
from workflows.core.context import Context
from workflows.core.files.declarations import ExportScope
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.incidents.api import Incident
from workflows.requests.api import request_key
from workflows.roster.model import MasterRoster, MobilizationRoster, RosterRecord, TeamRoster
from workflows.roster.rounds import Purpose


def master_key(team: str, year: int) -> str:
    return f"master roster {year} {fold(team)}"


def master_of(ctx: ReadContext, team: str, year: int | None = None) -> Record[MasterRoster] | None:
    return ctx.records.keyed(master_key(team, year or ctx.today.year))


def master_to_start_from(ctx: ReadContext, team: str) -> Record[MasterRoster] | None:
    """Return this year's master roster: this center's, or else the one that another keeps."""
    anywhere = ctx.records.anywhere(MasterRoster, column.key == master_key(team, ctx.today.year))
    return master_of(ctx, team) or next(reversed(anywhere), None)


def roster_key(incident: Incident, request: str) -> str:
    return request_key("roster", incident, request)


def roster_of(
    ctx: ReadContext, incident: Incident | None, request: str | None
) -> RosterRecord | None:
    if not (incident and request):
        return None
    return ctx.records.keyed(roster_key(incident, request))


def only_incident_with(ctx: ReadContext, request: str) -> Incident | None:
    """Return the incident with a team out or a roster open on this request, if just one has."""
    found = [
        record.incident
        for record in ctx.records.where(column.request == request, column.is_open)
        if isinstance(record.state, MobilizationRoster)
        or (isinstance(record.state, Assignment) and record.state.resource.is_team)
    ]
    if len({incident.id for incident in found if incident}) == 1:
        return found[0]
    return None


def last_roster_on(
    ctx: ReadContext, incident: Incident, request: str, team_id: int
) -> RosterRecord | None:
    """Return a team's newest roster for an order, even a canceled one."""
    on_order = column.incident_id == incident.id, column.request == request
    found = ctx.records.of(MobilizationRoster, *on_order, number_field("team_id") == team_id)
    if not found:
        return None
    return found[-1]


def roster_anywhere(ctx: ReadContext, incident: Incident, request: str) -> RosterRecord | None:
    """Return an order's roster, whichever center keeps it."""
    on_order = column.incident_id == incident.id, column.key == roster_key(incident, request)
    return next(iter(ctx.records.anywhere(MobilizationRoster, *on_order)), None)


def masters_of_this_year(ctx: ReadContext) -> list[Record[MasterRoster]]:
    return ctx.records.of(MasterRoster, column.key.startswith(master_key("", ctx.today.year)))


def masters_everywhere(ctx: ReadContext) -> list[Record[MasterRoster]]:
    """Return this year's master rosters at every center, oldest first."""
    return ctx.records.anywhere(MasterRoster, column.key.startswith(master_key("", ctx.today.year)))


def records_on(ctx: ReadContext, incident: Incident, request: str) -> list[Record[Any]]:
    """Return this center's records of every type on one request, oldest first."""
    return list(ctx.records.where(column.incident_id == incident.id, column.request == request))


def rosters_in(ctx: ReadContext, scope: ExportScope) -> list[Record[TeamRoster]]:
    """Return the rosters of both types, oldest first, less the canceled ones, which have no key."""
    wanted = [column.key.is_not(None), *scope.tests]
    rosters: list[Record[TeamRoster]] = [*ctx.records.of(MasterRoster, *wanted)]
    rosters += ctx.records.of(MobilizationRoster, *wanted)
    return sorted(rosters, key=lambda roster: roster.id)


def known_kinds(ctx: ReadContext) -> dict[str, tuple[str, str]]:
    """The name and kind of each team that is listed or has a master roster, by its folded name."""
    known = {team.key: (team.name, team.type) for team in teams.listed(ctx.db)}
    for master in ctx.records.of(MasterRoster):
        known[fold(master.state.team)] = master.state.team, master.state.kind
    return known


def link_team(ctx: Context, roster: Record[TeamRoster]) -> list[str]:
    """Point a roster to the team that it names."""
    roster.state.team_id = teams.id_for(ctx.db, roster.state.team)
    return []


def position_titles(ctx: ReadContext, typed: str) -> dict[str, str]:
    """Return the titles of the listed positions that match what was typed, by code."""
    return {found.code: found.name for found in listings.search(ctx.db, ListName.POSITIONS, typed)}


def parties_of(ctx: ReadContext, assignment: Record[Assignment]) -> dict[str, Approver | None]:
    """Return the IC and the agency administrator of a team's roster, for its extension."""
    roster = roster_of(ctx, assignment.incident, assignment.request)
    if not roster:
        return {}
    # For any other purpose, the IC negotiated with someone who is not the administrator.
    parties = {extensions.IC.key: roster.state.ic, extensions.ADMINISTRATOR.key: None}
    if roster.state.purpose is Purpose.WILDFIRE:
        parties[extensions.ADMINISTRATOR.key] = roster.state.counterpart
    return parties
