"""Lets an incident be merged into another."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("incidents", sa.Column("merged_into", sa.Integer))
    is_set = sa.text("merged_into IS NOT NULL")
    op.create_index(
        "incidents_by_survivor",
        "incidents",
        ["merged_into"],
        sqlite_where=is_set,
        postgresql_where=is_set,
    )
