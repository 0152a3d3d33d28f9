"""What other packages may use of this one."""

from workflows.preparedness.queries import preparedness

__all__ = ["preparedness"]
