"""A reply as JSON, to wait in the outbox. The class and field names are a stored format."""

from dataclasses import is_dataclass
from typing import Any, get_args

from workflows.core.ui.replies import Block, Button, Menu, Press, Reply
from workflows.core.ui.text import Span

_TYPES = {part.__name__: part for part in (*get_args(Block), *get_args(Span), Button, Menu, Press)}


def serialize(reply: Reply) -> dict[str, Any]:
    return {"text": _to_json(reply.text), "blocks": _to_json(reply.blocks)}


def deserialize(stored: dict[str, Any]) -> Reply:
    return Reply(_from_json(stored["text"]), _from_json(stored["blocks"]))


def _to_json(value: Any) -> Any:
    if is_dataclass(value):
        return {type(value).__name__: {name: _to_json(part) for name, part in vars(value).items()}}
    if isinstance(value, list | tuple):
        return [_to_json(part) for part in value]
    return value


def _from_json(value: Any) -> Any:
    if isinstance(value, dict):
        ((name, parts),) = value.items()
        return _TYPES[name](**{name: _from_json(part) for name, part in parts.items()})
    if isinstance(value, list):
        return [_from_json(part) for part in value]
    return value
