"""Add, drop, swap and replace people on either type of roster, and change a master's kind."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from standards.findings import Refused, block, note
from standards.rosters import Member, check_roster, difference
from standards.rosters.configurations import NEGOTIATION
from standards.rosters.members import FILL_ON_MOB
from standards.rosters.positions import read_roster_position
from workflows.core.actions import RecordFormAction
from workflows.core.context import Context
from workflows.core.corrections import correct
from workflows.core.forms.definition import Form
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui.replies import Block, Para, Reply
from workflows.roster.forms.members import (
    AddForm,
    Addition,
    ChangeKindForm,
    DropForm,
    MemberListForm,
    SwapForm,
    read_given_list,
    read_pasted_list,
)
from workflows.roster.import_export.member_lists import check_length
from workflows.roster.messages import send_card
from workflows.roster.model import MasterRoster, RosterRecord, Status, TeamRoster
from workflows.roster.rounds import Side
from workflows.roster.views.members import headline, show_changes, show_check_briefly

R = TypeVar("R", bound=TeamRoster)
F = TypeVar("F", bound=Form)


def addressed_to_sides(*sides: Side) -> Callable[[ReadContext, RosterRecord], str | None]:
    """Return an `addressed_to` that lets these sides take an action, whatever their role."""
    return lambda ctx, roster: (
        ctx.actor.id if ctx.actor.id in map(roster.state.account, sides) else None
    )


def _member_fields(form: AddForm | SwapForm) -> dict[str, Any]:
    """Return the member's fields that were filled in."""
    values = form.model_dump(include={"name", "employment", "assignment", "home_unit", "warrant"})
    details = {name: value for name, value in values.items() if value}
    if form.position:
        position = read_roster_position(form.position)
        details |= {"position": position.code, "trainee": position.trainee}
    return details


def with_members(staying: Sequence[Member], coming: Sequence[Member], field: str) -> list[Member]:
    members = list(staying)
    for new in coming:
        for member in members:
            if member.is_same_person(new):
                text = f"{member.name} is on the roster already, as {member.role}."
                raise Refused(f"{text} For a namesake, add a middle initial.", field=field)
        members.append(new)
    check_length(len(members))
    return members


def without_members(members: Sequence[Member], leaving: Sequence[int]) -> list[Member]:
    staying = [member for at, member in enumerate(members) if at not in leaving]
    if not staying:
        raise Refused("That would leave nobody. To start again, replace the list.", field="leaving")
    return staying


def _added(ctx: ReadContext, members: list[Member], form: AddForm) -> list[Member]:
    if form.adding is Addition.SEVERAL:
        return with_members(members, read_pasted_list(ctx, form.rows).members, "rows")
    if form.number < 1:
        raise Refused("Give 1 or more.", field="number")
    new = Member.model_validate({"name": FILL_ON_MOB} | _member_fields(form))
    return with_members(members, [new] * form.number, "name")


def _dropped(ctx: ReadContext, members: list[Member], form: DropForm) -> list[Member]:
    return without_members(members, form.leaving)


def _swapped(ctx: ReadContext, members: list[Member], form: SwapForm) -> list[Member]:
    old, at = members[form.leaving], form.leaving
    same = old.is_same_person(Member(name=form.name, position=old.position))
    kept = old.model_dump(include=None if same else {"position", "trainee", "assignment"})
    new = Member(**kept | _member_fields(form))
    with_members(members[:at] + members[at + 1 :], [new], "name")
    return [*members[:at], new, *members[at + 1 :]]


def _replaced(ctx: ReadContext, members: list[Member], form: MemberListForm) -> list[Member]:
    listed = read_given_list(ctx, form)
    ctx.warnings += map(note, listed.notes)
    return listed.members


def check_may_grow(ctx: ReadContext, roster: RosterRecord, members: list[Member]) -> None:
    state = roster.state
    grows = check_roster(members, state.configuration).counted > state.check.counted
    if grows and state.in_briefing and state.in_briefing <= ctx.now:
        text = (
            f"The roster closed to additions at in-briefing, {ctx.time(state.in_briefing)}. Order "
            "later people separately. If the in-briefing moved, change its time first."
        )
        raise Refused(block(text, NEGOTIATION))


