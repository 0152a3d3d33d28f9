import pytest

from tests.approvals import sample_workflow
from workflows.core.registry import Registry


@pytest.fixture
def registry(registry, monkeypatch):
    """The product's workflows, and the sample one."""
    monkeypatch.setattr(sample_workflow, "DIRECTED", set())
    return Registry([sample_workflow.STAY, *registry.all(object)])
