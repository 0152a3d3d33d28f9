"""The unit of work: one person's one action, in one transaction."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from storage import cards, log, outbox, records
from storage.incidents import Incident
from storage.log import Entry
from storage.sql import batches
from workflows.core import audiences, record_rows
from workflows.core.batches import Batch, HeldNotices, as_one_notice, is_one_line
from workflows.core.read_context import ReadContext
from workflows.core.records import Record, S, StoredAs
from workflows.core.ui.history import entry_line
from workflows.core.ui.replies import Attachment, Block, Button, Para, Reply
from workflows.core.ui.stored_replies import serialize
from workflows.core.ui.text import Bold, Text

ANY_PREVIEW = "*"  # confirms whatever the preview says, as `ask --yes` does

E = TypeVar("E")


class ConfirmationNeeded(Exception):
    """Rolls the action back, to be run again once the person has seen the preview."""

    def __init__(self, preview: list[Block], token: str) -> None:
        self.preview = preview
        self.token = token


class Context(ReadContext):
    """What actions are given. A change, its log entry, reminders and messages commit together."""

    def confirm(self, *preview: Block) -> None:
        """Go on only if the person has accepted exactly this preview. For actions with a form."""
        token = hashlib.sha256(repr(preview).encode()).hexdigest()[:16]
        if self.confirmed not in (token, ANY_PREVIEW):
            raise ConfirmationNeeded(list(preview), token)

    def save(
        self, record: Record[S], action: str, note: str = "", *, on_behalf_of: str = ""
    ) -> Record[S]:
        """Store a new or changed record, log it, set its reminders, and post or redraw its card.

        `action` reads after the person's name in the log, as in "marked it filled".
        """
        is_new = not record.id
        (entry,) = self._store([(record, note)], action, on_behalf_of)
        if is_new and self.batch:
            self.batch.new.append(record)
        elif is_new:
            for there in self.at_each(record.centers):
                there.show(record)
                there._add_to_thread(record, entry)
        self._publish_saved([record])
        return record

    def save_many(
        self, changed: Iterable[tuple[Record[Any], str]], action: str, *, on_behalf_of: str = ""
    ) -> None:
        """Save records, each with its note, as an import does. A new one gets no card yet."""
        for batch in batches(changed):
            self._store(batch, action, on_behalf_of)
            self._publish_saved([record for record, _ in batch])

    @contextmanager
    def in_one_batch(self) -> Iterator[Batch]:
        """Give each desk one notice for all that the block does, and post no new record's card.

        The caller must then show the batch's new records, together or one by one.
        """
        with self.notices_joined():
            batch = self.batch = Batch()
            try:
                yield batch
            finally:
                self.batch = None

    @contextmanager
    def notices_joined(self) -> Iterator[None]:
        """Give each desk one notice in place of all the one-line ones that the block sends it."""
        outer = self.held_notices
        held: HeldNotices = {}
        self.held_notices = held
        try:
            yield
        finally:
            self.held_notices = outer
        for (unit, to), notices in held.items():
            for there in self.at_each([unit]):
                there.tell(to, as_one_notice(notices))

    def publish(self, event: object) -> None:
        """Run every subscriber to this event now, in this transaction."""
        for subscriber in self.registry.all(Subscriber):
            if isinstance(event, subscriber.event_type):
                subscriber.handle(self, event)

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
        log.append(self.db, [entry])
        if isinstance(about, Record):
            records.touch(self.db, about.id, self.now)
            self._update_cards([(about, entry)])

    def show(self, record: Record[Any], to: str | None = None, *, afresh: bool = False) -> None:
        """Post a record's card, at its desk unless `to` is given, and keep it current.

        `afresh` posts it again even if it is there already, so that its reader is notified.
        """
        to = self.card_audience(record, to)
        if afresh:
            old = cards.of_record(self.db, record.id).get(to)
            if old:
                replaced = audiences.replaced(to, old.ts)
                cards.place(self.db, record.id, replaced, old)
                self._queue(outbox.MessageKind.CARD, replaced, record_id=record.id)
            cards.place(self.db, record.id, to, None)
        else:
            cards.want(self.db, record.id, to)
        self._queue(outbox.MessageKind.CARD, to, record_id=record.id)

    def redraw(self, record: Record[Any]) -> list[str]:
        """Bring a record's posted cards up to date, and return their audiences."""
        posted = cards.of_record(self.db, record.id)
        shown_to = [audience for audience in posted if not audiences.is_replaced(audience)]
        for audience in shown_to:
            for there in self.at_each([audiences.center_in(audience) or record.center]):
                there._queue(outbox.MessageKind.CARD, audience, record_id=record.id)
        return shown_to

    def tell(self, to: str, notice: Reply) -> None:
        """Post a message, with its files, to a desk or a person."""
        if self.held_notices is not None and audiences.desk_in(to) and is_one_line(notice):
            self.held_notices.setdefault((self.center.unit, to), []).append(notice)
            return
        self._queue(outbox.MessageKind.NOTICE, to, payload=serialize(notice))
        for file in notice.files:
            self.send_file(to, file)

    def tell_others(self, record: Record[Any], news: Text, *parts: str) -> None:
        """Post a notice at each other center that has a part in a record, or one of these parts.

        Every save reaches their cards and threads, but those notify nobody.
        """
        units = self.centers_with(record, *parts) if parts else record.centers
        text: Text = Bold(record.title), " · ", news
        notice = Reply(text, [Para(text, Button("Open", record.press("open")))])
        for there in self.at_each(units):
            if there is not self:
                there.tell(audiences.desk(record.type.desk(record)), notice)

    def send_file(self, to: str | Record[Any], file: Attachment) -> None:
        """Upload a file to a desk, a person, or the thread under a record's card."""
        record_id = None
        if isinstance(to, Record):
            self.show(to)
            record_id = to.id
            to = self.card_audience(to)
        payload = {"name": file.name}
        self._queue(
            outbox.MessageKind.FILE, to, record_id=record_id, payload=payload, content=file.content
        )

    def entry(
        self,
        about: Record[Any] | Incident | None,
        action: str,
        note: str,
        *,
        on_behalf_of: str = "",
        version: int | None = None,
    ) -> Entry:
        """Return a log entry by this person, now. It is not yet in the log."""
        entry = Entry(
            at=self.now,
            center=self.center.unit,
            desk=self.typed_at,
            actor_id=self.actor.id,
            actor_name=self.actor.name,
            action=action,
            note=note,
            on_behalf_of=on_behalf_of,
            version=version,
        )
        if isinstance(about, Record):
            entry.desk = about.type.desk(about)
            entry.record_id = about.id
            about = about.incident
        if about:
            entry.incident_id = about.id
        return entry

    def _store(
        self, batch: Sequence[tuple[Record[Any], str]], action: str, on_behalf_of: str
    ) -> list[Entry]:
        """Write the records and their log entries, and return the entries."""
        notes = [self._prepare(record, note) for record, note in batch]
        saved = [record for record, _ in batch]
        existing = [record for record in saved if record.id]
        record_rows.add(self, [record for record in saved if not record.id])
        for record, unit in record_rows.change(self, existing):
            for there in self.at_each([unit]):
                there.show(record)
        entries = [
            self.entry(record, action, note, on_behalf_of=on_behalf_of, version=record.version)
            for record, note in zip(saved, notes, strict=True)
        ]
        log.append(self.db, entries)
        if existing:
            self._update_cards(list(zip(saved, entries, strict=True)))
        return entries

    def _publish_saved(self, saved: Sequence[Record[Any]]) -> None:
        event = RecordsSaved([(record, record.stored_as) for record in saved])
        for record in saved:
            record.stored_as = StoredAs(record.state.status, record.incident, record.request)
            if self.batch:
                self.batch.saved[record.id] = record
        self.publish(event)

    def _prepare(self, record: Record[Any], note: str) -> str:
        """Run the record type's `before_save`, and return the note with what that added."""
        if not record.type.before_save:
            return note
        return "; ".join(filter(None, [note, *record.type.before_save(self, record)]))

    def _update_cards(self, logged: list[tuple[Record[Any], Entry]]) -> None:
        shown = cards.ids_with_cards(self.db, [record.id for record, _ in logged])
        for record, entry in logged:
            if record.id not in shown:
                continue
            redrawn = self.redraw(record)
            for there in self.at_each(record.centers):
                if there.card_audience(record) in redrawn:
                    there._add_to_thread(record, entry)

    def _add_to_thread(self, record: Record[Any], entry: Entry) -> None:
        line = serialize(Reply(entry_line(entry, self.time(entry.at), self.center.unit)))
        self._queue(
            outbox.MessageKind.HISTORY,
            self.card_audience(record),
            record_id=record.id,
            payload=line,
        )

    def _queue(self, kind: outbox.MessageKind, to: str, **parts: Any) -> None:
        outbox.enqueue(self.db, kind, (self.center.unit, to), self.now, **parts)


@dataclass(frozen=True)
class RecordsSaved:
    """Published after every save: each record, with how it was stored until then."""

    saved: Sequence[tuple[Record[Any], StoredAs | None]]


@dataclass(frozen=True)
class Subscriber(Generic[E]):
    """A function that runs whenever an event of this class, or of a subclass, is published."""

    event_type: type[E]
    handle: Callable[[Context, E], None]
