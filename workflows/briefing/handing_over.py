"""Posting a briefing, adding notes to it, and acknowledging it."""

from datetime import datetime, timedelta
from typing import Annotated

from standards.findings import Refused
from workflows.briefing.drafting import draft, earlier_briefings, ending_shift
from workflows.briefing.model import WHOLE_CENTER, Briefing, Note, Status
from workflows.core import audiences
from workflows.core.actions import FormAction, RecordAction, RecordFormAction
from workflows.core.context import Context
from workflows.core.declarations import ScheduledJob
from workflows.core.forms.definition import Ask, Form, FormContext
from workflows.core.people import Person, Role
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.settings import DESKS
from workflows.core.ui import cards
from workflows.core.ui.replies import Para, Reply
from workflows.desk_log.api import ShiftOptions, next_change

_TIME_TO_READ = timedelta(minutes=30)
_JUST_NOW = timedelta(hours=2)


def desk_label(name: str) -> str:
    return "Whole center" if name == WHOLE_CENTER else f"{name.capitalize()} desk"


def _desks(form_ctx: FormContext) -> dict[str, str]:
    return {name: desk_label(name) for name in DESKS}


def _note(label: str, hint: str) -> Ask:
    return Ask(label, long=True, most=900, hint=hint)


class Notes(Form):
    problems: Annotated[
        str, _note("Problems", "Orders likely to give trouble, shortages, injuries or releases.")
    ] = ""
    activity: Annotated[
        str, _note("What to expect", "Fire activity, workload, flights and schedule changes.")
    ] = ""
    other: Annotated[
        str, _note("Anything else", "Changes to procedure, other desks, and how to reach you.")
    ] = ""
    on_coming: Annotated[Person | None, Ask("On-coming dispatcher")] = None

    @property
    def text(self) -> str:
        parts = [("Problems: ", self.problems), ("Expect: ", self.activity), ("", self.other)]
        return "\n".join(lead + text for lead, text in parts if text)


class HandOver(Notes):
    desk: Annotated[str, Ask("For", choices=_desks)] = WHOLE_CENTER


def _new_briefing(ctx: Context, name: str) -> Record[Briefing]:
    """One that nobody acknowledged gives way, and passes its notes on."""
    notes = []
    for seen in earlier_briefings(ctx, name):
        if seen.state.is_open and (old := ctx.records.get(seen.id)).state.is_open:
            old.state.status = Status.REPLACED
            notes += old.state.notes
            ctx.save(old, "replaced it with a later briefing")
    briefing = Briefing(
        title=f"{desk_label(name)} briefing, {ctx.time(ctx.now)}",
        desk=name,
        draft=draft(ctx, name),
        takes_over_at=ctx.now + _TIME_TO_READ,
        notes=notes,
    )
    return ctx.records.new(briefing)


def _take_notes(ctx: ReadContext, briefing: Briefing, form: Notes) -> None:
    actor = ctx.actor
    briefing.off_going[actor.id] = actor.name
    if form.text:
        briefing.notes.append(Note(by_id=actor.id, by=actor.name, at=ctx.now, text=form.text))
    if not (person := form.on_coming):
        return
    if person.id in briefing.off_going:
        raise Refused(f"{person} is going off. Pick who takes over.", field="on_coming")
    if ctx.settings.role(person, ctx.center) < Role.DISPATCHER:
        raise Refused(f"{person} is not a dispatcher at {ctx.center}.", field="on_coming")
    briefing.on_coming_id, briefing.on_coming = person.id, person.name


def _tell_on_coming(ctx: Context, record: Record[Briefing], form: Notes) -> None:
    if form.on_coming:
        ctx.show(record, audiences.user(form.on_coming.id), afresh=True)


def hand_over(ctx: Context, form: HandOver) -> Reply:
    shift = ending_shift(ctx)
    posted = [r for r in earlier_briefings(ctx, form.desk) if r.state.is_open]
    if posted and posted[-1].state.draft.until > shift.ends:  # this change of shift has one
        record = ctx.records.get(posted[-1].id)
        _update(ctx, record, form)
    else:
        record = _new_briefing(ctx, form.desk)
        _take_notes(ctx, record.state, form)
        ctx.save(record, "handed over", form.text)
        _tell_on_coming(ctx, record, form)
    said = f"✅ Handed over: {record.title}. ", cards.where_is(ctx, record)
    return Reply(said, [Para(said)], cards.data(ctx, record))


def _update(ctx: Context, record: Record[Briefing], form: Notes) -> None:
    _take_notes(ctx, record.state, form)
    record.state.draft = draft(ctx, record.state.desk)
    ctx.save(record, "added notes" if form.text else "brought it up to date", form.text)
    _tell_on_coming(ctx, record, form)


def acknowledge(ctx: Context, record: Record[Briefing]) -> None:
    briefing = record.state
    if ctx.actor.id in briefing.off_going:
        raise Refused("You are going off. The dispatcher who takes over acknowledges it.")
    briefing.status, briefing.acknowledged_at = Status.ACKNOWLEDGED, ctx.now
    briefing.on_coming_id, briefing.on_coming = ctx.actor.id, ctx.actor.name
    ctx.save(record, "acknowledged the briefing")


def post_scheduled(ctx: Context, due: datetime) -> None:
    options = ctx.options(ShiftOptions)
    change = next_change(ctx, due)
    for name in dict.fromkeys(options.brief_desks if options.brief_before else ()):
        last = earlier_briefings(ctx, name)[-1:]
        if last and last[0].state.off_going and last[0].state.draft.at > ctx.now - _JUST_NOW:
            continue  # a dispatcher has just handed over
        record = _new_briefing(ctx, name)
        record.state.takes_over_at = max(change, ctx.now) + _TIME_TO_READ
        ctx.save(record, "drafted it")


def _next_scheduled(ctx: ReadContext, after: datetime) -> datetime | None:
    lead = ctx.options(ShiftOptions).brief_before
    return next_change(ctx, after + lead) - lead if lead else None


def _is_waiting(ctx: ReadContext, record: Record[Briefing]) -> bool:
    return record.state.is_open


HAND_OVER = FormAction("brief.hand-over", "Hand over", hand_over, form=HandOver, submit="Hand over")
SCHEDULED = ScheduledJob("shift-briefing", _next_scheduled, post_scheduled)
STEPS = (
    RecordAction(
        "take-over", "Acknowledge briefing", acknowledge, when=_is_waiting, style="primary"
    ),
    RecordFormAction(
        "add-notes", "Add notes", _update, form=Notes, when=_is_waiting, any_version=True
    ),
)
