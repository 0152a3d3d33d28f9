"""The standing teams. They are national, so every center sees the same list."""

from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from uuid import uuid4

from pydantic import BaseModel, ConfigDict
from sqlalchemy import Connection

from standards.text_folding import fold
from storage import key_value

_TEAMS = "teams"
_REVISION = "teams-revision"
# The same few names are matched hundreds of times for each look at the board.
key_of = lru_cache(maxsize=2048)(fold)


class Team(BaseModel):
    """A team's entry on the board. Where it is working is recorded in its assignments."""

    model_config = ConfigDict(frozen=True)

    name: str
    area: str
    type: str = "cimt"  # or nimo, type3, buying
    ic: str = ""  # or a buying team's leader
    code: str = "AN"  # its status, as its area lists it
    listed_on: date | None = None
    available_on: date | None = None  # when an unavailable status ends
    substitutes: int = 0
    elsewhere: dict[int, int] = {}  # by year, the assignments of which there is no record here

    @property
    def key(self) -> str:
        return key_of(self.name)

    def listed_as(self, code: str, available_on: date | None, today: date) -> "Team":
        status = {"code": code, "available_on": available_on, "listed_on": today}
        return self.model_copy(update=status)

    def counting(self, year: int, elsewhere: int) -> "Team":
        """Return a copy with this year's count of assignments that have no record here."""
        return self.model_copy(update={"elsewhere": self.elsewhere | {year: elsewhere}})


def listed(db: Connection) -> list[Team]:
    return [
        Team.model_validate(team) for team in key_value.get(db, key_value.NATIONAL, _TEAMS) or []
    ]


def named(db: Connection, name: str) -> Team | None:
    return next((team for team in listed(db) if team.key == key_of(name)), None)


def keep(db: Connection, changed: Iterable[Team]) -> None:
    """Add or replace these teams, and leave the others as they are."""
    lock_team_board(db)
    _write(db, {team.key: team for team in (*listed(db), *changed)}.values())


def remove(db: Connection, gone: Team) -> None:
    lock_team_board(db)
    _write(db, (team for team in listed(db) if team.key != gone.key))


def lock_team_board(db: Connection) -> None:
    """Lock the team board and the rotation until this transaction ends.

    Two orders are two records, so their versions alone would let both take the same team.
    Every change to the board or the rotation takes the lock, and so makes a new revision.
    """
    key_value.keep(db, key_value.NATIONAL, _REVISION, uuid4().hex)


def revision(db: Connection) -> str:
    """Return a token that changes whenever the board or the rotation does."""
    return str(key_value.get(db, key_value.NATIONAL, _REVISION))


def _write(db: Connection, teams: Iterable[Team]) -> None:
    key_value.keep(db, key_value.NATIONAL, _TEAMS, [team.model_dump(mode="json") for team in teams])
