"""Finds every workflow and verb."""

from functools import cache

import commands
import workflows
from workflows.core.catalog import Catalog, parts_in
from workflows.core.common_steps import COMMON_STEPS


@cache
def load_catalog() -> Catalog:
    return Catalog(parts_in(workflows, commands), COMMON_STEPS)
