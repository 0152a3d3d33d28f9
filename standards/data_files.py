"""Reads the reference data that ships beside the code."""

import tomllib
from importlib.resources import files
from typing import Any


def read_toml(package: str, *path: str) -> dict[str, Any]:
    return tomllib.loads(files(package).joinpath(*path).read_text(encoding="utf-8"))
