"""The job aid's checklists, as cards that a desk works through together."""
