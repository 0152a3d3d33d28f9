"""The Unable to Fill clock on a resource request."""
