"""Reads and writes the national rotations, and reads every center's team orders."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple

from pydantic import TypeAdapter

from standards.buying_rotation import BuyingRotation
from standards.rotation import Week
from storage import key_value, rotation
from storage.records import Predicate, column
from workflows.assignments.api import Assignment
from workflows.core.context import Context
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.settings import Center
from workflows.incidents.api import Incident
from workflows.teams.api import Fill, OrderStatus, TeamOrder, key_of

NATIONAL_TABLE = rotation.NATIONAL
_BUYING_KEY = "buying-rotation"
_BUYING_JSON = TypeAdapter(BuyingRotation)


class CenterOrder(NamedTuple):
    """An order, with the center at which it can be changed."""

    center: Center
    record: Record[TeamOrder]


def posted_week(ctx: ReadContext, thursday: date) -> list[str]:
    """Return a week's areas in order, or none if the table does not cover it."""
    return rotation.week(ctx.db, thursday)


def posted_weeks(ctx: ReadContext) -> dict[date, list[str]]:
    return rotation.weeks(ctx.db)


def post_weeks(ctx: Context, weeks: Mapping[date, Sequence[str]]) -> None:
    rotation.load(ctx.db, weeks)


def buying_rotation(ctx: ReadContext, at: datetime | None = None) -> BuyingRotation | None:
    """Return the buying team rotation as it stands now or at another time, if one is set."""
    stored = key_value.get(ctx.db, key_value.NATIONAL, _BUYING_KEY)
    if not stored:
        return None
    return _BUYING_JSON.validate_python(stored).at(at or ctx.now)


def store_buying_rotation(ctx: Context, buying: BuyingRotation) -> None:
    stored = _BUYING_JSON.dump_python(buying, mode="json")
    key_value.keep(ctx.db, key_value.NATIONAL, _BUYING_KEY, stored)


def pending_orders(ctx: ReadContext) -> list[CenterOrder]:
    return _orders(ctx, column.status.in_([OrderStatus.APPROVAL, OrderStatus.CALLING]))


def orders_numbered(ctx: ReadContext, incident: Incident, request: str) -> list[Record[TeamOrder]]:
    """Return every center's orders that hold this number. Only an older store has more than one."""
    on_it = column.incident_id == incident.id, column.key == key_of(incident, request)
    return ctx.records.anywhere(TeamOrder, *on_it)


def order_anywhere(ctx: ReadContext, incident: Incident, request: str) -> Record[TeamOrder] | None:
    """Return the order that holds this request's number, whichever center keeps it."""
    return next(iter(orders_numbered(ctx, incident, request)), None)


def orders_active_in(ctx: ReadContext, week: Week) -> list[CenterOrder]:
    """Return the orders that could have had a call in this week."""
    return _orders(ctx, column.updated_at >= week.starts, column.created_at < week.ends)


def fills_since(ctx: ReadContext, since: datetime) -> list[tuple[Record[TeamOrder], Fill]]:
    """Return this center's orders that were filled since then, each with its fill."""
    recent = ctx.records.of(TeamOrder, column.subject.is_not(None), column.updated_at >= since)
    return [
        (one, one.state.fill) for one in recent if one.state.fill and one.state.fill.at >= since
    ]


def orders_filled_by(ctx: ReadContext, assignment: Record[Assignment]) -> list[CenterOrder]:
    filled = _orders(ctx, column.subject.is_not(None), column.updated_at >= assignment.created_at)
    return [
        order
        for order in filled
        if order.record.state.fill and order.record.state.fill.assignment == assignment.id
    ]


def _orders(ctx: ReadContext, *predicates: Predicate) -> list[CenterOrder]:
    return [
        CenterOrder(ctx.settings.by_unit[record.center], record)
        for record in ctx.records.anywhere(TeamOrder, *predicates)
    ]
