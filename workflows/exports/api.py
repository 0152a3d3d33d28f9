"""What other packages may use of this one."""

from workflows.exports.incident import EXPORTER

__all__ = ["EXPORTER"]
