"""Adding, changing and removing a team, and setting an area's own order."""

from standards.areas import area_key
from standards.findings import Refused, quoted, warn
from standards.phrases import did_you_mean, listed
from standards.text_folding import fold
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.corrections import shown
from workflows.core.forms.definition import Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Reply, line_button
from workflows.core.ui.text import Bold
from workflows.teams.area_centers import require_area_center
from workflows.teams.areas import read_names
from workflows.teams.board import BoardEntry, TeamBoard
from workflows.teams.events import TeamBoardChanged
from workflows.teams.forms import (
    MOST_ASSIGNMENTS_A_YEAR,
    DetailsForm,
    NewTeamForm,
    OwnOrderForm,
    StartWeek,
    StatusForm,
)
from workflows.teams.order_model import TeamType
from workflows.teams.queries import (
    Team,
    lock_team_board,
    remove_team,
    save_teams,
    set_own_order,
    team_named,
)
from workflows.teams.settings import week_of
from workflows.teams.status_text import describe_status, status_word

_FIELD_LABELS = {
    "area": "area",
    "type": "type",
    "ic": "IC",
    "code": "status",
    "available_on": "available on",
    "substitutes": "substitutes",
}


def _entry(ctx: ReadContext, name: str) -> BoardEntry:
    entry = TeamBoard(ctx).named(name)
    if not entry or not entry.team.area:
        raise Refused(f"{quoted(name)} is no longer on the list. Type /mob teams.")
    require_area_center(ctx, entry.team.area, f"Changing a team of {entry.team.area}")
    return entry


def _save_and_reply(ctx: Context, team: Team, action: str, note: str = "") -> Reply:
    require_area_center(ctx, team.area, f"Listing a team in {team.area}")
    save_teams(ctx, [team])
    ctx.log(None, action, note)
    ctx.publish(TeamBoardChanged())
    text = f"✅ {team.name} is {describe_status(ctx, _entry(ctx, team.name).snapshot)}."
    return Reply(text, [Para(text, line_button("Team board", "teams"))])


def _with_details(ctx: ReadContext, team: Team, form: DetailsForm) -> Team:
    if form.elsewhere > MOST_ASSIGNMENTS_A_YEAR:
        raise Refused("That is too many for one year. Check the number.", field="elsewhere")
    details = form.model_dump(mode="json", exclude={"name", "elsewhere"})
    return team.model_copy(update=details).counting(ctx.today.year, form.elsewhere)


def add(ctx: Context, form: NewTeamForm, name: str) -> Reply:
    lock_team_board(ctx)
    known = team_named(ctx, form.name)
    if known:
        raise Refused(f"{known.name} is on the list already, in {known.area}.", field="name")
    team = _with_details(ctx, Team(name=form.name, area=form.area), form)
    return _save_and_reply(ctx, team, f"added {team.name} of {team.area} to the team board")


def describe_changes(ctx: ReadContext, old: Team, new: Team) -> str:
    year = ctx.today.year
    pairs = [
        (label, getattr(old, name), getattr(new, name)) for name, label in _FIELD_LABELS.items()
    ]
    pairs.append(("earlier assignments", old.elsewhere.get(year, 0), new.elsewhere.get(year, 0)))
    return "; ".join(
        f"{label} from {shown(ctx, was)} to {shown(ctx, now)}"
        for label, was, now in pairs
        if was != now
    )


def _change(ctx: Context, old: Team, new: Team, reason: str = "") -> Reply:
    changes = describe_changes(ctx, old, new)
    if not changes:
        raise Refused("Nothing is different. Change something, or close this form.")
    return _save_and_reply(ctx, new, f"changed {new.name}: {changes}", reason)


def edit(ctx: Context, form: DetailsForm, name: str) -> Reply:
    lock_team_board(ctx)
    old = _entry(ctx, name).team
    return _change(ctx, old, _with_details(ctx, old, form))


def set_status(ctx: Context, form: StatusForm, name: str) -> Reply:
    lock_team_board(ctx)
    entry = _entry(ctx, name)
    if form.available_on and form.available_on <= ctx.today:
        raise Refused("Enter a future date, or set the status to AN.", field="available_on")
    if entry.current:
        status = status_word(entry.snapshot.status)
        ctx.warnings.append(
            warn(f"Its assignment keeps it {status}. {form.code} applies after that.")
        )
    new = entry.team.listed_as(form.code, form.available_on, ctx.today)
    return _change(ctx, entry.as_listed, new, form.reason)


