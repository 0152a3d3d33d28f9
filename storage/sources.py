"""What each source has brought, and how it is doing. All replicas share it."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel
from sqlalchemy import Connection, select

from storage import key_value
from storage.sql import insert
from storage.tables import facts

_SCOPE = "sources"
Condition = Literal["working", "failing", "stale"]
FileOutcome = Literal["loaded", "refused"]


class SourceState(BaseModel):
    watched_since: datetime | None = None
    arrived_at: datetime | None = None  # when it last brought something that could be loaded
    failure: str = ""  # why it cannot be read
    told: Condition = "working"  # what the desk last heard
    newest_file: float = 0  # the latest modification time of a loaded file
    refused_file: str = ""  # the name of the last file, if that was refused
    last_answer: str = ""  # the digest of what an address last gave
    refused_rows: list[str] = []  # digests of the reasons in that answer
    saver: str = ""  # the replica that is partway through a long file
    saving_until: datetime | None = None


def get(db: Connection, key: str) -> SourceState:
    return SourceState.model_validate(key_value.get(db, _SCOPE, key) or {})


def lock(db: Connection, key: str) -> SourceState:
    """Return a source's state, which no other replica can lock until this transaction ends."""
    row = {"scope": _SCOPE, "name": key, "value": {}}
    db.execute(insert(db, facts).on_conflict_do_nothing(), row)
    query = select(facts.c.value).where(facts.c.scope == _SCOPE, facts.c.name == key)
    return SourceState.model_validate(db.scalar(query.with_for_update()))


def keep(db: Connection, key: str, state: SourceState) -> None:
    key_value.keep(db, _SCOPE, key, state.model_dump(mode="json"))


def outcome_of(db: Connection, key: str, digest: str) -> FileOutcome | None:
    """Return what became of a file with this digest, or None if the source never brought one."""
    outcome: FileOutcome | None = key_value.get(db, f"{_SCOPE} {key}", digest)
    return outcome


def note_file(db: Connection, key: str, digest: str, outcome: FileOutcome) -> None:
    key_value.keep(db, f"{_SCOPE} {key}", digest, outcome)
