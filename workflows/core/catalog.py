"""Everything that the workflows and commands declare, found by type."""

import importlib
import pkgutil
from collections.abc import Iterable
from functools import cached_property
from types import ModuleType
from typing import Any, TypeVar

from workflows.core.parts import Action, Verb
from workflows.core.records import Kind
from workflows.core.settings import Options

T = TypeVar("T")


def modules_in(package: ModuleType) -> list[ModuleType]:
    names = sorted(found.name for found in pkgutil.iter_modules(package.__path__))
    return [importlib.import_module(f"{package.__name__}.{n}") for n in names if n[0] != "_"]


def parts_in(*packages: ModuleType) -> list[object]:
    """The `PARTS` of each module or package directly inside these packages."""
    modules = [module for package in packages for module in modules_in(package)]
    return [part for module in modules for part in getattr(module, "PARTS", ())]


def _by_name(pairs: Iterable[tuple[str, T]]) -> dict[str, T]:
    named: dict[str, T] = {}
    for name, part in pairs:
        if named.setdefault(name, part) is not part:
            raise ValueError(f"Two parts are named {name!r}")
    return named


class Catalog:
    def __init__(self, parts: Iterable[object], common_steps: Iterable[Action] = ()) -> None:
        self._parts = list(parts)
        self.common_steps = list(common_steps)
        self.actions = _by_name((action.name, action) for action in self.all(Action))
        self.kinds: dict[str, Kind[Any]] = _by_name((kind.name, kind) for kind in self.all(Kind))
        self.verbs = _by_name(
            (name, verb) for verb in self.all(Verb) for name in (verb.name, *verb.aliases)
        )
        self.steps = {
            name: _by_name((step.name, step) for step in (*kind.steps, *self.common_steps))
            for name, kind in self.kinds.items()
        }

    def all(self, of: type[T]) -> list[T]:
        return [part for part in self._parts if isinstance(part, of)]

    @cached_property
    def options(self) -> list[type[Options]]:
        return [part for part in self.all(type) if issubclass(part, Options)]

    @cached_property
    def every_action(self) -> list[Action]:
        steps = [step for kind in self.steps.values() for step in kind.values()]
        return [*self.actions.values(), *steps]
