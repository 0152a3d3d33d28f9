"""A check and a list of people, as they appear on cards, in answers and in the terminal."""

from collections.abc import Sequence
from typing import Any

from standards.findings import Level
from standards.phrases import counted
from standards.rosters import (
    Difference,
    Member,
    Participation,
    RosterCheck,
    RosterEmployment,
    RosterVerdict,
)
from standards.rosters.members import by_section
from workflows.core.ui.replies import Block, Lines, Para, Reply, Small, show_findings
from workflows.core.ui.text import Bold, Text, joined, plain

VERDICTS = {
    RosterVerdict.READY: ("✅ ", "Ready"),
    RosterVerdict.NEEDS_APPROVAL: ("⚠️ ", "Needs approval"),
    RosterVerdict.SHORT: ("⛔ ", "Short"),
}


def headline(check: RosterCheck) -> Text:
    mark, word = VERDICTS[check.verdict]
    return mark, Bold(f"{word}:"), f" {check.headline}"


def make_up(check: RosterCheck) -> str:
    parts = [
        f"{check.qualified} qualified",
        counted(check.trainees, "trainee"),
        f"{check.open} Fill on Mob" if check.open else "",
        f"{check.not_counted} more not counted" if check.not_counted else "",
    ]
    return plain(joined(parts))


def by_sections(check: RosterCheck) -> str:
    return " · ".join(f"{name} {size}" for name, size in check.sections.items())


def show_check(check: RosterCheck) -> list[Block]:
    """The whole of it, each finding with its source."""
    return [*_counts(check), *show_findings(check.findings)]


def show_check_briefly(check: RosterCheck, *, warnings: bool = True) -> list[Block]:
    """For a card. The notes and the sources are left to the list of people."""
    marks = {Level.BLOCK: "⛔ "} | ({Level.WARN: "⚠️ "} if warnings else {})
    said = [marks[one.level] + one.text for one in check.findings if one.level in marks]
    return [*_counts(check), Lines(said)]


def _counts(check: RosterCheck) -> list[Block]:
    return [Para((headline(check), f"\n{make_up(check)}")), Small(by_sections(check))]


def show_changes(changes: Difference, most: int = 8) -> list[Block]:
    lines = changes.lines if most else []
    shown = (
        lines if len(lines) <= most else [*lines[: most - 1], f"and {len(lines) - most + 1} more"]
    )
    return [Lines([f"• {line}" for line in shown])]


def details(member: Member) -> str:
    return ", ".join(
        filter(
            None,
            [
                member.home_unit,
                member.employment if member.employment is not RosterEmployment.AGENCY else "",
                member.assignment.lower() if member.assignment is not Participation.TEAM else "",
                "contracting officer" if member.warrant else "",
            ],
        )
    )


def grouped(members: Sequence[Member]) -> dict[str, list[Member]]:
    """The team by section, and then those who are not counted."""
    beside = [member for member in members if not member.counts]
    groups = by_section(member for member in members if member.counts)
    return groups | ({"Not counted": beside} if beside else {})


def show_people(members: Sequence[Member]) -> list[Block]:
    return [
        Lines([Bold(f"{name} ({len(some)})"), *(joined([str(m), details(m)]) for m in some)])
        for name, some in grouped(members).items()
    ]


def check_data(check: RosterCheck) -> dict[str, Any]:
    figures = ("counted", "qualified", "trainees", "open", "not_counted", "over", "sections")
    return {
        "status": check.verdict.value,
        "team": check.team.key,
        "summary": check.headline,
        **{name: getattr(check, name) for name in figures},
        "minimum": check.team.minimum,
        "maximum": check.team.maximum,
        "findings": [
            {"level": one.level.value, "text": one.text, "source": one.source and str(one.source)}
            for one in check.findings
        ],
    }


def check_reply(check: RosterCheck, notes: Sequence[str]) -> Reply:
    """The answer to checking a list that is not kept."""
    blocks = [Para(Bold(f"{check.team.name} roster")), *show_check(check), *map(Small, notes)]
    return Reply(headline(check), blocks, check_data(check) | {"notes": list(notes)})
