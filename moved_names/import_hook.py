"""The import hook that applies the table of moved names."""

import functools
import inspect
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from moved_names.table import KEYWORDS, MEMBERS, MODULES, NAMES

_PATCHED_MODULES = {path.partition(":")[0] for path in (*NAMES, *MEMBERS, *KEYWORDS)}
_BEFORE_PATCH: dict[tuple[str, str], object] = {}


def resolve(path: str) -> Any:
    """Return the object at a path written `module:name`."""
    module, _, name = path.partition(":")
    return getattr(import_module(module), name)


class MovedNamesFinder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in MODULES:
            return ModuleSpec(name, _ForwardingLoader(), is_package=True)
        if name not in _PATCHED_MODULES:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec and spec.origin:
            spec.loader = _PatchingLoader(name, spec.origin)
        return spec


class _ForwardingModule(ModuleType):
    """Stands at a module path that is gone, and passes each name on to its present place."""

    def __getattr__(self, name: str) -> Any:
        if f"{self.__name__}.{name}" in MODULES:
            return import_module(f"{self.__name__}.{name}")
        return getattr(*self._place_of(name))

    def __setattr__(self, name: str, value: object) -> None:
        # The import system sets dunder names and submodules, which belong to this path alone.
        if name.startswith("__") or isinstance(value, ModuleType):
            super().__setattr__(name, value)
            return
        _BEFORE_PATCH.setdefault((self.__name__, name), getattr(self, name))
        setattr(*self._place_of(name), value)

    def __delattr__(self, name: str) -> None:
        """Put back what was there, since this is how `mock.patch` and pytest undo a patch."""
        if (self.__name__, name) not in _BEFORE_PATCH:
            raise AttributeError(name)
        setattr(*self._place_of(name), _BEFORE_PATCH.pop((self.__name__, name)))

    def _place_of(self, name: str) -> tuple[ModuleType, str]:
        path = NAMES.get(f"{self.__name__}:{name}", f"{MODULES[self.__name__]}:{name}")
        module, _, present_name = path.partition(":")
        return import_module(module), present_name


class _ForwardingLoader(Loader):
    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _ForwardingModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """There is no code to run."""


class _PatchingLoader(SourceFileLoader):
    """Loads a module as usual, then gives it its old names, members and keywords."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = functools.partial(_moved_name, module.__name__)
        prefix = f"{module.__name__}:"
        for path, renamed in KEYWORDS.items():
            if path.startswith(prefix):
                *owners, name = path.removeprefix(prefix).split(".")
                owner = functools.reduce(getattr, owners, module)
                setattr(owner, name, _with_old_keywords(getattr(owner, name), renamed))
        for path, members in MEMBERS.items():
            if path.startswith(prefix):
                owner = getattr(module, path.removeprefix(prefix))
                for old, new in members.items():
                    setattr(owner, old, _OldMember(new))


def _moved_name(module: str, name: str) -> Any:
    if f"{module}:{name}" not in NAMES:
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    return resolve(NAMES[f"{module}:{name}"])


class _OldMember:
    """An old method or attribute: another name for a present one, or the path of an adapter."""

    def __init__(self, present: str) -> None:
        self._present = present

    def __get__(self, instance: object, owner: type) -> Any:
        if ":" in self._present:
            return resolve(self._present).__get__(instance, owner)
        if instance is None:
            return getattr(owner, self._present, self)
        return getattr(instance, self._present)

    def __set__(self, instance: object, value: object) -> None:
        setattr(instance, self._present, value)


def _with_old_keywords(function: Callable[..., Any], renamed: Mapping[str, str]) -> Any:
    """Return a function that also takes the old keywords, and shows them in its signature."""

    @functools.wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        for old in renamed.keys() & keywords.keys():
            keywords[renamed[old]] = keywords.pop(old)
        return function(*arguments, **keywords)

    signature = inspect.signature(function)
    keyword_only = inspect.Parameter.KEYWORD_ONLY
    old_parameters = [inspect.Parameter(old, keyword_only, default=None) for old in renamed]
    parameters = sorted([*signature.parameters.values(), *old_parameters], key=lambda p: p.kind)
    vars(call)["__signature__"] = signature.replace(parameters=parameters)
    return call
