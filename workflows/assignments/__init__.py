"""Assignments: who is out, where, and until when."""
