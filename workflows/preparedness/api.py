"""What other packages may use of this one."""

from workflows.preparedness.state import preparedness

__all__ = ["preparedness"]
