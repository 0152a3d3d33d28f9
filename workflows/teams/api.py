"""What other packages may use of this one."""

from workflows.teams.order_model import OrderPurpose, TeamOrder, key_of
from workflows.teams.queries import is_still_here, team_named

__all__ = ["OrderPurpose", "TeamOrder", "is_still_here", "key_of", "team_named"]
