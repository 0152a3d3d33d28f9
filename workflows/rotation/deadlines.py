"""The needed time while an order is unfilled, and then a preposition's two clocks."""

from dataclasses import replace
from datetime import timedelta

from standards import limits
from standards.team_status import preposition_counts_from
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.core.reminders.deadlines import Deadline, schedule
from workflows.rotation.approvals import APPROVALS
from workflows.rotation.order_centers import holder, needs_placing, place_next
from workflows.teams.api import OrderStatus, TeamOrder, assignment_of

TEAM_NEEDED = schedule("team-needed", before="24h 12h 4h", after="1h", every="4h")
PREPOSITION_COUNTS = schedule("preposition-counts")
PREPOSITION_TOO_LONG = schedule("preposition-nmac", before="24h", every="24h")


def deadlines(ctx: ReadContext, record: Record[TeamOrder]) -> list[Deadline]:
    order = record.state
    if holder(ctx, record).unit != ctx.center.unit:
        return _while_placed(ctx, record)
    running = APPROVALS.deadlines(ctx, record)
    if order.status == OrderStatus.CALLING:
        todo = "It is not filled, and nobody is left to call. Ask NMAC, or return it UTF."
        if order.up:
            todo = f"It is not filled. Get an answer from {order.up.who}."
        if needs_placing(ctx, record):
            todo = f"It is not filled. {place_next(ctx, record)}"
        return [Deadline("needed", "Team needed", order.needed, TEAM_NEEDED, todo), *running]
    if order.status == OrderStatus.PREPOSITIONED:
        return [*_of_a_preposition(order), *running]
    assignment = order.purpose.is_preposition and order.fill and assignment_of(ctx, order.fill)
    if assignment and assignment.state.preposition and assignment.state.released_at:
        # A release can be recorded days ahead, and the team is staged until then.
        for deadline in _of_a_preposition(order):
            if deadline.due < assignment.state.released_at:
                running.append(replace(deadline, binding=False))
    return running


def _while_placed(ctx: ReadContext, record: Record[TeamOrder]) -> list[Deadline]:
    """A center that has passed the order on still watches its needed time, but raises no alarm."""
    order = record.state
    if not (order.is_pending and order.placed_with(ctx.center.unit)):
        return []
    todo = f"It is not filled. Ask {holder(ctx, record)}, which has the order."
    return [Deadline("needed", "Team needed", order.needed, TEAM_NEEDED, todo, escalates=False)]


def _of_a_preposition(order: TeamOrder) -> list[Deadline]:
    assert order.fill
    team = order.fill.team
    hours = limits.hours(limits.PREPOSITION_COUNTS_AFTER)
    most = limits.PREPOSITION_NMAC_AFTER_DAYS.value
    counts = Deadline(
        "counts",
        f"{hours} hours on preposition",
        preposition_counts_from(order.needed),
        PREPOSITION_COUNTS,
        f"From then on, this counts as one of the assignments of {team} for the year.",
        missed=f"This now counts as one of the assignments of {team} for the year.",
        binding=False,
        is_milestone=True,
    )
    too_long = Deadline(
        "nmac",
        f"{most} days on preposition",
        order.needed + timedelta(days=most),
        PREPOSITION_TOO_LONG,
        f"To keep {team} staged beyond {most} days, coordinate with NMAC. Otherwise, release it.",
    )
    if order.coordinated_with:
        return [counts]
    return [counts, too_long]
