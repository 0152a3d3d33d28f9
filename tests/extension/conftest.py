import pytest

from tests.support.extensions import ExtensionDispatcher


@pytest.fixture
def make_dispatcher(make_world):
    """Makes a dispatcher in a world with no Slack, at a center with these settings."""
    return lambda center=None: ExtensionDispatcher(make_world(slack=False, center=center))


@pytest.fixture
def dispatcher(direct):
    return ExtensionDispatcher(direct)
