"""What a briefing says, and its nudge when nobody has read it."""

from typing import Any

from standards.national_resources import SOURCE
from workflows.briefing.model import Briefing, Draft, Section, Status
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.core.ui.replies import Block, Facts, Lines, Para, Small
from workflows.core.ui.text import Bold, Mention, Text, joined

UNREAD = schedule("briefing", after="1h")
NOTES_SHOWN = 4


def _section(section: Section) -> Block:
    more = section.total - len(section.lines)
    rest = [f"And {more:,} more. See /mob due, or /mob log show."] * (more > 0)
    heading = Bold(f"{section.heading} ({section.total:,})")
    return Lines([heading, *(f"• {line}" for line in section.lines), *rest])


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
    ask = "" if briefing.off_going else (Bold("Off-going shift:"), " add your notes.\n")
    return ask, who, " read this, then acknowledge it."


def card(ctx: ReadContext, record: Record[Briefing]) -> list[Block]:
    briefing = record.state
    if briefing.status == Status.REPLACED:
        return [Para("Nobody acknowledged it. Its notes are in the later briefing.")]
    read = f", acknowledged {ctx.time(at)}" if (at := briefing.acknowledged_at) else ""
    people = [
        ("Off-going", ", ".join(briefing.off_going.values())),
        ("On-coming", briefing.on_coming + read),
    ]
    hidden = len(briefing.notes) - NOTES_SHOWN
    return [
        Facts(people),
        *(
            Para((Bold(f"Notes from {note.by}"), f", {ctx.time(note.at)}\n{note.text}"))
            for note in briefing.notes[-NOTES_SHOWN:]
        ),
        Small(f"{hidden} earlier notes are in /mob log show." if hidden > 0 else ""),
        *draft_blocks(ctx, briefing.draft),
        Para(_whose_turn(briefing)),
    ]


def deadlines(ctx: ReadContext, record: Record[Briefing]) -> list[Deadline]:
    briefing = record.state
    if not briefing.is_open:
        return []
    who = Mention(briefing.on_coming_id) if briefing.on_coming_id else ""
    todo = joined([who, "Nobody has acknowledged this briefing yet. Open it and read it."], " ")
    return [
        Deadline("unread", "Briefing to read", briefing.takes_over_at, UNREAD, todo, binding=False)
    ]


def data(ctx: ReadContext, record: Record[Briefing]) -> dict[str, Any]:
    briefing = record.state
    return {
        "off_going": list(briefing.off_going.values()),
        "notes": [note.model_dump(exclude={"by_id"}) for note in briefing.notes],
        "sections": [section.model_dump() for section in briefing.draft.sections],
        **briefing.model_dump(include={"desk", "on_coming", "acknowledged_at"}),
    }
