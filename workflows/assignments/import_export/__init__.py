"""Assignments in and out by file."""
