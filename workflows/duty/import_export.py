"""The duty schedule: in from a spreadsheet, and out as a table or a calendar."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime, time, timedelta
from functools import partial
from operator import attrgetter

from standards.findings import Refused, quoted
from workflows.core import directory
from workflows.core.context import Context
from workflows.core.duty import WHOLE_CENTER
from workflows.core.files.declarations import Exporter, ExportScope, Importer, ImportPlan
from workflows.core.files.formats import Column, Event, Row, Sheet
from workflows.core.jobs import plan_job
from workflows.core.read_context import ReadContext
from workflows.core.reminders.recurrence import next_time, read_time_of_day
from workflows.core.settings import DESKS
from workflows.duty import queries
from workflows.duty.actions import check_can_serve
from workflows.duty.handover import JOB, follow_turns
from workflows.duty.model import Place
from workflows.duty.queries import Turn

PERSON = Column("Person", "Name", "Dispatcher", "On Duty", "Who")
MEMBER_ID = Column("Member ID", "Slack ID", "User ID")
DAY = Column("Date", "Day", "Shift Date", dated=True)
STARTS = Column("Start", "Starts", "From", "Begin", required=True, dated=True)
ENDS = Column("End", "Ends", "Until", "To", required=True, dated=True)
DESK = Column("Desk")
ROLE = Column("Role", "Call Order", "Order")

_MOMENT = timedelta(seconds=1)
_TIME_OF_DAY = re.compile(r"(?i)\d{4}|\d\d?(:\d\d){1,2}|\d\d?(:\d\d){0,2} ?[ap]m|noon|midnight")
_DESKS = {"Whole center": WHOLE_CENTER, "center": WHOLE_CENTER, "all": WHOLE_CENTER}
_DESKS |= {desk: desk for desk in DESKS}
_IS_SECOND = {
    **dict.fromkeys(("On duty", "duty", "first", "primary", "1", "1st"), False),
    **dict.fromkeys(("Second on call", "second", "secondary", "backup", "2", "2nd"), True),
}


def _read_person(ctx: ReadContext, typed: str) -> str:
    person = directory.find(ctx, typed)
    check_can_serve(ctx, person)
    return person.id


def _read_times(ctx: ReadContext, row: Row) -> tuple[datetime, datetime]:
    """Read a start and an end. Beside a Date they are times of day, and may span midnight."""
    day = row.date(DAY, ctx.today)
    if not day:
        start, end = (row.time(column, ctx.now, ctx.zone) for column in (STARTS, ENDS))
        assert start and end
        return start.at, end.at
    midnight = datetime.combine(day, time(), ctx.zone)
    starts = row.need(STARTS, lambda typed: _first_time_after(ctx, typed, midnight - _MOMENT))
    return starts, row.need(ENDS, lambda typed: _first_time_after(ctx, typed, starts))


def _first_time_after(ctx: ReadContext, typed: str, after: datetime) -> datetime:
    if typed.isdigit() and len(typed) == 3:  # a spreadsheet drops the zero of 0600
        typed = f"0{typed}"
    if not _TIME_OF_DAY.fullmatch(typed):
        raise Refused(f"{quoted(typed)} is not a time of day, such as 0600, to go with its Date.")
    return next_time(after, read_time_of_day(typed), ctx.zone)


def _read_turn(ctx: ReadContext, row: Row) -> Turn:
    read_person = partial(_read_person, ctx)
    user_id = row.read(MEMBER_ID, read_person) or row.read(PERSON, read_person)
    if not user_id:
        raise Refused("it names nobody. Enter a name under Person, or an ID under Member ID.")
    named = directory.called(ctx, row.text(PERSON))
    if named and user_id not in [one.id for one in named]:
        raise row.refuse(MEMBER_ID, f"{user_id} is not {named[0].name}. Fix one or the other.")
    starts, ends = _read_times(ctx, row)
    if ends <= starts:
        raise row.refuse(ENDS, f"{ctx.time(ends)} is not after {ctx.time(starts)}.")
    desk = row.choice(DESK, _DESKS) or WHOLE_CENTER
    is_second = bool(row.choice(ROLE, _IS_SECOND))
    return Turn(ctx.center.unit, desk, is_second, user_id, starts, ends, is_scheduled=True)


def _overlap(one: Turn, other: Turn) -> bool:
    assert one.ends and other.ends
    same_place = Place.of(one) == Place.of(other)
    return same_place and one.starts < other.ends and other.starts < one.ends


def _describe(ctx: ReadContext, turn: Turn) -> str:
    assert turn.ends
    name = directory.name_of(ctx, turn.user_id)
    return f"{name}, {Place.of(turn)}, {ctx.time(turn.starts)} to {ctx.time(turn.ends)}"


def _compare(ctx: Context, turns: Mapping[int, Turn], plan: ImportPlan) -> None:
    """Plan the turns to add. Each replaces any scheduled turn in its place that it overlaps."""
    stored = [turn for turn in queries.all_turns(ctx) if turn.is_scheduled]
    in_file = set(turns.values())
    kept = {replace(turn, id=0) for turn in stored} & in_file
    replaceable = [turn for turn in stored if replace(turn, id=0) not in kept]
    last_row: dict[Place, int] = {}
    for row, turn in sorted(turns.items(), key=lambda item: item[1].starts):
        earlier = last_row.get(Place.of(turn))
        last_row[Place.of(turn)] = row
        if earlier and _overlap(turns[earlier], turn):
            shared = f"Rows {earlier} and {row}"
            plan.remark("These overlap, and the one that starts later has the duty", shared)
        if turn in kept:
            plan.keep()
            continue
        replaced = [old for old in replaceable if _overlap(old, turn)]
        for old in replaced:
            plan.then(partial(queries.remove_turn, ctx, old))
        add = partial(queries.add_turn, ctx, turn)
        if replaced:
            was = "; ".join(_describe(ctx, old) for old in replaced)
            plan.change(_describe(ctx, turn), f"in place of {was}", add)
        else:
            plan.add(_describe(ctx, turn), add)
    plan.then(partial(follow_turns, ctx))
    plan.then(partial(plan_job, ctx, JOB))


def _schedule(ctx: ReadContext) -> list[Turn]:
    return [turn for turn in queries.all_turns(ctx) if turn.is_scheduled]


def _sheet(ctx: ReadContext, scope: ExportScope) -> Sheet:
    columns = {
        "person": PERSON,
        "member_id": MEMBER_ID,
        "starts": STARTS,
        "ends": ENDS,
        "desk": DESK,
        "role": ROLE,
    }
    rows = [
        {
            "person": directory.name_of(ctx, turn.user_id),
            "member_id": turn.user_id,
            "starts": turn.starts,
            "ends": turn.ends,
            "desk": "Whole center" if turn.desk == WHOLE_CENTER else turn.desk,
            "role": "Second on call" if turn.is_second else "On duty",
        }
        for turn in _schedule(ctx)
        if turn.ends != turn.starts
    ]
    return Sheet("Duty schedule", {key: column.name for key, column in columns.items()}, rows)


def _events(ctx: ReadContext, scope: ExportScope) -> Iterator[Event]:
    """Yield every turn, by hand or scheduled. Another person in one slot replaces its entry."""
    latest = {(Place.of(turn), turn.starts): turn for turn in queries.all_turns(ctx)}
    for (place, starts), turn in latest.items():
        if turn.ends != starts:
            yield Event(
                key=f"{ctx.center.unit} duty {place.key} {starts.isoformat()}",
                title=f"{directory.name_of(ctx, turn.user_id)} {place}, {ctx.center}",
                starts=starts,
                ends=turn.ends,
                version=turn.id,
            )


IMPORTER = Importer(
    "duty",
    "The duty schedule",
    [PERSON, MEMBER_ID, DAY, STARTS, ENDS, DESK, ROLE],
    _read_turn,
    _compare,
    key=attrgetter("desk", "is_second", "starts"),
    next_line="duty",
    order=70,
)
EXPORTER = Exporter("duty", "The duty schedule", sheet=_sheet, events=_events, order=70)
