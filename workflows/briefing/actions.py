"""Posting a briefing, adding notes to it, and acknowledging it."""

from datetime import datetime, timedelta

from standards.findings import Refused
from workflows.briefing.drafts import draft, ending_shift
from workflows.briefing.forms import HandOverForm, NotesForm
from workflows.briefing.model import Briefing, Note, Status
from workflows.briefing.queries import recent_briefings
from workflows.core import audiences, directory
from workflows.core.actions import ActionOn, FormAction, RecordAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.duty import desk_label, duty_at
from workflows.core.people import Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.ui import cards
from workflows.core.ui.replies import Controls, Para, Reply, line_button
from workflows.desk_log.api import ShiftOptions, next_change

_TIME_TO_READ = timedelta(minutes=30)
_JUST_NOW = timedelta(hours=2)


def _new_briefing(ctx: Context, desk: str) -> Record[Briefing]:
    """Return an unsaved briefing. It replaces any open one, and takes over its notes."""
    notes = []
    for seen in recent_briefings(ctx, desk):
        if not seen.state.is_open:
            continue
        old = ctx.records.get(seen.id)
        if old.state.is_open:  # still, with the record locked
            old.state.status = Status.REPLACED
            notes += old.state.notes
            ctx.save(old, "replaced it with a later briefing")
    briefing = Briefing(
        title=f"{desk_label(desk)} briefing, {ctx.time(ctx.now)}",
        desk=desk,
        draft=draft(ctx, desk),
        takes_over_at=ctx.now + _TIME_TO_READ,
        notes=notes,
    )
    return ctx.records.new(briefing)


def _take_notes(ctx: ReadContext, briefing: Briefing, form: NotesForm) -> None:
    actor = ctx.actor
    briefing.off_going[actor.id] = actor.name
    if form.text:
        briefing.notes.append(Note(by_id=actor.id, by=actor.name, at=ctx.now, text=form.text))
    person = form.on_coming
    if not person:
        return
    if person.id in briefing.off_going:
        raise Refused(f"{person} is going off shift. Choose who takes over.", field="on_coming")
    if ctx.settings.role(person, ctx.center) < Role.DISPATCHER:
        raise Refused(f"{person} is not a dispatcher at {ctx.center}.", field="on_coming")
    briefing.on_coming_id, briefing.on_coming = person.id, person.name


def _tell_on_coming(ctx: Context, record: Record[Briefing], form: NotesForm) -> None:
    if form.on_coming:
        ctx.show(record, audiences.user(form.on_coming.id), afresh=True)


def hand_over(ctx: Context, form: HandOverForm) -> Reply:
    shift = ending_shift(ctx)
    posted = [record for record in recent_briefings(ctx, form.desk) if record.state.is_open]
    if posted and posted[-1].state.draft.until > shift.ends:  # this change of shift has one
        record = ctx.records.get(posted[-1].id)
        add_notes(ctx, record, form)
    else:
        record = _new_briefing(ctx, form.desk)
        _take_notes(ctx, record.state, form)
        ctx.save(record, "handed over", form.text)
        _tell_on_coming(ctx, record, form)
    message = f"✅ Handed over: {record.title}. ", cards.where_is(ctx, record)
    return Reply(message, [Para(message)], cards.data(ctx, record))


def add_notes(ctx: Context, record: Record[Briefing], form: NotesForm) -> None:
    _take_notes(ctx, record.state, form)
    record.state.draft = draft(ctx, record.state.desk)
    ctx.save(record, "added notes" if form.text else "brought it up to date", form.text)
    _tell_on_coming(ctx, record, form)


def acknowledge(ctx: Context, record: Record[Briefing]) -> Reply | None:
    briefing = record.state
    if ctx.actor.id in briefing.off_going:
        raise Refused("You are going off shift. The dispatcher who takes over acknowledges it.")
    briefing.status = Status.ACKNOWLEDGED
    briefing.acknowledged_at = ctx.now
    briefing.on_coming_id, briefing.on_coming = ctx.actor.id, ctx.actor.name
    ctx.save(record, "acknowledged the briefing")
    return _offer_the_duty(ctx, record)


def _offer_the_duty(ctx: ReadContext, record: Record[Briefing]) -> Reply | None:
    desk = record.state.desk
    turn = duty_at(ctx, desk).turn
    if turn and turn.user_id == ctx.actor.id:
        return None
    holder = "Nobody has taken the duty."
    if turn:
        holder = f"{directory.name_of(ctx, turn.user_id)} is on duty."
    text = f"✅ You acknowledged the briefing. {holder} Take the duty to get deadline alerts."
    take = line_button("Take the duty", f"duty take {desk}", "primary")
    return Reply(text, [Para(text), Controls([take])], cards.data(ctx, record))


def post_scheduled(ctx: Context, due: datetime) -> None:
    options = ctx.options(ShiftOptions)
    if not options.brief_before:
        return
    change = next_change(ctx, due)
    for desk in dict.fromkeys(options.brief_desks):
        last = recent_briefings(ctx, desk)[-1:]
        if last and last[0].state.off_going and last[0].state.draft.at > ctx.now - _JUST_NOW:
            continue  # a dispatcher has just handed over
        record = _new_briefing(ctx, desk)
        record.state.takes_over_at = max(change, ctx.now) + _TIME_TO_READ
        ctx.save(record, "drafted it")


def _next_scheduled(ctx: ReadContext, after: datetime) -> datetime | None:
    lead = ctx.options(ShiftOptions).brief_before
    if not lead:
        return None
    return next_change(ctx, after + lead) - lead


def _is_waiting(ctx: ReadContext, record: Record[Briefing]) -> bool:
    return record.state.is_open


HAND_OVER = FormAction(
    "brief.hand-over", "Hand over", hand_over, form=HandOverForm, submit="Hand over"
)
JOB = ScheduledJob("shift-briefing", _next_scheduled, post_scheduled)
ACTIONS: list[ActionOn[Briefing]] = [
    RecordAction(
        "take-over", "Acknowledge briefing", acknowledge, when=_is_waiting, style="primary"
    ),
    RecordFormAction(
        "add-notes", "Add notes", add_notes, form=NotesForm, when=_is_waiting, any_version=True
    ),
]
