"""Whether a resource can be put on National Ready Reserve."""

from datetime import timedelta

from standards import figures, limits

SOURCE = figures.READY_RESERVE_DAYS_LEFT.source


def days_left(day: int) -> int:
    """The whole days after this one in the standard assignment. An extension adds none."""
    return max(0, limits.ASSIGNMENT_DAYS.value - day)


def has_days_enough(left: int) -> bool:
    return left >= figures.READY_RESERVE_DAYS_LEFT.value


def is_quick_enough(to_get_en_route: timedelta) -> bool:
    return to_get_en_route < figures.READY_RESERVE_EN_ROUTE_UNDER.value
