"""The job aid's checklists, in our own words. They are read from checklists.toml on first use."""

from dataclasses import dataclass
from functools import cache

from standards.data_files import read_toml
from standards.sources import Source, job_aid


@dataclass(frozen=True)
class Checklist:
    key: str
    title: str
    use: str
    words: tuple[str, ...]  # other ways to type it
    items: tuple[str, ...]
    source: Source


@cache
def checklists() -> dict[str, Checklist]:
    return {
        key: Checklist(
            key,
            one["title"],
            one["use"],
            tuple(one["words"]),
            tuple(one["items"].strip().splitlines()),
            job_aid(one["section"]),
        )
        for key, one in read_toml("standards", "checklists.toml").items()
    }
