"""What other packages may use of this one."""

from workflows.rotation.areas import set_own_order
from workflows.rotation.weeks import week_of

__all__ = ["set_own_order", "week_of"]
