"""A coordinator's changes: a week of the table, an area's own order, and an area's listing."""

from datetime import date
from typing import Annotated

from standards.choices import Choice
from standards.findings import Refused, quoted
from standards.phrases import did_you_mean, listed
from standards.rotation import Week, check_areas
from standards.text_folding import fold
from storage import rotation, teams
from storage.teams import Team
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form, Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Reply, Small, line_button
from workflows.core.ui.text import Bold
from workflows.rotation.areas import Areas, read_areas, read_list, set_own_order
from workflows.rotation.orders.calling import redraw_pending
from workflows.rotation.teams.board import TeamBoard
from workflows.rotation.turns import Turn, turns_in
from workflows.rotation.weeks import tell_every_center, week_of
from workflows.teams.order_model import TeamType


def _week(ctx: ReadContext, thursday: str) -> Week:
    this = week_of(ctx)
    return Week(date.fromisoformat(thursday), this.zone) if thursday else this


class OneWeek(Form):
    areas: Annotated[str, Ask("Areas, in order", long=True, hint="One on each line.")]
    reason: Annotated[str, Ask("Why", most=300, example="As NMAC amended it today")] = ""


def edit_week(ctx: Context, form: OneWeek, thursday: str) -> Reply:
    week = _week(ctx, thursday)
    old, new = rotation.week(ctx.db, week.thursday), list(read_areas(ctx, form.areas, "areas"))
    if new == old:
        raise Refused("Nothing is different. Change something, or close this form.", field="areas")
    ctx.warnings += check_areas(week, new)
    rotation.load(ctx.db, {week.thursday: new})
    did = f"set the national rotation for the week of {ctx.date(week.thursday)} to {', '.join(new)}"
    was = f"it was {', '.join(old)}" if old else ""
    ctx.log(None, did, "; ".join(filter(None, [form.reason, was])))
    see = line_button("See the week", f"rotation {week.starts.isoformat()}")
    if week == week_of(ctx):
        said = f"{ctx.actor.name} {did}. {form.reason}".strip()
        tell_every_center(ctx, Reply(said, [Para(said, see)]))
        redraw_pending(ctx)
    return Reply(f"You {did}.", [Para(f"✅ You {did}.", see)])


def _about_week(ctx: ReadContext, thursday: str) -> list[Block]:
    week = _week(ctx, thursday)
    takes = f"It takes {'at least ' * week.is_peak}{week.areas_required} areas."
    return [Para(Bold(f"{ctx.time(week.starts)} to {ctx.time(week.ends)}")), Small(takes)]


def _as_posted(ctx: ReadContext, thursday: str) -> Values:
    return {"areas": "\n".join(rotation.week(ctx.db, _week(ctx, thursday).thursday))}


class Starting(Choice):
    NOW = "now", "This week"
    THURSDAY = "thursday", "The coming Thursday"


class OwnOrder(Form):
    teams: Annotated[
        str,
        Ask(
            "Teams, first up first",
            long=True,
            hint="One on each line. Each Thursday after that, the first goes to the bottom.",
        ),
    ]
    starting: Annotated[Starting, Ask("For")] = Starting.NOW


def _own_teams(ctx: ReadContext, which: str) -> list[Team]:
    """`which` is a type of team, a space, and an area."""
    kind, _, area = which.partition(" ")
    listed_teams = [entry.team for entry in TeamBoard(ctx).entries]
    return [team for team in listed_teams if (team.type, fold(team.area)) == (kind, fold(area))]


def set_order(ctx: Context, form: OwnOrder, which: str) -> Reply:
    own, area = {team.key: team for team in _own_teams(ctx, which)}, which.partition(" ")[2]
    order: list[Team] = []
    for name in read_list(form.teams, "teams"):
        if not (team := own.get(fold(name))):
            hint = did_you_mean(name, [team.name for team in own.values()])
            raise Refused(f"{quoted(name)} is not one of these teams.{hint}", field="teams")
        if team in order:
            raise Refused(f"{team.name} is there twice. List it once.", field="teams")
        order.append(team)
    if missing := [team.name for team in own.values() if team not in order]:
        text = f"Add {listed(missing)}. To keep a team from being called, set its status to O-R."
        raise Refused(text, field="teams")
    thursday = week_of(ctx).shifted(form.starting is Starting.THURSDAY).thursday
    set_own_order(ctx, thursday, order)
    names = ", ".join(team.name for team in order)
    did = f"set the order in {area} for the week of {ctx.date(thursday)} to {names}"
    ctx.log(None, did)
    redraw_pending(ctx)
    return Reply(f"You {did}.", [Para(f"✅ You {did}.", line_button("Its teams", f"teams {area}"))])


def _about_area(ctx: ReadContext, which: str) -> list[Block]:
    kind, _, area = which.partition(" ")
    return [Para(Bold(f"{area}: {TeamType(kind).label}s"))]


def _unavailable(ctx: ReadContext) -> list[Turn]:
    return [turn for turn in turns_in(ctx, week_of(ctx), Areas(ctx)) if turn.lists_unavailable]


def relist(ctx: Context, form: ReasonForm, area: str) -> Reply:
    teams.lock_team_board(ctx.db)
    if not (turns := [turn for turn in _unavailable(ctx) if fold(turn.area) == fold(area)]):
        raise Refused(f"{area} is not listed unavailable this week.")
    did = f"listed {area} as available again on the national rotation"
    for turn in turns:
        turn.placed.relisted = True
        turn.ctx.save(turn.order, did, form.reason)
    redraw_pending(ctx)
    return Reply(f"You {did}.", [Para(f"✅ You {did}.", line_button("See the week", "rotation"))])


EDIT_WEEK = FormAction(
    "rotation.week",
    "Edit this week",
    edit_week,
    form=OneWeek,
    title="Edit a week",
    prefill=_as_posted,
    intro=_about_week,
    takes_arg=True,
    role=Role.COORDINATOR,
)
OWN_ORDER = FormAction(
    "rotation.own",
    "An area's own order",
    set_order,
    form=OwnOrder,
    prefill=lambda ctx, which: {"teams": "\n".join(t.name for t in _own_teams(ctx, which))},
    intro=_about_area,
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
