"""The entries, read from `chapters/` on first use.

An entry has a `title`, a `section`, an `answer`, and perhaps `more` (a point to a line),
`beside` (the national entry that it adds to or yields to) and `see` (entries to offer with it).
Three more fields serve only the search: `words` name its subject, `asks` are loose ways of asking,
and `topics` are bare subjects that it wins.
"""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from standards.data_files import read_toml
from standards.rulebook.placeholders import fill_placeholders
from standards.sources import Document, Source

_PACKAGE = "standards.rulebook"
_LABELS = {
    Document.NORTHERN_ROCKIES: "Northern Rockies only",
    Document.JOB_AID: "job aid",
    Document.SUPERSEDED: "2017, superseded",
}


@dataclass(frozen=True)
class RuleEntry:
    key: str
    title: str
    answer: str
    more: tuple[str, ...]
    source: Source
    beside: str | None
    see: tuple[str, ...]
    words: str
    asks: str
    topics: tuple[str, ...]

    @property
    def heading(self) -> str:
        """The title, labeled when it is not today's national rule."""
        label = _LABELS.get(self.source.document)
        if label:
            return f"{self.title} ({label})"
        return self.title

    @property
    def text(self) -> str:
        return "\n".join((self.answer, *self.more))


@cache
def entries() -> dict[str, RuleEntry]:
    book = {}
    for name in sorted(file.name for file in (files(_PACKAGE) / "chapters").iterdir()):
        written = read_toml(_PACKAGE, "chapters", name)
        document = Document[written.pop("document")]
        chapter = written.pop("chapter", None)
        for key, entry in written.items():
            book[key] = RuleEntry(
                key=key,
                title=fill_placeholders(entry["title"]),
                answer=fill_placeholders(entry["answer"]),
                more=tuple(fill_placeholders(entry.get("more", "")).splitlines()),
                source=Source(document, chapter, entry["section"]),
                beside=entry.get("beside"),
                see=tuple(entry.get("see", ())),
                words=entry.get("words", ""),
                asks=entry.get("asks", ""),
                topics=tuple(entry.get("topics", ())),
            )
    return book


def companion_entries(entry: RuleEntry) -> list[RuleEntry]:
    """The entries to show with this one: its national rule, or the supplement's additions to it."""
    if entry.beside:
        return [entries()[entry.beside]]
    return [
        other
        for other in entries().values()
        if other.beside == entry.key and other.source.document is Document.NORTHERN_ROCKIES
    ]


def see_also(entry: RuleEntry) -> list[RuleEntry]:
    return [entries()[key] for key in entry.see]
