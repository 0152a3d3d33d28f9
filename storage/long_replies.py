"""The whole of each reply that Slack would only take shortened, for its Show all button."""

import hashlib
import json
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Connection, delete

from storage import key_value
from storage.tables import facts

KEPT_FOR = timedelta(days=14)
SCOPE = "long replies"


def keep(db: Connection, reply: dict[str, Any], now: datetime) -> str:
    """Store a serialized reply, delete those that have expired, and return its name."""
    expired = facts.c.name < f"{now - KEPT_FOR:%Y%m%d}"
    db.execute(delete(facts).where(facts.c.scope == SCOPE, expired))
    name = f"{now:%Y%m%d}{hashlib.sha256(json.dumps(reply).encode()).hexdigest()[:24]}"
    key_value.keep(db, SCOPE, name, reply)
    return name


def get(db: Connection, name: str) -> dict[str, Any] | None:
    stored: dict[str, Any] | None = key_value.get(db, SCOPE, name)
    return stored
