"""The rule book: the standards' rules in plain words, and a search that takes a question."""

from standards.rulebook.book import RuleEntry, companion_entries, entries, see_also
from standards.rulebook.index import SearchResult, is_about, search

__all__ = [
    "RuleEntry",
    "SearchResult",
    "companion_entries",
    "entries",
    "is_about",
    "search",
    "see_also",
]
