"""What other packages may use of this one."""

from workflows.teams.api import set_own_order, week_of

__all__ = ["set_own_order", "week_of"]
