"""The forms that give a roster its members: starting one, checking a list, and changing people."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Annotated

from standards.choices import Choice
from standards.findings import Refused
from standards.identifiers import IncidentNumber
from standards.rosters import CONFIGURATIONS, Member, Participation, RosterEmployment, positions
from standards.text_folding import fold
from workflows.core.files.formats import UPLOAD
from workflows.core.forms.definition import AnswerNeeded, Ask, Form, FormContext, Upload
from workflows.core.forms.fields import REQUEST
from workflows.core.people import Person
from workflows.core.read_context import ReadContext
from workflows.incidents.api import INCIDENT, INCIDENT_NAME
from workflows.roster.import_export.cells import read_home_unit, read_name
from workflows.roster.import_export.member_lists import (
    MemberList,
    own_roster_headings,
    read_pasted,
    read_roster,
)
from workflows.roster.import_export.team_requests import WhichTeam
from workflows.roster.queries import known_kinds, position_titles
from workflows.roster.rounds import Purpose

PASTE_LENGTH = 3000  # the most that Slack's text box takes; it drops the rest without a word
LONGEST_TEAM = 60


def _suggest_teams(ctx: ReadContext, typed: str) -> dict[str, str]:
    known, words = known_kinds(ctx), fold(typed).split()
    found = {
        name: f"{name} ({CONFIGURATIONS[kind].name})"
        for key, (name, kind) in sorted(known.items(), key=lambda pair: pair[0] != fold(typed))
        if all(word in key for word in words)
    }
    if words and fold(typed) not in known:
        new = " ".join(typed.split())[:LONGEST_TEAM]
        found[new] = f"{new} (new)"
    return found


def _read_team(ctx: ReadContext, text: str) -> str:
    if not fold(text):
        raise Refused("Enter the team's name, such as NR Team 3.")
    return known_kinds(ctx).get(fold(text), (" ".join(text.split()),))[0]


def _team_is_new(form_ctx: FormContext) -> bool:
    team = form_ctx.values.get("team")
    return bool(team) and fold(str(team)) not in known_kinds(form_ctx.ctx)


def kinds_of_team(form_ctx: FormContext) -> dict[str, str]:
    """Return the kinds that a team can be all year. All-hazard is only a kind of order."""
    return {key: team.name for key, team in CONFIGURATIONS.items() if not team.always_attached}


def _suggest_positions(ctx: ReadContext, typed: str) -> dict[str, str]:
    titles = position_titles(ctx, typed)
    words = fold(typed).split()
    for code in positions.sections():
        if all(word in fold(f"{code} {positions.title_of(code)}") for word in words):
            titles.setdefault(code, positions.title_of(code))
    first: dict[str, str] = {}
    with suppress(Refused):
        exact = positions.read_roster_position(typed)
        if positions.is_known(exact.code) or not titles:
            title = titles.get(exact.code) or positions.title_of(exact.code)
            first = {code: f"{code} {title}" for code in (str(exact), f"{exact.code} (T)")}
    return first | {code: f"{code} {title}" for code, title in titles.items()}


def member_choices(form_ctx: FormContext) -> dict[str, str]:
    """Return the members by their place in the list, which the record's version keeps true."""
    assert form_ctx.record
    members: list[Member] = form_ctx.record.state.members
    original = set(getattr(form_ctx.record.state, "base", members))
    added_first = sorted(enumerate(members), key=lambda line: (line[1] in original, str(line[1])))
    return {str(at): _choice_label(member) for at, member in added_first}


def _choice_label(member: Member) -> str:
    if member.alternate:
        return f"{member} (alternate)"
    return str(member)


def _those_who(are_alternates: bool) -> Callable[[FormContext], dict[str, str]]:
    def choices(form_ctx: FormContext) -> dict[str, str]:
        assert form_ctx.record
        members = enumerate(form_ctx.record.state.members)
        return {str(at): str(one) for at, one in members if one.alternate == are_alternates}

    return choices


def _teams_in_file(form_ctx: FormContext) -> dict[str, str]:
    """Return the teams that the list was found to hold, or the one that was then picked."""
    picked = form_ctx.values.get("team_request")
    if picked and "teams_in_file" not in form_ctx.values:
        return {picked: picked}
    return dict(form_ctx.values.get("teams_in_file", {}))


