"""The rotation's settings, and the week that they put a moment in."""

from datetime import datetime, time

from standards.rotation import Week, week_at
from standards.zones import MOUNTAIN
from workflows.core import audiences
from workflows.core.desk import Desk
from workflows.core.recurring import TimeOfDay
from workflows.core.replies import Reply
from workflows.core.settings import Options, Zone

TEAMS_DESK = audiences.desk("teams")


class RotationOptions(Options):
    section = "rotation"

    time_zone: Zone = MOUNTAIN  # in which the national rotation turns
    heads_up: TimeOfDay = time(14)  # on Wednesday, at the center
    area: str = ""  # the center's own, which an order's form starts with


def week_of(desk: Desk, moment: datetime | None = None) -> Week:
    return week_at(moment or desk.now, desk.options(RotationOptions).time_zone)


def tell_every_center(desk: Desk, notice: Reply) -> None:
    for center in desk.everywhere:
        center.tell(TEAMS_DESK, notice)
