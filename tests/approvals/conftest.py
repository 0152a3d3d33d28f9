import pytest

from tests.approvals import sample_workflow
from workflows.core.catalog import Catalog


@pytest.fixture
def catalog(catalog, monkeypatch):
    """The product's workflows, and the sample one."""
    monkeypatch.setattr(sample_workflow, "DIRECTED", set())
    return Catalog([*catalog.all(object), *sample_workflow.PARTS], catalog.common_steps)
