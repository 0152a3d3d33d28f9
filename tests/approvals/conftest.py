import pytest

from commands.catalog import load_catalog
from tests import harness
from tests.approvals import stay
from workflows.core.catalog import Catalog


@pytest.fixture(autouse=True)
def _with_the_made_up_workflow(monkeypatch):
    real = load_catalog()
    catalog = Catalog([*real.all(object), *stay.PARTS], real.common_steps)
    monkeypatch.setattr(harness, "load_catalog", lambda: catalog)
    monkeypatch.setattr(stay, "DIRECTED", set())
