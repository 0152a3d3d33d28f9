"""One person's one action at one center, in one transaction."""

import hashlib
from collections.abc import Callable, Iterable
from datetime import date, datetime
from functools import cached_property
from typing import Any

from sqlalchemy import Connection

from standards.dates import show_date
from standards.findings import Finding, Refused
from standards.times import show_time
from storage import cards, log, outbox, records
from storage.incidents import Incident
from storage.log import Entry
from storage.sql import batches
from workflows.core import audiences, saving
from workflows.core.catalog import Catalog
from workflows.core.history import entry_line
from workflows.core.people import Person, Role
from workflows.core.records import Record, S
from workflows.core.replies import Attachment, Block, Reply
from workflows.core.settings import Center, O, Settings
from workflows.core.shelf import Shelf
from workflows.core.stored_replies import freeze

ANY_PREVIEW = "*"  # confirms whatever the preview says, as `ask --yes` does


class NeedsConfirming(Exception):
    """Rolls the action back, to be run again once the person has seen the preview."""

    def __init__(self, preview: list[Block], token: str) -> None:
        self.preview, self.token = preview, token


class Desk:
    """A change, its log entry, its reminders and its messages all commit together."""

    def __init__(
        self,
        settings: Settings,
        catalog: Catalog,
        center: Center,
        actor: Person,
        now: datetime,
        connect: Callable[[], Connection],
        *,
        writes: bool,
    ) -> None:
        self.settings, self.catalog, self.center = settings, catalog, center
        self.actor, self.now, self.writes = actor, now, writes
        self.zone = center.time_zone
        self.today = now.astimezone(self.zone).date()
        self.records = Shelf(self)
        self.typed_at: str | None = None  # the desk whose channel this came from, if any
        self.confirmed = ""  # the token of the preview that the person accepted
        self.warnings: list[Finding] = []  # shown with whatever the action answers
        self.progress: Callable[[str], None] = lambda text: None  # for a slow action
        self._connect = connect

    @cached_property
    def db(self) -> Connection:
        """The transaction begins here, so a lookup that needs no database opens none."""
        return self._connect()

    def at(self, center: Center) -> "Desk":
        """The same person and transaction at another center, for what all centers share."""
        if center.unit == self.center.unit:
            return self
        shared = self.settings, self.catalog
        other = Desk(*shared, center, self.actor, self.now, lambda: self.db, writes=self.writes)
        other.warnings = self.warnings
        return other

    @property
    def everywhere(self) -> list["Desk"]:
        return [self.at(center) for center in self.settings.centers]

    @property
    def role(self) -> Role:
        return self.settings.role(self.actor, self.center)

    def require(self, role: Role) -> None:
        if self.role >= role:
            return
        if self.role <= Role.GUEST:
            raise Refused(
                "As a guest here you can only answer a step that was sent to you."
                if self.role is Role.GUEST
                else "Only members of this workspace can use mobdesk. Call the dispatch center."
            )
        who = "an admin" if role is Role.ADMIN else f"a {role.name.lower()} at {self.center}"
        raise Refused(f"Only {who} can do that. Ask one, or ask an admin to add you in app.yaml.")

    def options(self, of: type[O]) -> O:
        return self.settings.options(of, self.center)

    def time(self, at: datetime) -> str:
        return show_time(at, self.zone, self.now)

    def date(self, day: date) -> str:
        return show_date(day, self.today)

    def confirm(self, *preview: Block) -> None:
        """Go on only if the person has accepted exactly this preview. For actions with a form."""
        token = hashlib.sha256(repr(preview).encode()).hexdigest()[:16]
        if self.confirmed not in (token, ANY_PREVIEW):
            raise NeedsConfirming(list(preview), token)

    def start(self, record: Record[S], action: str, note: str = "") -> Record[S]:
        """Store a new record, log it, set its reminders and post its card."""
        self.start_many([record], action, note)
        self.show(record)
        self._thread(record, self.entry(record, action, note))
        return record

    def start_many(self, new: Iterable[Record[Any]], action: str, note: str = "") -> None:
        """As `start`, for an import: no cards are posted until someone opens one."""
        for batch in batches(new):
            saving.add(self, batch)
            log.append(self.db, [self.entry(r, action, note, version=r.version) for r in batch])

    def save(
        self, record: Record[Any], action: str, note: str = "", *, on_behalf_of: str = ""
    ) -> None:
        """Store a changed record, log it, move its reminders and redraw its cards."""
        self.save_many([(record, note)], action, on_behalf_of=on_behalf_of)

    def save_many(
        self, changed: Iterable[tuple[Record[Any], str]], action: str, *, on_behalf_of: str = ""
    ) -> None:
        """As `save`, for an import. Each record comes with its note."""
        for batch in batches(changed):
            saving.change(self, [record for record, _ in batch])
            self._append(
                [
                    (r, self.entry(r, action, note, on_behalf_of=on_behalf_of, version=r.version))
                    for r, note in batch
                ]
            )

    def log(
        self,
        about: Record[Any] | Incident | None,
        action: str,
        note: str = "",
        *,
        on_behalf_of: str = "",
    ) -> None:
        """Add to the log without changing any record."""
        entry = self.entry(about, action, note, on_behalf_of=on_behalf_of)
        if isinstance(about, Record):
            records.touch(self.db, about.id, self.now)
            self._append([(about, entry)])
        else:
            log.append(self.db, [entry])

    def show(self, record: Record[Any], to: str | None = None, *, afresh: bool = False) -> None:
        """Post a record's card, at its desk unless told, and keep it current from now on.

        `afresh` posts it again even if it is there already, so that its reader is notified.
        """
        to = to or _desk_of(record)
        if afresh:
            if old := cards.of_record(self.db, record.id).get(to):
                cards.place(self.db, record.id, audiences.replaced(to, old.ts), old)
                self._queue(outbox.Kind.CARD, audiences.replaced(to, old.ts), record_id=record.id)
            cards.place(self.db, record.id, to, None)
        else:
            cards.want(self.db, record.id, to)
        self._queue(outbox.Kind.CARD, to, record_id=record.id)

    def redraw(self, record: Record[Any]) -> list[str]:
        """Bring a record's posted cards up to date, and say whose they are."""
        shown_to = [a for a in cards.of_record(self.db, record.id) if not audiences.is_replaced(a)]
        for audience in shown_to:
            self._queue(outbox.Kind.CARD, audience, record_id=record.id)
        return shown_to

    def tell(self, to: str, notice: Reply) -> None:
        """Post a message, with its files, to a desk or a person."""
        self._queue(outbox.Kind.NOTICE, to, payload=freeze(notice))
        for file in notice.files:
            self.send_file(to, file)

    def send_file(self, to: str | Record[Any], file: Attachment) -> None:
        """Upload a file to a desk, a person, or the thread under a record's card."""
        record_id = None
        if isinstance(to, Record):
            self.show(to)
            record_id, to = to.id, _desk_of(to)
        payload = {"name": file.name}
        self._queue(
            outbox.Kind.FILE, to, record_id=record_id, payload=payload, content=file.content
        )

    def _append(self, entries: list[tuple[Record[Any], Entry]]) -> None:
        log.append(self.db, [entry for _, entry in entries])
        shown = cards.shown_among(self.db, [record.id for record, _ in entries])
        for record, entry in entries:
            if record.id in shown and _desk_of(record) in self.redraw(record):
                self._thread(record, entry)

    def _thread(self, record: Record[Any], entry: Entry) -> None:
        line = freeze(Reply(entry_line(entry, self.time(entry.at))))
        self._queue(outbox.Kind.HISTORY, _desk_of(record), record_id=record.id, payload=line)

    def _queue(self, kind: outbox.Kind, to: str, **parts: Any) -> None:
        outbox.enqueue(self.db, kind, (self.center.unit, to), self.now, **parts)

    def entry(
        self,
        about: Record[Any] | Incident | None,
        action: str,
        note: str,
        *,
        on_behalf_of: str = "",
        version: int | None = None,
    ) -> Entry:
        desk: str | None
        if isinstance(about, Record):
            desk, record_id, incident = about.kind.desk(about), about.id, about.incident
        else:
            desk, record_id, incident = self.typed_at, None, about
        return Entry(
            at=self.now,
            center=self.center.unit,
            desk=desk,
            record_id=record_id,
            incident_id=incident.id if incident else None,
            actor_id=self.actor.id,
            actor_name=self.actor.name,
            action=action,
            note=note,
            on_behalf_of=on_behalf_of,
            version=version,
        )


def _desk_of(record: Record[Any]) -> str:
    return audiences.desk(record.kind.desk(record))
