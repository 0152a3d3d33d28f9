"""The standing teams. They are national, so every center sees the same list."""

from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from uuid import uuid4

from pydantic import BaseModel, ConfigDict
from sqlalchemy import Connection, func, insert, select, update

from standards.text_folding import fold
from storage import key_value
from storage.tables import teams

column = teams.c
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
    id: int = 0  # 0 until it is stored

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
    """Return the teams on the board, in the order in which they were put there."""
    rows = db.execute(select(teams).where(column.listing.is_not(None)).order_by(column.listing))
    return [Team.model_validate(dict(row)) for row in rows.mappings()]


def named(db: Connection, name: str) -> Team | None:
    """Return the team of this name, if it is on the board."""
    query = select(teams).where(column.key == key_of(name), column.listing.is_not(None))
    row = db.execute(query).mappings().first()
    if not row:
        return None
    return Team.model_validate(dict(row))


def is_listed(db: Connection, team_id: int) -> bool:
    return db.scalar(select(column.listing).where(column.id == team_id)) is not None


def find_id(db: Connection, name: str) -> int | None:
    """Return the id of the team of this name, on the board or off it."""
    team_id: int | None = db.scalar(select(column.id).where(column.key == key_of(name)))
    return team_id


def id_for(db: Connection, name: str) -> int:
    """Return the id of the team of this name. An unknown team is stored, off the board."""
    team_id = find_id(db, name)
    if team_id:
        return team_id
    lock_team_board(db)
    return find_id(db, name) or _add(db, Team(name=name, area=""), None)


def keep(db: Connection, changed: Iterable[Team]) -> None:
    """Put these teams on the board, or replace them there. A known name keeps its id."""
    lock_team_board(db)
    known = {row.key: row for row in db.execute(select(column.key, column.id, column.listing))}
    last = db.scalar(select(func.max(column.listing))) or 0
    for listing, team in enumerate({team.key: team for team in changed}.values(), last + 1):
        row = known.get(team.key)
        if row:
            values = _values(team, row.listing or listing)
            db.execute(update(teams).where(column.id == row.id), values)
        else:
            _add(db, team, listing)


def remove(db: Connection, gone: Team) -> None:
    """Take a team off the board. Its row stays, since records point to it."""
    lock_team_board(db)
    db.execute(update(teams).where(column.key == gone.key).values(listing=None))


def lock_team_board(db: Connection) -> None:
    """Lock the team board and the rotation until this transaction ends.

    Two orders are two records, so their versions alone would let both take the same team.
    Every change to the board or the rotation takes the lock, and so makes a new revision.
    """
    key_value.keep(db, key_value.NATIONAL, _REVISION, uuid4().hex)


def revision(db: Connection) -> str:
    """Return a token that changes whenever the board or the rotation does."""
    return str(key_value.get(db, key_value.NATIONAL, _REVISION))


def _add(db: Connection, team: Team, listing: int | None) -> int:
    team_id: int = db.execute(
        insert(teams).returning(column.id), _values(team, listing)
    ).scalar_one()
    return team_id


def _values(team: Team, listing: int | None) -> dict[str, object]:
    return team.model_dump(exclude={"id"}) | {"key": team.key, "listing": listing}
