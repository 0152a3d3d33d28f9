"""A list of people and its check, as they appear on cards, in answers and in the terminal."""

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
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Lines, Para, Reply, Small, show_findings
from workflows.core.ui.text import Bold, Text, joined, plain
from workflows.roster.model import MasterRoster

VERDICTS = {
    RosterVerdict.READY: ("✅ ", "Ready"),
    RosterVerdict.NEEDS_APPROVAL: ("⚠️ ", "Needs approval"),
    RosterVerdict.SHORT: ("⛔ ", "Short"),
}


def headline(check: RosterCheck) -> Text:
    mark, word = VERDICTS[check.verdict]
    return mark, Bold(f"{word}:"), f" {check.headline}"


def composition(check: RosterCheck) -> str:
    parts = [f"{check.qualified} qualified", counted(check.trainees, "trainee")]
    if check.open:
        parts.append(f"{check.open} Fill on Mob")
    if check.sharing:
        parts.append(f"{check.sharing} more sharing a place")
    if check.alternates:
        parts.append(counted(check.alternates, "alternate"))
    if check.not_counted:
        parts.append(f"{check.not_counted} more not counted")
    return plain(joined(parts))


def by_sections(check: RosterCheck) -> str:
    return " · ".join(f"{name} {size}" for name, size in check.sections.items())


def show_check(check: RosterCheck) -> list[Block]:
    """Return the counts and every finding, each with its source."""
    return [*_counts(check), *show_findings(check.findings)]


def show_check_briefly(check: RosterCheck, *, warnings: bool = True) -> list[Block]:
    """Return the counts and the problems, for a card. Notes and sources are left to People."""
    marks = {Level.BLOCK: "⛔ "}
    if warnings:
        marks[Level.WARN] = "⚠️ "
    shown = [finding for finding in check.findings if finding.level in marks]
    return [*_counts(check), Lines([marks[finding.level] + finding.text for finding in shown])]


def _counts(check: RosterCheck) -> list[Block]:
    return [Para((headline(check), f"\n{composition(check)}")), Small(by_sections(check))]


def show_changes(changes: Difference, most: int = 8) -> list[Block]:
    lines = changes.lines if most else []
    if len(lines) > most:
        lines = [*lines[: most - 1], f"and {len(lines) - most + 1} more"]
    return [Lines([f"• {line}" for line in lines])]


def member_details(member: Member) -> str:
    """Return the home unit and whatever is unusual: `MT-LNF, AD, virtual`."""
    details = [member.home_unit]
    if member.employment and member.employment is not RosterEmployment.AGENCY:
        details.append(member.employment)
    if member.assignment is not Participation.TEAM:
        details.append(member.assignment.lower())
    if member.share:
        details.append(member.status.lower())
    if member.warrant:
        details.append("contracting officer")
    return ", ".join(filter(None, details))


def _member_line(member: Member) -> Text:
    return joined([str(member), member_details(member)])


def group_by_section(members: Sequence[Member]) -> dict[str, list[Member]]:
    """Return the team by section, and then those who are not counted."""
    groups = by_section(member for member in members if member.counts)
    alternates = [member for member in members if member.alternate]
    if alternates:
        groups["Alternates"] = alternates
    uncounted = [member for member in members if not (member.counts or member.alternate)]
    if uncounted:
        groups["Not counted"] = uncounted
    return groups


def show_people(members: Sequence[Member]) -> list[Block]:
    return [
        Lines([Bold(f"{section} ({len(people)})"), *map(_member_line, people)])
        for section, people in group_by_section(members).items()
    ]


def check_data(check: RosterCheck) -> dict[str, Any]:
    figures = ("counted", "qualified", "trainees", "open", "not_counted", "over", "sections")
    return {
        "status": check.verdict.value,
        "team": check.team.key,
        "summary": check.headline,
        **{name: getattr(check, name) for name in figures},
        "alternates": check.alternates,
        "sharing": check.sharing,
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


def master_card(ctx: ReadContext, master: Record[MasterRoster]) -> list[Block]:
    check = master.state.check
    over = "A master roster may be larger than the maximum. The limit applies to each order."
    blocks = show_check_briefly(check)
    if check.over:
        blocks.append(Small(over))
    return blocks


def master_data(ctx: ReadContext, master: Record[MasterRoster]) -> dict[str, Any]:
    state = master.state
    return {"team": state.team, "year": state.year, "check": check_data(state.check)}
