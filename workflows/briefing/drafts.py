"""Drafts a briefing from the records, the deadlines and the log, whichever workflow made them."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any

from standards import national_resources
from workflows.briefing import queries
from workflows.briefing.model import MOST_LINES, Briefing, Draft, Section, Status
from workflows.briefing.queries import Selection
from workflows.core.duty import WHOLE_CENTER
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.history import who_did
from workflows.core.ui.text import Text, joined, plain
from workflows.desk_log.api import LogLine, Shift, activity_since, next_change, shift_at

_LONGEST_LINE = 220
_RUNS_LATE = timedelta(hours=2)  # a handover this long after the change still ends the old shift


def ending_shift(ctx: ReadContext) -> Shift:
    running = shift_at(ctx, ctx.now)
    grace = min(_RUNS_LATE, (running.ends - running.starts) / 2)
    return shift_at(ctx, ctx.now - grace)


def draft(ctx: ReadContext, desk: str) -> Draft:
    """Draft a briefing that reaches back to the last acknowledged one, so nothing is missed."""
    shift = ending_shift(ctx)
    since = shift.starts
    until = next_change(ctx, shift.ends)
    last_notes = []
    for record in reversed(queries.recent_briefings(ctx, desk)):
        if record.state.status == Status.ACKNOWLEDGED:
            since = min(since, record.state.draft.at)
            last_notes = [note.text for note in record.state.notes]
            break
    overdue = queries.overdue(ctx, desk)
    due_soon = queries.due_by(ctx, desk, until)
    unapproved = queries.awaiting_approval(ctx, desk)
    lines = map(_status_line, unapproved.records)
    sections = [
        _due_section(ctx, "Overdue", overdue, "Nothing is overdue."),
        _due_section(ctx, f"Due by {ctx.time(until)}", due_soon, "Nothing is due next shift."),
        _section("Waiting for approval", lines, "No approvals are pending.", unapproved.total),
        *_log_sections(ctx, desk, since),
        _due_section(ctx, "Also open", queries.also_open(ctx, desk, until)),
        _section("Notes in the last briefing", last_notes),
    ]
    return Draft(at=ctx.now, since=since, until=until, sections=sections)


def _section(heading: str, lines: Iterable[str], if_empty: str = "", total: int = 0) -> Section:
    whole = [" ".join(line.split()) for line in lines]
    shown = [_shortened(line) for line in whole[-MOST_LINES:]]
    return Section(heading=heading, lines=shown, total=total or len(whole), if_empty=if_empty)


def _shortened(line: str) -> str:
    if len(line) <= _LONGEST_LINE:
        return line
    return f"{line[:_LONGEST_LINE]}…"


def _due_section(ctx: ReadContext, heading: str, due: Selection, if_empty: str = "") -> Section:
    lines = (_deadline_line(ctx, record) for record in due.records)
    return _section(heading, lines, if_empty, due.total)


def _deadline_line(ctx: ReadContext, record: Record[Any]) -> str:
    deadline = cards.next_deadline(ctx, record)
    if not deadline:
        return _status_line(record)
    parts: list[Text] = [record.title, f"{deadline.what} {ctx.time(deadline.due)}"]
    if deadline.due <= ctx.now:
        parts.append(deadline.consequence)
    return plain(joined(parts))


def _status_line(record: Record[Any]) -> str:
    return f"{record.title} · {record.type.noun} · {record.status_label}"


def _log_sections(ctx: ReadContext, desk: str, since: datetime) -> list[Section]:
    # What was logged at the default desk is for everyone.
    desks = [] if desk == WHOLE_CENTER else [desk, WHOLE_CENTER]
    written, changes = activity_since(ctx, since, desks, except_about=Briefing)
    last_changes = {line.entry.record_id: line for line in changes if _is_national(line)}
    moves = [*filter(_is_national, written), *last_changes.values()]
    moves.sort(key=lambda line: line.entry.at)
    national = [_log_text(ctx, line) for line in moves]
    return [
        _section("National resources", national, "No national resource is in the log."),
        _section("Logged", (_log_text(ctx, line) for line in written if not _is_national(line))),
    ]


def _is_national(line: LogLine) -> bool:
    text = f"{line.subject} | {line.entry.note}"
    return line.is_national_move or national_resources.mentions_national_resource(text)


def _log_text(ctx: ReadContext, line: LogLine) -> str:
    what = joined([who_did(line.entry), line.entry.note], ": ")
    return plain(joined([ctx.time(line.entry.at), line.subject, what]))
