"""Incidents: the number and name that each record is filed under."""
