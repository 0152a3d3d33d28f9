"""How each geographic area is spelled here, and the reading of names."""

import re
from collections.abc import Sequence

from standards.areas import AREAS, area_key
from standards.findings import Refused, quoted, warn
from standards.phrases import did_you_mean
from workflows.core.forms.definition import Ask
from workflows.core.read_context import ReadContext
from workflows.teams.queries import Team, listed_teams, name_key, posted_areas

LONGEST_NAME = 60
MOST_IN_A_LIST = 50
_NUMBERING = re.compile(r"^\s*\d{1,2}[.)]\s+")


class Areas:
    """The areas in use, each with one spelling: NRCC on a sheet is the table's NR."""

    def __init__(self, ctx: ReadContext, listed: Sequence[Team] | None = None) -> None:
        if listed is None:
            listed = listed_teams(ctx)
        self.posted = {area_key(area): area for area in posted_areas(ctx)}
        with_teams = dict.fromkeys(team.area for team in listed)
        self._known = {area_key(area): area for area in with_teams} | self.posted

    @property
    def names(self) -> list[str]:
        return sorted(self._known.values())

    def spelled(self, area: str) -> str:
        if not area:
            return ""
        return self._known.setdefault(area_key(area), area)

    def knows(self, area: str) -> bool:
        return area_key(area) in self._known


def read_name(text: str) -> str:
    """Return the name of an area or a team, with its spaces tidied."""
    if not name_key(text):
        raise Refused(f"{quoted(text)} is not a name. It needs a letter or a digit.")
    if len(text) > LONGEST_NAME:
        raise Refused(f"{quoted(text)} is too long. Shorten it to {LONGEST_NAME} characters.")
    return " ".join(text.split())


def read_area(ctx: ReadContext, text: str) -> str:
    name = read_name(text)
    areas = Areas(ctx)
    if areas.names and not areas.knows(name):
        hint = did_you_mean(name, areas.names)
        ctx.warnings.append(
            warn(f"{name} is not in the rotation table and has no team. I kept it.{hint}")
        )
    return areas.spelled(name)


def read_names(text: str, field: str) -> list[str]:
    """Return the names in a list: a line each, numbered or not, or on one line with commas."""
    parts = text.splitlines() if "\n" in text else text.split(",")
    unnumbered = [_NUMBERING.sub("", part).strip() for part in parts]
    names = [name for name in unnumbered if name]
    if not 0 < len(names) <= MOST_IN_A_LIST:
        raise Refused(f"Enter from 1 to {MOST_IN_A_LIST} names, one on each line.", field=field)
    try:
        return [read_name(name) for name in names]
    except Refused as refusal:
        raise Refused(str(refusal), field=field) from None


def read_areas(ctx: ReadContext, text: str, field: str) -> tuple[str, ...]:
    return tuple(read_area(ctx, name) for name in read_names(text, field))


def _suggest(ctx: ReadContext, typed: str) -> dict[str, str]:
    areas = Areas(ctx)
    names = [*areas.names, *(area.name for area in AREAS if not areas.knows(area.name))]
    same = [name for name in names if area_key(name) == area_key(typed)]
    alike = [name for name in names if name_key(typed) in f"{name_key(name)} | {area_key(name)}"]
    found = {name: name for name in (*same, *alike)}
    if name_key(typed) and not same and len(typed) <= LONGEST_NAME:
        found[typed] = f"{typed} (new)"
    return found


AREA_FIELD = Ask("Area", example="Its name or code, such as NR", suggest=_suggest, read=read_area)
