"""`/mob rotation`: a week, the buying teams, or the form that orders a team."""

from datetime import time

from standards.rotation import Week
from standards.times import read_time
from workflows.core.actions import Outcome
from workflows.core.context import Context
from workflows.core.declarations import Command
from workflows.core.invocation import Invocation
from workflows.core.parsing.lines import first_word
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Press
from workflows.rotation import buying_teams
from workflows.rotation.actions.edit_week import EDIT_WEEK
from workflows.rotation.views.week import show_week
from workflows.teams.api import open_order_form, week_of


def run_rotation(ctx: Context, text: str) -> Outcome:
    typed = " ".join(text.lower().split())
    word, rest = first_word(text)
    if typed == "order a team":
        return open_order_form(ctx, "")
    if word == "order":
        return open_order_form(ctx, rest)
    if typed in ("buying", "buying team", "buying teams", "buyt"):
        return buying_teams.show(ctx)
    if word != "edit":
        return show_week(ctx, _week_in(ctx, text))
    thursday = _week_in(ctx, rest).thursday.isoformat()
    return Invocation.aimed_by(ctx, Press(EDIT_WEEK.name, arg=thursday)).begin()


def _week_in(ctx: ReadContext, text: str) -> Week:
    shifts = {"next": 1, "last": -1, "this": 0}
    shift = shifts.get(" ".join(text.lower().split()).removesuffix(" week"))
    if shift is not None:
        return week_of(ctx).shifted(shift)
    moment = read_time(text or "now", ctx.now, ctx.zone, date_alone=time(12))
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
