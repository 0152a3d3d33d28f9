"""Rate limits that all replicas share. Each is stored as the time its allowance is full again."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Connection, bindparam, select, update

from storage.sql import insert
from storage.tables import facts

SCOPE = "pace"
_MAX_CLOCK_SKEW = timedelta(seconds=30)
_NAMED = facts.c.scope == SCOPE, facts.c.name == bindparam("limit_name")
_SELECT_LOCKED = select(facts.c.value).where(*_NAMED).with_for_update()
_UPDATE = update(facts).where(*_NAMED)
_SELECT_MANY = select(facts.c.name, facts.c.value).where(
    facts.c.scope == SCOPE, facts.c.name.in_(bindparam("names", expanding=True))
)


@dataclass(frozen=True)
class RateLimit:
    """A token bucket: one call per `every`, and up to `burst` at once. Limits with the same name
    share an allowance, so the one with the larger burst has calls left when the other has none."""

    name: str
    every: timedelta
    burst: int = 1

    def time_to_refill(self, refilled_at: float, now: datetime) -> timedelta:
        remaining = timedelta(seconds=max(refilled_at - now.timestamp(), 0))
        if remaining > self.every * self.burst + _MAX_CLOCK_SKEW:  # the clock was set back
            return timedelta()
        return remaining

    def allows_call(self, refilled_at: float, now: datetime) -> bool:
        return self.time_to_refill(refilled_at, now) <= self.every * (self.burst - 1)


def available_limits(db: Connection, limits: list[RateLimit], now: datetime) -> list[RateLimit]:
    """Return the limits that allow a call now."""
    rows = db.execute(_SELECT_MANY, {"names": [limit.name for limit in limits]})
    refill_times = {row.name: row.value for row in rows}
    return [limit for limit in limits if limit.allows_call(refill_times.get(limit.name, 0), now)]


def try_acquire(db: Connection, limit: RateLimit, now: datetime) -> bool:
    """Count one call against the limit, or return False if it allows none now."""
    parameters = {"limit_name": limit.name}
    refilled_at = db.scalar(_SELECT_LOCKED, parameters)
    if refilled_at is None:
        row = {"scope": SCOPE, "name": limit.name, "value": 0}
        db.execute(insert(db, facts).on_conflict_do_nothing(), row)
        refilled_at = db.execute(_SELECT_LOCKED, parameters).scalar_one()
    if not limit.allows_call(refilled_at, now):
        return False
    next_refill = now + limit.time_to_refill(refilled_at, now) + limit.every
    db.execute(_UPDATE, {**parameters, "value": next_refill.timestamp()})
    return True
