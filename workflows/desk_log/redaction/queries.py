"""Finds the entries and records that hold a text, and rewrites the log and stored messages."""

from collections.abc import Collection, Mapping
from typing import Any

from sqlalchemy import or_, select

from storage import database, log, records, redaction
from storage.log import Entry as Entry
from workflows.core.context import Context
from workflows.core.people import MOBDESK
from workflows.core.read_context import ReadContext
from workflows.core.records import Record
from workflows.desk_log.redaction.model import Phrases

_OFFERED = 50


def entry_numbered(ctx: ReadContext, number: int) -> Entry | None:
    return log.by_id(ctx.db, ctx.records.in_log, log.column.id == number).get(number)


def entries_to_offer(ctx: ReadContext, typed: str) -> dict[int, Entry]:
    """Return the newest notes that have each word in their text, author or request number."""
    wanted = [log.column.note != "", log.column.actor_id != MOBDESK.id]
    for word in typed.split()[:8]:
        its_records = select(records.column.id).where(records.column.request == word.upper())
        wanted.append(
            or_(
                log.column.note.icontains(word, autoescape=True),
                log.column.actor_name.icontains(word, autoescape=True),
                log.column.record_id.in_(its_records),
            )
        )
    return log.by_id(ctx.db, ctx.records.in_log, *wanted, most=_OFFERED)


def entries_holding(ctx: ReadContext, phrases: Phrases) -> dict[int, Entry]:
    words = log.column.action + " " + log.column.note
    found = log.by_id(ctx.db, ctx.records.in_log, redaction.may_hold(words, phrases.clues))
    return {
        number: entry
        for number, entry in found.items()
        if any(phrases.blank_text(text) != text for text in (entry.action, entry.note))
    }


def records_that_may_hold(ctx: ReadContext, phrases: Phrases) -> list[Record[Any]]:
    return list(ctx.records.where(redaction.may_hold(records.column.state, phrases.clues)))


def rewrite_log(ctx: Context, entries: Mapping[int, Entry], action: str, reason: str) -> None:
    """Log the redaction, and under its number store these entries' new words."""
    log.redact(ctx.db, entries, ctx.entry(None, action, reason))
    database.erase_traces_after_commit(ctx.db)


def blank_messages(
    ctx: Context, phrases: Phrases, centers: Collection[str], spared_records: Collection[int]
) -> int:
    """Blank the waiting, posted and shortened messages. Return how many posts will be edited."""
    search = redaction.Search(phrases.clues, phrases.blank, centers, spared_records)
    redaction.blank_waiting_messages(ctx.db, search)
    redaction.blank_long_replies(ctx.db, search)
    return redaction.blank_posted_messages(ctx.db, search, ctx.now)


def redraw_reminders(ctx: Context, record_ids: Collection[int]) -> None:
    redaction.redraw_reminders(ctx.db, record_ids, ctx.now)


def drop_waiting_files(ctx: Context, record_ids: Collection[int]) -> int:
    return redaction.drop_waiting_files(ctx.db, record_ids)
