"""Adding a team to the list, changing it, and taking it off."""

from datetime import date
from typing import Annotated

from standards.dates import Lean
from standards.findings import Refused, quoted, warn
from standards.team_status import CODES, Status
from storage import teams
from storage.teams import Team
from workflows.core.changes import shown
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.forms import Ask, Asking, Form
from workflows.core.parts import Action, Values
from workflows.core.people import Role
from workflows.core.replies import Block, Para, Reply, runs
from workflows.core.text import Bold
from workflows.rotation.areas import AREA, LONGEST_NAME, read_name
from workflows.rotation.orders.calling import redraw_pending
from workflows.rotation.orders.model import TeamType
from workflows.rotation.teams.board import Board, Entry
from workflows.rotation.teams.words import stands, word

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


def _keeps_it_home(asking: Asking) -> bool:
    return CODES.get(asking.values.get("code") or "", CODES["AN"])[0] is not Status.AVAILABLE


class NewStatus(Form):
    code: Annotated[
        str,
        Ask(
            "Status",
            choices=lambda asking: {code: f"{code}: {said}" for code, said in MEANINGS.items()},
            steers=True,
        ),
    ]
    available_on: Annotated[
        date | None,
        Ask(
            "Available on",
            hint="It becomes AN that day. If blank, it stays as it is until someone changes it.",
            lean=Lean.COMING,
            when=_keeps_it_home,
        ),
    ] = None
    reason: Annotated[str, Ask("Why", most=300)] = ""


class Details(Form):
    area: Annotated[str, AREA]
    type: Annotated[TeamType, Ask("Type", steers=True)] = TeamType.CIMT
    ic: Annotated[str, Ask("IC or leader", most=LONGEST_NAME)] = ""
    substitutes: Annotated[
        int, Ask("Substitutes", when=lambda asking: asking.values.get("type") == TeamType.BUYING)
    ] = 0
    elsewhere: Annotated[
        int, Ask("Earlier assignments this year", hint="Only those that are not tracked here.")
    ] = 0


class _Named(Form):
    name: Annotated[str, Ask("Name", most=LONGEST_NAME, read=lambda desk, text: read_name(text))]


class NewTeam(Details, _Named):
    """The name comes first: pydantic lists the last base's fields first."""


def _entry(desk: Desk, name: str) -> Entry:
    if not (entry := Board(desk).named(name)) or not entry.team.area:
        raise Refused(f"{quoted(name)} is no longer on the list. Type /mob teams.")
    return entry


def _done(desk: Desk, team: Team, action: str, note: str = "") -> Reply:
    teams.keep(desk.db, [team])
    desk.log(None, action, note)
    redraw_pending(desk)
    said = f"✅ {team.name} is {stands(desk, _entry(desk, team.name).standing)}."
    return Reply(said, [Para(said, runs("Team board", "teams"))])


def _with_details(desk: Desk, team: Team, form: Details) -> Team:
    if form.elsewhere > MOST_A_YEAR:
        raise Refused("That is more than a year holds. Check the number.", field="elsewhere")
    details = form.model_dump(mode="json", exclude={"name", "elsewhere"})
    return team.model_copy(update=details).counting(desk.today.year, form.elsewhere)


def add(desk: Desk, form: NewTeam, name: str) -> Reply:
    teams.hold(desk.db)
    if known := teams.named(desk.db, form.name):
        raise Refused(f"{known.name} is on the list already, in {known.area}.", field="name")
    team = _with_details(desk, Team(name=form.name, area=form.area), form)
    return _done(desk, team, f"added {team.name} of {team.area} to the team board")


def differences(desk: Desk, old: Team, new: Team) -> str:
    year = desk.today.year
    pairs = [(label, getattr(old, name), getattr(new, name)) for name, label in LABELS.items()]
    pairs.append(("earlier assignments", old.elsewhere.get(year, 0), new.elsewhere.get(year, 0)))
    return "; ".join(
        f"{label} from {shown(desk, was)} to {shown(desk, now)}"
        for label, was, now in pairs
        if was != now
    )


def _change(desk: Desk, old: Team, new: Team, reason: str = "") -> Reply:
    if not (changes := differences(desk, old, new)):
        raise Refused("Nothing is different. Change something, or close this form.")
    return _done(desk, new, f"changed {new.name}: {changes}", reason)


def edit(desk: Desk, form: Details, name: str) -> Reply:
    teams.hold(desk.db)
    old = _entry(desk, name).team
    return _change(desk, old, _with_details(desk, old, form))


def set_status(desk: Desk, form: NewStatus, name: str) -> Reply:
    teams.hold(desk.db)
    entry = _entry(desk, name)
    if form.available_on and form.available_on <= desk.today:
        raise Refused("Give a day that is still to come, or list it AN.", field="available_on")
    if entry.current:
        text = (
            f"Its assignment keeps it {word(entry.standing.status)}. {form.code} holds after that."
        )
        desk.warnings.append(warn(text))
    new = entry.team.listed_as(form.code, form.available_on, desk.today)
    return _change(desk, entry.as_listed, new, form.reason)


def remove(desk: Desk, form: Reason, name: str) -> Reply:
    teams.remove(desk.db, team := _entry(desk, name).team)
    desk.log(None, f"took {team.name} off the team board", form.reason)
    redraw_pending(desk)
    return Reply(f"✅ {team.name} is off the list. Its assignments stay on record.")


def _status(desk: Desk, name: str) -> Values:
    team = _entry(desk, name).as_listed
    return {"code": team.code, "available_on": team.available_on and desk.date(team.available_on)}


def _details(desk: Desk, name: str) -> Values:
    team = _entry(desk, name).team
    numbers = {"substitutes": team.substitutes, "elsewhere": team.elsewhere.get(desk.today.year, 0)}
    return team.model_dump(include={"area", "type", "ic"}) | {k: str(n) for k, n in numbers.items()}


def _which(desk: Desk, name: str) -> list[Block]:
    return [Para(Bold(name))]


ADD = Action(
    "teams.add",
    "Add a team",
    add,
    form=NewTeam,
    prefill=lambda desk, name: {"name": name or None},
    takes_arg=True,
    role=Role.COORDINATOR,
)
SET_STATUS = Action(
    "teams.status",
    "Set status",
    set_status,
    form=NewStatus,
    prefill=_status,
    intro=_which,
    takes_arg=True,
)
EDIT = Action(
    "teams.edit",
    "Edit",
    edit,
    form=Details,
    prefill=_details,
    intro=_which,
    takes_arg=True,
    role=Role.COORDINATOR,
)
REMOVE = Action(
    "teams.remove",
    "Remove",
    remove,
    form=Reason,
    submit="Remove it",
    intro=_which,
    takes_arg=True,
    role=Role.COORDINATOR,
)
