"""A reply as JSON, to wait in the outbox. The class and field names are a stored format."""

from dataclasses import is_dataclass
from typing import Any, get_args

from workflows.core.ui.replies import Block, Button, Menu, Press, Reply
from workflows.core.ui.text import Span

_TYPES = {part.__name__: part for part in (*get_args(Block), *get_args(Span), Button, Menu, Press)}


def serialize(reply: Reply) -> dict[str, Any]:
    return {"text": _freeze(reply.text), "blocks": _freeze(reply.blocks)}


def deserialize(stored: dict[str, Any]) -> Reply:
    return Reply(_thaw(stored["text"]), _thaw(stored["blocks"]))


def _freeze(value: Any) -> Any:
    if is_dataclass(value):
        return {type(value).__name__: {name: _freeze(part) for name, part in vars(value).items()}}
    return [_freeze(part) for part in value] if isinstance(value, list | tuple) else value


def _thaw(value: Any) -> Any:
    if isinstance(value, dict):
        ((name, parts),) = value.items()
        return _TYPES[name](**{name: _thaw(part) for name, part in parts.items()})
    return [_thaw(part) for part in value] if isinstance(value, list) else value
