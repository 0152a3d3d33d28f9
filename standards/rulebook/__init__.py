"""The rule book: the standards' rules in plain words, and a search that takes a question."""

from standards.rulebook.book import Entry, beside, entries, see_also
from standards.rulebook.index import Found, is_about, search

__all__ = ["Entry", "Found", "beside", "entries", "is_about", "search", "see_also"]
