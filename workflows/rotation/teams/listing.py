"""Adding a team to the list, changing it, and taking it off."""

from datetime import date
from typing import Annotated

from standards.dates import DateBias
from standards.findings import Refused, quoted, warn
from standards.team_status import CODES, DutyStatus
from storage import teams
from storage.teams import Team
from workflows.core.actions import FormAction
from workflows.core.context import Context
from workflows.core.corrections import shown
from workflows.core.forms.definition import Ask, Form, FormContext, Values
from workflows.core.forms.fields import ReasonForm
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.ui.replies import Block, Para, Reply, line_button
from workflows.core.ui.text import Bold
from workflows.rotation.areas import AREA, LONGEST_NAME, read_name
from workflows.rotation.orders.calling import redraw_pending
from workflows.rotation.teams.board import Entry, TeamBoard
from workflows.rotation.teams.words import stands, word
from workflows.teams.order_model import TeamType

MOST_A_YEAR = 50
MEANINGS = {
    "AN": "Available nationally",
    "AG": "Available in its area",
    "AL": "Available locally",
    "C": "Committed",
    "O-R": "Off rotation",
    "U": "Unavailable",
    "UE": "Unavailable",
}
LABELS = {
    "area": "area",
    "type": "type",
    "ic": "IC",
    "code": "status",
    "available_on": "available on",
    "substitutes": "substitutes",
}


def _keeps_it_home(form_ctx: FormContext) -> bool:
    return CODES.get(form_ctx.values.get("code") or "", CODES["AN"])[0] is not DutyStatus.AVAILABLE


class NewStatus(Form):
    code: Annotated[
        str,
        Ask(
            "Status",
            choices=lambda form_ctx: {code: f"{code}: {said}" for code, said in MEANINGS.items()},
            steers=True,
        ),
    ]
    available_on: Annotated[
        date | None,
        Ask(
            "Available on",
            hint="It becomes AN that day. If blank, it stays as it is until someone changes it.",
            lean=DateBias.COMING,
            when=_keeps_it_home,
        ),
    ] = None
    reason: Annotated[str, Ask("Why", most=300)] = ""


class Details(Form):
    area: Annotated[str, AREA]
    type: Annotated[TeamType, Ask("Type", steers=True)] = TeamType.CIMT
    ic: Annotated[str, Ask("IC or leader", most=LONGEST_NAME)] = ""
    substitutes: Annotated[
        int,
        Ask("Substitutes", when=lambda form_ctx: form_ctx.values.get("type") == TeamType.BUYING),
    ] = 0
    elsewhere: Annotated[
        int, Ask("Earlier assignments this year", hint="Only those that are not tracked here.")
    ] = 0


class _Named(Form):
    name: Annotated[str, Ask("Name", most=LONGEST_NAME, read=lambda ctx, text: read_name(text))]


class NewTeam(Details, _Named):
    """The name comes first: pydantic lists the last base's fields first."""


def _entry(ctx: ReadContext, name: str) -> Entry:
    if not (entry := TeamBoard(ctx).named(name)) or not entry.team.area:
        raise Refused(f"{quoted(name)} is no longer on the list. Type /mob teams.")
    return entry


def _done(ctx: Context, team: Team, action: str, note: str = "") -> Reply:
    teams.keep(ctx.db, [team])
    ctx.log(None, action, note)
    redraw_pending(ctx)
    said = f"✅ {team.name} is {stands(ctx, _entry(ctx, team.name).standing)}."
    return Reply(said, [Para(said, line_button("Team board", "teams"))])


def _with_details(ctx: ReadContext, team: Team, form: Details) -> Team:
    if form.elsewhere > MOST_A_YEAR:
        raise Refused("That is more than a year holds. Check the number.", field="elsewhere")
    details = form.model_dump(mode="json", exclude={"name", "elsewhere"})
    return team.model_copy(update=details).counting(ctx.today.year, form.elsewhere)


def add(ctx: Context, form: NewTeam, name: str) -> Reply:
    teams.lock_team_board(ctx.db)
    if known := teams.named(ctx.db, form.name):
        raise Refused(f"{known.name} is on the list already, in {known.area}.", field="name")
    team = _with_details(ctx, Team(name=form.name, area=form.area), form)
    return _done(ctx, team, f"added {team.name} of {team.area} to the team board")


def differences(ctx: ReadContext, old: Team, new: Team) -> str:
    year = ctx.today.year
    pairs = [(label, getattr(old, name), getattr(new, name)) for name, label in LABELS.items()]
    pairs.append(("earlier assignments", old.elsewhere.get(year, 0), new.elsewhere.get(year, 0)))
    return "; ".join(
        f"{label} from {shown(ctx, was)} to {shown(ctx, now)}"
        for label, was, now in pairs
        if was != now
    )


def _change(ctx: Context, old: Team, new: Team, reason: str = "") -> Reply:
    if not (changes := differences(ctx, old, new)):
        raise Refused("Nothing is different. Change something, or close this form.")
    return _done(ctx, new, f"changed {new.name}: {changes}", reason)


def edit(ctx: Context, form: Details, name: str) -> Reply:
    teams.lock_team_board(ctx.db)
    old = _entry(ctx, name).team
    return _change(ctx, old, _with_details(ctx, old, form))


def set_status(ctx: Context, form: NewStatus, name: str) -> Reply:
    teams.lock_team_board(ctx.db)
    entry = _entry(ctx, name)
    if form.available_on and form.available_on <= ctx.today:
        raise Refused("Give a day that is still to come, or list it AN.", field="available_on")
    if entry.current:
        text = (
            f"Its assignment keeps it {word(entry.standing.status)}. {form.code} holds after that."
        )
        ctx.warnings.append(warn(text))
    new = entry.team.listed_as(form.code, form.available_on, ctx.today)
    return _change(ctx, entry.as_listed, new, form.reason)


def remove(ctx: Context, form: ReasonForm, name: str) -> Reply:
    teams.remove(ctx.db, team := _entry(ctx, name).team)
    ctx.log(None, f"took {team.name} off the team board", form.reason)
    redraw_pending(ctx)
    return Reply(f"✅ {team.name} is off the list. Its assignments stay on record.")


def _status(ctx: ReadContext, name: str) -> Values:
    team = _entry(ctx, name).as_listed
    return {"code": team.code, "available_on": team.available_on and ctx.date(team.available_on)}


def _details(ctx: ReadContext, name: str) -> Values:
    team = _entry(ctx, name).team
    numbers = {"substitutes": team.substitutes, "elsewhere": team.elsewhere.get(ctx.today.year, 0)}
    return team.model_dump(include={"area", "type", "ic"}) | {k: str(n) for k, n in numbers.items()}


def _which(ctx: ReadContext, name: str) -> list[Block]:
    return [Para(Bold(name))]


ADD = FormAction(
    "teams.add",
    "Add a team",
    add,
    form=NewTeam,
    prefill=lambda ctx, name: {"name": name or None},
    takes_arg=True,
    role=Role.COORDINATOR,
)
SET_STATUS = FormAction(
    "teams.status",
    "Set status",
    set_status,
    form=NewStatus,
    prefill=_status,
    intro=_which,
    takes_arg=True,
)
EDIT = FormAction(
    "teams.edit",
    "Edit",
    edit,
    form=Details,
    prefill=_details,
    intro=_which,
    takes_arg=True,
    role=Role.COORDINATOR,
)
REMOVE = FormAction(
    "teams.remove",
    "Remove",
    remove,
    form=ReasonForm,
    submit="Remove it",
    intro=_which,
    takes_arg=True,
    role=Role.COORDINATOR,
)
