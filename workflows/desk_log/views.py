"""A page of the log."""

from standards.phrases import counted
from workflows.core.read_context import ReadContext
from workflows.core.ui.history import redact_button, who_did
from workflows.core.ui.replies import Block, Controls, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold, Text
from workflows.desk_log.queries import LogLine, Scope, read_page

PAGE_SIZE = 20


def log_page(ctx: ReadContext, scope: Scope, asked: str, page: int) -> Reply:
    lines, has_older = read_page(ctx, scope, page, PAGE_SIZE)
    title = f"Log for {scope.title}"
    buttons = []
    if has_older:
        buttons.append(line_button("Older entries", f"log show {asked} page {page + 1}"))
    if page > 1:
        buttons.append(line_button("Newer entries", f"log show {asked} page {page - 1}"))
    if scope.shift_before:
        buttons.append(line_button("The shift before", f"log show {scope.shift_before}"))
    count = "Nothing is logged"
    if lines:
        count = counted(len(lines), "entry", "entries")
        buttons += redact_button(ctx.role)
    blocks: list[Block] = [
        Para(Bold(title)),
        *(Para(_text(ctx, line, scope)) for line in lines),
        Small(count + (", and there are older ones." if has_older else ".")),
        Controls(buttons),
    ]
    return Reply(f"{title}: {count.lower()}.", blocks, {"entries": [_data(line) for line in lines]})


def _text(ctx: ReadContext, line: LogLine, scope: Scope) -> Text:
    entry = line.entry
    what = who_did(entry, ctx.center.unit) + (f": {entry.note}" if entry.note else ".")
    if line.subject in ("", scope.title):
        return Bold(ctx.time(entry.at)), "\n", what
    return Bold(ctx.time(entry.at)), f"  {line.subject}\n", what


def _data(line: LogLine) -> dict[str, object]:
    entry = line.entry
    return {
        "at": entry.at,
        "who": entry.actor_name,
        "action": entry.action,
        "note": entry.note,
        "about": line.subject,
    }