def remove(ctx: Context, form: ReasonForm, name: str) -> Reply:
    team = _entry(ctx, name).team
    remove_team(ctx, team)
    ctx.log(None, f"took {team.name} off the team board", form.reason)
    ctx.publish(TeamBoardChanged())
    return Reply(f"✅ {team.name} is off the list. Its assignments stay on record.")


def _own_teams(ctx: ReadContext, type_and_area: str) -> list[Team]:
    """Return an area's teams of one type. A space separates the type from the area."""
    team_type, _, area = type_and_area.partition(" ")
    require_area_center(ctx, area, f"Setting the order in {area}")
    teams = [entry.team for entry in TeamBoard(ctx).entries]
    key = area_key(area)
    return [team for team in teams if team.type == team_type and area_key(team.area) == key]


def set_order(ctx: Context, form: OwnOrderForm, type_and_area: str) -> Reply:
    own = {team.key: team for team in _own_teams(ctx, type_and_area)}
    area = type_and_area.partition(" ")[2]
    order: list[Team] = []
    for name in read_names(form.teams, "teams"):
        team = own.get(fold(name))
        if not team:
            hint = did_you_mean(name, [team.name for team in own.values()])
            raise Refused(f"{quoted(name)} is not one of these teams.{hint}", field="teams")
        if team in order:
            raise Refused(f"{team.name} is listed twice. List it once.", field="teams")
        order.append(team)
    missing = [team.name for team in own.values() if team not in order]
    if missing:
        text = f"Add {listed(missing)}. To keep a team from being called, set its status to O-R."
        raise Refused(text, field="teams")
    thursday = week_of(ctx).thursday
    if form.starting is StartWeek.THURSDAY:
        thursday = week_of(ctx).shifted(1).thursday
    set_own_order(ctx, thursday, order)
    names = ", ".join(team.name for team in order)
    action = f"set the order in {area} for the week of {ctx.date(thursday)} to {names}"
    ctx.log(None, action)
    ctx.publish(TeamBoardChanged())
    return Reply(
        f"You {action}.", [Para(f"✅ You {action}.", line_button("Its teams", f"teams {area}"))]
    )


def _about_area(ctx: ReadContext, type_and_area: str) -> list[Block]:
    team_type, _, area = type_and_area.partition(" ")
    return [Para(Bold(f"{area}: {TeamType(team_type).label}s"))]


def _status(ctx: ReadContext, name: str) -> Values:
    team = _entry(ctx, name).as_listed
    return {"code": team.code, "available_on": team.available_on and ctx.date(team.available_on)}


def _details(ctx: ReadContext, name: str) -> Values:
    team = _entry(ctx, name).team
    numbers = {"substitutes": team.substitutes, "elsewhere": team.elsewhere.get(ctx.today.year, 0)}
    return team.model_dump(include={"area", "type", "ic"}) | {
        field: str(n) for field, n in numbers.items()
    }


def _name_heading(ctx: ReadContext, name: str) -> list[Block]:
    return [Para(Bold(name))]


ADD = FormAction(
    "teams.add",
    "Add a team",
    add,
    form=NewTeamForm,
    prefill=lambda ctx, name: {"name": name or None},
    takes_arg=True,
    role=Role.COORDINATOR,
)
SET_STATUS = FormAction(
    "teams.status",
    "Set status",
    set_status,
    form=StatusForm,
    prefill=_status,
    intro=_name_heading,
    takes_arg=True,
)
EDIT = FormAction(
    "teams.edit",
    "Edit",
    edit,
    form=DetailsForm,
    prefill=_details,
    intro=_name_heading,
    takes_arg=True,
    role=Role.COORDINATOR,
)
REMOVE = FormAction(
    "teams.remove",
    "Remove",
    remove,
    form=ReasonForm,
    submit="Remove it",
    intro=_name_heading,
    takes_arg=True,
    role=Role.COORDINATOR,
)
OWN_ORDER = FormAction(
    "rotation.own",
    "An area's own order",
    set_order,
    form=OwnOrderForm,
    prefill=lambda ctx, type_and_area: {
        "teams": "\n".join(team.name for team in _own_teams(ctx, type_and_area))
    },
    intro=_about_area,
    takes_arg=True,
    role=Role.COORDINATOR,
)
