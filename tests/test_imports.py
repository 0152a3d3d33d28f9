"""The product has no import circles, and tests reach it only by its public names."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

TESTS = Path(__file__).parent
PACKAGES = ("bot", "commands", "workflows", "storage", "standards", "practice")


def imported_names(source):
    """The full dotted name of everything that the source imports."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def is_test_or_private(part):
    is_private = part.startswith("_") and not part.endswith("__")
    return is_private or part.startswith("test_") or part == "conftest"


def forbidden_imports(source):
    names = imported_names(source)
    return [name for name in names if any(map(is_test_or_private, name.split(".")))]


def test_no_test_imports_another_test_or_a_private_name():
    found = {path: forbidden_imports(path.read_text("utf-8")) for path in TESTS.rglob("*.py")}
    assert {path: names for path, names in found.items() if names} == {}


@pytest.mark.parametrize(
    "line",
    [
        "from tests.rotation.test_season import extend",
        "from tests.roster import conftest",
        "from . import test_board",
        "from bot.demo.script import _record_id",
        "import bot._insides",
    ],
)
def test_each_kind_of_forbidden_import_is_caught(line):
    assert forbidden_imports(line)


def test_no_modules_import_each_other_in_a_circle():
    """Imports that are only for types, or inside a function, count too."""
    graph = grimp.build_graph(*PACKAGES, exclude_type_checking_imports=False, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    in_order = list(TopologicalSorter(imports).static_order())  # its CycleError names the circle
    assert in_order.index("workflows.core.records") < in_order.index("workflows.core.context")
