"""What other packages may use of this one."""

from workflows.rotation.views.week import RotationPlace, places_this_week
from workflows.teams.api import set_own_order, week_of

__all__ = ["RotationPlace", "places_this_week", "set_own_order", "week_of"]
