"""Adds who is on duty, owners, people's names, the ladder, and where reminders were posted."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def _flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean, nullable=False, server_default=sa.false())


def _record_id() -> sa.Column[int]:
    return sa.Column("record_id", sa.Integer, sa.ForeignKey("records.id"), primary_key=True)


def upgrade() -> None:
    # The audit puts running deadlines on their ladders when the bot starts.
    op.add_column("reminders", sa.Column("rung", sa.Integer, nullable=False, server_default="0"))
    op.add_column("reminders", sa.Column("rung_at", sa.DateTime))
    op.add_column("reminders", _flag("snoozed"))
    is_set = sa.text("rung_at IS NOT NULL")
    op.create_index(
        "reminders_by_rung", "reminders", ["rung_at"], sqlite_where=is_set, postgresql_where=is_set
    )
    op.create_table(
        "personal_reminders",
        sa.Column("center", sa.Text, primary_key=True),
        sa.Column("user_id", sa.Text, primary_key=True),
        _record_id(),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("due_at", sa.DateTime, nullable=False),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("message_key", sa.Text),
    )
    op.create_table(
        "posted_reminders",
        sa.Column("message_key", sa.Text, primary_key=True),
        _record_id(),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("due_at", sa.DateTime, nullable=False),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("center", sa.Text, nullable=False),
        sa.Column("audience", sa.Text, nullable=False),
        sa.Column("channel", sa.Text, nullable=False),
        sa.Column("ts", sa.Text, nullable=False),
        sa.Column("posted_at", sa.DateTime, nullable=False),
    )
    op.create_index("posted_reminders_by_record", "posted_reminders", ["record_id"])
    op.create_index("posted_reminders_by_age", "posted_reminders", ["posted_at"])
    op.create_table(
        "duty_turns",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("center", sa.Text, nullable=False),
        sa.Column("desk", sa.Text, nullable=False),
        sa.Column("is_second", sa.Boolean, nullable=False),
        sa.Column("user_id", sa.Text, nullable=False),
        sa.Column("starts", sa.DateTime, nullable=False),
        sa.Column("ends", sa.DateTime),
        sa.Column("is_scheduled", sa.Boolean, nullable=False),
    )
    op.create_index("duty_turns_by_end", "duty_turns", ["center", "ends"])
    op.create_table(
        "owners",
        _record_id(),
        sa.Column("center", sa.Text, primary_key=True),
        sa.Column("user_id", sa.Text, nullable=False),
    )
    op.create_index("owners_by_person", "owners", ["user_id"])
    op.create_table(
        "people",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("nicknames", sa.JSON, nullable=False),
        sa.Column("membership", sa.Text, nullable=False),
        _flag("unreachable"),
    )
