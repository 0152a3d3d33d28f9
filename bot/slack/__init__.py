"""Listening to Slack and answering it."""
