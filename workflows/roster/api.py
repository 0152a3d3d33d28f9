"""What other packages may use of this one."""

from workflows.roster.import_export.member_lists import own_roster_headings, read_roster
from workflows.roster.import_export.samples import made_up_file
from workflows.roster.import_export.team_requests import WhichTeam
from workflows.roster.queries import parties_of
from workflows.roster.views.members import check_reply

__all__ = [
    "WhichTeam",
    "check_reply",
    "made_up_file",
    "own_roster_headings",
    "parties_of",
    "read_roster",
]
