"""The standing teams. They are national, so every center sees the one list."""

from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from uuid import uuid4

from pydantic import BaseModel, ConfigDict
from sqlalchemy import Connection

from storage import facts
from storage.sql import fold

_TEAMS, _REVISION = "teams", "teams-revision"
# The same few names are matched hundreds of times for each look at the board.
key_of = lru_cache(maxsize=2048)(fold)


class Team(BaseModel):
    """What is listed of a team. Where it is working is in its assignments, not here."""

    model_config = ConfigDict(frozen=True)

    name: str
    area: str
    type: str = "cimt"  # or nimo, type3, buying
    ic: str = ""  # or a buying team's leader
    code: str = "AN"  # its status, as its area lists it
    listed_on: date | None = None
    available_on: date | None = None  # when a code that keeps it home lapses
    substitutes: int = 0
    elsewhere: dict[int, int] = {}  # by year, the assignments of which there is no record here

    @property
    def key(self) -> str:
        return key_of(self.name)

    def listed_as(self, code: str, available_on: date | None, today: date) -> "Team":
        status = {"code": code, "available_on": available_on, "listed_on": today}
        return self.model_copy(update=status)

    def counting(self, year: int, elsewhere: int) -> "Team":
        return self.model_copy(update={"elsewhere": self.elsewhere | {year: elsewhere}})


def listed(db: Connection) -> list[Team]:
    return [Team.model_validate(one) for one in facts.get(db, facts.NATIONAL, _TEAMS) or []]


def named(db: Connection, name: str) -> Team | None:
    return next((team for team in listed(db) if team.key == key_of(name)), None)


def keep(db: Connection, changed: Iterable[Team]) -> None:
    """Add or replace these teams, and leave the others as they are."""
    hold(db)
    _write(db, {team.key: team for team in (*listed(db), *changed)}.values())


def remove(db: Connection, gone: Team) -> None:
    hold(db)
    _write(db, (team for team in listed(db) if team.key != gone.key))


def hold(db: Connection) -> None:
    """Wait for, then shut out, every other action that gives out a team or a turn.

    Two orders are two records, so their versions alone would let both take the same team.
    Every change to the board or the rotation takes the hold, and so makes a new revision.
    """
    facts.keep(db, facts.NATIONAL, _REVISION, uuid4().hex)


def revision(db: Connection) -> str:
    return str(facts.get(db, facts.NATIONAL, _REVISION))


def _write(db: Connection, teams: Iterable[Team]) -> None:
    facts.keep(db, facts.NATIONAL, _TEAMS, [team.model_dump(mode="json") for team in teams])
