"""The change-of-shift briefing."""
