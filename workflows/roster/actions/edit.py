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
from workflows.roster.documents import agreement, workbook
from workflows.roster.forms.members import (
    AddForm,
    Addition,
    CallUpForm,
    ChangeKindForm,
    ClosedSwapForm,
    DropForm,
    MemberListForm,
    SwapForm,
    read_given_list,
    read_pasted_list,
)
from workflows.roster.import_export.member_lists import check_length
from workflows.roster.messages import send_card
from workflows.roster.model import (
    MasterRoster,
    MobilizationRoster,
    RosterRecord,
    Status,
    TeamRoster,
)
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
    last_share = max((member.share for member in staying), default=0)
    for new in coming:
        for member in members:
            if member.is_same_person(new):
                text = f"{member.name} is on the roster already, as {member.role}."
                if member.alternate:
                    raise Refused(f"{member} is an alternate. Use Call up.", field=field)
                raise Refused(f"{text} If this is someone else, add an initial.", field=field)
        share = new.share + last_share if new.share else 0
        members.append(new.model_copy(update={"share": share}))
    check_length(len(members))
    return members


def without_members(members: Sequence[Member], leaving: Sequence[int]) -> list[Member]:
    staying = [member for at, member in enumerate(members) if at not in leaving]
    if not staying:
        raise Refused("That would leave nobody. To start over, use Replace all.", field="leaving")
    return staying


def dropped_and_added(
    ctx: ReadContext, members: Sequence[Member], leaving: Sequence[int], rows: str
) -> list[Member]:
    """Return the members without those who are leaving, and with those in the typed rows."""
    coming = read_pasted_list(ctx, rows).members if rows else []
    return with_members(without_members(members, leaving), coming, "rows")


def _added(ctx: ReadContext, record: Record[TeamRoster], form: AddForm) -> list[Member]:
    members = record.state.members
    if form.adding is Addition.SEVERAL:
        return with_members(members, read_pasted_list(ctx, form.rows).members, "rows")
    if form.number < 1:
        raise Refused("Enter 1 or more.", field="number")
    new = Member.model_validate({"name": FILL_ON_MOB} | _member_fields(form))
    return with_members(members, [new] * form.number, "name")


def _dropped(ctx: ReadContext, record: Record[TeamRoster], form: DropForm) -> list[Member]:
    return without_members(record.state.members, form.leaving)


def _swapped(ctx: ReadContext, record: Record[TeamRoster], form: SwapForm) -> list[Member]:
    """Put someone in a member's place. An alternate who is named brings their own details."""
    members = list(record.state.members)
    old = members[form.leaving]
    named = Member(name=form.name, position=old.position)
    place = old.model_dump(include={"position", "trainee", "assignment", "alternate", "share"})
    alternate = next((one for one in members if one.alternate and one.is_same_person(named)), None)
    if old.is_same_person(named):
        alternate, kept = None, old.model_dump()
    elif alternate:
        kept = alternate.model_dump() | place | {"trainee": alternate.trainee or old.trainee}
    else:
        kept = place
    new = Member(**kept | _member_fields(form))
    members[form.leaving] = new
    members = [member for member in members if member is not alternate]
    with_members([member for member in members if member is not new], [new], "name")
    return members


def _called_up(ctx: ReadContext, record: Record[TeamRoster], form: CallUpForm) -> list[Member]:
    members = list(record.state.members)
    for at in form.coming:
        members[at] = members[at].model_copy(update={"alternate": False})
    return without_members(members, form.leaving)


def _replaced(ctx: ReadContext, record: Record[TeamRoster], form: MemberListForm) -> list[Member]:
    listed = read_given_list(ctx, form, record.request)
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


def amend_closed(ctx: Context, roster: RosterRecord, members: list[Member], changes: str) -> None:
    """Save a substitution. The roster stays closed, so it may not grow or fall short."""
    state = roster.state
    after = check_roster(members, state.configuration)
    if after.counted > state.check.counted:
        text = "The roster is closed, so it cannot grow. Order later people separately."
        raise Refused(block(text, NEGOTIATION))
    if after.blocks:
        raise Refused("That would leave the closed roster short.", *after.blocks)
    state.members = members
    ctx.save(roster, "changed the closed roster", changes)
    for file in (agreement(ctx, roster), workbook(roster)):
        ctx.send_file(roster, file)


def amend_master(
    ctx: Context, master: Record[MasterRoster], members: list[Member], changes: str
) -> None:
    master.state.members = members
    ctx.save(master, "changed the roster", changes)


def change_kind(ctx: Context, master: Record[MasterRoster], form: ChangeKindForm) -> None:
    ctx.save(master, f"changed {correct(ctx, master.state, form, {'kind': 'the kind'})}")


def _edit_action(
    name: str,
    label: str,
    title: str,
    form_type: type[F],
    edit: Callable[[ReadContext, Record[TeamRoster], F], list[Member]],
    save_members: Callable[[Context, Record[R], list[Member], str], None],
) -> RecordFormAction[R, F]:
    """Return an action that makes a new list with `edit`, and hands it to `save_members`."""

    def run(ctx: Context, record: Record[R], form: F) -> Reply | None:
        members = edit(ctx, record, form)
        changes = difference(record.state.members, members)
        if not changes:
            raise Refused("Nothing is different. Change something, or close this form.")
        lines = list(changes.lines)
        if isinstance(form, AddForm | DropForm | SwapForm) and form.reason:
            lines.append(f"reason: {form.reason}")
        save_members(ctx, record, members, "; ".join(lines))
        check = record.state.check
        if len(changes.lines) == 1 and not (check.blocks or ctx.warnings):
            return None
        blocks = [*show_changes(changes), *show_check_briefly(check)]
        return Reply((f"{record.title}: {changes.gist}. ", headline(check)), blocks)

    return RecordFormAction(
        name, label, run, form=form_type, title=title, submit=label, intro=show_headline
    )


def _edit_actions(
    save: Callable[[Context, Record[R], list[Member], str], None],
) -> list[RecordFormAction[R, Any]]:
    whole = _edit_action(
        "replace", "Replace all", "Replace the list", MemberListForm, _replaced, save
    )
    call_up = _edit_action("call-up", "Call up", "Call up alternates", CallUpForm, _called_up, save)
    return [
        _edit_action("add", "Add", "Add to the roster", AddForm, _added, save),
        _edit_action("drop", "Drop", "Drop from the roster", DropForm, _dropped, save),
        _edit_action("swap", "Swap", "Swap one person", SwapForm, _swapped, save),
        replace(
            call_up, when=lambda ctx, record: any(one.alternate for one in record.state.members)
        ),
        replace(whole, submit="Save", slow=True),
    ]


def _while_open(
    action: RecordFormAction[MobilizationRoster, Any],
) -> RecordFormAction[MobilizationRoster, Any]:
    def when(ctx: ReadContext, roster: RosterRecord) -> bool:
        return roster.state.is_open and (action.when is None or action.when(ctx, roster))

    return replace(action, when=when, addressed_to=addressed_to_sides(Side.TEAM), hidden=True)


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
ROSTER_EDITS = [_while_open(action) for action in _edit_actions(amend)]
SWAP_CLOSED = replace(
    _edit_action("swap-closed", "Swap", "Swap one person", ClosedSwapForm, _swapped, amend_closed),
    when=lambda ctx, roster: roster.state.status == Status.CLOSED,
    slow=True,
)
