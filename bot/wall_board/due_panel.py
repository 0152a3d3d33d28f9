"""What is overdue and what is due in the next 48 hours, by desk, cut to what a screen holds."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta
from itertools import zip_longest
from typing import Any, NamedTuple, TypeVar

from bot.wall_board import queries
from standards.times import show_duration
from workflows.core import directory, duty
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline
from workflows.core.settings import DESKS
from workflows.core.ui import cards, incident_lists

HORIZON = timedelta(hours=48)
_BINS = 8
_SOON = timedelta(hours=4)
# What a screen holds, counting the desks' headings.
_TWO_LINE_ROWS = 15.5
_HEADING_IN_TWO_LINE_ROWS = 0.65
_ONE_LINE_ROWS = 25
_MOST_READ = 2500  # of the overdue, and again of the coming. A desk is known only by reading.

T = TypeVar("T")


class Clock(NamedTuple):
    record: Record[Any]
    deadline: Deadline


@dataclass(frozen=True)
class DueItem:
    title: str
    detail: str
    time: str
    remaining: str
    urgency: str  # overdue, soon, later or reached
    percent: float  # of the way along the timeline


@dataclass
class DeskLane:
    name: str
    on_duty: str = ""  # if the desk has someone of its own
    overdue: list[Clock] = field(default_factory=list)
    coming: list[Clock] = field(default_factory=list)
    items: list[DueItem] = field(default_factory=list)  # those that there is room for
    bins: list[int] = field(default_factory=list)  # how many fall due in each six hours

    @property
    def left_out(self) -> int:
        return len(self.overdue) + len(self.coming) - len(self.items)


@dataclass(frozen=True)
class DuePanel:
    lanes: list[DeskLane]
    overdue: int
    coming: int
    later: int  # due after the timeline ends
    uncounted: int  # in the totals, but in no desk's
    is_crowded: bool  # so each item gets one line, not two

    @property
    def left_out(self) -> int:
        return self.uncounted + sum(lane.left_out for lane in self.lanes)


def due_panel(ctx: ReadContext) -> DuePanel:
    ends = ctx.now + HORIZON
    passed, passed_total = queries.due_between(ctx, None, ctx.now, _MOST_READ)
    coming, coming_total = queries.due_between(ctx, ctx.now, ends, _MOST_READ)
    unread_passed, unread_coming = passed_total - len(passed), coming_total - len(coming)
    lanes = _by_desk(ctx, [*passed, *coming])
    is_crowded = len(passed) + len(coming) > _rows_for(lanes, crowded=False)
    _fill(ctx, lanes, _rows_for(lanes, crowded=is_crowded))
    return DuePanel(
        lanes,
        overdue=sum(len(lane.overdue) for lane in lanes) + unread_passed,
        coming=sum(len(lane.coming) for lane in lanes) + unread_coming,
        later=queries.count_due_after(ctx, ends),
        uncounted=unread_passed + unread_coming,
        is_crowded=is_crowded,
    )


def _by_desk(ctx: ReadContext, records: list[Record[Any]]) -> list[DeskLane]:
    lanes: dict[str, DeskLane] = {desk: DeskLane(desk) for desk in DESKS}
    for record in records:
        deadline = cards.next_deadline(ctx, record)
        if not deadline:
            continue
        lane = lanes.get(record.type.desk(record), lanes[duty.WHOLE_CENTER])
        if deadline.due <= ctx.now and not deadline.is_milestone:
            lane.overdue.append(Clock(record, deadline))
        else:
            lane.coming.append(Clock(record, deadline))
    return [lane for lane in lanes.values() if lane.overdue or lane.coming]


def _rows_for(lanes: list[DeskLane], *, crowded: bool) -> int:
    """Return how many items fit under these desks' headings."""
    if crowded:
        return _ONE_LINE_ROWS - len(lanes)
    return int(_TWO_LINE_ROWS - len(lanes) * _HEADING_IN_TWO_LINE_ROWS)


def _in_order_of_need(ctx: ReadContext, lanes: list[DeskLane]) -> list[tuple[DeskLane, Clock]]:
    """Return every clock, with those that most need a row first.

    The urgent ones are dealt a desk at a time, so that a swamped desk hides no other, and its
    overdue items do not hide what it has due next. The rest follow, soonest first.
    """
    hands: list[list[tuple[DeskLane, Clock]]] = []
    rest: list[tuple[DeskLane, Clock]] = []
    for lane in lanes:
        soon = [clock for clock in lane.coming if clock.deadline.due <= ctx.now + _SOON]
        urgent = _dealt([lane.overdue, soon])
        later = lane.coming[len(soon) :]
        if not urgent:  # every desk shows at least one
            urgent, later = later[:1], later[1:]
        hands.append([(lane, clock) for clock in urgent])
        rest += [(lane, clock) for clock in later]
    return _dealt(hands) + sorted(rest, key=lambda entry: entry[1].deadline.due)


def _dealt(piles: list[list[T]]) -> list[T]:
    """Return the first of each pile, then the second of each, and so on."""
    return [one for one_each in zip_longest(*piles) for one in one_each if one]


def _fill(ctx: ReadContext, lanes: list[DeskLane], rows: int) -> None:
    shown = _in_order_of_need(ctx, lanes)[:rows]
    for lane, clock in sorted(shown, key=lambda entry: entry[1].deadline.due):
        lane.items.append(_item(ctx, clock.record, clock.deadline))
    for lane in lanes:
        shares = [_share(ctx, deadline) for _, deadline in lane.coming]
        counts = Counter(min(int(share * _BINS), _BINS - 1) for share in shares)
        lane.bins = [counts[index] for index in range(_BINS)]
        turn = duty.duty_at(ctx, lane.name).turn
        if turn and turn.desk != duty.WHOLE_CENTER:
            lane.on_duty = directory.name_of(ctx, turn.user_id)


def _share(ctx: ReadContext, deadline: Deadline) -> float:
    """Return how far along the timeline a deadline is, from 0 to 1."""
    return min(max((deadline.due - ctx.now) / HORIZON, 0), 1)


def _item(ctx: ReadContext, record: Record[Any], deadline: Deadline) -> DueItem:
    span = show_duration(deadline.due - ctx.now)
    if deadline.due > ctx.now + _SOON:
        urgency, remaining = "later", f"in {span}"
    elif deadline.due > ctx.now:
        urgency, remaining = "soon", f"in {span}"
    elif deadline.is_milestone:
        urgency, remaining = "reached", "reached"
    else:
        urgency, remaining = "overdue", span
    incident = ""
    if record.incident:
        incident = record.incident.name or str(record.incident.number)
    return DueItem(
        title=incident_lists.short_title(record),
        detail=" · ".join(filter(None, [deadline.what, incident])),
        time=incident_lists.short_time(ctx, deadline).rsplit(" ", 1)[0],  # the header has the zone
        remaining=remaining,
        urgency=urgency,
        percent=round(_share(ctx, deadline) * 100, 1),
    )
