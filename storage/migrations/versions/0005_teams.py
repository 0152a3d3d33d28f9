"""Teams get a table, and assignments, orders and rosters point to it."""

import json
import re
import unicodedata
from collections import defaultdict
from datetime import date
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

_TEAM_KINDS = ("cimt", "nimo", "type3", "buying")
_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "æ": "ae", "œ": "oe", "ı": "i"})
_facts = sa.table("facts", sa.column("scope"), sa.column("name"), sa.column("value", sa.JSON))
_COLUMNS = ("id", "center", "kind", "incident_id", "request", "state")
_records = sa.table("records", *map(sa.column, _COLUMNS))


def upgrade() -> None:
    table = op.create_table(
        "teams",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("key", sa.Text, nullable=False),
        sa.Column("listing", sa.Integer),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("area", sa.Text, nullable=False),
        sa.Column("type", sa.Text, nullable=False),
        sa.Column("ic", sa.Text, nullable=False),
        sa.Column("code", sa.Text, nullable=False),
        sa.Column("listed_on", sa.Date),
        sa.Column("available_on", sa.Date),
        sa.Column("substitutes", sa.Integer, nullable=False),
        sa.Column("elsewhere", sa.JSON, nullable=False),
    )
    op.create_index("teams_by_key", "teams", ["key"], unique=True)
    teams = _Teams(op.get_bind(), table)
    teams.move_the_list()
    teams.link_assignments()
    teams.link_rosters()


def _key(name: str) -> str:
    apart = unicodedata.normalize("NFKD", name).casefold()
    plain = "".join(c for c in apart if not unicodedata.combining(c)).translate(_LETTERS)
    return " ".join(re.findall(r"[^\W_]+", re.sub("['’]", "", plain)))


class _Teams:
    def __init__(self, db: sa.Connection, table: sa.Table) -> None:
        self.db = db
        self.table = table
        self.ids: dict[str, int] = {}
        self.listed: set[str] = set()

    def id_of(self, name: str, **details: Any) -> int:
        key = _key(name)
        if key not in self.ids:
            row = {"area": "", "type": "cimt", "ic": "", "code": "AN", "substitutes": 0}
            values = {**row, "elsewhere": {}, **details, "key": key, "name": name}
            insert = self.table.insert().values(values).returning(self.table.c.id)
            self.ids[key] = self.db.execute(insert).scalar_one()
        return self.ids[key]

    def move_the_list(self) -> None:
        the_list = (_facts.c.scope == "national") & (_facts.c.name == "teams")
        for n, team in enumerate(self.db.scalar(sa.select(_facts.c.value).where(the_list)) or []):
            for day in ("listed_on", "available_on"):
                if team.get(day):
                    team[day] = date.fromisoformat(team[day])
            self.id_of(**team, listing=n + 1)
        self.listed = set(self.ids)
        self.db.execute(_facts.delete().where(the_list))

    def link_assignments(self) -> None:
        """Link each team's assignment and order, and note for each center those that disagree."""
        filled_with = defaultdict(list)
        for row, state in self._read("team-order"):
            fill = state.get("fill")
            if fill:
                fill["team_id"] = self.id_of(fill["team"])
                filled_with[fill["assignment"]].append((row, fill["team"]))
                self._write(row, state)

        disagreeing = []
        running = defaultdict(list)  # by team
        on_order = defaultdict(list)  # all others, by order and name
        for row, state in self._read("assignment"):
            if state.get("resource") not in _TEAM_KINDS:
                if state["status"] == "assigned":
                    on_order[row.incident_id, row.request, _key(state.get("name", ""))].append(row)
                continue
            name = state["name"]
            orders = filled_with[row.id]
            if orders and _key(name) not in self.listed:
                name = orders[-1][1]  # its name was corrected, so the order names the team
            state["team_id"] = self.id_of(name)
            self._write(row, state)
            if state["status"] == "assigned":
                running[state["team_id"]].append(row)
                disagreeing += [[row, order] for order, team in orders if _key(team) != _key(name)]
        disagreeing += [own for own in (*running.values(), *on_order.values()) if len(own) > 1]

        by_center = defaultdict(list)
        for rows in disagreeing:
            for center in {row.center for row in rows}:
                by_center[center].append([row.id for row in rows])
        for center, groups in by_center.items():
            note = {"scope": center, "name": "team-disagreements", "value": groups}
            self.db.execute(_facts.insert().values(note))

    def link_rosters(self) -> None:
        for row, state in self._read("master-roster", "roster"):
            self._write(row, state | {"team_id": self.id_of(state["team"])})

    def _read(self, *kinds: str) -> list[tuple[Any, dict[str, Any]]]:
        """Return the records with their states. One that cannot be read is left as it is."""
        query = sa.select(_records).where(_records.c.kind.in_(kinds)).order_by(_records.c.id)
        found = []
        for row in self.db.execute(query).all():
            try:
                state = json.loads(row.state)
            except ValueError:
                continue
            if isinstance(state, dict) and "status" in state:
                found.append((row, state))
        return found

    def _write(self, row: Any, state: dict[str, Any]) -> None:
        text = json.dumps(state, ensure_ascii=False, separators=(",", ":"))
        self.db.execute(_records.update().where(_records.c.id == row.id).values(state=text))
