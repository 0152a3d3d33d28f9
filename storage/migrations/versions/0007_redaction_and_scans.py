"""Lets a logged redaction change an entry's words, and keeps posts' places and scanned forms."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_REFUSAL = "'The log is append-only. Add a correction as a new entry.'"
_FIXED = "id at center desk record_id incident_id version actor_id actor_name on_behalf_of"


def upgrade() -> None:
    op.add_column("log", sa.Column("redacted_in", sa.Integer))
    _allow_only_redaction()
    op.create_table(
        "posted_messages",
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("center", sa.Text, nullable=False),
        sa.Column("audience", sa.Text, nullable=False),
        sa.Column("record_id", sa.Integer, sa.ForeignKey("records.id")),
        sa.Column("channel", sa.Text, nullable=False),
        sa.Column("ts", sa.Text, nullable=False),
        sa.Column("payload", sa.JSON, nullable=False),
    )
    op.create_table(
        "scans",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("record_id", sa.Integer, sa.ForeignKey("records.id"), nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )


def _allow_only_redaction() -> None:
    """Let an update through only if it blanks words, and names a later entry that says why."""
    is_sqlite = op.get_bind().dialect.name == "sqlite"
    same = "IS" if is_sqlite else "IS NOT DISTINCT FROM"
    is_redaction = " AND ".join(
        [
            *(f'NEW."{name}" {same} OLD."{name}"' for name in _FIXED.split()),
            *(
                f"(NEW.{name} = OLD.{name} OR replace(NEW.{name}, '[redacted]', '') <> NEW.{name})"
                for name in ("action", "note")
            ),
            "EXISTS (SELECT 1 FROM log AS later WHERE later.id = NEW.redacted_in "
            "AND later.id > coalesce(OLD.redacted_in, OLD.id) "
            "AND substr(later.action, 1, 9) = 'redacted ')",
        ]
    )
    if is_sqlite:
        op.execute("DROP TRIGGER log_no_update")
        op.execute(
            f"CREATE TRIGGER log_no_update BEFORE UPDATE ON log WHEN NOT ({is_redaction}) "
            f"BEGIN SELECT RAISE(ABORT, {_REFUSAL}); END"
        )
        return
    op.execute("DROP TRIGGER log_append_only ON log")
    op.execute(
        "CREATE TRIGGER log_append_only BEFORE DELETE OR TRUNCATE ON log "
        "FOR EACH STATEMENT EXECUTE FUNCTION refuse_log_change()"
    )
    op.execute(
        "CREATE FUNCTION allow_only_redaction() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        f"IF {is_redaction} THEN RETURN NEW; END IF; RAISE EXCEPTION {_REFUSAL}; END $$"
    )
    op.execute(
        "CREATE TRIGGER log_no_update BEFORE UPDATE ON log "
        "FOR EACH ROW EXECUTE FUNCTION allow_only_redaction()"
    )
