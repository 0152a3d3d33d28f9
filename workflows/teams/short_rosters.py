"""Which teams lack their minimum roster. The package that keeps rosters declares the answer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from workflows.core.read_context import ReadContext


@dataclass(frozen=True)
class RosterShortages:
    find: Callable[[ReadContext], Mapping[int, str]]  # what each team lacks, by its id


def short_rosters(ctx: ReadContext) -> dict[int, str]:
    """Return what each short master roster lacks, by team id. A team with none is not listed."""
    declared = ctx.registry.all(RosterShortages)
    return {team_id: lacks for one in declared for team_id, lacks in one.find(ctx).items()}


def short_roster_note(lacks: str | None) -> str:
    """Return the words that follow such a team in a list, or "" if it lacks nothing."""
    if not lacks:
        return ""
    return f" · ⚠️ master roster is short: {lacks}"
