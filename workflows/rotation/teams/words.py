"""A team's standing in words."""

from collections import Counter
from collections.abc import Iterable

from standards import limits
from standards.spelling import counted
from standards.team_status import Reach, Standing, Status
from workflows.core.desk import Desk
from workflows.core.text import Bold, Text, joined

AIM = limits.ASSIGNMENTS_A_YEAR.value
FIGURES = f"The last figure is assignments this year, against the aim of {AIM}."
MARKS = {
    Status.AVAILABLE: "🟢",
    Status.PREPOSITIONED: "🔵",
    Status.COMMITTED: "🔥",
    Status.RESTING: "💤",
    Status.OFF_ROTATION: "⚪",
    Status.UNAVAILABLE: "⛔",
}
_REACH = {Reach.NATIONAL: "", Reach.AREA: " in its area only", Reach.LOCAL: " locally only"}


def word(status: Status) -> str:
    return status.replace("-", " ")


def stands(desk: Desk, team: Standing) -> str:
    """Reads after the team's name and "is"."""
    if team.status is Status.AVAILABLE:
        if team.reach is Reach.NATIONAL and not team.goes_nationally:
            return f"available in its area only, with {counted(team.substitutes, 'substitute')}"
        return f"available{_REACH[team.reach]}"
    what = word(team.status)
    if team.status is Status.PREPOSITIONED:
        what = f"on {'NICC' if team.staged_by_nicc else 'GACC'} preposition"
        what += f" in {team.working_in}" * team.is_out_of_area
    back = f"available {desk.date(team.available_on)}" if team.available_on else ""
    return ", ".join(filter(None, [what, _days(desk, team), back]))


def _days(desk: Desk, team: Standing) -> str:
    if team.day is None or team.last_day is None:
        return ""
    if team.last_day < desk.today:
        return f"last work day was {desk.date(team.last_day)}"
    day = f"day {team.day}" if team.day > 0 else "mobilizing"
    return f"{day}, last work day {desk.date(team.last_day)}"


def tally(teams: Iterable[Standing]) -> str:
    """`28 available, 9 committed, 4 resting`."""
    counts = Counter(team.status for team in teams)
    return ", ".join(f"{counts[status]} {word(status)}" for status in Status if counts[status])


def line(desk: Desk, team: Standing, label: str = "") -> Text:
    """`🟢 NR Team 1 · available · 2 of 3`."""
    name = f"{MARKS[team.status]} ", Bold(team.name)
    return joined([name, label, stands(desk, team), f"{team.assignments}\xa0of\xa0{AIM}"])
