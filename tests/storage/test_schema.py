import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy.exc import DBAPIError

from standards.findings import Refused
from storage.database import Database
from storage.tables import metadata


def test_the_migrations_make_todays_schema(direct):
    with direct.runtime.database.read() as db:
        assert compare_metadata(MigrationContext.configure(db), metadata) == []


@pytest.mark.parametrize("statement", ["UPDATE log SET note = ''", "DELETE FROM log"])
def test_the_log_is_append_only(direct, statement):
    direct.ask("utf MT-FNF-567 O-1")
    with pytest.raises(DBAPIError, match="append-only"), direct.runtime.database.write() as db:
        db.exec_driver_sql(statement)


def test_a_newer_store_is_refused(direct, database_url):
    with direct.runtime.database.write() as db:
        db.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(Refused, match="newer mobdesk"):
        Database(database_url).open()
