"""Reads and writes incidents in the store."""

from storage.incidents import Incident

__all__ = ["Incident"]
