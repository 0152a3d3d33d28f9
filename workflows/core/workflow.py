"""A package's table of contents, and how the tables are found."""

import importlib
import importlib.util
import pkgutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from workflows.core.actions import Action, AddedAction
from workflows.core.context import Subscriber
from workflows.core.declarations import (
    Command,
    Fallback,
    HomeSection,
    RecordType,
    ScheduledJob,
    Shortcut,
)
from workflows.core.files.declarations import Exporter, Importer
from workflows.core.registry import Registry
from workflows.core.reminders.deadlines import ReminderSchedule
from workflows.core.settings import SettingsSection


@dataclass(frozen=True, kw_only=True)
class Workflow:
    """All that one package adds to the product. It is the `WORKFLOW` of its `workflow.py`."""

    records: Sequence[RecordType[Any]] = ()
    commands: Sequence[Command] = ()
    actions: Sequence[Action] = ()  # those that are not on a record
    added_actions: Sequence[AddedAction[Any]] = ()
    subscribers: Sequence[Subscriber[Any]] = ()
    schedules: Sequence[ReminderSchedule] = ()
    jobs: Sequence[ScheduledJob] = ()
    importers: Sequence[Importer[Any]] = ()
    exporters: Sequence[Exporter] = ()
    settings: Sequence[type[SettingsSection]] = ()
    home_sections: Sequence[HomeSection] = ()
    shortcuts: Sequence[Shortcut] = ()
    fallbacks: Sequence[Fallback] = ()
    hooks: Sequence[object] = ()  # what a lower package looks for by class, such as a CardGroup

    @property
    def declarations(self) -> list[object]:
        return [declaration for group in vars(self).values() for declaration in group]


def declared_in(package: ModuleType) -> Iterator[object]:
    """Yield what each package directly inside this one declares, in alphabetical order.

    One with no `workflow.py` may list its declarations in a `PARTS` tuple instead.
    """
    for found in sorted(pkgutil.iter_modules(package.__path__), key=lambda found: found.name):
        if found.name.startswith("_") or found.name == "core":
            continue
        name = f"{package.__name__}.{found.name}"
        if found.ispkg and importlib.util.find_spec(f"{name}.workflow"):
            yield from importlib.import_module(f"{name}.workflow").WORKFLOW.declarations
        else:
            yield from getattr(importlib.import_module(name), "PARTS", ())


def sections_in(registry: Registry) -> list[type[SettingsSection]]:
    """Return the sections of app.yaml that the packages declare."""
    return [one for one in registry.all(type) if issubclass(one, SettingsSection)]
