"""The rule book: the standards' rules in plain words, and a search that takes a question."""

from standards.rulebook.book import Entry, beside, entries
from standards.rulebook.index import Found, search

__all__ = ["Entry", "Found", "beside", "entries", "search"]
