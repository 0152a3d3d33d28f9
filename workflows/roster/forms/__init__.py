"""What the roster forms ask."""
