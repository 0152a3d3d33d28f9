"""The part of app.yaml that assignments read."""

from datetime import time

from pydantic import ConfigDict

from workflows.core.reminders.recurrence import TimeOfDay
from workflows.core.settings import SettingsSection


class AssignmentOptions(SettingsSection):
    """The extension package declares this section, with its other keys, and checks it whole."""

    model_config = ConfigDict(extra="ignore")
    section = "extensions"

    remind_at: TimeOfDay = time(9)
