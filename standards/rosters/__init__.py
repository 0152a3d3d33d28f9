"""Team rosters: each kind of team is a `Configuration`, and `check_roster` checks them all."""

from standards.rosters.checks import RosterCheck, RosterVerdict, check_roster
from standards.rosters.configurations import CONFIGURATIONS, Configuration, read_team_kind
from standards.rosters.differences import Difference, difference
from standards.rosters.members import Member, Participation, RosterEmployment

__all__ = [
    "CONFIGURATIONS",
    "Configuration",
    "Difference",
    "Member",
    "Participation",
    "RosterCheck",
    "RosterEmployment",
    "RosterVerdict",
    "check_roster",
    "difference",
    "read_team_kind",
]
