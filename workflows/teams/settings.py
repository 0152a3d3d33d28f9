"""The rotation's settings. They are here because each area's own order turns with the week."""

from datetime import datetime, time

from standards.rotation import Week, week_at
from standards.time_zones import MOUNTAIN
from workflows.core.read_context import ReadContext
from workflows.core.reminders.recurrence import TimeOfDay
from workflows.core.settings import SettingsSection, Zone


class RotationOptions(SettingsSection):
    section = "rotation"

    time_zone: Zone = MOUNTAIN  # in which the national rotation turns
    heads_up: TimeOfDay = time(14)  # on Wednesday, at the center
    area: str = ""  # the center's own, which an order's form starts with


def week_of(ctx: ReadContext, moment: datetime | None = None) -> Week:
    return week_at(moment or ctx.now, ctx.options(RotationOptions).time_zone)
