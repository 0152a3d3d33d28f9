"""Creates and migrates the store, once, however many processes start together."""

from pathlib import Path

from sqlalchemy import Connection, Engine, inspect, text

from standards.findings import Refused

MIGRATIONS = Path(__file__).parent / "migrations"
_MIGRATION_LOCK = 0x6D6F62  # any number that all replicas share
# For each index: the records in all, then how many are left after each of its columns.
_INDEX_STATISTICS = {
    "records_by_key": "1000000 50000 1",
    "records_by_kind": "1000000 50000 2000 100",
    "records_by_due": "1000000 50000 2",
    "records_by_incident": "1000000 50 1",
    "records_by_request": "1000000 200",
    "records_by_subject": "1000000 2",
}


def revisions() -> list[str]:
    """List the revisions, oldest first, from file names: importing Alembic slows every start."""
    return sorted(path.name.split("_")[0] for path in MIGRATIONS.glob("versions/[0-9]*.py"))


def known_revision(engine: Engine) -> str | None:
    """Return the stored revision, or None for an unused database. Refuse a newer one."""
    with engine.connect() as db:
        if not inspect(db).has_table("alembic_version"):
            return None
        revision: str | None = db.scalar(text("SELECT version_num FROM alembic_version"))
    if revision is not None and revision not in revisions():
        raise Refused("This database was made by a newer mobdesk. Upgrade mobdesk to open it.")
    return revision


def bring_up_to_date(engine: Engine, target: str | None = None) -> None:
    target = target or revisions()[-1]
    if known_revision(engine) == target:
        return

    from alembic import command
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    with engine.begin() as db:
        is_sqlite = db.dialect.name == "sqlite"
        if is_sqlite:
            db.exec_driver_sql("BEGIN IMMEDIATE")
        else:
            db.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")
        config.attributes["connection"] = db
        command.upgrade(config, target)
        if is_sqlite:
            _set_planner_statistics(db)


def _set_planner_statistics(db: Connection) -> None:
    """Give SQLite's planner the figures of a large store, so that every store gets the same plans.
    Without them it assumes ten records to a center, and scans a center to find twenty ids."""
    db.exec_driver_sql("ANALYZE sqlite_master")  # makes the table, and below reads it again
    db.exec_driver_sql("DELETE FROM sqlite_stat1 WHERE tbl = 'records'")
    db.exec_driver_sql(
        "INSERT INTO sqlite_stat1 VALUES ('records', ?, ?)", [*_INDEX_STATISTICS.items()]
    )
    db.exec_driver_sql("ANALYZE sqlite_master")
