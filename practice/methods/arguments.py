"""Read arguments that arrive typed in a JSON body, or as strings in a form."""

import json
from typing import Any

from practice.errors import Malformed
from practice.records import Json


def required(args: Json, name: str) -> str:
    if not args.get(name):
        raise Malformed("invalid_arguments", f"{name} is required")
    return str(args[name])


def flag(args: Json, name: str) -> bool:
    return args.get(name) in (True, "1", "true", "True")


def number(args: Json, name: str, default: float) -> float:
    try:
        return float(args.get(name) or default)
    except (TypeError, ValueError):
        raise Malformed("invalid_arguments", f"{name} must be a number") from None


def structure(args: Json, name: str, code: str = "invalid_arguments") -> Any:
    """An argument that is a list or an object, which a form sends as JSON text."""
    value = args.get(name)
    try:
        return json.loads(value) if isinstance(value, str) else value
    except ValueError:
        raise Malformed(code, f"{name} is not JSON") from None
