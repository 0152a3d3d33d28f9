"""Lets several centers see one record, each with reminders of its own."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "record_centers",
        sa.Column("record_id", sa.Integer, sa.ForeignKey("records.id"), primary_key=True),
        sa.Column("center", sa.Text, primary_key=True),
        sa.Column("has_part", sa.Boolean, nullable=False),
        sa.Column("due_at", sa.DateTime),
    )
    op.create_index("record_centers_by_due", "record_centers", ["center", "due_at"])
    # SQLite's primary key has no name, so it is given the one that PostgreSQL chose.
    with op.batch_alter_table("reminders", naming_convention={"pk": "reminders_pkey"}) as table:
        table.drop_constraint("reminders_pkey", type_="primary")
        table.create_primary_key("reminders_pkey", ["record_id", "name", "center"])
