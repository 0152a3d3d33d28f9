"""Finds every workflow and command."""

from functools import cache

import commands
import workflows
from workflows.core.builtins import BUILT_IN
from workflows.core.registry import Registry
from workflows.core.workflow import declared_in


@cache
def load_registry() -> Registry:
    declared = [*declared_in(workflows), *declared_in(commands), *BUILT_IN.declarations]
    return Registry(declared)