_TEAM = Ask(
    "Team",
    example="NR Team 3",
    most=LONGEST_TEAM,
    suggest=_suggest_teams,
    read=_read_team,
    steers=True,
)
_NEW_KIND = Ask("Kind of team", choices=kinds_of_team, when=_team_is_new, required=True)
_POSITION = Ask("Position", example="DIVS, or DIVS (T) for a trainee", suggest=_suggest_positions)
_FILE = Ask("Roster file", hint="CSV or Excel, with Name and Position columns.")
_ROWS = Ask(
    "Or paste its rows",
    hint="Copy up to about 70 rows from a spreadsheet. Upload a longer list.",
    long=True,
    most=PASTE_LENGTH,
)
ASK_IC = Ask("IC or team leader, if in Slack", hint="They can change and propose the roster by DM.")


class MemberListForm(Form):
    file: Annotated[Upload | None, _FILE] = None
    rows: Annotated[str, _ROWS] = ""
    team_request: Annotated[
        str,
        Ask(
            "Which team",
            choices=_teams_in_file,
            when=lambda form_ctx: bool(_teams_in_file(form_ctx)),
            required=True,
        ),
    ] = ""


def read_pasted_list(ctx: ReadContext, rows: str, order: str = "") -> MemberList:
    if len(rows) > PASTE_LENGTH - 10:
        text = "That fills the box, so Slack has probably cut the end off. Upload it as a file."
        raise Refused(text, field="rows")
    try:
        return read_pasted(rows, own_roster_headings(ctx.settings, ctx.center), order=order)
    except WhichTeam:
        raise
    except Refused as refusal:
        raise Refused(str(refusal), field="rows") from None


def read_given_list(ctx: ReadContext, form: MemberListForm, order: str | None = None) -> MemberList:
    """Read the form's list. Of several teams, take the one on `order`, or else ask which."""
    try:
        return _read_file_or_rows(ctx, form, form.team_request or order or "")
    except WhichTeam as several:
        text = "The list has more than one team. Choose the one that you mean."
        raise AnswerNeeded(text, "team_request", {"teams_in_file": several.teams}) from None


def _read_file_or_rows(ctx: ReadContext, form: MemberListForm, order: str) -> MemberList:
    if bool(form.file) == bool(form.rows):
        raise Refused("Upload a file or paste its rows, not both.", field="rows")
    if not form.file:
        return read_pasted_list(ctx, form.rows, order)
    headings = own_roster_headings(ctx.settings, ctx.center)
    try:
        return read_roster(form.file.read(), UPLOAD, headings, order=order)
    except WhichTeam:
        raise
    except Refused as refusal:
        raise Refused(f"{form.file.name}: {refusal}", field="file") from None


class _TeamForm(Form):
    team: Annotated[str, _TEAM]
    kind: Annotated[str, _NEW_KIND] = ""

    def its_kind(self, ctx: ReadContext) -> str:
        return self.kind or known_kinds(ctx)[fold(self.team)][1]


class _YearForm(_TeamForm):
    year: Annotated[int | None, Ask("Year", hint="Blank means this year.", most=4, more=True)] = (
        None
    )


class LoadMasterForm(MemberListForm, _YearForm):
    """The team, then its list: pydantic lists the last base's fields first."""


class ChangeKindForm(Form):
    kind: Annotated[str, Ask("Kind of team", choices=kinds_of_team)]


class _OrderForm(_TeamForm):
    incident: Annotated[IncidentNumber, INCIDENT]
    incident_name: Annotated[str, INCIDENT_NAME] = ""
    request: Annotated[str, REQUEST]
    purpose: Annotated[Purpose, Ask("Ordered for")] = Purpose.WILDFIRE
    ic: Annotated[Person | None, replace(ASK_IC, more=True)] = None


class StartRosterForm(MemberListForm, _OrderForm):
    """The order, then its list: pydantic lists the last base's fields first."""


def _all_kinds(form_ctx: FormContext) -> dict[str, str]:
    return {key: team.name for key, team in CONFIGURATIONS.items()}


