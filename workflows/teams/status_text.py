"""A team's status in words."""

from collections import Counter
from collections.abc import Iterable

from standards import limits
from standards.phrases import counted
from standards.team_status import DutyStatus, Reach, TeamSnapshot
from workflows.core.read_context import ReadContext
from workflows.core.ui.text import Bold, Text, joined

AIM = limits.ASSIGNMENTS_A_YEAR.value
FIGURES_NOTE = f"The count is assignments this year, out of a target of {AIM}."
MARKS = {
    DutyStatus.AVAILABLE: "🟢",
    DutyStatus.PREPOSITIONED: "🔵",
    DutyStatus.COMMITTED: "🔥",
    DutyStatus.RESTING: "💤",
    DutyStatus.OFF_ROTATION: "⚪",
    DutyStatus.UNAVAILABLE: "⛔",
}
_REACH = {Reach.NATIONAL: "", Reach.AREA: " in its area only", Reach.LOCAL: " locally only"}
CODE_LABELS = {
    "AN": "Available nationally",
    "AG": "Available in its area",
    "AL": "Available locally",
    "C": "Committed",
    "O-R": "Off rotation",
    "U": "Unavailable",
    "UE": "Unavailable",
}


def status_word(status: DutyStatus) -> str:
    return status.replace("-", " ")


def describe_status(ctx: ReadContext, team: TeamSnapshot) -> str:
    """Return a team's status, to follow its name and "is"."""
    if team.status is DutyStatus.AVAILABLE:
        if team.reach is Reach.NATIONAL and not team.goes_nationally:
            return f"available in its area only, with {counted(team.substitutes, 'substitute')}"
        return f"available{_REACH[team.reach]}"
    what = status_word(team.status)
    if team.status is DutyStatus.PREPOSITIONED:
        what = f"on {'NICC' if team.staged_by_nicc else 'GACC'} preposition"
        if team.is_out_of_area:
            what += f" in {team.working_in}"
    back = f"available {ctx.date(team.available_on)}" if team.available_on else ""
    return ", ".join(filter(None, [what, _days(ctx, team), back]))


def _days(ctx: ReadContext, team: TeamSnapshot) -> str:
    if team.day is None or team.last_day is None:
        return ""
    if team.last_day < ctx.today:
        return f"last work day was {ctx.date(team.last_day)}"
    day = f"day {team.day}" if team.day > 0 else "mobilizing"
    return f"{day}, last work day {ctx.date(team.last_day)}"


def count_by_status(teams: Iterable[TeamSnapshot]) -> str:
    """Return words such as `28 available, 9 committed, 4 resting`."""
    counts = Counter(team.status for team in teams)
    return ", ".join(
        f"{counts[status]} {status_word(status)}" for status in DutyStatus if counts[status]
    )


def team_line(ctx: ReadContext, team: TeamSnapshot, label: str = "") -> Text:
    """Return words such as `🟢 NR Team 1 · available · 2 of 3`."""
    name = f"{MARKS[team.status]} ", Bold(team.name)
    count = f"{team.assignments}\xa0of\xa0{AIM}"
    return joined([name, label, describe_status(ctx, team), count, team.incident])
