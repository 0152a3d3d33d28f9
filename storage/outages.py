"""Whether Slack is down, as all replicas see it."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, select

from storage import key_value
from storage.sql import insert
from storage.tables import facts

_SCOPE, _NAME = key_value.BOT, "slack-outage"


@dataclass(frozen=True)
class Outage:
    since: datetime
    is_declared: bool = False  # it has lasted long enough for deadlines to go outside Slack


def current(db: Connection) -> Outage | None:
    stored = key_value.get(db, _SCOPE, _NAME)
    if not stored:
        return None
    return Outage(datetime.fromisoformat(stored["since"]), stored["is_declared"])


def lock(db: Connection) -> Outage | None:
    """Return the outage, and keep other replicas from changing it until the commit."""
    row = {"scope": _SCOPE, "name": _NAME, "value": {}}
    db.execute(insert(db, facts).on_conflict_do_nothing(), row)
    db.execute(select(facts).filter_by(scope=_SCOPE, name=_NAME).with_for_update())
    return current(db)


def keep(db: Connection, outage: Outage | None) -> None:
    stored = {}
    if outage:
        stored = {"since": outage.since.isoformat(), "is_declared": outage.is_declared}
    key_value.keep(db, _SCOPE, _NAME, stored)
