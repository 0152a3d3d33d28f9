"""The `extensions` section of app.yaml."""

from datetime import UTC, date, datetime, time

from workflows.core.desk import Desk
from workflows.core.recurring import TimeOfDay
from workflows.core.settings import Options


class ExtensionOptions(Options):
    section = "extensions"

    remind_at: TimeOfDay = time(9)


def morning_of(desk: Desk, day: date) -> datetime:
    at = desk.options(ExtensionOptions).remind_at
    return datetime.combine(day, at, desk.zone).astimezone(UTC)
