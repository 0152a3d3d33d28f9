"""Slack and the process: listeners, rendering, delivery, the scheduler and the CLI."""
