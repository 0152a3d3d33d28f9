"""The people whom the bot has met in Slack, so that they can be named without asking Slack."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import Connection, select, update

from storage.sql import insert, upsert
from storage.tables import people

column = people.c


@dataclass(frozen=True)
class KnownPerson:
    id: str
    name: str
    nicknames: list[str]  # what follows the @ in Slack
    membership: str


_SELECT = select(*column["id", "name", "nicknames", "membership"])


def everyone(db: Connection) -> list[KnownPerson]:
    return [KnownPerson(*row) for row in db.execute(_SELECT.order_by(column.id))]


def get(db: Connection, user_id: str) -> KnownPerson | None:
    row = db.execute(_SELECT.where(column.id == user_id)).first()
    return KnownPerson(*row) if row else None


def keep(db: Connection, known: Sequence[KnownPerson]) -> None:
    upsert(db, people, [vars(person) for person in known])


def is_unreachable(db: Connection, user_id: str) -> bool:
    return bool(db.scalar(select(column.unreachable).where(column.id == user_id)))


def set_unreachable(db: Connection, user_id: str, unreachable: bool) -> None:
    stranger = KnownPerson(user_id, user_id, [], "member")
    db.execute(insert(db, people).on_conflict_do_nothing(), vars(stranger))
    db.execute(update(people).where(column.id == user_id).values(unreachable=unreachable))
