"""Finds the modules of a package, so that adding a subcommand or a demo scene takes one file."""

import importlib
import pkgutil
from types import ModuleType


def modules_in(package: ModuleType) -> list[ModuleType]:
    """Import and return a package's public modules, in alphabetical order."""
    names = sorted(found.name for found in pkgutil.iter_modules(package.__path__))
    public = [name for name in names if not name.startswith("_")]
    return [importlib.import_module(f"{package.__name__}.{name}") for name in public]
