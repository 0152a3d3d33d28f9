"""Everything that the packages declare, found by its class."""

from collections.abc import Iterable
from typing import Any, TypeVar

from workflows.core.records import BaseRecordType, State

T = TypeVar("T")


def by_name(declarations: Iterable[T]) -> dict[str, T]:
    """Index declarations by their `name` and any `aliases`. No two may share a name."""
    named: dict[str, T] = {}
    declaration: Any
    for declaration in declarations:
        for name in (declaration.name, *getattr(declaration, "aliases", ())):
            if named.setdefault(name, declaration) is not declaration:
                raise ValueError(f"Two declarations are named {name!r}")
    return named


class Registry:
    def __init__(self, declarations: Iterable[object]) -> None:
        self._declarations = list(declarations)
        self._by_class: dict[type, list[Any]] = {}
        self._indexes: dict[type, dict[str, Any]] = {}
        self.record_types = self.named(BaseRecordType)

    def all(self, of: type[T]) -> list[T]:
        """Return the declarations of one class, in the order that they were declared."""
        if of not in self._by_class:
            self._by_class[of] = [one for one in self._declarations if isinstance(one, of)]
        return list(self._by_class[of])

    def named(self, of: type[T]) -> dict[str, T]:
        """Return the declarations of one class, by name."""
        if of not in self._indexes:
            self._indexes[of] = by_name(self.all(of))
        return self._indexes[of]

    def type_of(self, state: type[State] | BaseRecordType) -> BaseRecordType:
        """Return the record type whose state is of exactly this class, or the type if given one."""
        if isinstance(state, BaseRecordType):
            return state
        return next(one for one in self.record_types.values() if one.state is state)
