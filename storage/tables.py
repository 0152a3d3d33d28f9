"""The current schema. A change here needs a new migration; a test checks that they agree."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Column, ForeignKey, Index, Integer, Table, Text


class Instant(sa.TypeDecorator[datetime]):
    """A time with its zone, stored as UTC."""

    impl = sa.DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        if value is None:
            return None
        return _in_utc(value).replace(tzinfo=None)

    def bind_processor(self, dialect: sa.Dialect) -> Callable[[datetime | None], Any] | None:
        """Write SQLite's text directly. It is what SQLAlchemy writes, but quicker."""
        if dialect.name == "sqlite":
            return _as_sqlite_text
        return super().bind_processor(dialect)

    def process_result_value(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        if value is None:
            return None
        return value.replace(tzinfo=UTC)


def _in_utc(value: datetime) -> datetime:
    if value.tzinfo is None:
        raise ValueError(f"{value} has no time zone")
    return value.astimezone(UTC)


def _as_sqlite_text(value: datetime | None) -> str | None:
    if value is None:
        return None
    return _in_utc(value).isoformat(" ", "microseconds").removesuffix("+00:00")


def _index_where_set(name: str, column: str) -> Index:
    """Index only the non-null values of a column that is mostly null."""
    is_set = sa.text(f"{column} IS NOT NULL")
    return Index(name, column, sqlite_where=is_set, postgresql_where=is_set)


metadata = sa.MetaData()

incidents = Table(
    "incidents",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("unit", Text, nullable=False),
    Column("local", Text, nullable=False),
    Column("year", Integer, nullable=False),
    Column("name", Text, nullable=False),
    Column("search", Text, nullable=False),
    Column("details", sa.JSON, nullable=False),
    Column("merged_into", Integer),  # the id of the incident that this one turned out to be
    _index_where_set("incidents_by_survivor", "merged_into"),
    Index("incidents_by_number", "unit", "local", "year", unique=True),
    Index("incidents_by_age", "year", "id", "search"),  # a search by name stops at its first page
)

# Lists that a center loads for look-up and type-ahead: units and positions.
listings = Table(
    "listings",
    metadata,
    Column("list", Text, primary_key=True),
    Column("code", Text, primary_key=True),
    Column("name", Text, nullable=False),
    Column("search", Text, nullable=False),
    Column("details", sa.JSON, nullable=False),
)

# Every workflow's records. `state` is the workflow's own model as JSON; the other columns are
# worked out from it on each save, so that lists and searches need not read it.
records = Table(
    "records",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("center", Text, nullable=False),
    Column("kind", Text, nullable=False),
    Column("key", Text),
    Column("incident_id", ForeignKey("incidents.id")),
    Column("request", Text),
    Column("subject", Text),
    Column("status", Text, nullable=False),
    Column("is_open", sa.Boolean, nullable=False),
    Column("due_at", Instant),
    Column("state", Text, nullable=False),
    Column("version", Integer, nullable=False),
    Column("created_at", Instant, nullable=False),
    Column("updated_at", Instant, nullable=False),
    Index("records_by_key", "center", "key", unique=True),
    Index("records_by_kind", "center", "kind", "is_open"),
    Index("records_by_due", "center", "due_at"),
    Index("records_by_incident", "incident_id", "request", "center", "is_open"),
    Index("records_by_request", "request"),
    _index_where_set("records_by_subject", "subject"),
)

# The centers that see a shared record, worked out from its state on each save.
record_centers = Table(
    "record_centers",
    metadata,
    Column("record_id", ForeignKey("records.id"), primary_key=True),
    Column("center", Text, primary_key=True),
    Column("has_part", sa.Boolean, nullable=False),
    Column("due_at", Instant),
    Index("record_centers_by_due", "center", "due_at"),
)

# A request's status at each center that holds it. Its records, of whatever type, follow this.
requests = Table(
    "requests",
    metadata,
    Column("incident_id", ForeignKey("incidents.id"), primary_key=True),
    Column("request", Text, primary_key=True),
    Column("center", Text, primary_key=True),
    Column("status", Text, nullable=False),
    Column("previous", Text, nullable=False),
    Column("ended", sa.JSON, nullable=False),  # the ids of the records that ended with it
    Column("disputed", sa.Boolean, nullable=False),  # a coordinator is yet to be told
)

# Append-only: triggers refuse a delete, and any update but a redaction that is itself logged.
log = Table(
    "log",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("at", Instant, nullable=False),
    Column("center", Text, nullable=False),
    Column("desk", Text),
    Column("record_id", ForeignKey("records.id")),
    Column("incident_id", ForeignKey("incidents.id")),
    Column("version", Integer),  # the record's version, on the entry that made it
    Column("actor_id", Text, nullable=False),
    Column("actor_name", Text, nullable=False),
    Column("on_behalf_of", Text, nullable=False),
    Column("action", Text, nullable=False),
    Column("note", Text, nullable=False),
    Column("redacted_in", Integer),  # the id of the entry that says who last blanked words, and why
    Index("log_by_record", "record_id"),
    Index("log_by_incident", "incident_id"),
    Index("log_by_time", "center", "at"),
)

# One row for each running deadline. `next_at` advances only once Slack has accepted the reminder.
reminders = Table(
    "reminders",
    metadata,
    Column("record_id", ForeignKey("records.id"), primary_key=True),
    Column("name", Text, primary_key=True),
    Column("center", Text, primary_key=True),
    Column("audience", Text, nullable=False),
    Column("due_at", Instant, nullable=False),
    Column("next_at", Instant),
    Column("message_key", Text),  # the outgoing message that carries it now
    Column("acknowledged_by", Text),
    Column("rung", Integer, nullable=False, server_default="0"),  # the next to try on its ladder
    Column("rung_at", Instant),
    Column("snoozed", sa.Boolean, nullable=False, server_default=sa.false()),
    _index_where_set("reminders_by_rung", "rung_at"),
    Index("reminders_by_time", "next_at"),
    _index_where_set("reminders_by_message", "message_key"),
    Index("reminders_by_audience", "audience"),
)

# What the ladder has for one person. A row is deleted once Slack accepts its message.
personal_reminders = Table(
    "personal_reminders",
    metadata,
    Column("center", Text, primary_key=True),
    Column("user_id", Text, primary_key=True),
    Column("record_id", ForeignKey("records.id"), primary_key=True),
    Column("name", Text, primary_key=True),
    Column("due_at", Instant, nullable=False),
    Column("role", Text, nullable=False),
    Column("message_key", Text),
)

# Each item of each reminder posted in the last month, so that the post can be edited.
posted_reminders = Table(
    "posted_reminders",
    metadata,
    Column("message_key", Text, primary_key=True),
    Column("record_id", ForeignKey("records.id"), primary_key=True),
    Column("name", Text, primary_key=True),
    Column("due_at", Instant, nullable=False),
    Column("role", Text, nullable=False),
    Column("center", Text, nullable=False),
    Column("audience", Text, nullable=False),
    Column("channel", Text, nullable=False),
    Column("ts", Text, nullable=False),
    Column("posted_at", Instant, nullable=False),
    Index("posted_reminders_by_record", "record_id"),
    Index("posted_reminders_by_age", "posted_at"),
)

# Each thread line and notice that was posted, so that a redaction can edit it.
posted_messages = Table(
    "posted_messages",
    metadata,
    Column("key", Text, primary_key=True),
    Column("center", Text, nullable=False),
    Column("audience", Text, nullable=False),
    Column("record_id", ForeignKey("records.id")),
    Column("channel", Text, nullable=False),
    Column("ts", Text, nullable=False),
    Column("payload", sa.JSON, nullable=False),
)

# The scans of signed paper forms.
scans = Table(
    "scans",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("record_id", ForeignKey("records.id"), nullable=False),
    Column("name", Text, nullable=False),
    Column("content", sa.LargeBinary, nullable=False),
)

duty_turns = Table(
    "duty_turns",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("center", Text, nullable=False),
    Column("desk", Text, nullable=False),
    Column("is_second", sa.Boolean, nullable=False),
    Column("user_id", Text, nullable=False),
    Column("starts", Instant, nullable=False),
    Column("ends", Instant),
    Column("is_scheduled", sa.Boolean, nullable=False),
    Index("duty_turns_by_end", "center", "ends"),
)

# The dispatcher who has taken a record as theirs, at each center that sees it.
owners = Table(
    "owners",
    metadata,
    Column("record_id", ForeignKey("records.id"), primary_key=True),
    Column("center", Text, primary_key=True),
    Column("user_id", Text, nullable=False),
    Index("owners_by_person", "user_id"),
)

# Slack's members whom the bot has met, as it last saw them.
people = Table(
    "people",
    metadata,
    Column("id", Text, primary_key=True),
    Column("name", Text, nullable=False),
    Column("nicknames", sa.JSON, nullable=False),
    Column("membership", Text, nullable=False),
    Column("unreachable", sa.Boolean, nullable=False, server_default=sa.false()),
)

routines = Table(
    "routines",
    metadata,
    Column("center", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("next_at", Instant, nullable=False),
)

# Messages waiting to be sent. A row is deleted once Slack accepts it.
outbox = Table(
    "outbox",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("key", Text, nullable=False),  # goes in the post's metadata
    Column("slot", Text),  # messages with one slot are merged: a card waits once
    Column("revision", Integer, nullable=False),
    Column("kind", Text, nullable=False),
    Column("priority", Integer, nullable=False),
    Column("center", Text, nullable=False),
    Column("audience", Text, nullable=False),
    Column("record_id", ForeignKey("records.id")),
    Column("payload", sa.JSON, nullable=False),
    Column("content", sa.LargeBinary),
    Column("created_at", Instant, nullable=False),
    Column("not_before", Instant),
    Column("leased_until", Instant),
    Column("unsure_since", Instant),  # an attempt from then on may have reached Slack
    Column("attempts", Integer, nullable=False),
    Column("last_error", Text),
    Index("outbox_by_key", "key", unique=True),
    Index("outbox_by_slot", "slot", unique=True),
    Index("outbox_by_audience", "center", "audience", "priority", "id"),
)

# Where a record's card is posted in Slack.
cards = Table(
    "cards",
    metadata,
    Column("record_id", ForeignKey("records.id"), primary_key=True),
    Column("audience", Text, primary_key=True),
    Column("channel", Text),
    Column("ts", Text),
)

# Every team that is on the board, or that a record names. A row is never deleted.
teams = Table(
    "teams",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("key", Text, nullable=False),  # its name, folded
    Column("listing", Integer),  # the order in which teams were put on the board; null if it is off
    Column("name", Text, nullable=False),
    Column("area", Text, nullable=False),
    Column("type", Text, nullable=False),
    Column("ic", Text, nullable=False),
    Column("code", Text, nullable=False),
    Column("listed_on", sa.Date),
    Column("available_on", sa.Date),
    Column("substitutes", Integer, nullable=False),
    Column("elsewhere", sa.JSON, nullable=False),
    Index("teams_by_key", "key", unique=True),
)

rotation_weeks = Table(
    "rotation_weeks",
    metadata,
    Column("rotation", Text, primary_key=True),
    Column("thursday", sa.Date, primary_key=True),
    Column("entries", sa.JSON, nullable=False),
)

# Small named values, such as the preparedness level.
facts = Table(
    "facts",
    metadata,
    Column("scope", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("value", sa.JSON, nullable=False),
)

# Events already handled: Slack may deliver one twice.
seen_events = Table(
    "seen_events",
    metadata,
    Column("id", Text, primary_key=True),
    Column("at", Instant, nullable=False),
)
