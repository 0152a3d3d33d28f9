"""Settings, store and clock together: where every desk comes from."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime

from storage.database import Database
from workflows.core.catalog import Catalog
from workflows.core.desk import Desk
from workflows.core.people import MOBDESK, Person
from workflows.core.settings import Center, Settings

Clock = Callable[[], datetime]


def real_clock() -> datetime:
    return datetime.now(UTC)


@dataclass(frozen=True)
class Office:
    settings: Settings
    catalog: Catalog
    database: Database
    clock: Clock

    @contextmanager
    def desk(
        self, center: Center, actor: Person = MOBDESK, *, writes: bool = False
    ) -> Iterator[Desk]:
        """What is done at the desk commits when the block ends, and is undone if it raises."""
        begin = self.database.write if writes else self.database.read
        with ExitStack() as stack:
            yield Desk(
                self.settings,
                self.catalog,
                center,
                actor,
                self.clock().astimezone(UTC),
                lambda: stack.enter_context(begin()),
                writes=writes,
            )
        if writes:
            self.database.after_write()
