"""Slack and the process: listeners, rendering, delivery, the scheduler and the CLI."""

import moved_names  # noqa: F401
