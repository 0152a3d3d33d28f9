"""Assignments and their extensions."""
