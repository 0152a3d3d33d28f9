"""Notices when the store or Slack is down, and tells the admins by a way that still works."""
