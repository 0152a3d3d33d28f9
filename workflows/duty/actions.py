"""Taking, handing over and ending the duty, and taking one record as one's own."""

from datetime import datetime

from standards.findings import Refused
from workflows.core import audiences, directory
from workflows.core.actions import FormAction, RecordAction
from workflows.core.common_actions import OPEN
from workflows.core.context import Context
from workflows.core.duty import owner_of
from workflows.core.jobs import plan_job
from workflows.core.people import MOBDESK, TERMINAL, Person, Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, State
from workflows.core.reminders import ladder
from workflows.core.ui.replies import Para, Reply
from workflows.duty import queries, views
from workflows.duty.forms import HandOverForm
from workflows.duty.handover import JOB, follow_turns
from workflows.duty.model import Place
from workflows.duty.queries import Turn


def check_can_serve(ctx: ReadContext, person: Person) -> None:
    """Refuse someone who could not act on what they would be told."""
    if person.id in (MOBDESK.id, TERMINAL.id):
        raise Refused("The terminal cannot be on duty. Name a person, as in duty @U0123ABCD.")
    if ctx.settings.role(person, ctx.center) < Role.DISPATCHER:
        raise Refused(
            f"{person} is not a dispatcher at {ctx.center}. Name one who is, or ask an admin to "
            "add them in app.yaml.",
            field="person",
        )


def put_on_duty(ctx: Context, person: Person, place: Place, until: datetime | None) -> Reply:
    """Start a person's turn now. It replaces one set by hand, and covers a scheduled one."""
    check_can_serve(ctx, person)
    if until and until <= ctx.now:
        raise Refused(f"{ctx.time(until)} has passed. Enter a future time.", field="until")
    for turn in queries.unfinished_turns(ctx):
        if Place.of(turn) == place and not turn.is_scheduled:
            queries.end_turn(ctx, turn)
    turn = Turn(ctx.center.unit, place.desk, place.is_second, person.id, ctx.now, until, False)
    queries.add_turn(ctx, turn)
    if person.name != person.id:
        directory.remember(ctx, [person])
    if person.id == ctx.actor.id:
        ctx.log(None, f"went {place} {views.until(ctx, turn)}")
    else:
        ctx.log(None, f"put {person.name} {place} {views.until(ctx, turn)}")
    return _changed(ctx, place)


def end_duty(ctx: Context, place: Place, *, only_own: bool = False) -> Reply:
    turn = place.held_by(queries.unfinished_turns(ctx), ctx.now)
    if not turn:
        raise Refused(f"Nobody is {place}, so there is nothing to end. See /mob duty.")
    if only_own and turn.user_id != ctx.actor.id:
        name = directory.name_of(ctx, turn.user_id)
        raise Refused(f"{name} has that duty, not you. To end their turn, use duty end.")
    queries.end_turn(ctx, turn)
    ctx.log(None, f"ended {directory.name_of(ctx, turn.user_id)}'s turn {place}")
    return _changed(ctx, place)


def _changed(ctx: Context, place: Place) -> Reply:
    follow_turns(ctx, by_hand=True)
    plan_job(ctx, JOB)
    return views.duty_reply(ctx, place.desk)


def _hand_over(ctx: Context, form: HandOverForm) -> Reply:
    return put_on_duty(ctx, form.person, Place(form.desk, form.second), form.until)


def _take_record(ctx: Context, record: Record[State]) -> None:
    check_can_serve(ctx, ctx.actor)
    earlier = owner_of(ctx, record)
    if earlier == ctx.actor.id:
        raise Refused(f"{record.title} is already yours.")
    directory.remember(ctx, [ctx.actor])
    _change_owner(ctx, record, earlier, ctx.actor.id, "took ownership")


def _give_back(ctx: Context, record: Record[State]) -> None:
    _change_owner(ctx, record, owner_of(ctx, record), None, "gave it back to whoever is on duty")


def _change_owner(
    ctx: Context, record: Record[State], earlier: str | None, owner: str | None, action: str
) -> None:
    queries.set_owner(ctx, record, owner)
    ladder.start_over_for(ctx, record)
    if not earlier or earlier == ctx.actor.id:
        ctx.log(record, action)
        return
    ctx.log(record, action, f"It was {directory.name_of(ctx, earlier)}'s")
    text = f"{record.title} is no longer yours. {ctx.actor.name} {action}."
    ctx.tell(audiences.user(earlier), Reply(text, [Para(text, record.button(OPEN))]))


def _is_open(ctx: ReadContext, record: Record[State]) -> bool:
    return record.state.is_open


def _has_owner(ctx: ReadContext, record: Record[State]) -> bool:
    return record.state.is_open and owner_of(ctx, record) is not None


HAND_OVER = FormAction(
    "duty.hand-over", "Hand over the duty", _hand_over, form=HandOverForm, submit="Hand over"
)
TAKE_RECORD = RecordAction(
    "owner.take", "Take it as mine", _take_record, when=_is_open, more=True, any_version=True
)
GIVE_BACK = RecordAction(
    "owner.give-back", "Give it back", _give_back, when=_has_owner, more=True, any_version=True
)