class _KindForm(Form):
    kind: Annotated[str, Ask("Kind of team", choices=_all_kinds)] = "cimt"


class CheckListForm(MemberListForm, _KindForm):
    pass


class _LeaderForm(Form):
    ic: Annotated[Person | None, ASK_IC] = None


class StartFromOrderForm(MemberListForm, _LeaderForm):
    pass


class Addition(Choice):
    ONE = "one", "One person"
    SEVERAL = "several", "Several people"
    OPEN = "open", "Positions with no name yet"


def _adds(*ways: Addition) -> Callable[[FormContext], bool]:
    return lambda form_ctx: form_ctx.values.get("adding", Addition.ONE) in ways


_FOR_ONE = _adds(Addition.ONE)
_NAME = Ask("Name", most=80, read=lambda ctx, text: read_name(text))
_EMPLOYMENT = Ask("Employment", when=_FOR_ONE, more=True)
_ASSIGNMENT = Ask(
    "Assignment", hint="Blank means Team. Support and local do not count.", when=_FOR_ONE, more=True
)
_UNIT = Ask(
    "Home unit",
    example="MT-LNF",
    read=lambda ctx, text: read_home_unit(text),
    when=_FOR_ONE,
    more=True,
)
_WARRANT = Ask(
    "Contracting officer",
    when=lambda form_ctx: (
        _FOR_ONE(form_ctx)
        and bool(form_ctx.record and form_ctx.record.state.configuration.warrants)
    ),
)
_WHY = Ask("Reason", most=200, more=True)
ASK_PEOPLE = Ask(
    "People",
    example="Ana Ruiz, DIVS",
    hint="Type or paste a name and a position on each line.",
    long=True,
    most=PASTE_LENGTH,
)


class AddForm(Form):
    adding: Annotated[Addition, Ask("Add", steers=True)] = Addition.ONE
    name: Annotated[str, replace(_NAME, when=_FOR_ONE, required=True)] = ""
    position: Annotated[
        str, replace(_POSITION, when=_adds(Addition.ONE, Addition.OPEN), required=True)
    ] = ""
    number: Annotated[
        int, Ask("How many", hint="Blank means 1.", most=2, when=_adds(Addition.OPEN))
    ] = 1
    employment: Annotated[RosterEmployment | None, _EMPLOYMENT] = None
    assignment: Annotated[Participation | None, _ASSIGNMENT] = None
    home_unit: Annotated[str, _UNIT] = ""
    warrant: Annotated[bool, _WARRANT] = False
    rows: Annotated[str, replace(ASK_PEOPLE, when=_adds(Addition.SEVERAL), required=True)] = ""
    reason: Annotated[str, _WHY] = ""


class DropForm(Form):
    leaving: Annotated[list[int], Ask("Drop", choices=member_choices)]
    reason: Annotated[str, replace(_WHY, more=False)] = ""


class SwapForm(Form):
    leaving: Annotated[int, Ask("Take off", choices=member_choices)]
    name: Annotated[
        str,
        replace(
            _NAME,
            label="Put in",
            hint="A name, or Fill on Mob. The same name edits that person.",
        ),
    ]
    position: Annotated[
        str, replace(_POSITION, hint="Blank keeps the same position.", more=True)
    ] = ""
    employment: Annotated[RosterEmployment | None, _EMPLOYMENT] = None
    assignment: Annotated[
        Participation | None, replace(_ASSIGNMENT, hint="Blank keeps the same assignment.")
    ] = None
    home_unit: Annotated[str, _UNIT] = ""
    warrant: Annotated[bool, _WARRANT] = False
    reason: Annotated[str, _WHY] = ""


class ClosedSwapForm(SwapForm):
    reason: Annotated[str, replace(_WHY, required=True)] = ""


class CallUpForm(Form):
    coming: Annotated[list[int], Ask("Call up", choices=_those_who(are_alternates=True))]
    leaving: Annotated[
        list[int],
        Ask(
            "In place of",
            hint="Leave it blank to add them.",
            choices=_those_who(are_alternates=False),
        ),
    ] = []
