"""Posting a briefing, adding notes to it, and acknowledging it."""

from datetime import datetime, timedelta
from typing import Annotated

from standards.findings import Refused
from workflows.briefing.drafting import draft, earlier_briefings, ending_shift
from workflows.briefing.model import KIND, WHOLE_CENTER, Briefing, Note, Status
from workflows.core import audiences, cards
from workflows.core.desk import Desk
from workflows.core.forms import Ask, Asking, Form
from workflows.core.parts import Action, Routine
from workflows.core.people import Person, Role
from workflows.core.records import Record
from workflows.core.replies import Para, Reply
from workflows.core.settings import DESKS
from workflows.desk_log.shifts import ShiftOptions, next_change

_TIME_TO_READ = timedelta(minutes=30)
_JUST_NOW = timedelta(hours=2)


def desk_label(name: str) -> str:
    return "Whole center" if name == WHOLE_CENTER else f"{name.capitalize()} desk"


def _desks(asking: Asking) -> dict[str, str]:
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


def _new_briefing(desk: Desk, name: str) -> Record[Briefing]:
    """One that nobody acknowledged gives way, and passes its notes on."""
    notes = []
    for seen in earlier_briefings(desk, name):
        if seen.state.is_open and (old := desk.records.get(seen.id)).state.is_open:
            old.state.status = Status.REPLACED
            notes += old.state.notes
            desk.save(old, "replaced it with a later briefing")
    briefing = Briefing(
        title=f"{desk_label(name)} briefing, {desk.time(desk.now)}",
        desk=name,
        draft=draft(desk, name),
        takes_over_at=desk.now + _TIME_TO_READ,
        notes=notes,
    )
    return Record(desk.catalog.kinds[KIND], briefing)


def _take_notes(desk: Desk, briefing: Briefing, form: Notes) -> None:
    actor = desk.actor
    briefing.off_going[actor.id] = actor.name
    if form.text:
        briefing.notes.append(Note(by_id=actor.id, by=actor.name, at=desk.now, text=form.text))
    if not (person := form.on_coming):
        return
    if person.id in briefing.off_going:
        raise Refused(f"{person} is going off. Pick who takes over.", field="on_coming")
    if desk.settings.role(person, desk.center) < Role.DISPATCHER:
        raise Refused(f"{person} is not a dispatcher at {desk.center}.", field="on_coming")
    briefing.on_coming_id, briefing.on_coming = person.id, person.name


def _tell_on_coming(desk: Desk, record: Record[Briefing], form: Notes) -> None:
    if form.on_coming:
        desk.show(record, audiences.user(form.on_coming.id), afresh=True)


def hand_over(desk: Desk, form: HandOver) -> Reply:
    shift = ending_shift(desk)
    posted = [r for r in earlier_briefings(desk, form.desk) if r.state.is_open]
    if posted and posted[-1].state.draft.until > shift.ends:  # this change of shift has one
        record = desk.records.get(posted[-1].id)
        _update(desk, record, form)
    else:
        record = _new_briefing(desk, form.desk)
        _take_notes(desk, record.state, form)
        desk.start(record, "handed over", form.text)
        _tell_on_coming(desk, record, form)
    said = f"✅ Handed over: {record.title}. ", cards.where_is(desk, record)
    return Reply(said, [Para(said)], cards.data(desk, record))


def _update(desk: Desk, record: Record[Briefing], form: Notes) -> None:
    _take_notes(desk, record.state, form)
    record.state.draft = draft(desk, record.state.desk)
    desk.save(record, "added notes" if form.text else "brought it up to date", form.text)
    _tell_on_coming(desk, record, form)


def acknowledge(desk: Desk, record: Record[Briefing]) -> None:
    briefing = record.state
    if desk.actor.id in briefing.off_going:
        raise Refused("You are going off. The dispatcher who takes over acknowledges it.")
    briefing.status, briefing.acknowledged_at = Status.ACKNOWLEDGED, desk.now
    briefing.on_coming_id, briefing.on_coming = desk.actor.id, desk.actor.name
    desk.save(record, "acknowledged the briefing")


def post_scheduled(desk: Desk, due: datetime) -> None:
    options = desk.options(ShiftOptions)
    change = next_change(desk, due)
    for name in dict.fromkeys(options.brief_desks if options.brief_before else ()):
        last = earlier_briefings(desk, name)[-1:]
        if last and last[0].state.off_going and last[0].state.draft.at > desk.now - _JUST_NOW:
            continue  # a dispatcher has just handed over
        record = _new_briefing(desk, name)
        record.state.takes_over_at = max(change, desk.now) + _TIME_TO_READ
        desk.start(record, "drafted it")


def _next_scheduled(desk: Desk, after: datetime) -> datetime | None:
    lead = desk.options(ShiftOptions).brief_before
    return next_change(desk, after + lead) - lead if lead else None


def _is_waiting(desk: Desk, record: Record[Briefing]) -> bool:
    return record.state.is_open


HAND_OVER = Action("brief.hand-over", "Hand over", hand_over, form=HandOver, submit="Hand over")
SCHEDULED = Routine("shift-briefing", _next_scheduled, post_scheduled)
STEPS = (
    Action("take-over", "Acknowledge briefing", acknowledge, when=_is_waiting, style="primary"),
    Action("add-notes", "Add notes", _update, form=Notes, when=_is_waiting, any_version=True),
)
