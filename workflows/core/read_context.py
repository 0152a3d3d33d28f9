"""Who is asking, at which center and when, with a view of the store."""

from collections.abc import Callable, Iterable
from copy import copy
from datetime import date, datetime
from typing import Any, Self

from sqlalchemy import Connection

from standards.dates import show_date
from standards.findings import Finding, Refused, warn
from standards.times import show_time
from storage.records import StoredRecord
from workflows.core import audiences
from workflows.core.batches import Batch, HeldNotices
from workflows.core.people import Person, Role
from workflows.core.records import Record
from workflows.core.registry import Registry
from workflows.core.repository import RecordRepository, stored_name
from workflows.core.settings import Center, O, Settings


class ReadContext:
    """What views, forms and deadlines are given. It has no way to save or to send."""

    def __init__(
        self,
        settings: Settings,
        registry: Registry,
        center: Center,
        actor: Person,
        now: datetime,
        connect: Callable[[], Connection],
        *,
        writes: bool,
    ) -> None:
        self.settings = settings
        self.registry = registry
        self.center = center
        self.actor = actor
        self.now = now
        self.writes = writes  # whether the transaction will be committed
        self.zone = center.time_zone
        self.today = now.astimezone(self.zone).date()
        self.records = RecordRepository(
            lambda: self.db,
            registry,
            center,
            locks=writes,
            units=settings.by_unit,
            left_out=self._warn_of_unreadable,
        )
        self.typed_at: str | None = None  # the desk whose channel this came from, if any
        self.warnings: list[Finding] = []  # shown with whatever the action answers
        self.unreadable: set[int] = set()  # the ids of records that a list left out
        self.confirmed = ""  # the token of the preview that the person accepted
        self.progress: Callable[[str], None] = lambda text: None  # reports on a slow action
        self.batch: Batch | None = None  # set while several records change as one
        self.held_notices: HeldNotices | None = None  # set while notices are being joined
        self._connect = connect
        self._db: Connection | None = None

    # Not a cached_property: on Python 3.11 that has one lock for the whole class, so a context
    # that waited for the database would hold up every other.
    @property
    def db(self) -> Connection:
        """The connection. The transaction begins on first use, so many lookups open none."""
        if self._db is None:
            self._db = self._connect()
        return self._db

    def _warn_of_unreadable(self, row: StoredRecord) -> None:
        self.unreadable.add(row.id)
        if self.role >= Role.MEMBER:
            said = f"I cannot read {stored_name(row)}, so it is left out. Check it in IROC."
            self.warnings.append(warn(said))

    def at(self, center: Center) -> Self:
        """Return a context for the same person and transaction at another center."""
        if center.unit == self.center.unit:
            return self
        other = type(self)(
            self.settings,
            self.registry,
            center,
            self.actor,
            self.now,
            lambda: self.db,
            writes=self.writes,
        )
        other.warnings = self.warnings
        other.unreadable = self.unreadable
        other.batch = self.batch
        other.held_notices = self.held_notices
        return other

    def as_of(self, moment: datetime) -> Self:
        """Return a context that words times as they read at an earlier moment."""
        earlier = copy(self)
        earlier.now = moment
        earlier.today = moment.astimezone(self.zone).date()
        return earlier

    @property
    def everywhere(self) -> list[Self]:
        """A context at each center of the installation."""
        return [self.at(center) for center in self.settings.centers]

    def at_each(self, units: Iterable[str]) -> list[Self]:
        """Return a context at each of these centers that is in the settings."""
        by_unit = self.settings.by_unit
        return [self.at(by_unit[unit]) for unit in units if unit in by_unit]

    def centers_with(self, record: Record[Any], *parts: str) -> list[str]:
        """Return the units here that hold any of these parts. If none does, it is the keeper's."""
        units = dict.fromkeys(part.center for part in record.state.parts if part.name in parts)
        return [unit for unit in units if unit in self.settings.by_unit] or [record.center]

    def has_part(self, record: Record[Any], *parts: str) -> bool:
        """Return whether the work of any of these parts falls to this center."""
        return self.center.unit in self.centers_with(record, *parts)

    def card_audience(self, record: Record[Any], to: str | None = None) -> str:
        """Return the audience of this center's card of a record: at its desk, unless given."""
        to = to or audiences.desk(record.type.desk(record))
        if record.center == self.center.unit:
            return to
        return audiences.at_center(to, self.center.unit)

    @property
    def role(self) -> Role:
        return self.settings.role(self.actor, self.center)

    def require(self, role: Role) -> None:
        """Refuse unless the person has at least this role at this center."""
        if self.role >= role:
            return
        if self.role is Role.GUEST:
            raise Refused("As a guest, you can only answer an approval that was sent to you.")
        if self.role is Role.OUTSIDER:
            raise Refused(
                "Only members of this workspace can use mobdesk. Call the dispatch center."
            )
        who = f"a {role.name.lower()} at {self.center}"
        if role is Role.ADMIN:
            who = "an admin"
        raise Refused(f"Only {who} can do that. Ask one, or ask an admin to add you in app.yaml.")

    def options(self, of: type[O]) -> O:
        """Return one section of app.yaml, as it applies to this center."""
        return self.settings.options(of, self.center)

    def time(self, at: datetime) -> str:
        """Return a time in words, in the center's zone."""
        return show_time(at, self.zone, self.now)

    def date(self, day: date) -> str:
        return show_date(day, self.today)
