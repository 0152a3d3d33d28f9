"""Rate limits that all replicas share. Each is kept as the time at which it is fully rested."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Connection, bindparam, select, update

from storage.sql import insert
from storage.tables import facts

SCOPE = "pace"
_CLOCKS_MAY_DIFFER = timedelta(seconds=30)
_THIS = facts.c.scope == SCOPE, facts.c.name == bindparam("pace")
_LOCK = select(facts.c.value).where(*_THIS).with_for_update()
_WRITE = update(facts).where(*_THIS)
_ALL = select(facts.c.name, facts.c.value).where(
    facts.c.scope == SCOPE, facts.c.name.in_(bindparam("names", expanding=True))
)


@dataclass(frozen=True)
class Pace:
    """One turn every so often, and after a rest `burst` at once. Paces with one name draw on one
    allowance, so the one with the larger burst still has turns when the other has none."""

    name: str
    every: timedelta
    burst: int = 1

    def owed(self, rested_at: float, now: datetime) -> timedelta:
        owed = timedelta(seconds=max(rested_at - now.timestamp(), 0))
        clock_went_back = owed > self.every * self.burst + _CLOCKS_MAY_DIFFER
        return timedelta() if clock_went_back else owed

    def has_a_turn(self, rested_at: float, now: datetime) -> bool:
        return self.owed(rested_at, now) <= self.every * (self.burst - 1)


def with_a_turn(db: Connection, paces: list[Pace], now: datetime) -> list[Pace]:
    rested = {row[0]: row[1] for row in db.execute(_ALL, {"names": [one.name for one in paces]})}
    return [one for one in paces if one.has_a_turn(rested.get(one.name, 0), now)]


def take_turn(db: Connection, pace: Pace, now: datetime) -> bool:
    this = {"pace": pace.name}
    if (rested_at := db.scalar(_LOCK, this)) is None:
        first = {"scope": SCOPE, "name": pace.name, "value": 0}
        db.execute(insert(db, facts).on_conflict_do_nothing(), first)
        rested_at = db.execute(_LOCK, this).scalar_one()
    if not pace.has_a_turn(rested_at, now):
        return False
    db.execute(
        _WRITE, {**this, "value": (now + pace.owed(rested_at, now) + pace.every).timestamp()}
    )
    return True
