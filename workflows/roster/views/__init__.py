"""Rosters as they appear on cards, in answers and in JSON."""
