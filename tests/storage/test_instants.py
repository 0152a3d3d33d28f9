from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from sqlalchemy.dialects import sqlite

from storage.tables import Instant

DIALECT = sqlite.dialect()


@pytest.mark.parametrize(
    "moment",
    [
        datetime(2026, 7, 15, tzinfo=UTC),
        datetime(2026, 11, 1, 1, 30, 0, 5, ZoneInfo("America/Boise"), fold=1),
        datetime(1, 1, 1, tzinfo=UTC),
    ],
)
def test_sqlite_is_given_the_same_text_that_sqlalchemy_would_write(moment):
    usual = sqlite.DATETIME().bind_processor(DIALECT)
    assert Instant().bind_processor(DIALECT)(moment) == usual(moment.astimezone(UTC))
