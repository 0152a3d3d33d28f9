"""The program names its version, and deployments pin all that it depends on."""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_the_version_needs_no_settings(mobdesk):
    done = mobdesk("--version")
    assert (done.status, done.out, done.err) == (0, f"mobdesk {PROJECT['version']}\n", "")


def test_the_help_lists_the_version_option(mobdesk):
    shown = mobdesk("--help").out
    assert "--version" in shown and "wildland-fire dispatch center" in shown


def test_each_dependency_is_pinned_to_a_version_that_it_allows():
    lines = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    for line in PROJECT["dependencies"] + PROJECT["optional-dependencies"]["postgres"]:
        needed = Requirement(line)
        found = [pin for pin in pins if pin.name == canonicalize_name(needed.name)]
        assert found, f"{needed.name} is not pinned: run make requirements"
        for pin in found:
            [exact] = pin.specifier
            assert exact.operator == "==" and exact.version in needed.specifier, line
