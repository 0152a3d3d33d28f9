"""Small validators for JSON. Each yields its errors, with the path to the offending value."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

Shape = Callable[[Any, str], Iterator[str]]


def string(most: int, least: int = 1, pattern: str | None = None) -> Shape:
    def check(value: Any, path: str) -> Iterator[str]:
        if not isinstance(value, str):
            yield f"{path} must be a string"
        elif not least <= len(value) <= most:
            yield f"{path} has {len(value)} characters; {least} to {most} are allowed"
        elif pattern and not re.fullmatch(pattern, value):
            yield f"{path} must match {pattern}"

    return check


def integer(least: int, most: int) -> Shape:
    def check(value: Any, path: str) -> Iterator[str]:
        if type(value) is not int or not least <= value <= most:
            yield f"{path} must be a whole number from {least} to {most}"

    return check


def one_of(*allowed: object) -> Shape:
    def check(value: Any, path: str) -> Iterator[str]:
        if not any(value == choice and type(value) is type(choice) for choice in allowed):
            yield f"{path} must be one of {allowed}"

    return check


def array(item: Shape, most: int, least: int = 1) -> Shape:
    def check(value: Any, path: str) -> Iterator[str]:
        if not isinstance(value, list):
            yield f"{path} must be a list"
            return
        if not least <= len(value) <= most:
            yield f"{path} has {len(value)} items; {least} to {most} are allowed"
        for index, entry in enumerate(value):
            yield from item(entry, f"{path}/{index}")

    return check


def record(required: Mapping[str, Shape] | None = None, /, **optional: Shape) -> Shape:
    """An object with these keys and no others."""
    fields = {**(required or {}), **optional}

    def check(value: Any, path: str) -> Iterator[str]:
        if not isinstance(value, dict):
            yield f"{path} must be an object"
            return
        yield from (f"{path}/{key} is required" for key in required or () if key not in value)
        for key, entry in value.items():
            if key in fields:
                yield from fields[key](entry, f"{path}/{key}")
            else:
                yield f"{path}/{key} is not a known property"

    return check


def by_type(shapes: Mapping[str, Shape]) -> Shape:
    """An object whose `type` picks the shape of its other keys."""

    def check(value: Any, path: str) -> Iterator[str]:
        kind = value.get("type") if isinstance(value, dict) else None
        if isinstance(kind, str) and kind in shapes:
            yield from shapes[kind]({k: v for k, v in value.items() if k != "type"}, path)
        else:
            yield f"{path}/type is {kind!r}; here it must be one of {', '.join(shapes)}"

    return check


def anything(value: Any, path: str) -> Iterator[str]:
    yield from ()


BOOLEAN = one_of(True, False)
