"""A coordinator's changes to a week: its areas, and an area's listing as unavailable."""

from datetime import date
from typing import Annotated

from standards.areas import area_key
from standards.findings import Refused
from standards.rotation import Week, check_areas
from workflows.core.actions import FormAction
from workflows.core.authority import require_national
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form, Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold
from workflows.rotation.buying_teams import TEAMS_DESK
from workflows.rotation.call_down import redraw_pending
from workflows.rotation.queries import post_weeks, posted_week
from workflows.rotation.turns import Turn, turns_in
from workflows.teams.api import Areas, lock_team_board, read_areas, week_of

_EDITING = "Changing the national rotation"


def _week(ctx: ReadContext, thursday: str) -> Week:
    this_week = week_of(ctx)
    if not thursday:
        return this_week
    return Week(date.fromisoformat(thursday), this_week.zone)


def areas_required(week: Week) -> str:
    if week.is_peak:
        return f"at least {week.areas_required}"
    return str(week.areas_required)


class WeekForm(Form):
    areas: Annotated[str, Ask("Areas, in order", long=True, hint="One on each line.")]
    reason: Annotated[str, Ask("Why", most=300, example="As NMAC amended it today")] = ""


def edit_week(ctx: Context, form: WeekForm, thursday: str) -> Reply:
    require_national(ctx, _EDITING)
    week = _week(ctx, thursday)
    old = posted_week(ctx, week.thursday)
    new = list(read_areas(ctx, form.areas, "areas"))
    if new == old:
        raise Refused("Nothing is different. Change something, or close this form.", field="areas")
    ctx.warnings += check_areas(week, new)
    post_weeks(ctx, {week.thursday: new})
    action = (
        f"set the national rotation for the week of {ctx.date(week.thursday)} to {', '.join(new)}"
    )
    was = f"it was {', '.join(old)}" if old else ""
    ctx.log(None, action, "; ".join(filter(None, [form.reason, was])))
    see = line_button("See the week", f"rotation {week.starts.isoformat()}")
    if week == week_of(ctx):
        text = f"{ctx.actor.name} {action}. {form.reason}".strip()
        for center in ctx.everywhere:
            center.tell(TEAMS_DESK, Reply(text, [Para(text, see)]))
        redraw_pending(ctx)
    return Reply(f"You {action}.", [Para(f"✅ You {action}.", see)])


def _about_week(ctx: ReadContext, thursday: str) -> list[Block]:
    week = _week(ctx, thursday)
    takes = f"This week needs {areas_required(week)} areas."
    return [Para(Bold(f"{ctx.time(week.starts)} to {ctx.time(week.ends)}")), Small(takes)]


def _as_posted(ctx: ReadContext, thursday: str) -> Values:
    require_national(ctx, _EDITING)
    return {"areas": "\n".join(posted_week(ctx, _week(ctx, thursday).thursday))}


def _unavailable(ctx: ReadContext) -> list[Turn]:
    return [turn for turn in turns_in(ctx, week_of(ctx), Areas(ctx)) if turn.lists_unavailable]


def relist(ctx: Context, form: ReasonForm, area: str) -> Reply:
    require_national(ctx, _EDITING)
    lock_team_board(ctx)
    turns = [turn for turn in _unavailable(ctx) if area_key(turn.area) == area_key(area)]
    if not turns:
        raise Refused(f"{area} is not listed unavailable this week.")
    action = f"listed {area} as available again on the national rotation"
    for turn in turns:
        turn.placed.relisted = True
        ctx.at(turn.center).save(turn.order, action, form.reason)
    redraw_pending(ctx)
    return Reply(
        f"You {action}.", [Para(f"✅ You {action}.", line_button("See the week", "rotation"))]
    )


EDIT_WEEK = FormAction(
    "rotation.week",
    "Edit this week",
    edit_week,
    form=WeekForm,
    title="Edit a week",
    prefill=_as_posted,
    intro=_about_week,
    takes_arg=True,
    role=Role.COORDINATOR,
)
RELIST = FormAction(
    "rotation.relist",
    "Available again",
    relist,
    form=ReasonForm,
    intro=lambda ctx, area: [Para((Bold(area), " goes back to its place for this week."))],
    takes_arg=True,
    role=Role.COORDINATOR,
)