def amend(ctx: Context, roster: RosterRecord, members: list[Member], changes: str) -> None:
    """Save new members. A waiting round lapses, and so does an agreement that they outgrow."""
    state = roster.state
    check_may_grow(ctx, roster, members)
    approved = state.agreed.counted if state.agreed else 0
    after = check_roster(members, state.configuration, approved)
    outgrown = after.needs_approval or after.counted > (state.limit or after.counted)
    round_lapses = state.status == Status.PROPOSED or (state.is_agreed and outgrown)
    if round_lapses:
        lapses = f"Round {len(state.rounds)} lapses, so the roster must be proposed again."
        if state.is_agreed:
            fix = "To keep the agreement and its approvals, swap someone or order separately."
            ctx.confirm(Para(f"⚠️ That makes {after.counted}. {lapses} {fix}"))
        ctx.warnings.append(note(lapses))
        state.reopen()
        changes += f"; round {len(state.rounds)} lapses"
    former_leader = state.listed_leader
    state.members = members
    leader = state.listed_leader
    if state.ic and leader and leader != former_leader:
        text = f"The roster now lists {leader} to lead it, but {state.ic.name} still answers for it"
        ctx.warnings.append(note(f"{text}. The desk can change that with Change details."))
    ctx.save(roster, "changed the roster", changes)
    if round_lapses:
        send_card(ctx, roster, state.turn)


def amend_master(
    ctx: Context, master: Record[MasterRoster], members: list[Member], changes: str
) -> None:
    master.state.members = members
    ctx.save(master, "changed the roster", changes)


def change_kind(ctx: Context, master: Record[MasterRoster], form: ChangeKindForm) -> None:
    ctx.save(master, f"changed {correct(ctx, master.state, form, {'kind': 'the kind'})}")


def _edit_actions(
    save_members: Callable[[Context, Record[R], list[Member], str], None],
) -> list[RecordFormAction[R, Any]]:
    """Return the four actions, each of which hands its new list to `save_members`."""

    def action(
        name: str,
        label: str,
        title: str,
        form_type: type[F],
        edit: Callable[[ReadContext, list[Member], F], list[Member]],
    ) -> RecordFormAction[R, F]:
        def run(ctx: Context, record: Record[R], form: F) -> Reply:
            members = edit(ctx, record.state.members, form)
            changes = difference(record.state.members, members)
            if not changes:
                raise Refused("Nothing is different. Change something, or close this form.")
            lines = list(changes.lines)
            if isinstance(form, AddForm | DropForm | SwapForm) and form.reason:
                lines.append(f"reason: {form.reason}")
            save_members(ctx, record, members, "; ".join(lines))
            check = record.state.check
            blocks = [*show_changes(changes), *show_check_briefly(check)]
            return Reply((f"{record.title}: {changes.gist}. ", headline(check)), blocks)

        return RecordFormAction(
            name, label, run, form=form_type, title=title, submit=label, intro=show_headline
        )

    replace_all = action("replace", "Replace all", "Replace the list", MemberListForm, _replaced)
    return [
        action("add", "Add", "Add to the roster", AddForm, _added),
        action("drop", "Drop", "Drop from the roster", DropForm, _dropped),
        action("swap", "Swap", "Swap one person", SwapForm, _swapped),
        replace(replace_all, submit="Save", slow=True),
    ]


def show_headline(ctx: ReadContext, record: Record[TeamRoster]) -> list[Block]:
    return [Para(headline(record.state.check))]


CHANGE_KIND = RecordFormAction(
    "kind",
    "Change its kind",
    change_kind,
    form=ChangeKindForm,
    prefill=lambda ctx, master: {"kind": master.state.kind},
    more=True,
)
MASTER_EDITS = _edit_actions(amend_master)
ROSTER_EDITS = [
    replace(
        action,
        when=lambda ctx, roster: roster.state.is_open,
        addressed_to=addressed_to_sides(Side.TEAM),
        hidden=True,
    )
    for action in _edit_actions(amend)
]
