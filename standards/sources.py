"""The documents that the rules come from."""

from dataclasses import dataclass
from enum import Enum


class Document(Enum):
    NATIONAL = "National Standards 2025"
    NORTHERN_ROCKIES = "Northern Rockies supplement"
    JOB_AID = "Expanded Dispatch Job Aid J-601 (2024)"
    SUPERSEDED = "National Mobilization Guide 2017 (superseded)"


@dataclass(frozen=True)
class Source:
    """A section of a document, named well enough to find it in the binder."""

    document: Document
    chapter: int | None
    section: str

    def __str__(self) -> str:
        chapter = f", ch. {self.chapter}" if self.chapter else ""
        return f"{self.document.value}{chapter}, {self.section}"


def national(chapter: int, section: str) -> Source:
    return Source(Document.NATIONAL, chapter, section)


def northern_rockies(section: str) -> Source:
    return Source(Document.NORTHERN_ROCKIES, 10, section)


def job_aid(section: str) -> Source:
    return Source(Document.JOB_AID, None, section)
