"""What other packages may use of this one."""

from workflows.roster.extending import parties_of
from workflows.roster.reading import own_roster_headings, read_roster
from workflows.roster.samples import made_up_file
from workflows.roster.showing import check_reply

__all__ = ["check_reply", "made_up_file", "own_roster_headings", "parties_of", "read_roster"]
