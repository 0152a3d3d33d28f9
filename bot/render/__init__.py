"""Replies and forms as Block Kit, or as text for a terminal."""
