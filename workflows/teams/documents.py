"""The team outlook on one page."""

from standards.dates import show_date
from standards.phrases import counted
from standards.times import show_time
from workflows.core.actions import Action
from workflows.core.files.declarations import Exporter
from workflows.core.files.formats import Bar, BarStyle, Document, Timeline, TimelineRow
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Attachment, Reply
from workflows.teams.board import TeamBoard
from workflows.teams.outlook import (
    DAYS_BACK,
    Activity,
    OutlookRow,
    outlook_days,
    rows_that_fit,
    team_rows,
)
from workflows.teams.queries import posted_order
from workflows.teams.settings import week_of
from workflows.teams.status_text import count_by_status

_MOST_ROWS = 70  # any more are too small to read
_WHITE = 255, 255, 255
# They differ in darkness and hatching too, for a black-and-white printer.
_STYLES = {
    Activity.COMMITTED: BarStyle((150, 54, 24), _WHITE),
    Activity.EXTENDED: BarStyle((250, 205, 110), hatched=True),
    Activity.PREPOSITIONED: BarStyle((38, 92, 150), _WHITE),
    Activity.TRAVEL: BarStyle((226, 229, 232), mark="›"),
    Activity.RESTING: BarStyle((208, 200, 232)),
    Activity.AVAILABLE: BarStyle((226, 243, 229), (22, 92, 48)),
    Activity.UNAVAILABLE: BarStyle((238, 241, 243), hatched=True),
}


def outlook_document(board: TeamBoard) -> Document:
    ctx = board.ctx
    days = outlook_days(board.day)
    document = Document(
        "Team outlook",
        f"{ctx.center} · {ctx.date(days[0])} to {show_date(days[-1])}",
        footer=f"As of {show_time(ctx.now, ctx.zone)}. A dashed outline is expected: it assumes "
        "travel home the day after the last work day, and the usual rest. "
        "IROC is the system of record.",
        made=ctx.now,
    )
    every_row = team_rows(board)
    if not every_row:
        return document.paragraph("No teams are listed yet.")
    summary = f"Today: {count_by_status(entry.snapshot for entry in board.all_entries)}."
    areas = posted_order(ctx, week_of(ctx).thursday)
    if areas:
        summary += f"\nThis week's national rotation, as posted: {', '.join(areas)}."
    document.paragraph(summary)
    rows = rows_that_fit(every_row, _MOST_ROWS)
    if len(rows) < len(every_row):
        left_out = counted(len(every_row) - len(rows), "more team")
        said = f"There is no room for {left_out}. Teams with an assignment are listed first."
        document.paragraph(f"{said} /mob export teams lists them all.", quiet=True)
    return document.timeline(
        Timeline(
            ["Area", "Team", "IC"],
            days,
            DAYS_BACK,
            [_timeline_row(row) for row in rows],
            {activity.label: style for activity, style in _STYLES.items()},
        )
    )


def _timeline_row(row: OutlookRow) -> TimelineRow:
    name = " · ".join(filter(None, [row.name, row.kind]))
    bars = [
        Bar(one.days, one.label, _STYLES.get(one.activity), one.is_expected)
        for one in row.stretches
    ]
    return TimelineRow([row.area or "Not on the list", name, row.ic], bars)


def outlook_file(board: TeamBoard) -> Attachment:
    return Attachment(f"team-outlook-{board.day}.pdf", outlook_document(board).to_pdf())


def send_outlook(ctx: ReadContext) -> Reply:
    text = f"Here is the team outlook for {ctx.date(ctx.today)}, on one page."
    return Reply(text, files=[outlook_file(TeamBoard(ctx))])


SEND_OUTLOOK = Action(
    "teams.outlook", "Outlook (PDF)", send_outlook, role=Role.MEMBER, writes=False, slow=True
)
EXPORTER = Exporter(
    "outlook",
    "The team outlook, on one page",
    document=lambda ctx, scope: outlook_document(TeamBoard(ctx)),
)
