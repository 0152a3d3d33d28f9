"""Time off: the days off during an assignment, its release, and the rest after it."""

from datetime import UTC, date, datetime, time

from standards import limits
from standards.assignments import check_home, check_rest, days
from standards.findings import Refused, block, enforce, warn
from standards.spelling import counted
from workflows.core.desk import Desk
from workflows.core.fields import Reason
from workflows.core.parts import Values
from workflows.core.records import Record
from workflows.core.replies import Para
from workflows.extension.card import dates
from workflows.extension.days import read_days
from workflows.extension.forms import Authority, DaysOff, Release, Rest, Return
from workflows.extension.model import Assignment, Status
from workflows.extension.moving import rekey
from workflows.extension.requests.chains import drop_request
from workflows.extension.tracking import check_not_far_off
from workflows.extension.whereabouts import Event, save


def end_of(desk: Desk, day: date) -> datetime:
    return datetime.combine(day + days(1), time(), desk.zone).astimezone(UTC)


def release(desk: Desk, record: Record[Assignment], form: Release) -> None:
    state, last_day = record.state, form.last_day
    _check_overstay(desk, state, form)
    state.status, state.released_on, state.reason = Status.RELEASED, last_day, form.reason
    usual = desk.now if last_day == desk.today else end_of(desk, last_day)
    state.released_at = form.released_at or usual
    earliest, latest = end_of(desk, last_day - days(1)), end_of(desk, last_day + days(1))
    if not earliest <= state.released_at <= latest:
        text = f"{desk.time(state.released_at)} is not on the last work day or the day after."
        raise Refused(text, field="released_at")
    drop_request(desk, state, "the resource is released")
    action = f"released it, last work day {desk.date(last_day)}"
    if home := last_day if state.remote else form.home:
        _come_home(desk, state, home)
        if not state.remote:
            action += f", return travel {desk.date(home)}"
    save(desk, record, Event.RELEASED, action, form.reason)


def _check_overstay(desk: Desk, state: Assignment, form: Release) -> None:
    """Days that were worked go on the record, approved or not. Days to come need an extension."""
    approved, source = state.approved.last_day, limits.ASSIGNMENT_DAYS.source
    if state.approved.ended(form.last_day).last_day <= approved:
        return
    over = f"{counted((form.last_day - approved).days, 'day')} past {desk.date(approved)}"
    if form.last_day > desk.today:
        text = f"That is {over}, the last approved day. Ask for an extension first."
        raise Refused(block(text, source, "last_day"))
    if not form.reason:
        raise Refused(f"That is {over}, the last approved day. Say why.", field="reason")
    desk.warnings.append(warn(f"It worked {over} with no extension on record here.", source))


def _come_home(desk: Desk, state: Assignment, home: date) -> None:
    check_not_far_off(desk, home, "home")
    desk.warnings += enforce(check_home(state.tour, home, team=state.resource.is_team))
    if state.rest_until and home != state.home:
        desk.warnings.append(warn("The rest is back to its usual length. Change it if need be."))
        state.rest_until, state.rest_changed_by = None, ""
    state.status, state.home = Status.RETURNED, home


def record_return(desk: Desk, record: Record[Assignment], form: Return) -> None:
    _come_home(desk, record.state, form.home)
    save(desk, record, Event.CHANGED, f"recorded return travel on {desk.date(form.home)}")


def change_rest(desk: Desk, record: Record[Assignment], form: Rest) -> None:
    state, asked = record.state, form.available_on
    assert state.home and state.usually_available_on
    check_not_far_off(desk, asked, "available_on")
    if asked <= state.home:
        text = f"The IC travels home {desk.date(state.home)}. Give a day after that."
        raise Refused(text, field="available_on")
    by_nmac, begun = form.authority is Authority.NMAC, desk.today > state.home
    # What NMAC has shortened, an area may still lengthen.
    floor = min(state.usually_available_on, state.rest_until or date.max)
    desk.warnings += enforce(check_rest(state.resource, floor, asked, by_nmac=by_nmac, begun=begun))
    state.rest_until = asked
    state.rest_changed_by = f"{'NMAC' if by_nmac else 'the area'} ({form.who})"
    action = f"made it available on {desk.date(asked)}, as decided by {state.rest_changed_by}"
    save(desk, record, Event.CHANGED, action, form.reason)


def move_days_off(desk: Desk, record: Record[Assignment], form: DaysOff) -> None:
    state, was = record.state, record.state.days_off
    off = read_days(desk, form.days_off, state.first_day, field="days_off")
    state.days_off = state.approved.until(state.last_day, off, desk.today).days_off
    if state.days_off == was:
        raise Refused("Those are its days off already.", field="days_off")
    if past := [day for day in state.days_off if day <= desk.today and day not in was]:
        desk.confirm(Para(f"⚠️ Confirm only if {dates(desk, past)} really went unworked."))
    action = f"moved the days off from {dates(desk, was)} to {dates(desk, state.days_off)}"
    save(desk, record, Event.CHANGED, action, form.reason)


def cancel(desk: Desk, record: Record[Assignment], form: Reason) -> None:
    """For an order canceled before any work, or a record made by mistake. It earns no rest."""
    record.state.status, record.state.reason, record.key = Status.CANCELED, form.reason, None
    record.state.released_at = desk.now
    drop_request(desk, record.state, "the assignment is canceled")
    save(desk, record, Event.CANCELED, "canceled it", form.reason)


def reopen(desk: Desk, record: Record[Assignment], form: Reason) -> None:
    state = record.state
    undone = "cancellation" if state.status == Status.CANCELED else "release"
    state.status, state.reason, state.rest_changed_by = Status.ASSIGNED, "", ""
    state.released_on = state.released_at = state.home = state.rest_until = None
    rekey(desk, record)
    save(desk, record, Event.REOPENED, f"undid the {undone}", form.reason)


def planned_last_day(desk: Desk, record: Record[Assignment]) -> Values:
    return {"last_day": desk.date(record.state.last_day)}


def likely_return(desk: Desk, record: Record[Assignment]) -> Values:
    return {"home": desk.date(record.state.home or record.state.last_day + days(1))}
