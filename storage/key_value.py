"""Small JSON values stored by scope and name. A scope is a center, a user or `national`."""

from typing import Any

from sqlalchemy import Connection, select

from storage.sql import upsert
from storage.tables import facts

NATIONAL = "national"
BOT = "bot"  # what a running bot notes about itself
WORKSPACE_ADDRESS = "workspace", "address"


def get(db: Connection, scope: str, name: str) -> Any:
    return db.scalar(select(facts.c.value).where(facts.c.scope == scope, facts.c.name == name))


def keep(db: Connection, scope: str, name: str, value: Any) -> None:
    upsert(db, facts, [{"scope": scope, "name": name, "value": value}])
