"""The geographic areas, whose names are whatever the tables use, and each one's own rotation."""

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from standards.call_order import order_in_week
from standards.findings import Refused, quoted, warn
from standards.phrases import did_you_mean
from storage import rotation, teams
from storage.teams import Team, key_of
from workflows.core.context import Context
from workflows.core.forms.definition import Ask
from workflows.core.read_context import ReadContext

LONGEST_NAME = 60
MOST_IN_A_LIST = 50
_NUMBERING = re.compile(r"^\s*\d{1,2}[.)]\s+")


class Areas:
    """One spelling for each, so that NORTHWEST on a sheet is the table's Northwest."""

    def __init__(self, ctx: ReadContext, listed: Sequence[Team] | None = None) -> None:
        posted = dict.fromkeys(a for week in rotation.weeks(ctx.db).values() for a in week)
        listed = teams.listed(ctx.db) if listed is None else listed
        self.posted = {key_of(area): area for area in posted}
        self._known = {key_of(a): a for a in dict.fromkeys(t.area for t in listed)} | self.posted

    @property
    def names(self) -> list[str]:
        return sorted(self._known.values())

    def spelled(self, area: str) -> str:
        return self._known.setdefault(key_of(area), area) if area else ""

    def knows(self, area: str) -> bool:
        return key_of(area) in self._known


def read_name(text: str) -> str:
    """An area's or a team's."""
    if not key_of(text):
        raise Refused(f"{quoted(text)} is not a name. It needs a letter or a digit.")
    if len(text) > LONGEST_NAME:
        raise Refused(f"{quoted(text)} is too long. Cut it to {LONGEST_NAME} characters.")
    return " ".join(text.split())


def read_area(ctx: ReadContext, text: str) -> str:
    name, areas = read_name(text), Areas(ctx)
    if areas.names and not areas.knows(name):
        hint = did_you_mean(name, areas.names)
        ctx.warnings.append(warn(f"{name} is in no table and has no team. I kept it.{hint}"))
    return areas.spelled(name)


def read_list(text: str, field: str) -> list[str]:
    """Names as people list them: a line each, numbered or not, or on one line with commas."""
    parts = text.splitlines() if "\n" in text else text.split(",")
    names = [name for part in parts if (name := _NUMBERING.sub("", part).strip())]
    if not 0 < len(names) <= MOST_IN_A_LIST:
        raise Refused(f"Give from 1 to {MOST_IN_A_LIST} names, one on each line.", field=field)
    try:
        return [read_name(name) for name in names]
    except Refused as refusal:
        raise Refused(str(refusal), field=field) from None


def read_areas(ctx: ReadContext, text: str, field: str) -> tuple[str, ...]:
    return tuple(read_area(ctx, name) for name in read_list(text, field))


def _suggest(ctx: ReadContext, typed: str) -> dict[str, str]:
    areas = Areas(ctx)
    found = {name: name for name in areas.names if key_of(typed) in key_of(name)}
    is_new = key_of(typed) and not areas.knows(typed) and len(typed) <= LONGEST_NAME
    return found | {typed: f"{typed} (new)"} if is_new else found


AREA = Ask("Area", example="As the rotation table names it", suggest=_suggest, read=read_area)


def _own(area: str, team_type: str) -> str:
    return f"{team_type} {key_of(area)}"


def own_places(ctx: ReadContext, listed: Sequence[Team], thursday: date) -> dict[str, int]:
    """Each team's place in its own area's rotation that week, by key, where one has been set."""
    current = defaultdict(set)
    for team in listed:
        current[_own(team.area, team.type)].add(team.key)
    places: dict[str, int] = {}
    for name, (set_for, keys) in rotation.latest(ctx.db, current, thursday).items():
        order = [key for key in order_in_week(keys, set_for, thursday) if key in current[name]]
        places |= {key: place for place, key in enumerate(order, 1)}
    return places


def set_own_order(ctx: Context, thursday: date, order: Sequence[Team]) -> None:
    """The teams are all of one area and type."""
    own = _own(order[0].area, order[0].type)
    rotation.load(ctx.db, {thursday: [team.key for team in order]}, own)
