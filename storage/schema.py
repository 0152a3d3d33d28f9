"""Creates and migrates the store, once, however many processes start together."""

from pathlib import Path

from sqlalchemy import Connection, Engine, inspect, text

from standards.findings import Refused

MIGRATIONS = Path(__file__).parent / "migrations"
_MIGRATION_LOCK = 0x6D6F62  # any number that all replicas share
# For each index: the records in all, then how many are left after each of its columns.
_SEASON = {
    "records_by_key": "1000000 50000 1",
    "records_by_kind": "1000000 50000 2000 100",
    "records_by_due": "1000000 50000 2",
    "records_by_incident": "1000000 50 1",
    "records_by_request": "1000000 200",
    "records_by_subject": "1000000 2",
}


def revisions() -> list[str]:
    """Oldest first. Read from the file names, since importing Alembic slows every start."""
    return sorted(path.name.split("_")[0] for path in MIGRATIONS.glob("versions/[0-9]*.py"))


def stored_revision(db: Connection) -> str | None:
    if not inspect(db).has_table("alembic_version"):
        return None
    revision: str | None = db.scalar(text("SELECT version_num FROM alembic_version"))
    return revision


def known_revision(engine: Engine) -> str | None:
    """None for a database that mobdesk has not yet used."""
    with engine.connect() as db:
        revision = stored_revision(db)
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
        sqlite = db.dialect.name == "sqlite"
        lock = "BEGIN IMMEDIATE" if sqlite else f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"
        db.exec_driver_sql(lock)
        config.attributes["connection"] = db
        command.upgrade(config, target)
        if sqlite:
            _describe_a_season(db)


def _describe_a_season(db: Connection) -> None:
    """Untold, SQLite takes a center for ten records, and reads all of one to find twenty ids.
    Fixed figures, in place of ANALYZE, give every store the plans that were measured."""
    db.exec_driver_sql("ANALYZE sqlite_master")  # makes the table, and below reads it again
    db.exec_driver_sql("DELETE FROM sqlite_stat1 WHERE tbl = 'records'")
    db.exec_driver_sql("INSERT INTO sqlite_stat1 VALUES ('records', ?, ?)", [*_SEASON.items()])
    db.exec_driver_sql("ANALYZE sqlite_master")
