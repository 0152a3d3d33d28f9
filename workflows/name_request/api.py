"""What other packages may use of this one."""

from workflows.name_request.actions.negotiated import request_negotiated

__all__ = ["request_negotiated"]
