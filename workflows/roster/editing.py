"""Add, drop, swap and replace. A master roster and a mobilization roster take the same steps."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Annotated, Any, TypeAlias

from standards.choices import Choice
from standards.findings import Refused, note
from standards.rosters import Member, Participation, RosterEmployment, difference
from standards.rosters.members import FILL_ON_MOB
from standards.rosters.positions import read_roster_position
from workflows.core.actions import Action, RecordAction
from workflows.core.context import Context
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Para, Reply
from workflows.roster.fields import PASTE_LENGTH, POSITION, Given, given, lines_of, pasted
from workflows.roster.reading import check_length, read_home_unit, read_name
from workflows.roster.showing import headline, show_changes, show_check_briefly

Listed: TypeAlias = Record[Any]
# Takes the new list and the log's words for the change, and saves the record.
Keep: TypeAlias = Callable[[Context, Listed, list[Member], str], None]


class Adding(Choice):
    ONE = "one", "One person"
    SEVERAL = "several", "Several people"
    OPEN = "open", "Positions with no name yet"


def _adding(*ways: Adding) -> Callable[[FormContext], bool]:
    return lambda form_ctx: form_ctx.values.get("adding", Adding.ONE) in ways


_ONE = _adding(Adding.ONE)
_NAME = Ask("Name", most=80, read=lambda ctx, text: read_name(text))
_EMPLOYMENT = Ask("Employment", when=_ONE)
_ASSIGNMENT = Ask("Assignment", hint="Team, if blank. Support and local do not count.", when=_ONE)
_UNIT = Ask("Home unit", example="MT-LNF", read=lambda ctx, text: read_home_unit(text), when=_ONE)
_WARRANT = Ask(
    "Contracting officer",
    when=lambda a: _ONE(a) and bool(a.record and a.record.state.configuration.warrants),
)
_WHY = Ask("Reason", most=200)
SEVERAL = Ask(
    "People",
    example="Ana Ruiz, DIVS",
    hint="A name and a position on each line, typed or pasted from a spreadsheet.",
    long=True,
    most=PASTE_LENGTH,
)


class Add(Form):
    adding: Annotated[Adding, Ask("Add", steers=True)] = Adding.ONE
    name: Annotated[str, replace(_NAME, when=_ONE, required=True)] = ""
    position: Annotated[
        str, replace(POSITION, when=_adding(Adding.ONE, Adding.OPEN), required=True)
    ] = ""
    number: Annotated[
        int, Ask("How many", hint="1, if blank.", most=2, when=_adding(Adding.OPEN))
    ] = 1
    employment: Annotated[RosterEmployment | None, _EMPLOYMENT] = None
    assignment: Annotated[Participation | None, _ASSIGNMENT] = None
    home_unit: Annotated[str, _UNIT] = ""
    warrant: Annotated[bool, _WARRANT] = False
    rows: Annotated[str, replace(SEVERAL, when=_adding(Adding.SEVERAL), required=True)] = ""
    reason: Annotated[str, _WHY] = ""


class Drop(Form):
    leaving: Annotated[list[int], Ask("Drop", choices=lines_of)]
    reason: Annotated[str, _WHY] = ""


class Swap(Form):
    leaving: Annotated[int, Ask("Take off", choices=lines_of)]
    name: Annotated[
        str, replace(_NAME, label="Put in", hint="A name, or Fill on Mob. The same name corrects.")
    ]
    position: Annotated[str, replace(POSITION, hint="The same position, if blank.")] = ""
    employment: Annotated[RosterEmployment | None, _EMPLOYMENT] = None
    assignment: Annotated[
        Participation | None, replace(_ASSIGNMENT, hint="The same, if blank.")
    ] = None
    home_unit: Annotated[str, _UNIT] = ""
    warrant: Annotated[bool, _WARRANT] = False
    reason: Annotated[str, _WHY] = ""


def _details(form: Add | Swap) -> dict[str, Any]:
    """Only those that were filled in."""
    said = form.model_dump(include={"name", "employment", "assignment", "home_unit", "warrant"})
    details = {name: value for name, value in said.items() if value}
    if form.position:
        position = read_roster_position(form.position)
        details |= {"position": position.code, "trainee": position.trainee}
    return details


def joining(staying: Sequence[Member], coming: Sequence[Member], field: str) -> list[Member]:
    members = list(staying)
    for new in coming:
        if there := next((one for one in members if one.is_same_person(new)), None):
            text = f"{there.name} is on the roster already, as {there.role}."
            raise Refused(f"{text} For a namesake, add a middle initial.", field=field)
        members.append(new)
    check_length(len(members))
    return members


def without(members: Sequence[Member], leaving: Sequence[int]) -> list[Member]:
    if staying := [one for at, one in enumerate(members) if at not in leaving]:
        return staying
    raise Refused("That would leave nobody. To start again, replace the list.", field="leaving")


def _added(ctx: ReadContext, members: list[Member], form: Add) -> list[Member]:
    if form.adding is Adding.SEVERAL:
        return joining(members, pasted(ctx, form.rows).members, "rows")
    if form.number < 1:
        raise Refused("Give 1 or more.", field="number")
    new = Member.model_validate({"name": FILL_ON_MOB} | _details(form))
    return joining(members, [new] * form.number, "name")


def _dropped(ctx: ReadContext, members: list[Member], form: Drop) -> list[Member]:
    return without(members, form.leaving)


def _swapped(ctx: ReadContext, members: list[Member], form: Swap) -> list[Member]:
    old, at = members[form.leaving], form.leaving
    same = old.is_same_person(Member(name=form.name, position=old.position))
    kept = old.model_dump(include=None if same else {"position", "trainee", "assignment"})
    new = Member(**kept | _details(form))
    joining(members[:at] + members[at + 1 :], [new], "name")
    return [*members[:at], new, *members[at + 1 :]]


def _replaced(ctx: ReadContext, members: list[Member], form: Given) -> list[Member]:
    listed = given(ctx, form)
    ctx.warnings += map(note, listed.notes)
    return listed.members


def steps(keep: Keep, **who_and_when: Any) -> tuple[Action, ...]:
    def step(name: str, label: str, edit: Callable[..., list[Member]], **more: Any) -> Action:
        def run(ctx: ReadContext, record: Listed, form: Form) -> Reply:
            members = edit(ctx, record.state.members, form)
            if not (changes := difference(record.state.members, members)):
                raise Refused("Nothing is different. Change something, or close this form.")
            keep(ctx, record, members, "; ".join(filter(None, [*changes.lines, _reason(form)])))
            check = record.state.check
            blocks = [*show_changes(changes), *show_check_briefly(check)]
            return Reply((f"{record.title}: {changes.gist}. ", headline(check)), blocks)

        return RecordAction(name, label, run, intro=_stands, **who_and_when, **more)

    return (
        step("add", "Add", _added, form=Add, title="Add to the roster", submit="Add"),
        step("drop", "Drop", _dropped, form=Drop, title="Drop from the roster", submit="Drop"),
        step("swap", "Swap", _swapped, form=Swap, title="Swap one person", submit="Swap"),
        step("replace", "Replace all", _replaced, form=Given, title="Replace the list", slow=True),
    )


def _reason(form: Form) -> str:
    reason = getattr(form, "reason", "")
    return f"reason: {reason}" if reason else ""


def _stands(ctx: ReadContext, record: Listed) -> list[Block]:
    return [Para(headline(record.state.check))]
