"""The mechanisms that every workflow is built on. None of them knows about Slack."""
