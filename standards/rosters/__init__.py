"""Team rosters: each kind of team is a `Configuration`, and `check_roster` checks them all."""

from standards.rosters.checking import Check, Verdict, check_roster
from standards.rosters.differences import Difference, difference
from standards.rosters.members import Assignment, Employment, Member
from standards.rosters.teams import CONFIGURATIONS, Configuration, read_kind

__all__ = [
    "CONFIGURATIONS",
    "Assignment",
    "Check",
    "Configuration",
    "Difference",
    "Employment",
    "Member",
    "Verdict",
    "check_roster",
    "difference",
    "read_kind",
]
