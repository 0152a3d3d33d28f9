"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "incidents",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("unit", sa.Text, nullable=False),
        sa.Column("local", sa.Text, nullable=False),
        sa.Column("year", sa.Integer, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("search", sa.Text, nullable=False),
        sa.Column("details", sa.JSON, nullable=False),
    )
    op.create_index("incidents_by_age", "incidents", ["year", "id", "search"])
    op.create_index("incidents_by_number", "incidents", ["unit", "local", "year"], unique=True)
    op.create_table(
        "listings",
        sa.Column("list", sa.Text, primary_key=True),
        sa.Column("code", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("search", sa.Text, nullable=False),
        sa.Column("details", sa.JSON, nullable=False),
    )
    op.create_table(
        "records",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("center", sa.Text, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("key", sa.Text),
        sa.Column("incident_id", sa.Integer, sa.ForeignKey("incidents.id")),
        sa.Column("request", sa.Text),
        sa.Column("subject", sa.Text),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("is_open", sa.Boolean, nullable=False),
        sa.Column("due_at", sa.DateTime),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("updated_at", sa.DateTime, nullable=False),
    )
    op.create_index("records_by_due", "records", ["center", "due_at"])
    op.create_index(
        "records_by_incident", "records", ["incident_id", "request", "center", "is_open"]
    )
    op.create_index("records_by_key", "records", ["center", "key"], unique=True)
    op.create_index("records_by_kind", "records", ["center", "kind", "is_open"])
    op.create_index("records_by_request", "records", ["request"])
    _index_where_set("records_by_subject", "records", "subject")
    op.create_table(
        "log",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("at", sa.DateTime, nullable=False),
        sa.Column("center", sa.Text, nullable=False),
        sa.Column("desk", sa.Text),
        sa.Column("record_id", sa.Integer, sa.ForeignKey("records.id")),
        sa.Column("incident_id", sa.Integer, sa.ForeignKey("incidents.id")),
        sa.Column("version", sa.Integer),
        sa.Column("actor_id", sa.Text, nullable=False),
        sa.Column("actor_name", sa.Text, nullable=False),
        sa.Column("on_behalf_of", sa.Text, nullable=False),
        sa.Column("action", sa.Text, nullable=False),
        sa.Column("note", sa.Text, nullable=False),
    )
    op.create_index("log_by_incident", "log", ["incident_id"])
    op.create_index("log_by_record", "log", ["record_id"])
    op.create_index("log_by_time", "log", ["center", "at"])
    op.create_table(
        "reminders",
        sa.Column("record_id", sa.Integer, sa.ForeignKey("records.id"), primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("center", sa.Text, nullable=False),
        sa.Column("audience", sa.Text, nullable=False),
        sa.Column("due_at", sa.DateTime, nullable=False),
        sa.Column("next_at", sa.DateTime),
        sa.Column("message_key", sa.Text),
        sa.Column("acknowledged_by", sa.Text),
    )
    op.create_index("reminders_by_audience", "reminders", ["audience"])
    _index_where_set("reminders_by_message", "reminders", "message_key")
    op.create_index("reminders_by_time", "reminders", ["next_at"])
    op.create_table(
        "routines",
        sa.Column("center", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("next_at", sa.DateTime, nullable=False),
    )
    op.create_table(
        "outbox",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("key", sa.Text, nullable=False),
        sa.Column("slot", sa.Text),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("priority", sa.Integer, nullable=False),
        sa.Column("center", sa.Text, nullable=False),
        sa.Column("audience", sa.Text, nullable=False),
        sa.Column("record_id", sa.Integer, sa.ForeignKey("records.id")),
        sa.Column("payload", sa.JSON, nullable=False),
        sa.Column("content", sa.LargeBinary),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("not_before", sa.DateTime),
        sa.Column("leased_until", sa.DateTime),
        sa.Column("unsure_since", sa.DateTime),
        sa.Column("attempts", sa.Integer, nullable=False),
        sa.Column("last_error", sa.Text),
    )
    op.create_index("outbox_by_audience", "outbox", ["center", "audience", "priority", "id"])
    op.create_index("outbox_by_key", "outbox", ["key"], unique=True)
    op.create_index("outbox_by_slot", "outbox", ["slot"], unique=True)
    op.create_table(
        "cards",
        sa.Column("record_id", sa.Integer, sa.ForeignKey("records.id"), primary_key=True),
        sa.Column("audience", sa.Text, primary_key=True),
        sa.Column("channel", sa.Text),
        sa.Column("ts", sa.Text),
    )
    op.create_table(
        "rotation_weeks",
        sa.Column("rotation", sa.Text, primary_key=True),
        sa.Column("thursday", sa.Date, primary_key=True),
        sa.Column("entries", sa.JSON, nullable=False),
    )
    op.create_table(
        "facts",
        sa.Column("scope", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("value", sa.JSON, nullable=False),
    )
    op.create_table(
        "seen_events",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("at", sa.DateTime, nullable=False),
    )
    _make_log_append_only()


def _index_where_set(name: str, table: str, column: str) -> None:
    is_set = sa.text(f"{column} IS NOT NULL")
    op.create_index(name, table, [column], sqlite_where=is_set, postgresql_where=is_set)


def _make_log_append_only() -> None:
    refusal = "'The log is append-only. Add a correction as a new entry.'"
    if op.get_bind().dialect.name == "sqlite":
        for change in ("update", "delete"):
            op.execute(
                f"CREATE TRIGGER log_no_{change} BEFORE {change} ON log "
                f"BEGIN SELECT RAISE(ABORT, {refusal}); END"
            )
        return
    op.execute(
        "CREATE FUNCTION refuse_log_change() RETURNS trigger LANGUAGE plpgsql "
        f"AS $$ BEGIN RAISE EXCEPTION {refusal}; END $$"
    )
    op.execute(
        "CREATE TRIGGER log_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON log "
        "FOR EACH STATEMENT EXECUTE FUNCTION refuse_log_change()"
    )
