"""Settings, store and clock together: where every context comes from."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime

from storage.database import Database
from workflows.core.context import Context
from workflows.core.people import MOBDESK, Person
from workflows.core.registry import Registry
from workflows.core.settings import Center, Settings

Clock = Callable[[], datetime]


def real_clock() -> datetime:
    return datetime.now(UTC)


@dataclass(frozen=True)
class Runtime:
    settings: Settings
    registry: Registry
    database: Database
    clock: Clock

    @contextmanager
    def context(
        self, center: Center, actor: Person = MOBDESK, *, writes: bool = False
    ) -> Iterator[Context]:
        """Yield a context whose work commits when the block ends, and is undone if it raises."""
        begin = self.database.write if writes else self.database.read
        with ExitStack() as stack:
            yield Context(
                self.settings,
                self.registry,
                center,
                actor,
                self.clock().astimezone(UTC),
                lambda: stack.enter_context(begin()),
                writes=writes,
            )
        if writes:
            self.database.after_write()
