"""`/mob rotation`: a week, the buying teams, or the form that orders a team."""

from datetime import time

from standards.rotation import Week
from standards.times import read_time
from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import Invocation
from workflows.core.parsing.fields import Field, choice, flag
from workflows.core.parsing.kinds import DATE, TIME
from workflows.core.parsing.lines import first_word
from workflows.core.parsing.reader import Line, read_line
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Press
from workflows.rotation import buying_teams
from workflows.rotation.actions.edit_week import EDIT_WEEK
from workflows.rotation.views.week import show_week
from workflows.teams.api import open_order_form, week_of

BUYING = flag("buying teams", "buying team|teams?, buyt")
EDIT = flag("edit", "edit")
WEEKS_AHEAD = choice("", {1: "next week?", -1: "last week?", 0: "this week?, current"})
WHEN = Field("", TIME, "{}, week {}", loose=True)
DAY = Field("", DATE, "week? {}")


def run_rotation(ctx: Context, text: str) -> Outcome:
    word, rest = first_word(text)
    if word == "order":
        return open_order_form(ctx, rest)
    line = read_line(ctx, text, [BUYING, EDIT, WHEN, DAY, WEEKS_AHEAD], "rotation 9/24")
    if sum(field in line for field in (BUYING, WEEKS_AHEAD, WHEN, DAY)) > 1:
        line.refuse("Ask for one week, or for the buying teams.")
    if BUYING in line and EDIT not in line:
        return buying_teams.show(ctx)
    if BUYING in line:
        line.refuse("Change the buying teams with the buttons under /mob rotation buying.")
    week = _week_in(ctx, line)
    if EDIT not in line:
        return show_week(ctx, week)
    return Invocation.aimed_by(ctx, Press(EDIT_WEEK.name, arg=week.thursday.isoformat())).begin()


def _week_in(ctx: ReadContext, line: Line) -> Week:
    typed = line.typed(WHEN) or line.typed(DAY)
    if not typed:
        return week_of(ctx).shifted(line.get(WEEKS_AHEAD) or 0)
    moment = read_time(typed, ctx.now, ctx.zone, date_alone=time(12))
    ctx.warnings += moment.warnings
    return week_of(ctx, moment.at)


COMMAND = Command(
    "rotation",
    "Who is up on the national rotation, and ordering a team",
    run_rotation,
    examples=[
        "rotation",
        "rotation next",
        "rotation 9/24",
        "rotation order",
        "rotation order MT-FNF-000567 O-6 needed 7/17 1800",
        "rotation buying",
    ],
    shareable=True,
    menu="Rotation",
    order=45,
)
