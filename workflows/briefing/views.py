"""A briefing's card and JSON."""

from typing import Any

from standards.national_resources import SOURCE
from standards.phrases import counted
from workflows.briefing.model import Briefing, Draft, Section, Status
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Facts, Lines, Para, Small
from workflows.core.ui.text import Bold, Mention, Text, as_quote, joined

NOTES_SHOWN = 4
STATUS_LABELS: dict[str, str] = {
    Status.WAITING: "Waiting to be acknowledged",
    Status.ACKNOWLEDGED: "Acknowledged",
    Status.REPLACED: "Replaced by a later briefing",
}


def _section(section: Section) -> Block:
    lines: list[Text] = [Bold(f"{section.heading} ({section.total:,})")]
    lines += [f"• {line}" for line in section.lines]
    more = section.total - len(section.lines)
    if more > 0:
        lines.append(f"And {more:,} more. See /mob due, or /mob log show.")
    return Lines(lines)


def draft_blocks(ctx: ReadContext, draft: Draft) -> list[Block]:
    empty = [section.if_empty for section in draft.sections if not section.total]
    return [
        *(_section(section) for section in draft.sections if section.total),
        Small(joined(empty, " ")),
        Small(f"As of {ctx.time(draft.at)}, with the log since {ctx.time(draft.since)}. {SOURCE}"),
    ]


def _whose_turn(briefing: Briefing) -> Text:
    if not briefing.is_open:
        return ""
    who = Mention(briefing.on_coming_id) if briefing.on_coming_id else Bold("On-coming shift:")
    to_read = who, " read this, then acknowledge it."
    if briefing.off_going:
        return to_read
    return Bold("Off-going shift:"), " add your notes.\n", to_read


def card(ctx: ReadContext, record: Record[Briefing]) -> list[Block]:
    briefing = record.state
    if briefing.status == Status.REPLACED:
        return [Para("Nobody acknowledged it. Its notes are in the later briefing.")]
    on_coming = briefing.on_coming
    if briefing.acknowledged_at:
        on_coming += f", acknowledged {ctx.time(briefing.acknowledged_at)}"
    people = [("Off-going", ", ".join(briefing.off_going.values())), ("On-coming", on_coming)]
    blocks: list[Block] = [Facts(people)]
    for note in briefing.notes[-NOTES_SHOWN:]:
        blocks.append(
            Para((Bold(f"Notes from {note.by}"), f", {ctx.time(note.at)}\n{as_quote(note.text)}"))
        )
    hidden = len(briefing.notes) - NOTES_SHOWN
    if hidden > 0:
        blocks.append(Small(f"See /mob log show for {counted(hidden, 'earlier note')}."))
    return [*blocks, *draft_blocks(ctx, briefing.draft), Para(_whose_turn(briefing))]


def data(ctx: ReadContext, record: Record[Briefing]) -> dict[str, Any]:
    briefing = record.state
    return {
        "off_going": list(briefing.off_going.values()),
        "notes": [note.model_dump(exclude={"by_id"}) for note in briefing.notes],
        "sections": [section.model_dump() for section in briefing.draft.sections],
        **briefing.model_dump(include={"desk", "on_coming", "acknowledged_at"}),
    }
